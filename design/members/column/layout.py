"""Arrangements of longitudinal bars in a column's section. Points are (y, z) from its centre."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.members.column.limbs import bar_places, pitches
from design.model.building import Section
from design.model.spec import MemberSpec
from design.model.units import Array
from design.sections.slenderness import steel_inertia

_MAX_PITCH = 300.0
_MAX_BARE_SIDE = 400.0
"""Good practice, not regulation: bars at most 300 mm apart, but a side up to 400 mm may have only two."""
_THINNEST_BAR = 12.0
"""Thinner bars do not stand up by themselves, whatever the code allows."""
_COVER_STEP = 5.0
_CORNERS = np.array([[-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]])


@dataclass(frozen=True, kw_only=True, eq=False)
class Layout:
    section: Section
    points: Array
    """In a rectangle the four corners come first."""
    diameters: Array
    inward: Array
    """Unit direction from each bar to the place of the bar that laps with it."""
    tie: float
    cover: float
    """To the outside of the ties."""
    between: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())
    """The bars between a rectangle's corners: their y on the sides `b`, their z on the sides `h`."""

    @cached_property
    def areas(self) -> Array:
        return math.pi / 4 * self.diameters**2

    @cached_property
    def area(self) -> float:
        return float(self.areas.sum())

    @cached_property
    def lap_points(self) -> Array:
        return np.asarray(self.points + self.inward * self.diameters[:, None])

    @cached_property
    def steel_inertia(self) -> tuple[float, float]:
        return steel_inertia(self.section, self.points, self.areas)

    @cached_property
    def clear(self) -> float:
        """Least gap between the bars where they lap."""
        return least_gap(self.lap_points, self.diameters)


def distances(points: Array, others: Array) -> Array:
    return np.asarray(np.hypot(points[:, :1] - others[:, 0], points[:, 1:] - others[:, 1]))


def least_gap(points: Array, diameters: Array) -> float:
    gaps = distances(points, points) - (diameters[:, None] + diameters) / 2
    np.fill_diagonal(gaps, math.inf)
    return float(gaps.min())


def layouts(
    section: Section, spec: MemberSpec, rules: Rules, *, spiral: bool, least_tie: float
) -> list[Layout]:
    """The engineer's bars, or else the symmetric layouts that fit. Never empty."""
    code = rules.code

    def arranged(sizes: list[float], split: tuple[int, int]) -> Layout:
        tie = _tie_diameter(max(sizes), spec, rules, least_tie)
        cover = tie_cover(max(sizes), tie, spec, code)
        if section.circular:
            return circle(section, sizes, tie, cover)
        return rectangle(section, sizes, split, tie, cover, code)

    thinnest = max(code.min_column_bar(), _THINNEST_BAR)
    usable = [db for db in rules.diameters if thinnest <= db <= code.max_lapped_bar()]
    usable = usable or [min(rules.diameters, key=lambda db: abs(db - thinnest))]
    if section.limbs:
        return _of_limbs(section, usable, spec, rules, least_tie)
    if spec.bars.longitudinal:
        given = [bars.diameter for bars in spec.bars.longitudinal for _ in range(bars.count)]
        options = [arranged(sorted(given, reverse=True), split) for split in _splits(section, len(given))]
        return [layout for layout in options if fits(layout, spec, code)] or options[:1]

    fewest = code.min_column_bar_count(circular=section.circular, spiral=spiral)
    found = []
    for sizes in _bar_sets(section, usable, fewest, code):
        tie = _tie_diameter(sizes[0], spec, rules, least_tie)
        inset = tie_cover(sizes[0], tie, spec, code) + tie + sizes[0] / 2
        closest = sizes[-1] + code.min_clear_spacing(db=sizes[0], aggregate=spec.aggregate, column=True)
        splits = [
            split
            for split in _splits(section, len(sizes))
            if _is_spread(section, len(sizes), split, inset, closest)
        ]
        # The evenest, and the two that favour one direction of bending most.
        chosen = dict.fromkeys([*splits[:1], *sorted(splits)[:1], *sorted(splits)[-1:]])
        found += [layout for split in chosen if fits(layout := arranged(sizes, split), spec, code)]
    return found or [arranged([usable[0]] * fewest, _splits(section, fewest)[0])]


def _of_limbs(
    section: Section, usable: list[float], spec: MemberSpec, rules: Rules, least_tie: float
) -> list[Layout]:
    """One diameter, at every pitch that fits."""
    code, found = rules.code, dict[tuple[float, int], Layout]()
    for db in usable:
        tie = _tie_diameter(db, spec, rules, least_tie)
        cover, bend = tie_cover(db, tie, spec, code), code.mandrel(db=tie, stirrup=True) / 2
        closest = db + code.min_clear_spacing(db=db, aggregate=spec.aggregate, column=True)
        inset = cover + tie + db / 2
        for pitch in (
            pitches(section, inset, closest, _MAX_PITCH) if min(section.webs) > 2 * inset + db else ()
        ):
            points, inward = bar_places(section, db, cover + tie, bend, pitch)
            sizes = np.full(len(points), float(db))
            layout = Layout(
                section=section, points=points, diameters=sizes, inward=inward, tie=tie, cover=cover
            )
            found.setdefault((db, len(points)), layout)
    least, most = (ratio * section.area for ratio in code.column_steel_limits())
    fitting = [each for each in found.values() if least <= each.area <= most and fits(each, spec, code)]
    return fitting or list(found.values())[:1]


def _bar_sets(section: Section, usable: list[float], fewest: int, code: Code) -> Iterator[list[float]]:
    """One diameter, or in a rectangle the next smaller one between the corners."""
    least, most = (ratio * section.area for ratio in code.column_steel_limits())
    pairs = [(db, db) for db in usable]
    if not section.circular:
        pairs += [(corner, face) for face, corner in itertools.pairwise(usable)]
    for corner, face in pairs:
        room = int(2 * (section.b + section.h) / (2.5 * face))
        for count in range(fewest + fewest % 2 + 2 * (face != corner), room + 1, 2):
            area = math.pi / 4 * (4 * corner**2 + (count - 4) * face**2)
            if least <= area and (area <= most or (count == fewest and corner == usable[0])):
                yield [corner] * 4 + [face] * (count - 4)


def _splits(section: Section, count: int) -> list[tuple[int, int]]:
    """Ways to share the bars between the sides `b` and `h`, the evenest first."""
    pairs = 0 if section.circular else max(0, count - 3) // 2
    splits = [(on_b, pairs - on_b) for on_b in range(pairs + 1)]
    return sorted(
        splits, key=lambda split: abs(math.log(section.b / (split[0] + 1) * (split[1] + 1) / section.h))
    )


def _tie_diameter(bar: float, spec: MemberSpec, rules: Rules, least: float) -> float:
    if spec.bars.stirrups:
        return spec.bars.stirrups.diameter
    needed = max(least, rules.code.min_tie_diameter(bar=bar))
    return next((db for db in rules.diameters if db >= needed), rules.diameters[-1])


def tie_cover(bar: float, tie: float, spec: MemberSpec, code: Code) -> float:
    if spec.cover is not None:
        return spec.cover
    needed = max(
        code.min_cover(exposure=spec.exposure, db=tie, stirrup=True, spiral=spec.spiral),
        code.min_cover(exposure=spec.exposure, db=bar, stirrup=False) - tie,
    )
    return math.ceil(needed / _COVER_STEP - 1e-9) * _COVER_STEP


def circle(section: Section, sizes: list[float], tie: float, cover: float) -> Layout:
    # Each size is spread evenly round the circle.
    turn = [(sizes[:i].count(db) + 0.5) / sizes.count(db) for i, db in enumerate(sizes)]
    diameters = np.array(sizes, dtype=float)[np.argsort(turn, kind="stable")]
    angles = math.pi / 2 + 2 * math.pi * np.arange(len(sizes)) / len(sizes)
    outward = np.column_stack([np.cos(angles), np.sin(angles)])
    points = outward * (section.b / 2 - cover - tie - diameters[:, None] / 2)
    return Layout(section=section, points=points, diameters=diameters, inward=-outward, tie=tie, cover=cover)


def rectangle(
    section: Section,
    sizes: list[float],
    split: tuple[int, int],
    tie: float,
    cover: float,
    code: Code,
    pitched_for: float | None = None,
) -> Layout:
    """`sizes` fall from the corners on. An odd count leaves the last place empty.

    With `pitched_for`, the bars between the corners stand as they would with corner bars of that diameter.
    """
    inside = np.array([section.b, section.h]) / 2 - cover - tie
    bend = code.mandrel(db=tie, stirrup=True) / 2
    diameters = np.array(sizes, dtype=float)
    # A bar thinner than the tie's bend sits in it, a little further from both faces.
    corner_inset = np.maximum(diameters[:4] / 2, bend - (bend - diameters[:4] / 2) / math.sqrt(2))
    reach = (inside - (corner_inset[0] if pitched_for is None else pitched_for / 2)).tolist()
    on_b, on_h = (
        tuple(reach[i] * (2 * k / (split[i] + 1) - 1) for k in range(1, split[i] + 1)) for i in (0, 1)
    )
    places = [((y, 0.0), (0.0, side)) for y in on_b for side in (1.0, -1.0)]
    places += [((0.0, z), (side, 0.0)) for z in on_h for side in (1.0, -1.0)]
    along, outward = np.array(places[: max(0, len(sizes) - 4)]).reshape(-1, 2, 2).transpose(1, 0, 2)
    corners = _CORNERS[: len(sizes)]
    return Layout(
        section=section,
        points=np.vstack(
            [corners * (inside - corner_inset[:, None]), along + outward * (inside - diameters[4:, None] / 2)]
        ),
        diameters=diameters,
        inward=-np.vstack([corners / math.sqrt(2), outward]),
        tie=tie,
        cover=cover,
        between=(on_b, on_h),
    )


def too_much_to_lap(layout: Layout, code: Code) -> bool:
    """All bars are lapped at one level, where the steel is doubled."""
    return 2 * layout.area > code.column_steel_limits()[1] * layout.section.area


def fits(layout: Layout, spec: MemberSpec, code: Code) -> bool:
    needed = code.min_clear_spacing(db=float(layout.diameters.max()), aggregate=spec.aggregate, column=True)
    if too_much_to_lap(layout, code):
        return least_gap(layout.points, layout.diameters) >= needed
    crossed = ((layout.lap_points * layout.inward).sum(axis=1) >= 0).any() and not layout.section.limbs
    return not crossed and layout.clear >= needed


def _is_spread(section: Section, count: int, split: tuple[int, int], inset: float, closest: float) -> bool:
    """Whether the bars would be neither too far apart nor too close."""
    if section.circular:
        return (section.b - 2 * inset) * math.sin(math.pi / count) <= _MAX_PITCH
    pitches = [
        (side, (side - 2 * inset) / (bars + 1))
        for side, bars in zip((section.b, section.h), split, strict=True)
    ]
    return all(
        pitch >= closest and (side <= _MAX_BARE_SIDE or pitch <= _MAX_PITCH) for side, pitch in pitches
    )
