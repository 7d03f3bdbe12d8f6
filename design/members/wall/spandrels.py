"""The bars of lintels, sills, coupling beams and walls that span as deep beams."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from design.capacity.wall_couplers import Coupler, coupler_of
from design.members.wall.layout import Diagonals, Edge, Mesh, SpandrelSteel, Surplus, curtain_shift
from design.members.wall.setting import Setting, lightest, nudged
from design.model.bars import bar_area
from design.model.units import Array
from design.model.walls import Spandrel
from design.sections import wall_strength as strength
from design.sections.wall import Curve
from design.sections.wall_loads import Loads, spandrel_loads

_MARGIN = 0.97
_CHORD_PITCH = 70.0
_DIAGONAL_PITCHES = (100.0, 65.0)
_DIAGONAL_DEPTH = 0.4
"""The most of a spandrel's depth that a diagonal's bars may take."""


def size_spandrel(setting: Setting, index: int) -> SpandrelSteel:
    forces = setting.forces
    loads = spandrel_loads(forces.walls[setting.wall.name].spandrels[index], forces.loading)
    return _Sizing(setting, setting.wall.spandrels[index], loads).steel()


def diagonal_rise(spandrel: Spandrel, bars: Edge, cover: float) -> float:
    """Between the axes of a diagonal's two ends, at the faces of the piers."""
    slant = math.hypot(1, spandrel.depth / spandrel.length)
    return spandrel.depth - 2 * cover - 40 - ((bars.rows - 1) * bars.pitch + 3 * bars.diameter) * slant


@dataclass(frozen=True, eq=False)
class _Sizing:
    setting: Setting
    spandrel: Spandrel
    loads: Loads

    @cached_property
    def coupler(self) -> Coupler | None:
        return coupler_of(self.setting.wall, self.spandrel, self.loads, self.setting.quake)

    @cached_property
    def curtains(self) -> int:
        return self.setting.curtains(self.spandrel.thickness)

    @property
    def surplus(self) -> Surplus:
        return self.setting.surplus.get(self.spandrel, Surplus())

    def steel(self) -> SpandrelSteel:
        setting, it, coupler = self.setting, self.spandrel, self.coupler
        ratios, spacings = strength.spandrel_web(it, self.loads, setting.rules.code)
        if coupler:
            ratios = np.maximum(
                ratios, coupler.quake.code.walls.coupling_mesh(fy=it.spec.fy, bw=it.thickness)
            )
        per_curtain, thickest = 1.02 * it.thickness / self.curtains, min(setting.thickest(it.thickness), 16.0)
        sizes = setting.sizes(6.0 if self.curtains == 1 else 8.0, thickest)
        horizontal = setting.meshes(
            sizes, nudged(spacings[1]), ratios[1] * per_curtain * self.surplus.horizontal
        )[0]
        diagonals = self._diagonals()
        chord = lightest(
            self._chords(), lambda each: self._bends(each, horizontal, 0.0 if diagonals else 1.0)
        )
        section = self._section(chord, horizontal, 1.0).nominal
        needed, widest = self._for_shear(section, chord, bool(diagonals))
        density = max(ratios[0], needed) * per_curtain * self.surplus.vertical
        stirrups = setting.meshes(setting.sizes(6.0, thickest), nudged(min(spacings[0], widest)), density)[0]
        anchorage = coupler.quake.code.walls.coupling_anchorage() if coupler else 1.0
        if diagonals:
            shear = 2 * diagonals.columns * diagonals.bars.area * it.spec.fy * self._sine(diagonals)
        else:
            shear = sum(float(section.moment_at(0.0, sense)) for sense in (0, 1)) / it.length
        return SpandrelSteel(self.curtains, stirrups, horizontal, chord, diagonals, anchorage, shear)

    def _sine(self, diagonals: Diagonals) -> float:
        rise = diagonal_rise(self.spandrel, diagonals.bars, self.setting.layers.cover)
        return rise / math.hypot(rise, self.spandrel.length)

    def _chords(self) -> list[Edge]:
        it, setting = self.spandrel, self.setting
        most = max(min(int(it.depth / 4 / _CHORD_PITCH), 8), 1)
        room = it.thickness - 2 * (setting.layers.cover + setting.layers.skin + 20)
        beside = it.thickness / 2 + abs(curtain_shift(setting.wall, it)) - setting.layers.cover - 8
        thickest = min(beside, 20.0) if self.curtains == 1 else min((room - 26) / 2, 25.0)
        every = [
            Edge(rows, db, _CHORD_PITCH)
            for db in setting.sizes(10.0, thickest)
            for rows in range(1, most + 1)
        ]
        least = 0.0 if it.deep else setting.trimming(self.curtains) * self.surplus.edge
        if self.coupler and (prescribed := self.coupler.quake.code.wall_prescriptions) and self._diagonals():
            least_bar = prescribed.coupling_edge_bars(fy=it.spec.fy)[1]
            every = [each for each in every if each.diameter >= least_bar] or every
        every.sort(key=lambda each: each.area + 20 * each.rows)
        rising = [each for k, each in enumerate(every) if all(each.area > other.area for other in every[:k])]
        return [each for each in rising if each.area >= least] or rising[-1:]

    def _section(self, chord: Edge, horizontal: Mesh, share: float) -> strength.Strength:
        it, layers, quake = self.spandrel, self.setting.layers, self.setting.quake
        out = it.depth / 2 - layers.cover - 20 - chord.diameter - chord.pitch * np.arange(chord.rows)
        count = max(math.ceil(2 * out[-1] / horizontal.spacing) - 1, 0)
        between = np.linspace(-out[-1], out[-1], count + 2)[1:-1]
        areas = np.r_[
            np.full(2 * chord.rows, bar_area(chord.diameter)), np.full(count, bar_area(horizontal.diameter))
        ]
        levels: Array = np.r_[-out, out, between] + (it.bottom + it.top) / 2
        bars = np.array([levels, self.curtains * areas, np.full(len(levels), share)])
        return strength.spandrel_section(
            it, bars, self.setting.rules.code, quake.code.walls if quake else None
        )

    def _bends(self, chord: Edge, horizontal: Mesh, kept: float) -> bool:
        section = self._section(chord, horizontal, 1 / self.surplus.edge)
        return all(
            strength.spandrel_ratios(self.spandrel, self.loads, section, x, kept).max() <= _MARGIN
            for x in self.loads.stations.tolist()
        )

    def _for_shear(self, section: Curve, chord: Edge, diagonal: bool) -> tuple[float, float]:
        """The ratio of stirrups, and their widest spacing."""
        it, code, coupler = self.spandrel, self.setting.rules.code, self.coupler
        d, widest = strength.SPANDREL_DEPTH * it.depth, math.inf
        shear, vc = strength.spandrel_shears(it, self.loads, code, 0.0)
        left = (shear / code.phi_shear() - vc)[~self.loads.seismic if coupler else slice(None)].max(
            initial=0.0
        )
        if coupler and not diagonal:
            beams = coupler.quake.code.beams
            left = max(left, 1.05 * coupler.capacity_shear(section) / beams.phi_capacity_shear())
            if coupler.yields(section):
                widest = beams.max_hoop_spacing(d=d, h=it.depth, db=chord.diameter, reversing=True)
        return float(left / code.stirrup_shear(av_s=it.thickness, fyt=it.spec.fyt, d=d)), widest

    def _diagonals(self) -> Diagonals | None:
        """None too where the wall is too thin for them."""
        it, coupler, layers = self.spandrel, self.coupler, self.setting.layers
        if coupler is None or coupler.shear <= coupler.conventional_shear or self.curtains == 1:
            return None
        code, room = coupler.quake.code.walls, (it.thickness - 2 * (layers.cover + layers.skin + 22)) / 2
        every = []
        for pitch, db in product(_DIAGONAL_PITCHES, self.setting.sizes(12.0, 25.0)):
            tie = self.setting.sizes(code.min_tie_diameter(db=db), 16.0)[0]
            ties = Mesh(tie, 10 * math.floor(code.diagonal_tie_spacing(db=db) / 10))
            for columns, width in ((1, max(4 * tie, db) + 2 * tie), (2, 2 * db + 30 + 4 * tie)):
                rows = range(2, max(int(_DIAGONAL_DEPTH * it.depth / pitch), 2) + 1 if width <= room else 0)
                every += [
                    Diagonals(columns, Edge(n, db, pitch, ties))
                    for n in rows
                    if n * columns >= code.min_diagonal_bars()
                ]

        def shear(each: Diagonals) -> float:
            return code.diagonal_strength(
                area=each.columns * each.bars.area,
                fy=it.spec.fy,
                sine=self._sine(each),
                fc=it.spec.fc,
                section=it.thickness * it.depth,
            )

        enough = [each for each in every if shear(each) >= 1.01 * coupler.shear]
        if enough:
            return min(enough, key=lambda each: each.columns * (each.bars.area + 20 * each.bars.rows))
        return max(every, key=shear, default=None)
