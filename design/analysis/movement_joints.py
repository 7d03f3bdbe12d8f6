"""Tells a movement joint from a gap that an export left: they are equally wide."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, HAIRLINE, Finder, groups
from design.model.building import Element, Kind, Material

_STANDING = (Kind.COLUMN, Kind.WALL)
_SPANNING = (Kind.BEAM, Kind.SLAB)


class MovementJoints:
    def __init__(self, elements: Sequence[Element]) -> None:
        self._cast = Finder(
            e for e in elements if e.material is Material.CONCRETE and e.kind in (*_STANDING, *_SPANNING)
        )
        self._masonry = Finder(e for e in elements if e.material is Material.MASONRY and e.kind is Kind.WALL)
        self._blocks: dict[tuple[int, int], dict[Element, int]] = {}
        self.found: set[Element] = set()
        """The beams and slabs that were found to stop at one."""

    def parts(self, member: Element, other: Element) -> bool:
        """Whether no concrete at the member's level joins the two, and each side stands by itself."""
        if member.footprint.dwithin(other.footprint, HAIRLINE):
            return False
        levels = round(member.bottom - GAP), round(member.top + GAP)
        if levels not in self._blocks:
            self._blocks[levels] = self._blocks_between(*levels)
        blocks = self._blocks[levels]
        parted = member in blocks and other in blocks and blocks[member] != blocks[other]
        self.found.update([member] * parted)
        return parted

    def _blocks_between(self, low: float, high: float) -> dict[Element, int]:
        level = [e for e in self._cast.prisms if e.top >= low and e.bottom <= high]
        tree = Finder(level).tree
        found: dict[Element, int] = {}
        frame = shapely.GeometryCollection([e.footprint for e in level if e.kind in _STANDING]).convex_hull
        for group in groups(len(level), tree.query(tree.geometries, "dwithin", HAIRLINE).T.tolist()):
            block = [level[i] for i in group]
            kinds = {each.kind for each in block}
            stands = not kinds.isdisjoint(_STANDING) or self._is_on_masonry(block, frame)
            if stands and not kinds.isdisjoint(_SPANNING):
                found.update(dict.fromkeys(block, group[0]))
        return found

    def _is_on_masonry(self, block: Sequence[Element], frame: BaseGeometry) -> bool:
        """A slab on walls of its own. Within the frame, they are only the partitions under it."""
        beside = any(e.kind is Kind.SLAB and not frame.contains(e.footprint.centroid) for e in block)
        return beside and any(self._masonry.near(e.footprint, e.bottom - GAP, e.bottom - 1.0) for e in block)
