"""Small decks of every kind, solved on their own, and what the tests measure on their bars."""

from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np
import shapely
from scipy.spatial import KDTree

from design.analysis.plates.lone import CLAMPED, SIMPLE, AreaLoad, PointLoad, solve_deck, solve_on_soil
from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.beam.obstacles import rounded
from design.detailing.slab import reinforce_deck
from design.model.building import Kind
from design.model.forces import Forces
from design.model.loading import Factored, LoadCase, Loading, Nature
from design.model.slabs import Deck, DeckPart, DeckSupport, Ribs, Thickening
from design.verify.slab import verify_deck

CODE = code_named("cirsoc201-2005")
RULES = Rules.of(CODE)
LOADING = Loading((LoadCase("dead", Nature.DEAD), LoadCase("live", Nature.LIVE)), CODE.combinations())
MODULUS = 23500.0


def beam(start, end, width=250):
    outline = shapely.LineString([start, end]).buffer(width / 2, cap_style="square")
    return DeckSupport(
        guid="b", mark="V", kind=Kind.BEAM, outline=outline, bottom=-500, top=0, stiffness_ratio=4
    )


def column(x, y, side=400, bottom=-3000):
    outline = shapely.Point(x, y).buffer(side / 2, cap_style="square")
    return DeckSupport(guid="c", mark="C", kind=Kind.COLUMN, outline=outline, bottom=bottom, top=3000)


def deck_of(outline, supports, thickness, panels=(), **more):
    return Deck(
        name="L1",
        storey="1",
        origin=(0, 0, 0),
        thickness=float(thickness),
        outline=outline,
        parts=(DeckPart(guid="slab", mark="L1", outline=outline),),
        supports=tuple(supports),
        panels=tuple(panels),
        **more,
    )


def bays(xs, ys):
    return [shapely.box(x0, y0, x1, y1) for (x0, x1), (y0, y1) in product(pairwise(xs), pairwise(ys))]


def on_beams(xs, ys, thickness=150, holes=(), **more):
    beams = [beam((x, ys[0]), (x, ys[-1])) for x in xs] + [beam((xs[0], y), (xs[-1], y)) for y in ys]
    outline = shapely.box(xs[0] - 125, ys[0] - 125, xs[-1] + 125, ys[-1] + 125)
    return deck_of(outline.difference(shapely.union_all(holes)), beams, thickness, bays(xs, ys), **more)


def within(corners, thickness=150):
    bay = shapely.Polygon(corners)
    outline = bay.buffer(125, join_style="mitre")
    ring = outline - bay.buffer(-125, join_style="mitre")
    beams = [beam(start, end) for start, end in pairwise([*corners, corners[0]])]
    beams = [replace(each, outline=each.outline.buffer(1, join_style="mitre") & ring) for each in beams]
    return deck_of(outline, beams, thickness, [bay])


def balcony(reach=1500, thickness=160):
    return deck_of(shapely.box(-200, 0, reach + 200, 4000), [beam((0, 200), (0, 3800), 400)], thickness)


def flat(xs, ys, thickness=220, side=400, head=None, overhang=200, **more):
    """`head` is the side and the depth of a thickening at each column."""
    outline = shapely.box(xs[0] - overhang, ys[0] - overhang, xs[-1] + overhang, ys[-1] + overhang)
    squares = [shapely.Point(at).buffer(head[0] / 2, cap_style="square") for at in product(xs, ys) if head]
    zones = tuple(Thickening(guid="slab", outline=each & outline, thickness=head[1]) for each in squares)
    columns = [column(x, y, side) for x, y in product(xs, ys)]
    return deck_of(outline, columns, thickness, bays(xs, ys), thickenings=zones, **more)


def ribs(width=120, spacing=600, **more):
    return Ribs(topping=60, width=width, spacing=spacing, **more)


def loaded(deck, dead=1.5, live=2.0, holds=SIMPLE):
    """Under its own weight and these loads, in kPa."""
    weight = 25e-6 * deck.thickness * (0.5 if deck.ribs else 1.0)
    loads = [AreaLoad(0, weight + dead / 1000), AreaLoad(1, live / 1000)]
    return deck, solve_deck(deck, LOADING, loads, modulus=MODULUS, holds=holds)


def clamped(deck, **loads):
    return loaded(deck, holds=CLAMPED, **loads)


def raft(xs, ys, thickness=600, load=1.2e6):
    deck = flat(xs, ys, thickness, overhang=1000, on_soil=True, raft=True)
    deck = replace(deck, supports=tuple(column(x, y, bottom=0) for x, y in product(xs, ys)))
    loads = [PointLoad(0, load, at) for at in product(xs, ys)]
    return deck, solve_on_soil(
        deck, Factored(("U",), np.ones((1, 1))), loads, modulus=MODULUS, subgrade=0.02
    ).forces


@dataclass
class Slab:
    deck: Deck
    forces: Forces
    rules: Rules
    bars: tuple

    @classmethod
    def of(cls, deck, field, rules=RULES, placed=()):
        forces = Forces(field.loading, {}, {}, decks={deck.name: field})
        return cls(deck, forces, rules, reinforce_deck(deck, forces, rules, placed).bars)

    def failed(self):
        checks = verify_deck(self.deck, self.forces, self.bars, self.rules)
        assert checks
        return [check for check in checks if not check.passes]

    def having(self, role):
        return [bar for bar in self.bars if bar.role is role]

    def points(self, bar):
        """Shape (bar, corner, 3), in the deck's axes."""
        return self.deck.to_local(bar.centreline + bar.offsets[:, None])

    def steel_across(self, role, axis, at, low, high):
        """Per metre, of the bars along an axis that cross a line."""
        area = 0.0
        for bar in self.having(role):
            points = self.points(bar)
            along, across = points[..., axis], points[:, 0, 1 - axis]
            crossing = (along.min(axis=1) < at) & (along.max(axis=1) > at) & (across > low) & (across < high)
            area += bar.area * crossing.sum()
        return 1000 * area / (high - low)

    @property
    def kg_per_m2(self):
        return sum(bar.mass_kg for bar in self.bars) / self.deck.outline.area * 1e6


def clashing(bars, tolerance=2.0):
    """The pairs of groups, with repeats, whose bars cut into each other by more than the tolerance."""
    starts, steps, radii, numbers, groups, first = [], [], [], [], [], 0
    for k, bar in enumerate(bars):
        axis = rounded(bar.centreline, bar.radii)
        cuts = [
            np.linspace(a, b, int(np.linalg.norm(b - a) // 150) + 2)
            for a, b in pairwise(axis)
            if (a != b).any()
        ]
        start, step = np.vstack([c[:-1] for c in cuts]), np.vstack([np.diff(c, axis=0) for c in cuts])
        starts.append((bar.offsets[:, None] + start).reshape(-1, 3))
        steps.append(np.tile(step, (bar.count, 1)))
        radii.append(np.full(bar.count * len(start), bar.diameter / 2))
        groups.append(np.full(bar.count * len(start), k))
        numbers.append(np.repeat(first + np.arange(bar.count), len(start)))
        first += bar.count
    start, step, radius, number, group = map(np.concatenate, (starts, steps, radii, numbers, groups))
    i, j = KDTree(start + step / 2).query_pairs(160, output_type="ndarray").T
    i, j = i[number[i] != number[j]], j[number[i] != number[j]]
    w, u, v = start[i] - start[j], step[i], step[j]
    uu, vv, uv, uw, vw = ((a * b).sum(axis=1) + 1e-12 for a, b in ((u, u), (v, v), (u, v), (u, w), (v, w)))
    s = np.clip((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-9), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    through = np.linalg.norm(w + s[:, None] * u - t[:, None] * v, axis=1) < radius[i] + radius[j] - tolerance
    pairs = np.unique(np.column_stack([number[i], number[j], group[i], group[j]])[through], axis=0)
    return [(bars[a], bars[b]) for a, b in pairs[:, 2:]]
