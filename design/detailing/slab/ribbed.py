"""Ribbed and waffle slabs: bars in the ribs, a mesh in the topping, and mats in the solid zones."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from design.detailing.slab.columns import lay_integrity_bars
from design.detailing.slab.groups import Bars
from design.detailing.slab.lanes import Lanes, turned
from design.detailing.slab.laying import FURTHEST, Part, Takes
from design.detailing.slab.links import link_shape
from design.detailing.slab.mat import Mat
from design.detailing.slab.rows import Layer
from design.detailing.slab.tiers import Fixer, Tier, painted
from design.detailing.slab.zones import blocks
from design.members.slab.links import rib_stirrups
from design.members.slab.meshes import WALKED_ON, Mesh, at_least, choose_base, least_whole_mesh, widest_pitch
from design.members.slab.needs import LIKELY_BAR, Need, need_at
from design.model.bars import Role, bar_area
from design.model.slabs import Ribs
from design.model.units import Array
from design.sections.deck_plan import plan_of
from design.sections.slab import slab_cover

_LIGHTEST_IN_RIB = 8.0
_HEAVIEST_IN_RIB = 20.0
_HEAVIEST_IN_MAT = 16.0
_STACKED = 1.05
"""For the depth that a bar loses at a lap, and the width that it is moved off its rib's axis."""
_CLEAR_OF_HOOKS = 80.0


def lay_ribbed(mat: Mat, ribs: Ribs) -> list[Bars]:
    """Gives the stirrups of the ribs."""
    ribbed = []
    for way in (_Ribbing(mat, ribs, axis) for axis in mat.axes):
        if (ribs.along_x, ribs.along_y)[way.axis]:
            ribbed.append((way, way.lay_bottom()))
            way.lay_top()
        else:
            way.lay_across()
    return [bars for way, lanes in ribbed for bars in way.stirrups(lanes)]


@dataclass(frozen=True, eq=False)
class _Ribbing:
    """One direction."""

    mat: Mat
    ribs: Ribs
    axis: int

    @cached_property
    def _axes(self) -> Array:
        """Of the ribs, and of one more beyond each edge."""
        _, low, _, high = turned(self.mat.deck.outline, self.axis).bounds
        origin, spacing = self.ribs.origin[1 - self.axis], self.ribs.spacing
        return origin + spacing * np.arange((low - origin) // spacing, (high - origin) // spacing + 2)

    @cached_property
    def _mesh(self) -> Mesh:
        """A whole number of bars from rib to rib, so that those over the ribs lie between them."""
        deck, rules, db = self.mat.deck, self.mat.rules, self.mat.sizes[0]
        widest = min(widest_pitch(deck, rules, db, top=True), bar_area(db) / least_whole_mesh(deck, rules))
        return Mesh(db, self.ribs.spacing / math.ceil(self.ribs.spacing / widest))

    def _between(self, start: float) -> Array:
        """Lanes of the topping mesh's pitch, from `start` pitches past each rib."""
        steps = np.arange(start, round(self.ribs.spacing / self._mesh.pitch) - 0.01)
        return np.asarray((self._axes[:, None] + steps * self._mesh.pitch).ravel())

    @cached_property
    def _link(self) -> float:
        return at_least(self.mat.rules.diameters, 6.0)[0]

    def _shear(self, steel: Array, d: float) -> Array:
        return rib_stirrups(self.mat.deck, self.mat.demand.strips[self.axis], steel, d, self.mat.rules.code)

    @cached_property
    def _stirrups(self) -> Array:
        """Av/s per unit of width, with the steel that bending asks."""
        inset = self.mat.cover(LIKELY_BAR) + self._link + 1.5 * _HEAVIEST_IN_RIB
        steel = np.maximum(
            *(self.mat.demand.in_strips(self.axis, inset, top=top).total for top in (False, True))
        )
        return self._shear(np.maximum(steel, 1e-3), self.mat.deck.thickness - inset)

    @cached_property
    def _places(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Where bars may lie across a rib, from its axis, and their sizes: two bars where there is room."""
        mat, spec = self.mat, self.mat.deck.spec
        sizes = (
            tuple(db for db in at_least(mat.sizes, _LIGHTEST_IN_RIB) if db <= _HEAVIEST_IN_RIB)
            or mat.sizes[:1]
        )
        clear = mat.rules.code.min_clear_spacing(db=sizes[-1], aggregate=spec.aggregate, column=False)
        half = self.ribs.width / 2 - mat.cover(sizes[-1])
        # The hook of a stirrup goes round the first bar, and its leg passes between the two.
        hook = (
            mat.rules.code.mandrel(db=self._link, stirrup=True) / 2 + self._link
            if self._stirrups.any()
            else 0
        )
        paired = tuple(db for db in sizes if 2 * half - max(hook, db / 2) - 1.5 * db >= clear + 0.5)
        if not paired or (
            2 * bar_area(paired[-1]) <= bar_area(sizes[-1]) and self._needs_more_than(paired[-1])
        ):
            return (0.0,), sizes
        return (max(hook, paired[-1] / 2) - half, half - paired[-1] / 2), paired

    def _needs_more_than(self, db: float) -> bool:
        need = self.mat.likely_need(self.axis, top=False)
        return bool(need.developed.max(initial=0.0) > 1.9 * bar_area(db) / self.ribs.spacing)

    def _in_ribs(self, layer: Layer) -> list[Tier]:
        places, sizes = self._places
        if layer.top and layer.number == 1:
            sizes = self._fitting(layer, sizes)
        confined = not layer.top or layer.cover(sizes[-1]) + sizes[-1] > self.ribs.topping
        lanes = [
            self.mat.lanes(layer, self._axes + at, self.ribs.spacing, sizes[-1], sizes[-1] / 2)
            for at in places
        ]
        return [
            Tier(
                lanes=each,
                sizes=sizes,
                limits=(-FURTHEST * (at >= 0 or not confined), FURTHEST * (at <= 0 or not confined)),
                optional=layer.top or at > 0,
                stacked=not layer.top and at > 0,
            )
            for each, at in zip(lanes, places, strict=True)
        ]

    def _in_solid_zones(self, layer: Layer, sizes: tuple[float, ...]) -> Tier:
        lanes = self.mat.solid_lanes(
            layer, self._between(1.0), self._mesh.pitch, min(sizes[-1], _HEAVIEST_IN_MAT)
        )
        return Tier(lanes=lanes, sizes=sizes)

    def _layer(self, *, top: bool) -> Layer:
        under = self.mat.cover(self._link) + self._link if self._stirrups.any() and not top else 0.0
        if top and self.ribs.along_x and self.ribs.along_y:
            under = slab_cover(self.mat.deck, self.mat.rules.code, self._mesh.db, top=True) + self._mesh.db
        places = self._places[0]
        return self.mat.layer(self.axis, np.ptp(places) or self.ribs.width, top=top, under=under)

    def lay_bottom(self) -> Lanes:
        """One bar goes right through each rib. Gives its lanes."""
        mat, spacing = self.mat, self.ribs.spacing
        fixer = mat.fixer(self._layer(top=False), spacing)
        fixer.need = fixer.need.scaled(_STACKED)
        first, *others = self._in_ribs(fixer.layer)
        cuts = mat.demand.strips[self.axis]
        in_ribs = fixer.need[~plan_of(mat.deck).thickness_at(_points(fixer.need, self.axis))[1]]
        base = choose_base(in_ribs, spacing, first.sizes, max(float(cuts.width.sum()), 1.0), alone=not others)
        fixer.lay(fixer.whole(first, base.db), first)
        lay_integrity_bars(mat, fixer, base.db)
        mats = (
            [self._in_solid_zones(fixer.layer, at_least(mat.sizes, WALKED_ON))]
            if mat.deck.thickenings
            else []
        )
        for tier in mats:
            shrinkage = mat.rules.code.SLABS.min_flexural_steel(fy=mat.deck.spec.fy, ag=mat.deck.thickness)
            lacking = (
                (shrinkage - base.steel - self._mesh.steel)
                * spacing
                / max(len(self._between(1.0)) / len(self._axes), 1)
            )
            db = next((db for db in tier.sizes if bar_area(db) >= lacking), tier.sizes[-1])
            fixer.lay(fixer.whole(replace(tier, hook_at_free_edges=False, hook_in_supports=False), db))
        self._fill(fixer, first, others)
        for tier in mats:
            need = fixer.lacking(None)
            solid = plan_of(mat.deck).thickness_at(_points(need, self.axis))[1]
            fixer.lay(fixer.zones(tier, need[solid | (need.developed > 0)]), tier)
        return first.lanes

    def lay_top(self) -> None:
        mat = self.mat
        layer = self._layer(top=True)
        in_stirrups = (
            replace(layer, under=layer.cover(self._link) + self._link) if self._stirrups.any() else layer
        )
        fixer = mat.fixer(in_stirrups, self.ribs.spacing)
        # The inner mesh lies over all the rest, where it stays in the topping and meets no beam's bars.
        fixer.layer = layer if layer.number == 1 else replace(layer, under=0.0)
        mesh = self._lay_mesh(fixer)
        fixer.layer = mat.layers[self.axis, True] = layer
        cuts = mat.demand.strips[self.axis][self._stirrups > 0]
        hangers = need_at(cuts, 0.0, 1.2 * self._mesh.steel)
        fixer.need = Need.joined([fixer.need, hangers])
        if mat.deck.thickenings:
            sizes = (
                tuple(db for db in at_least(mat.sizes, WALKED_ON) if db <= _HEAVIEST_IN_MAT) or mat.sizes[:1]
            )
            tier, need = self._in_solid_zones(fixer.layer, sizes), fixer.lacking(mesh)
            need = need[plan_of(mat.deck).thickness_at(_points(need, self.axis))[1]]
            fixer.lay(fixer.zones(tier, need.scaled(1 - self._mesh.pitch / self.ribs.spacing)))
        fixer.layer = in_stirrups
        self._fill(fixer, mesh, self._in_ribs(fixer.layer))
        fixer.layer = layer
        self._fill(fixer, mesh, [self._in_topping(fixer.layer, self._between(1.0))])

    def lay_across(self) -> None:
        """Square to one-way ribs only the topping has bars: at mid-depth, for both signs of moment."""
        mat, pitch = self.mat, self._mesh.pitch
        under = (self.ribs.topping - self._mesh.db) / 2
        fixer = mat.fixer(mat.layer(self.axis, pitch / 2, top=True, under=under), pitch)
        self._fill(fixer, self._lay_mesh(fixer), [self._in_topping(fixer.layer, self._between(0.0))])

    def _fitting(self, layer: Layer, sizes: tuple[float, ...]) -> tuple[float, ...]:
        """Those that leave the mesh of an inner layer in the topping."""
        over = layer.number == 1 and not (self.ribs.along_x and self.ribs.along_y)
        room = self.ribs.topping - self._mesh.db * over
        return tuple(db for db in sizes if layer.cover(db) + db <= room) or sizes[:1]

    def _in_topping(self, layer: Layer, across: Array) -> Tier:
        sizes = self._fitting(
            layer, tuple(db for db in self.mat.sizes if db <= LIKELY_BAR) or self.mat.sizes[:1]
        )
        lanes = self.mat.lanes(layer, across, self._mesh.pitch, sizes[-1])
        return Tier(lanes=lanes, sizes=sizes, hook_at_free_edges=False, optional=True)

    def _lay_mesh(self, fixer: Fixer) -> Tier:
        db, pitch = self._mesh.db, self._mesh.pitch
        lanes = self.mat.lanes(fixer.layer, self._between(0.5), pitch, db)
        tier = Tier(lanes=lanes, sizes=(db,), hook_at_free_edges=False)
        fixer.lay(fixer.whole(tier, db))
        return tier

    @staticmethod
    def _fill(fixer: Fixer, mesh: Tier, tiers: list[Tier]) -> None:
        for tier in tiers:
            fixer.lay(fixer.zones(tier, fixer.lacking(mesh)), tier)

    def stirrups(self, lanes: Lanes) -> Iterator[Bars]:
        """Single legs, hooked round the first bar at the bottom and at the top."""
        mat, code, steel = self.mat, self.mat.rules.code, self._stirrups
        if not steel.any():
            return
        cuts, layer, db = mat.demand.strips[self.axis][steel > 0], mat.layers[self.axis, False], self._link
        d = mat.deck.thickness - max(
            layer.inset(self._places[1][-1]), mat.layers[self.axis, True].inset(20.0)
        )
        per_rib = steel[steel > 0] * self.ribs.spacing
        vs = code.stirrup_shear(av_s=per_rib, fyt=mat.deck.spec.fyt, d=d)
        widest = code.max_stirrup_spacing(fc=mat.deck.spec.fc, bw=self.ribs.width, d=d, vs=vs)
        pitches = np.unique([10 * (d // 20), 10 * (d // 30), 10 * (d // 40), 50.0])[::-1]
        size = np.minimum(
            np.searchsorted(-pitches, -np.minimum(widest, bar_area(db) / per_rib)), len(pitches) - 1
        )
        wanted, origin = painted(lanes, need_at(cuts, per_rib, 0.0), size, d + 50)
        corners = link_shape(layer.level(db) - db, mat.layers[self.axis, True].level(db), db, code)
        corners[:, 0] = corners[0, 0] / 2 - corners[:, 0]
        shape = np.column_stack([np.zeros(len(corners)), corners])[:, [self.axis, 1 - self.axis, 2]]
        for zone in blocks(wanted, origin):
            pitch = float(pitches[zone.size])
            along, own = np.arange(zone.start, zone.end + 1, pitch), lanes.across[zone.first : zone.last + 1]
            legs = [Part(own[0] - 50, own[-1] + 50, db, Takes.UPRIGHT)]
            along += mat.laid[1 - self.axis].shift(along, legs)
            places = [
                (u, lanes.across[lane], 0.0)
                for lane in range(zone.first, zone.last + 1)
                for u in along.tolist()
                if any(
                    first.at + _CLEAR_OF_HOOKS < u < last.at - _CLEAR_OF_HOOKS
                    for first, last in lanes.stretches[lane]
                )
            ]
            at = np.reshape(places, (-1, 3))[:, [self.axis, 1 - self.axis, 2]]
            plan = plan_of(mat.deck)
            at = at[~shapely.contains_xy(plan.held, *at[:, :2].T) & ~plan.thickness_at(at[:, :2])[1]]
            if len(at):
                yield Bars(shape, at, db, Role.STIRRUP, pitch)


def _points(need: Need, axis: int) -> Array:
    return np.column_stack([need.at, (need.low + need.high) / 2])[:, :: -1 if axis else 1]
