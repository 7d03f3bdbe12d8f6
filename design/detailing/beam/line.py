"""The cage of one beam line: drafts, repeated until the needs that its own bars raise are met."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from design.codes.rules import Rules
from design.detailing.beam.cage import SAME_SIDE, WIDEST_SHOULDER, Cage, cage_for, cage_groups, stirrup_size
from design.detailing.beam.cutting import finished, lapped_run
from design.detailing.beam.draft import Draft, Needs, SpanFace, drafted, torsion_in
from design.detailing.beam.flange_bars import flange_steel
from design.detailing.beam.obstacles import Obstacles
from design.detailing.beam.overstrength import for_overstrength
from design.detailing.beam.runs import Run, area_of, inset_of, runs_of
from design.detailing.beam.side_bars import shoulder_bars, skin_bars
from design.detailing.beam.stirrups import CLOSEST, Stirrups
from design.detailing.region.lines import with_regions
from design.members.beam.deflection import Deflection, Steel
from design.members.beam.envelope import Envelope, Face
from design.members.beam.flexure import SteelNeed, compression_need
from design.members.beam.hinges import balancing_steel, with_minimum
from design.members.beam.needs import face_need
from design.model.bars import BarGroup
from design.model.structure import BeamLine
from design.model.units import Array

_ROUNDS = 3
_TO_BAR_CENTRE = 20.0
"""From the inside of the stirrup, before the bars are known."""
_ROUNDED_UP = 1.05
"""The steel that is likely to be placed, over the need."""
_IN_FLANGE = 0.9
"""Of the area of a bar beside the web, which may yet sink to pass others."""
_HEAVIER = 1.3
"""The steel that may be placed, and lie deeper, over the need."""
_THICKEST_HOOP = 12.0
_BROKEN = 1.1
"""The price of bars that stop at a change of width, against bars that run through it."""


@dataclass(frozen=True, eq=False)
class LineDetailer:
    line: BeamLine
    spans: Sequence[Deflection]
    """Those that are to be designed, each with its envelope."""
    obstacles: Obstacles
    rules: Rules
    reserve: float = 0.0
    """The share by which the top steel at its ends, and the chords of a truss, exceed the need."""
    top_sizes: tuple[float, ...] = ()
    """The only diameters for the top face, if any are given."""

    def bars(self) -> list[BarGroup]:
        """All but the bars in the slab."""
        draft = self._strongest()
        pieces = [
            piece
            for run, bars in draft.bars.items()
            for piece in lapped_run(bars, run, [draft.need_of(run).at(bar.row.inset) for bar in bars])
        ]
        main = finished(pieces, self.line, self.obstacles, self.rules.code)
        designed = [each.envelope.span for each in self.spans]
        groups = [group for bar in main for group in bar.groups(self.line, designed)]
        hooks = Obstacles.joined(
            [self.obstacles, *(bar.pieces for bar in main if bar.start.hook or bar.end.hook)]
        )
        layers = Obstacles.joined(bar.pieces for bar in main)
        for stirrups in draft.stirrups:
            running = {face: draft.layouts[stirrups.envelope, face].running[0] for face in Face}
            groups += shoulder_bars(stirrups, running, self.rules)
            groups += skin_bars(stirrups, layers, hooks, self.rules)
        final, diagonals = for_overstrength(draft.stirrups, main, groups, self.obstacles, self.rules)
        if stouter := self._with_thicker_hoops(final):
            return stouter.bars()
        groups += [*diagonals, *(group for stirrups in final for group in stirrups.groups())]
        return with_regions(
            groups, self.line, [each.envelope for each in self.spans], self.obstacles, self.rules
        )

    def _with_thicker_hoops(self, final: Sequence[Stirrups]) -> "LineDetailer | None":
        """Where those of a hinge cannot stand close enough to hold its bars."""
        least = {
            each.envelope: db
            for each in final
            if (hinging := each.envelope.hinging) and each.envelope.span.spec.bars.stirrups is None
            if each.tie_pitch.min() < CLOSEST
            if hinging.beams.max_hoop_spacing(d=each.d, h=each.d, db=np.inf, reversing=True) >= CLOSEST
            for db in reversed(self.rules.diameters)
            if max(each.cage.stirrup, each.envelope.least_stirrup) < db <= _THICKEST_HOOP
        }
        spans = [
            replace(it, envelope=replace(it.envelope, least_stirrup=least[it.envelope]))
            if it.envelope in least
            else it
            for it in self.spans
        ]
        return replace(self, spans=spans) if least else None

    def _strongest(self) -> Draft:
        """Strength comes before a clear way through the joints.

        Lanes between upright bars are given up before levels: bars can be moved aside later, but not a layer.
        """
        draft = self._lightest()
        if not draft.faults or not len(self.obstacles.radius):
            return draft
        heedless = replace(self, obstacles=Obstacles.joined([]))._lightest()
        if _lack(draft) <= _lack(heedless):
            return draft
        across = self.obstacles.only(self.obstacles.main).running_along(1)
        if heedless.hopeless or not len(across.radius):
            return heedless
        return min(replace(self, obstacles=across)._lightest(), heedless, key=_lack)

    def _lightest(self) -> Draft:
        """At a change of section the bars run through, or else one side makes way for the other."""
        envelopes = [each.envelope for each in self.spans]
        shared, apart = (cage_groups(envelopes, step) for step in (WIDEST_SHOULDER, SAME_SIDE))
        if any(each.hinging for each in envelopes):
            # The bars in a shoulder stop in the joint, where those of a hinge may not.
            shared = apart
        drafts = [(self._tied(shared, small_first=True), 1.0)]
        if shared != apart:
            drafts.append((self._tied(apart, small_first=True), _BROKEN))
        stepped = len(drafts[-1][0].bars) > len(Face) and not drafts[-1][0].hopeless
        if stepped and (len(apart) > 1 or drafts[0][0].faults):
            drafts.append((self._tied(apart, small_first=False), _BROKEN))
        return min(drafts, key=lambda each: (each[0].faults, each[0].volume * each[1]))[0]

    def _tied(self, groups: Sequence[Sequence[Envelope]], *, small_first: bool) -> Draft:
        """Compression bars may ask for heavier stirrups, which move every bar."""
        rules, pressed = self.rules, [0.0] * len(groups)
        for _ in range(_ROUNDS):
            cages = [
                cage_for(group, self.obstacles, rules, db) for group, db in zip(groups, pressed, strict=True)
            ]
            runs = [run for cage in cages for run in runs_of(self.line, cage, self.obstacles, rules)]
            if self.top_sizes:
                thin = replace(rules, diameters=self.top_sizes)
                runs = [replace(run, rules=thin) if run.face is Face.TOP else run for run in runs]
            runs.sort(key=_size, reverse=not small_first)
            draft = self._stiffened(runs, {key: need for cage in cages for key, need in self._needs(cage)})
            pressed = [
                max(db, *(each.pressed for each in draft.stirrups if each.cage is cage))
                for cage, db in zip(cages, pressed, strict=True)
            ]
            if all(
                not db or stirrup_size(cage.envelopes, db, rules) == (cage.stirrup, cage.legs)
                for cage, db in zip(cages, pressed, strict=True)
            ):
                break
        return draft

    def _needs(self, cage: Cage) -> Iterator[tuple[SpanFace, SteelNeed]]:
        code, inset = self.rules.code, cage.cover + cage.stirrup + _TO_BAR_CENTRE
        for envelope in cage.envelopes:
            torsion = torsion_in(cage, envelope, envelope.span.h - 2 * cage.cover - _TO_BAR_CENTRE, code)
            needs = {face: face_need(envelope, face, torsion, inset, code) for face in Face}
            if self.reserve:
                needs = {face: self._with_reserve(need, envelope, face) for face, need in needs.items()}
            if self.rules.lean and not torsion.longitudinal.any():
                needs[Face.TOP] = self._less_the_flange(needs[Face.TOP], envelope, inset)
            rounded = 1.0 if self.rules.lean else _ROUNDED_UP
            areas = {face: rounded * need.at(inset) for face, need in needs.items()}
            for face, need in needs.items():
                if envelope.hinging:
                    need = need.at_least(balancing_steel(envelope, envelope.hinging, face, areas))
                yield (envelope, face), need

    def _with_reserve(self, need: SteelNeed, envelope: Envelope, face: Face) -> SteelNeed:
        first, last = self.line.spans[0].x0, self.line.spans[-1].x1
        hooked = (np.minimum(envelope.x - first, last - envelope.x) < envelope.span.h) & (face is Face.TOP)
        return need.at_least(need.areas * (1 + self.reserve * (hooked | bool(envelope.deep))))

    def _less_the_flange(self, need: SteelNeed, envelope: Envelope, inset: float) -> SteelNeed:
        """The bars beside the web count, unless the section is so heavy that they would lower its φ."""
        heavy = compression_need(envelope, Face.TOP, _HEAVIER * need.at(inset), inset, inset, self.rules.code)
        if envelope.hinging is None or heavy.any():
            return need
        beside = flange_steel(self.line, [each.envelope for each in self.spans], envelope.x, self.rules)
        return with_minimum(need.plus(-_IN_FLANGE * beside), envelope, envelope.hinging)

    def _stiffened(self, runs: Sequence[Run], needs: Needs) -> Draft:
        draft = self._balanced(runs, needs)
        for _ in range(0 if draft.hopeless else _ROUNDS):
            raised = {key: need for each in self.spans for key, need in _for_deflection(draft, each)}
            if (
                not raised
                or (stiffer := self._balanced(runs, {**draft.needs, **raised})).faults > draft.faults
            ):
                break
            draft = stiffer
        return draft

    def _balanced(self, runs: Sequence[Run], needs: Needs) -> Draft:
        """The tension bars that were really placed set the compression steel, and the real hoops Al."""
        draft = drafted(runs, needs, self.rules.code)
        for _ in range(_ROUNDS):
            raised = dict(_for_torsion(draft)) | dict(_for_compression(draft))
            if not (raised := raised | dict(_for_hinges(draft, {**draft.needs, **raised}))):
                break
            draft = drafted(runs, {**draft.needs, **raised}, self.rules.code)
            if draft.hopeless:
                break
        return draft


def _lack(draft: Draft) -> tuple[int, float]:
    return draft.faults, round(draft.shortfall, 1)


def _size(run: Run) -> tuple[float, float]:
    return run.cage.y1 - run.cage.y0, run.face.value * run.z(0.0)


def _for_deflection(draft: Draft, deflection: Deflection) -> Iterator[tuple[SpanFace, SteelNeed]]:
    """Steel that is added for stiffness follows the service moment."""
    envelope, faces = deflection.envelope, (deflection.face, deflection.face.opposite)
    runs = [draft.layouts[envelope, face].run for face in faces]
    if runs[0].fixed or not deflection.matters:
        return
    x = deflection.critical
    rows = [[bar.row for bar in draft.bars[run] if bar.start.x <= x <= bar.end.x] for run in runs]
    areas = deflection.cure(*(Steel(area_of(each), inset_of(each)) for each in rows))
    shape = np.clip(deflection.moments[-1] / deflection.moments[-1].max(), 0.0, 1.0)
    for face, area, placed in zip(faces, areas, rows, strict=True) if areas else ():
        if area > area_of(placed) + 1e-6:
            yield (envelope, face), draft.needs[envelope, face].at_least(area * shape)


def _for_torsion(draft: Draft) -> Iterator[tuple[SpanFace, SteelNeed]]:
    """A hoop that has made way for a crossing beam encloses less, and so needs more longitudinal steel."""
    for stirrups, face in product(draft.stirrups, Face):
        if stirrups.need.torsion_leg.any() and not draft.hopeless:
            envelope, code = stirrups.envelope, stirrups.code
            layout, need = draft.layouts[envelope, face], draft.needs[envelope, face]
            inset, there = layout.running[0].inset, draft.developed(layout.run, envelope.x, surely=True)
            torsion = torsion_in(stirrups.cage, envelope, stirrups.top - stirrups.bottom, code)
            real = face_need(envelope, face, torsion, inset, code)
            deep = max(map(inset_of, layout.sections(envelope.span.x0, envelope.span.x1)))
            if not layout.run.fixed and (real.at(deep) > np.maximum(need.at(deep), there) + 1e-6).any():
                yield (envelope, face), need.at_least(real.areas)


def _for_compression(draft: Draft) -> Iterator[tuple[SpanFace, SteelNeed]]:
    """The needs that do not yet allow for it."""
    for (envelope, face), layout in draft.layouts.items():
        span, pulled, need = (
            envelope.span,
            draft.layouts[envelope, face.opposite],
            draft.needs[envelope, face],
        )
        far, near = (inset_of(max(each.sections(span.x0, span.x1), key=area_of)) for each in (pulled, layout))
        area = draft.developed(pulled.run, envelope.x, surely=False)
        if pulled.run.lean and face is Face.BOTTOM:
            # It has none to spare for the bars beside the web, which pull too.
            area = area + flange_steel(pulled.run.line, [envelope], envelope.x, pulled.run.rules).max()
        # At a hinge every bar that is not needed loads the joint and the columns.
        needed = draft.needs[envelope, face.opposite].at(far) if envelope.hinging else None
        wanted = compression_need(envelope, face.opposite, area, far, near, layout.run.code, needed)
        if wanted.any() and not layout.run.fixed:
            wanted = wanted / _developed_in_compression(draft, layout.run, envelope.x)
            if (wanted > need.at(layout.running[0].inset) + 1e-6).any():
                yield (envelope, face), need.at_least(wanted)


def _for_hinges(draft: Draft, needs: Needs) -> Iterator[tuple[SpanFace, SteelNeed]]:
    """The faces that the bars really placed in the other one, or at the columns, leave too light."""
    for envelope in (each.envelope for each in draft.stirrups if not draft.hopeless):
        if hinging := envelope.hinging:
            areas = {face: draft.present(envelope, face) for face in Face}
            for face in Face:
                wanted = balancing_steel(envelope, hinging, face, areas)
                if (wanted > areas[face] + 1e-6).any() and not draft.layouts[envelope, face].run.fixed:
                    yield (envelope, face), needs[envelope, face].at_least(wanted)


def _developed_in_compression(draft: Draft, run: Run, x: Array) -> Array:
    """Share of the yield stress. A hook is no help in compression, so a narrow support takes more bars."""
    bars = draft.bars[run]
    ldc = run.code.compression_development_length(
        db=max(bar.row.diameter for bar in bars), fc=run.fc, fy=run.fy
    )
    embedded = np.minimum(x - bars[0].start.x, bars[0].end.x - x) - _TO_BAR_CENTRE
    return np.asarray(np.clip(embedded / ldc, 0.25, 1.0))
