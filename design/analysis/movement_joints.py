"""Tells a movement joint from a gap that an export left: they are equally wide."""

from collections.abc import Iterable

from design.analysis.plan import GAP, HAIRLINE, Finder, groups
from design.model.building import Element, Kind, Material

_STANDING = (Kind.COLUMN, Kind.WALL)
_SPANNING = (Kind.BEAM, Kind.SLAB)


class MovementJoints:
    def __init__(self, elements: Iterable[Element]) -> None:
        self._cast = Finder(
            e for e in elements if e.material is Material.CONCRETE and e.kind in (*_STANDING, *_SPANNING)
        )
        self._blocks: dict[tuple[int, int], dict[Element, int]] = {}
        self.found: set[Element] = set()
        """The beams that were found to stop at one."""

    def parts(self, beam: Element, other: Element) -> bool:
        """Whether no concrete at the beam's level joins the two, and each side stands by itself."""
        if beam.footprint.dwithin(other.footprint, HAIRLINE):
            return False
        levels = round(beam.bottom - GAP), round(beam.top + GAP)
        if levels not in self._blocks:
            self._blocks[levels] = self._blocks_between(*levels)
        blocks = self._blocks[levels]
        parted = beam in blocks and other in blocks and blocks[beam] != blocks[other]
        self.found.update([beam] * parted)
        return parted

    def _blocks_between(self, low: float, high: float) -> dict[Element, int]:
        level = [e for e in self._cast.prisms if e.top >= low and e.bottom <= high]
        tree = Finder(level).tree
        found: dict[Element, int] = {}
        for group in groups(len(level), tree.query(tree.geometries, "dwithin", HAIRLINE).T.tolist()):
            kinds = {level[i].kind for i in group}
            if not (kinds.isdisjoint(_STANDING) or kinds.isdisjoint(_SPANNING)):
                found.update({level[i]: group[0] for i in group})
        return found
