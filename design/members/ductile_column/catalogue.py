"""The layouts of one section, with their strengths in tables."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from design.capacity.columns import Band, in_band
from design.codes.rules import Rules
from design.codes.seismic import SeismicCode
from design.members.column.layout import (
    Layout,
    circle,
    fits,
    layouts,
    least_gap,
    rectangle,
    tie_cover,
)
from design.model.bars import bar_area
from design.model.building import Section
from design.model.column_shapes import depth_inside
from design.model.spec import MemberSpec
from design.model.units import Array, Flags
from design.sections.interaction import Diagram, diagram

Split = tuple[int, int]
"""Bars between the corners on a side `b` and on a side `h`; of a circle, its bars and 0."""
Sizes = tuple[float, float]
"""Diameters at the corners, and between them."""

_THINNEST_BAR, _USUAL_BAR, _THICK_BAR = 12.0, 20.0, 25.0
_CLOSEST, _WIDEST, _UNEVEN = 52.0, 250.0, 1.75
"""The pitch of bars, and how much it may differ between two sides."""
_ROOMY = 70.0
_SECOND_DIAMETER, _EACH_BAR, _CROWDED, _LAP_SHARE = 0.04, 0.006, 0.10, 0.013
"""What a layout's weight is raised by for being harder to fix, and for each millimetre of lapped diameter."""
_LIGHT = 2.0
"""On the weight of a layout that is a last resort."""
_LOADS = 192
CRANK = 12
"""Height of the crank under a lap, in diameters."""


@dataclass(frozen=True, eq=False)
class Entry:
    split: Split
    sizes: Sizes
    layout: Layout

    @cached_property
    def bars(self) -> Array:
        """As `diagram` takes them."""
        whole = np.ones(len(self.layout.points))
        return np.array([*self.layout.points.T, self.layout.areas, whole, whole])

    @cached_property
    def pitches(self) -> tuple[float, float]:
        """Along the sides `b` and `h`, the widest of each."""
        layout = self.layout
        if layout.section.circular:
            return 0.0, 0.0
        rows = ([-layout.points[1, side], *layout.between[side], layout.points[1, side]] for side in (0, 1))
        on_b, on_h = (float(np.diff(row).max()) for row in rows)
        return on_b, on_h


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Arrays have a value for each of `entries`. The bars stand inside hoops of the diameter `tie`."""

    section: Section
    spec: MemberSpec
    rules: Rules
    code: SeismicCode
    tie: float
    _tables: dict[object, Array] = field(default_factory=dict)

    @cached_property
    def cover(self) -> float:
        """One for all the layouts, since bars of several sizes stand in the same hoops."""
        return tie_cover(_THICK_BAR, self.tie, self.spec, self.rules.code)

    @cached_property
    def usable(self) -> list[float]:
        code = self.rules.code
        thinnest = max(code.min_column_bar(), _THINNEST_BAR)
        usable = [db for db in self.rules.diameters if thinnest <= db <= code.max_lapped_bar()]
        usable = [db for db in usable if tie_cover(db, self.tie, self.spec, code) <= self.cover]
        return usable or [min(self.rules.diameters, key=lambda db: abs(db - thinnest))]

    @cached_property
    def entries(self) -> list[Entry]:
        if self.spec.bars.longitudinal:
            given = layouts(self.section, self.spec, self.rules, spiral=False, least_tie=self.tie)
            return [
                Entry(_split_of(each), (float(each.diameters.max()), float(each.diameters.min())), each)
                for each in given
            ]
        ratio = self.code.columns.min_bar_ratio()
        sizes = [(db, db) for db in self.usable]
        if not self.section.circular:
            sizes += [(big, db) for db, big in itertools.pairwise(self.usable) if db >= ratio * big]
        pairs = (pair for pair in itertools.product(self._splits, sizes) if self._has_steel(*pair))
        found = [
            entry for pair in pairs if fits((entry := self.entry(*pair)).layout, self.spec, self.rules.code)
        ]
        return found or [self.entry((6, 0) if self.section.circular else (0, 0), sizes[0])]

    def entry(self, split: Split, sizes: Sizes) -> Entry:
        code, (corner, face) = self.rules.code, sizes
        if self.section.circular:
            return Entry(split, sizes, circle(self.section, [face] * split[0], self.tie, self.cover))
        diameters = [corner] * 4 + [face] * 2 * sum(split)
        return Entry(
            split, sizes, rectangle(self.section, diameters, split, self.tie, self.cover, code, _USUAL_BAR)
        )

    @property
    def _splits(self) -> list[Split]:
        inset = self.cover + self.tie + _USUAL_BAR / 2
        b, h = self.section.b - 2 * inset, self.section.h - 2 * inset
        if self.section.circular:
            fewest = self.code.columns.min_bar_count(circular=True)
            counts = range(fewest, max(fewest, int(math.pi * b / _CLOSEST)) + 1, 2)
            return [(count, 0) for count in counts if math.pi * b / count <= _WIDEST]
        on_b, on_h = (
            [n for n in range(1, 60) if _CLOSEST <= side / (n + 1) <= _WIDEST] or [0] for side in (b, h)
        )
        uneven = {
            (m, n): abs(math.log(max(b, 1.0) / (m + 1) * (n + 1) / max(h, 1.0))) for m in on_b for n in on_h
        }
        # A thin column has its bars far closer across than along, whichever are chosen.
        evenest = (
            {n: min(uneven[m, n] for m in on_b) for n in on_h},
            {m: min(uneven[m, n] for n in on_h) for m in on_b},
        )
        return [
            (m, n)
            for (m, n), value in uneven.items()
            if value <= math.log(_UNEVEN) or value == evenest[b > h][m if b > h else n]
        ]

    def _has_steel(self, split: Split, sizes: Sizes) -> bool:
        corner, face = map(bar_area, sizes)
        area = split[0] * face if self.section.circular else 4 * corner + 2 * sum(split) * face
        least, most, lapped = self.code.columns.steel_limits(fy=self.spec.fy)
        return least <= area / self.section.area <= min(most, lapped / 2)

    def each(self, value: Callable[[Entry], float]) -> Array:
        return np.array([value(entry) for entry in self.entries])

    @cached_property
    def thickest(self) -> Array:
        return self.each(lambda entry: entry.sizes[0])

    @cached_property
    def areas(self) -> Array:
        return self.each(lambda entry: entry.layout.area)

    @cached_property
    def light(self) -> Flags:
        """Those with less steel than the concrete code asks, which a seismic regulation may allow."""
        least = self.rules.code.column_steel_limits()[0] * self.section.area
        return np.asarray((self.areas < least) & (self.areas.max() >= least))

    @cached_property
    def pitches(self) -> Array:
        return np.array([entry.pitches for entry in self.entries])

    @cached_property
    def weights(self) -> Array:
        """Steel for each millimetre of height, raised for what is awkward."""
        if self.spec.bars.longitudinal:
            return np.asarray(self.areas * (1 + 0.01 * np.arange(len(self.entries))))
        return self.each(self._weight) * np.where(self.light, _LIGHT, 1.0)

    def _weight(self, entry: Entry) -> float:
        section, layout = self.section, entry.layout
        awkward = _SECOND_DIAMETER * (entry.sizes[0] > entry.sizes[1]) + _EACH_BAR * len(layout.points)
        awkward += _CROWDED * (least_gap(layout.points, layout.diameters) < _ROOMY)
        side = min(section.b, section.h)
        spacing = self.code.columns.max_hoop_spacing(side=side, db=entry.sizes[1], middle=False)
        legs = (2 + len(layout.between[0])) * section.h + (2 + len(layout.between[1])) * section.b
        # Half of the hoops are there for shear, whichever bars they hold.
        hoops = legs * bar_area(max(8.0, self.code.columns.min_hoop_diameter())) / spacing / 2
        return (layout.area * (1 + _LAP_SHARE * entry.sizes[0]) + hoops) * (1 + awkward)

    @cached_property
    def laps(self) -> Array:
        def lap(entry: Entry) -> float:
            layout, db = entry.layout, entry.sizes[0]
            cb = min(
                float(depth_inside(self.section, layout.points).min()), (layout.clear + entry.sizes[1]) / 2
            )
            return self.rules.code.tension_lap(
                db=db, fc=self.spec.fc, fy=self.spec.fy, top=False, cb=max(cb, db / 2)
            )

        return self.each(lap)

    def vertical_steel(self, plane: int) -> Array:
        """What a joint asks between the corner bars, over what there is."""

        def ratio(entry: Entry) -> float:
            if self.section.circular:
                return 0.0
            bars, corner = entry.bars, entry.layout.points[1]
            between = np.abs(bars[plane]) < corner[plane] - entry.sizes[0]
            face = float(bars[2, bars[plane] > corner[plane] - entry.sizes[0]].sum())
            asked = self.code.joints.min_vertical_steel(face=face)
            return asked / max(float(bars[2, between].sum()), 0.5 * asked, 1.0)

        if ("vertical", plane) not in self._tables:
            self._tables["vertical", plane] = self.each(ratio)
        return self._tables["vertical", plane]

    def nominal(self, plane: int, band: Band, loads: Array) -> Array:
        """Moments under these axial forces; shape (entry, load)."""
        if (plane, band) not in self._tables:
            curves = (self._diagram(in_band(entry.bars, plane, band)) for entry in self.entries)
            self._tables[plane, band] = np.array([each.weaker(plane, self._loads) for each in curves])
        return self._read(self._tables[plane, band], loads)

    def design(self, loads: Array, seismic: bool, entries: list[int] | slice = slice(None)) -> Array:
        """φMn under these φPn; shape (plane, entry, load)."""
        if seismic not in self._tables:
            curves = [self._reduced(self._diagram(entry.bars), seismic) for entry in self.entries]
            self._tables[seismic] = np.array(
                [[each.weaker(p, self._loads) for each in curves] for p in (0, 1)]
            )
        return self._read(self._tables[seismic][:, entries], loads)

    def _reduced(self, curves: Diagram, seismic: bool) -> Diagram:
        phi = self.rules.code.phi_flexure(strain=curves.strain, fy=self.spec.fy)
        return curves.reduced(
            self.code.columns.phi_combinations(ordinary=phi, fc=self.spec.fc) if seismic else phi
        )

    def _diagram(self, bars: Array) -> Diagram:
        return diagram(self.section, self.spec.fc, self.spec.fy, bars, self.rules.code)

    @cached_property
    def _loads(self) -> Array:
        steel = float(self.areas.max()) * self.spec.fy
        return np.linspace(-1.02 * steel, steel + self.spec.fc * self.section.area, _LOADS)

    def _read(self, table: Array, loads: Array) -> Array:
        place = np.clip((loads - self._loads[0]) / (self._loads[1] - self._loads[0]), 0.0, _LOADS - 1.001)
        low = place.astype(int)
        return np.asarray(table[..., low] * (1 + low - place) + table[..., low + 1] * (place - low))


@lru_cache(maxsize=128)
def catalogue(
    section: Section, spec: MemberSpec, rules: Rules, code: SeismicCode, least_tie: float
) -> Catalogue:
    """Room is left for the hoops that a column of this size usually takes, if thinner ones will do."""
    usual = max(least_tie, 10.0 if max(section.b, section.h) < 500 else 12.0)
    tie = next((db for db in rules.diameters if db >= usual), rules.diameters[-1])
    return Catalogue(section, spec, rules, code, spec.bars.stirrups.diameter if spec.bars.stirrups else tie)


def _split_of(layout: Layout) -> Split:
    return (
        (len(layout.points), 0)
        if layout.section.circular
        else (len(layout.between[0]), len(layout.between[1]))
    )
