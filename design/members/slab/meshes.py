"""The pitch and the diameter of the bars that cover a whole face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.members.slab.needs import LIKELY_BAR, Need
from design.model.bars import bar_area
from design.model.slabs import Deck
from design.sections.slab import slab_cover

WALKED_ON = 8.0
"""Lighter top bars are trodden out of place."""
_LADDER = 1.19
"""Diameters nearer than this cannot be told apart on site."""
_LABOUR = 14.0
"""Of laying and tying one bar, in mm² of steel."""
_PATCHWORK = 1.8
"""An added bar costs this many times the steel that it makes up for: it is anchored and squared off."""
_NEARLY_ALL = 0.99
_MOVED = 20.0
"""Kept from the widest spacing, for a bar that is moved aside to pass another."""
_SPARE = 1.02
"""For bars that are moved aside at laps and hooks."""


@dataclass(frozen=True)
class Mesh:
    db: float
    pitch: float

    @property
    def steel(self) -> float:
        return bar_area(self.db) / self.pitch


def bar_sizes(deck: Deck, rules: Rules) -> tuple[float, ...]:
    """From the lightest allowed up, rising. One heavy bar would cost the whole inner layer its depth."""
    heaviest = float(np.clip(min(deck.thickness / 10, max(deck.thickness / 18, 20.0)), LIKELY_BAR, 32.0))
    allowed = [db for db in rules.diameters if db >= rules.slabs.min_bar_mm] or [rules.diameters[-1]]
    sizes = [allowed[0]]
    for db in allowed[1:]:
        if _LADDER * sizes[-1] <= db <= heaviest:
            sizes.append(db)
    return tuple(sizes)


def at_least(sizes: Sequence[float], db: float) -> tuple[float, ...]:
    return tuple(size for size in sizes if size >= db) or (sizes[-1],)


def added_sizes(sizes: Sequence[float], mesh: float) -> tuple[float, ...]:
    """Bars much lighter than the mesh would only add to the diameters on site."""
    return at_least(sizes, min(mesh, LIKELY_BAR))


def widest_pitch(deck: Deck, rules: Rules, db: float, *, top: bool) -> float:
    code, h = rules.code, deck.ribs.topping if deck.ribs else deck.thickness
    limits = [code.SLABS.max_shrinkage_spacing(h=h)]
    if deck.ribs is None:
        limits.append(code.SLABS.max_spacing(h=h, db=db, two_way=True))
    if not deck.on_soil:
        # The inner layer lies a bar deeper than the cover.
        cover = slab_cover(deck, code, db, top=top) + 16.0
        limits.append(code.crack_control_spacing(fy=deck.spec.fy, clear_cover=cover))
    if seismic := seismic_code(rules):
        limits.append(seismic.diaphragms.max_spacing(ribbed=deck.ribs is not None))
    return float(min(limits)) - _MOVED * (deck.raft or not (deck.on_soil or deck.ribs))


def least_mesh(deck: Deck, rules: Rules) -> float:
    """Per unit of width. One mesh meets both the shrinkage and the flexural minimum."""
    slabs, fy, h = rules.code.SLABS, deck.spec.fy, deck.ribs.topping if deck.ribs else deck.thickness
    return _SPARE * float(max(slabs.shrinkage_steel(fy=fy, ag=h), slabs.min_flexural_steel(fy=fy, ag=h)))


def least_whole_mesh(deck: Deck, rules: Rules) -> float:
    """Of the mesh that covers the whole floor, which in an earthquake makes it a diaphragm."""
    seismic, ribs = seismic_code(rules), deck.ribs
    if seismic is None or deck.on_soil:
        return least_mesh(deck, rules)
    h = ribs.topping if ribs else deck.thickness
    most = seismic.diaphragms.min_steel(
        h=h, fy=deck.spec.fy, ribbed=ribs is not None, two_way=False, main=True
    )
    return max(least_mesh(deck, rules), _SPARE * most)


def choose_mesh(deck: Deck, rules: Rules, bottom: Need, top: Need, area: float) -> Mesh:
    """The bottom mesh of a solid slab. The top bars keep its pitch, so that all lie in the same lanes.

    `area` is the width of all the strips together, against which a need is common or rare.
    """
    sizes = bar_sizes(deck, rules)
    widest = min(widest_pitch(deck, rules, sizes[-1], top=face) for face in (False, True))
    pitches = [p for p in sorted(rules.slabs.spacings_mm) if p <= widest] or [10 * math.floor(widest / 10)]
    meshes = [Mesh(db, pitch) for db, pitch in product(sizes, pitches)]
    legal = [
        mesh
        for mesh in meshes
        if mesh.steel >= least_whole_mesh(deck, rules)
        and mesh.pitch <= widest_pitch(deck, rules, mesh.db, top=False)
    ]

    def cost(mesh: Mesh) -> float:
        price = mesh.steel + _LABOUR / mesh.pitch + _added(bottom, mesh, sizes, area)
        upper = lightest(deck, rules, mesh.pitch, at_least(sizes, WALKED_ON))
        covered = 1.0 if deck.raft else min(1.3 * float((top.high - top.low).sum()) / area, 1.0)
        price += covered * (upper.steel + _LABOUR / mesh.pitch) + _added(top, upper, sizes, area)
        return price + _out_of_reach(deck, rules, bottom, top, mesh, sizes)

    return min(legal or [Mesh(sizes[-1], pitches[0])], key=cost)


def lightest(deck: Deck, rules: Rules, pitch: float, sizes: Sequence[float]) -> Mesh:
    """The lightest top mesh of this pitch."""
    for db in sizes:
        if Mesh(db, pitch).steel >= least_mesh(deck, rules) and pitch <= widest_pitch(
            deck, rules, db, top=True
        ):
            return Mesh(db, pitch)
    return Mesh(sizes[-1], pitch)


def choose_base(need: Need, pitch: float, sizes: Sequence[float], area: float, *, alone: bool) -> Mesh:
    """Of a given pitch. `alone`: there is no room to add bars to it."""
    peak = _SPARE * need.total.max(initial=0.0)
    added = 0.0 if alone else 0.9 * Mesh(sizes[-1], pitch).steel
    meshes = [mesh for db in sizes if (mesh := Mesh(db, pitch)).steel + added >= peak]
    return min(
        meshes or [Mesh(sizes[-1], pitch)], key=lambda mesh: mesh.steel + _added(need, mesh, sizes, area)
    )


def _added(need: Need, mesh: Mesh, sizes: Sequence[float], area: float) -> float:
    steps = np.array([bar_area(db) for db in added_sizes(sizes, mesh.db)])
    lacking = (need.total - mesh.steel) * mesh.pitch
    bars = steps[np.minimum(np.searchsorted(steps, lacking), len(steps) - 1)] + _LABOUR
    return _PATCHWORK * float((bars * (lacking > 0)) @ (need.high - need.low)) / mesh.pitch / area


def _out_of_reach(
    deck: Deck, rules: Rules, bottom: Need, top: Need, mesh: Mesh, sizes: Sequence[float]
) -> float:
    """By how much all but the worst cuts would lack steel, with bars that are easy to anchor and to lap."""
    clear = rules.code.min_clear_spacing(db=0.0, aggregate=deck.spec.aggregate, column=False)
    handy = [
        db for db in sizes if db <= max(deck.thickness / 13, LIKELY_BAR) and 2 * db + clear <= mesh.pitch / 2
    ]
    most = Mesh(max(handy, default=sizes[0]), mesh.pitch).steel
    low, high = (
        float(np.quantile(each.total, _NEARLY_ALL)) if len(each.at) else 0.0 for each in (bottom, top)
    )
    return max(low - mesh.steel - most, high - 1.6 * most, 0.0)
