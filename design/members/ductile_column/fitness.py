"""How near each layout comes to what the ends of a stack ask. Every ratio passes up to 1."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from design.capacity.columns import Hierarchy, Steel
from design.capacity.quake import Quake
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.members.column.anchorage import base_shares, head_shares
from design.members.column.sizing import has_open_head
from design.members.column.tiers import Tier
from design.members.ductile_column.anchorage import base_ratio, head_reach, highest_hook, hook_level
from design.members.ductile_column.catalogue import CRANK, Catalogue, Entry
from design.members.ductile_column.prescribed import prescribed_ratios, tail_ratio
from design.model.forces import MY, MZ, N
from design.model.structure import ColumnStack, Lift
from design.model.units import KN, KNM, Array
from design.sections.column import ColumnSection, seismic_ratio
from design.sections.slenderness import amplified, lift_actions, magnify

Place = tuple[int, int]
"""A lift, and an end of it."""
_CONTOUR = 1.3
"""Exponent of the two moments in the estimate of biaxial strength. The choice is then checked exactly."""
_DOUBTFUL = 0.8
"""An estimate under this holds even if the contour is a straight line."""
_FOR_LANES = 1.015
"""In a building, bars may yet move along a face to let a beam's pass, which costs a little strength."""
_KEPT_ROWS, _KEPT_TWINS = 4, 3
_LAP_INSET = 40.0
"""What a lap takes from the lever of the bars, at most."""
_WORST, _BARRED, _STRONG = 50.0, 1.5, 0.99
_LAP_SLACK = 30.0


@dataclass(frozen=True, eq=False)
class Combinations:
    """The part that does not depend on the beams' bars, and so serves for every pass."""

    stack: ColumnStack
    quake: Quake
    twins: Sequence[ColumnStack] = ()
    """Equal stacks, whose loads its bars must carry too."""
    _ratios: dict[tuple[Place, Catalogue], tuple[Array, Array]] = field(default_factory=dict)

    @cached_property
    def _loads(self) -> Sequence[Sequence[Array]]:
        """Pu, My, Mz and whether it is seismic, of every row that the bars of each end must carry."""
        if not self.twins:
            return self._loads_of(self.stack)
        every = [self._loads_of(stack) for stack in (self.stack, *self.twins)]
        return [
            [_distinct(np.vstack(end)) for end in zip(*lift, strict=True)]
            for lift in zip(*every, strict=True)
        ]

    def _loads_of(self, stack: ColumnStack) -> list[tuple[Array, Array]]:
        found, code = [], self.quake.concrete
        for index, lift in enumerate(stack.lifts):
            factor = self.quake.code.columns.moment_factor()
            actions = amplified(lift_actions(stack, index, self.quake.forces, code), factor)
            flags = np.broadcast_to(actions.seismic[:, None, None], (*actions.values.shape[:2], 1))
            loads = np.concatenate([actions.values[..., [N, MY, MZ]], flags], axis=2)
            slender = magnify(actions, (0.0, 0.0), code)
            shaft = np.vstack(
                [*loads[:, 1:-1].swapaxes(0, 1), np.c_[slender.loads, actions.seismic[slender.rows]]]
            )
            shaft[:, 1:3] *= [
                1 + _LAP_INSET / (side - 2 * _LAP_INSET) for side in (lift.section.h, lift.section.b)
            ]
            foot, head = [loads[:, 0], shaft], [loads[:, -1], shaft]
            for level, own in actions.necks:
                (foot if level < lift.head else head).append(np.c_[own, actions.seismic])
            found.append((np.vstack(foot), np.vstack(head)))
        return found

    def estimate(self, place: Place, table: Catalogue) -> tuple[Array, Array]:
        """The rows that can govern, and their ratios with shape (entry, row)."""
        if (place, table) not in self._ratios:
            loads = self._loads[place[0]][place[1]]
            extremes = [int(table.areas.argmin()), int(table.areas.argmax())]
            order = np.argsort(-_estimate(table, loads, extremes), axis=1)
            kept = loads[np.unique(order[:, : _KEPT_ROWS * min(1 + len(self.twins), _KEPT_TWINS)])]
            self._ratios[place, table] = kept, _estimate(table, kept, slice(None))
        return self._ratios[place, table]


def _distinct(loads: Array) -> Array:
    """Layouts are symmetric, so a row and its mirror image ask the same."""
    sizes = np.column_stack([loads[:, 0] / KN, np.abs(loads[:, 1:3]) / KNM * 10, loads[:, 3]]).round() + 0.0
    return loads[np.sort(np.unique(sizes.view(f"V{sizes.strides[0]}"), return_index=True)[1])]


def _estimate(table: Catalogue, loads: Array, entries: list[int] | slice) -> Array:
    spec, seismic = table.spec, loads[:, 3] > 0
    strength = np.where(seismic, *(table.design(loads[:, 0], flag, entries) for flag in (True, False)))
    shares = (np.abs(loads[:, [2, 1]].T[:, None]) + 1.0) / np.maximum(strength, 1e-3)
    cap = table.rules.code.max_axial_strength(
        fc=spec.fc, fy=spec.fy, ag=table.section.area, ast=table.areas[entries, None], spiral=False
    )
    bending = (shares**_CONTOUR).sum(axis=0) ** (1 / _CONTOUR)
    return np.asarray(np.maximum(bending, ~seismic * loads[:, 0] / cap))


@dataclass(frozen=True, eq=False)
class Fitness:
    hierarchy: Hierarchy
    combinations: Combinations
    tables: list[Catalogue]
    """Of each lift."""
    lapped: list[bool]

    @property
    def lifts(self) -> tuple[Lift, ...]:
        return self.hierarchy.stack.lifts

    def ratios(self, steel: Steel | None, *, relieved: bool) -> dict[Place, Array]:
        """For each entry. `steel` is an earlier choice, for the columns whose base sets their moments."""
        moment, shared = self.hierarchy.protection(steel)
        moment = moment * self.hierarchy.relief if relieved else moment
        found = {}
        for index in range(len(self.lifts)):
            for end in (FOOT, HEAD):
                ratio = self._protected(index, end, moment, shared)
                if (index, end) == (len(self.lifts) - 1, HEAD) and not self.hierarchy.stack.goes_on:
                    ratio = self._sparing_roof(np.maximum(self._under_roof(ratio), self._others[index, end]))
                found[index, end] = np.minimum(np.maximum(ratio, self._others[index, end]), _WORST)
        return found

    def _sparing_roof(self, ratios: Array) -> Array:
        """Rules out the heads that would shear the joint over them, if one that passes would not."""
        crushes = self._roof_strain > 1
        return np.maximum(ratios, _BARRED * crushes) if (~crushes & (ratios < 1)).any() else ratios

    @cached_property
    def _roof_strain(self) -> Array:
        table = self.tables[-1]
        along, across = (self.hierarchy.roof_strain(p, partial(table.nominal, p, None)) for p in (0, 1))
        return np.broadcast_to(np.maximum(along, across), len(table.entries))

    @cached_property
    def _others(self) -> dict[Place, Array]:
        found = {}
        for index, table in enumerate(self.tables):
            for end in (FOOT, HEAD):
                combined = self.combinations.estimate((index, end), table)[1].max(axis=1)
                found[index, end] = np.max(
                    [
                        combined,
                        *self._limits(index, end),
                        *prescribed_ratios(self.hierarchy, table, index, end),
                        _firm(self._lap(index)),
                    ],
                    axis=0,
                )
        if base := self.hierarchy.stack.base:
            first, quake = Tier(self.hierarchy.stack, range(1)), self.hierarchy.quake
            depth = _by_size(
                self.tables[0], lambda e: base_ratio(first, base, e.layout, quake.concrete, quake.code)
            )
            found[0, FOOT] = np.maximum(found[0, FOOT], _firm(depth))
        return found

    def _strengths(self, index: int, end: int, plane: int) -> Array:
        hierarchy, phi = self.hierarchy, self.hierarchy.phi(index, end, plane)
        loads = hierarchy.axial[index, end, plane] / phi
        return np.maximum(
            phi * self.tables[index].nominal(plane, hierarchy.band(index, end, plane), loads), 1.0
        )

    def _protected(self, index: int, end: int, moment: Array, shared: Array) -> Array:
        """Two ends share a joint's moment as the middling layouts of their sections would."""
        ratio, other = np.zeros(len(self.tables[index].entries)), (index + 2 * end - 1, 1 - end)
        for plane in (0, 1):
            asked, strengths = moment[index, end, plane], self._strengths(index, end, plane)
            joint = shared[index + end - 1, plane] if index + end else 0 * asked
            if self.hierarchy.stack.surroundings:
                joint = self.hierarchy.own_share(end, plane, shared)
            elif joint.any() and other[0] < len(self.lifts):
                own = strengths.mean(axis=0)
                joint = joint * own / (own + self._strengths(*other, plane).mean(axis=0))
            ratio = np.maximum(ratio, (np.maximum(asked, joint) / strengths).max(axis=1))
        return ratio if self.hierarchy.stack.surroundings else ratio * _FOR_LANES

    def _under_roof(self, strong: Array) -> Array:
        """A head that may hinge need not be strong, but its bars must then be anchored further in."""
        last = len(self.lifts) - 1
        if not any(self.hierarchy.joint(last, HEAD, plane) for plane in (0, 1)):
            return strong
        kept, hinged = (self.hooks(last, end) for end in (self.hierarchy.planned_ends[last][HEAD], End.HINGE))
        if not self.hierarchy.roof_may_hinge:
            return np.maximum(strong, _firm(kept))
        return _firm(np.where(strong <= _STRONG, kept, hinged))

    def hooks(self, index: int, end: End) -> Array:
        """Of bars that end in the joint over a lift, in the lower of their two layers."""
        lift, quake = self.lifts[index], self.hierarchy.quake

        def ratio(entry: Entry) -> float:
            room = highest_hook(lift, entry.layout) - entry.sizes[0] - lift.head
            depth = head_reach(lift, entry.layout, end, quake.concrete, quake.code) / max(room, 1.0)
            return max(depth, tail_ratio(lift, entry.layout, quake.concrete, quake.code))

        return _by_size(self.tables[index], ratio)

    def _limits(self, index: int, end: int) -> list[Array]:
        hierarchy, table, code = self.hierarchy, self.tables[index], self.hierarchy.quake.code
        spec, section, pu = table.spec, table.section, float(hierarchy.heaviest[index, end])
        kind = hierarchy.planned_ends[index][end]
        most = code.columns.max_axial_load(fc=spec.fc, fy=spec.fy, ag=section.area, ast=table.areas, end=kind)
        may_be_light = (index, end) == (len(self.lifts) - 1, HEAD) and hierarchy.light_head
        limits = [np.asarray(pu / most), np.where(table.light, _WORST * (not may_be_light), 0.0)]
        for plane, side in enumerate((section.b, section.h)):
            load = float(hierarchy.heaviest[index].max()) / (spec.fc * section.area)
            limits.append(
                table.pitches[:, plane]
                / code.columns.max_held_bar_pitch(side=side, between=0, load=load, fc=spec.fc)
            )
            if joint := hierarchy.joint(index, end, plane):
                if end == HEAD:
                    limits.append(_firm(table.vertical_steel(plane)))
                if joint.interior and not joint.roof:
                    limits.append(_firm(table.thickest / code.joints.max_column_bar(hb=joint.depth)))
        return limits

    def _lap(self, index: int) -> Array:
        lift, table = self.lifts[index], self.tables[index]
        if not self.lapped[index]:
            return np.zeros(len(table.entries))
        clear, laps = lift.head - lift.foot, table.laps + _LAP_SLACK
        rule = self.hierarchy.quake.code.columns.max_lap_eccentricity
        shortest, longest = (rule(clear=clear, lap=lap, hinging=True) for lap in (0.0, clear))
        room = clear * shortest / (shortest - longest) if longest < 0 else clear
        return np.asarray(np.maximum(laps / room, (laps + 2 * CRANK * table.thickest) / clear))

    def exact(self, chosen: dict[Place, int]) -> dict[Place, float]:
        """Under the combinations, wherever the estimate leaves a doubt or the bars are anchored in part."""
        batches: dict[Catalogue, list[tuple[Place, Array, Array]]] = {}
        for place, entry in chosen.items():
            table = self.tables[place[0]]
            loads, ratios = self.combinations.estimate(place, table)
            bars = self._anchored(place, table.entries[entry])
            doubtful = (ratios[entry] > _DOUBTFUL) | (bars[3:] < 1).any()
            batches.setdefault(table, []).extend((place, load, bars) for load in loads[doubtful])
        found: dict[Place, float] = {}
        for table, rows in ((table, rows) for table, rows in batches.items() if rows):
            for (place, _, _), ratio in zip(rows, _exact(table, rows).tolist(), strict=True):
                found[place] = max(found.get(place, 0.0), ratio)
        return found

    def _anchored(self, place: Place, entry: Entry) -> Array:
        stack, quake, layout = self.hierarchy.stack, self.hierarchy.quake, entry.layout
        tier, bars = Tier(stack, range(place[0], place[0] + 1)), entry.bars.copy()
        # The section with least anchorage stands for the others of its end.
        necks = [neck.level for neck in quake.forces.stacks[stack.name][place[0]].necks]
        foot, head = min([tier.first.foot, *necks]), max([tier.last.head, *necks])
        if place == (0, FOOT) and stack.base:
            bars[3:] = base_shares(tier, stack.base, layout, layout.points, foot, quake.concrete)
            bars[4] *= np.where(bars[4] < 1, 0.9, 1.0)
        elif place == (len(self.lifts) - 1, HEAD) and not (has_open_head(tier) or stack.goes_on):
            reach = head_reach(tier.last, layout, End.PROTECTED, quake.concrete, quake.code)
            level = hook_level(tier.last, layout, reach) - entry.sizes[0]
            bars[3:] = head_shares(tier, layout, level, head, quake.concrete)
        return bars


def _firm(ratios: Array) -> Array:
    """A limit of detailing is met or not. It rules out a layout only if some other one meets it."""
    broken = ratios > 1 + 1e-9
    return np.asarray(np.where(broken & ~broken.all(), _BARRED * np.minimum(ratios, 2.0), 0.0))


def _by_size(table: Catalogue, ratio: Callable[[Entry], float]) -> Array:
    """Of what depends on the thickest bar alone. The most crowded layout stands for the others."""
    crowded = {entry.sizes[0]: entry for entry in sorted(table.entries, key=lambda entry: sum(entry.split))}
    by_size = {db: ratio(entry) for db, entry in crowded.items()}
    return np.array([by_size[db] for db in table.thickest.tolist()])


def _exact(table: Catalogue, rows: list[tuple[Place, Array, Array]]) -> Array:
    loads, bars = (
        np.array([load for _, load, _ in rows]),
        np.zeros((5, len(rows), max(b.shape[1] for *_, b in rows))),
    )
    for i, (_, _, own) in enumerate(rows):
        bars[:, i, : own.shape[1]] = own
    kernel = ColumnSection.of(table.section, table.spec, bars, spiral=False)
    return seismic_ratio(kernel, table.rules.code, table.code.columns, loads[:, :3], loads[:, 3] > 0)
