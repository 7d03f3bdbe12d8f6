"""Load cases, and the splitting of the live load into a few parts that can be on or off."""

from dataclasses import dataclass, field

import numpy as np

from design.analysis.bars import Indices
from design.model.loading import LoadCase, Nature
from design.model.units import Array

SELF_WEIGHT, DEAD, MASONRY, DOUBTFUL = range(4)
"""The first sources. DOUBTFUL is no load: it traces the weight of parts that rest on nothing."""
_PERMANENT = {SELF_WEIGHT: "self_weight", DEAD: "dead", MASONRY: "masonry"}
_LIVE = ((Nature.LIVE, "live", 16), (Nature.ROOF_LIVE, "roof_live", 4))
"""With the greatest number of parts of each."""
OWN_NAMES = (*_PERMANENT.values(), *(name for _, name, _ in _LIVE))
_ROUNDS = 3
_DECAY = 1.3
"""A load's effect on a continuous beam falls by about e to this power with each span."""
_STOREY_APART = 0.8
"""The floor above counts as this many panels away."""


@dataclass(frozen=True)
class StatedName:
    """A load case of an analysis model."""

    name: str
    nature: Nature


@dataclass(frozen=True, eq=False)
class Patch:
    """A live load that is on or off as a whole: that of a panel, or of a span."""

    centre: Array
    spread: Array
    """Shape (2, 2): the square of its size in plan, by direction."""
    nature: Nature
    case: str = ""
    """Its load case in an analysis model. Of such a case, a patch need not be live load."""


@dataclass(eq=False)
class Sources:
    """Numbers the loads as they are applied. Each live patch is a source of its own."""

    patches: list[Patch] = field(default_factory=list)

    def patch(self, points: Array, level: float, nature: Nature = Nature.LIVE, case: str = "") -> int:
        """A new source for a live load that lies over `points`."""
        self.patches.append(_patch(points, level, nature, case))
        return DOUBTFUL + len(self.patches)

    def cases(self, loaded: set[int], *, patterns: bool) -> tuple[tuple[LoadCase, ...], Indices]:
        """The cases, and the case of each source: -1 where it is in none. `loaded` are those that weigh."""
        cases: list[LoadCase] = []
        case_of = np.full(DOUBTFUL + 1 + len(self.patches), -1)
        for source, name in _PERMANENT.items():
            if source == SELF_WEIGHT or source in loaded:
                case_of[source] = len(cases)
                cases.append(LoadCase(name, Nature.DEAD))
        for (nature, name), own in self._by_case(loaded).items():
            most = next((most for live, _, most in _LIVE if live is nature and patterns), 0)
            parts = _colours(list(own.values()), most or 1)
            case_of[list(own)] = len(cases) + parts
            cases += [LoadCase(name, nature, k if most else None) for k in range(parts.max() + 1)]
        return tuple(cases), case_of

    def _by_case(self, loaded: set[int]) -> dict[tuple[Nature, str], dict[int, Patch]]:
        names = {nature: name for nature, name, _ in _LIVE}
        found: dict[tuple[Nature, str], dict[int, Patch]] = {key: {} for key in names.items()}
        for source, patch in enumerate(self.patches, DOUBTFUL + 1):
            if patch.case or source in loaded:
                found.setdefault((patch.nature, patch.case or names[patch.nature]), {})[source] = patch
        return {key: own for key, own in found.items() if own}


def _patch(points: Array, level: float, nature: Nature = Nature.LIVE, case: str = "") -> Patch:
    offsets = points - points.mean(axis=0)
    spread = 6 * offsets.T @ offsets / len(points) + 1000.0**2 * np.eye(2)
    return Patch(np.array([*points.mean(axis=0), level]), spread, nature, case)


def parts_of(panels: list[Array], most: int) -> Indices:
    """The part of the live load for each panel of one floor, which is given by points round it."""
    return _colours([_patch(points, 0.0) for points in panels], most)


def _colours(patches: list[Patch], most: int) -> Indices:
    """Give each patch the part whose other patches lie furthest away, and go round again to improve on it."""
    centres, spreads = np.array([p.centre for p in patches]), np.array([p.spread for p in patches])
    colours = np.full(len(patches), most)
    for i in [*range(len(patches))] * _ROUNDS:
        dx, dy, dz = (centres - centres[i]).T
        (xx, xy), (_, yy) = (spreads + spreads[i]).transpose(1, 2, 0) / 2
        panels = np.sqrt(np.maximum(yy * dx**2 - 2 * xy * dx * dy + xx * dy**2, 0) / (xx * yy - xy**2))
        colours[i] = most
        nearness = np.exp(-_DECAY * (panels + _STOREY_APART * np.abs(dz) / 3000)) + 1e-4
        colours[i] = np.argmin(np.bincount(colours, nearness)[:most].round(5))
    return np.unique(colours, return_inverse=True)[1]
