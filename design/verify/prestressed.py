"""The seismic checks on a prestressed beam, at the face of a column."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.codes.chapters.ductile_columns import Core, End
from design.codes.chapters.prestressed import Prestressed
from design.codes.clause import cite
from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.messages import Message
from design.messages import prestressed as say
from design.model.bars import bar_area
from design.model.checks import Check, Criterion, Unit
from design.model.single_prestressed import SinglePrestressedBeam
from design.model.spec import FixedStirrups, MemberSpec
from design.model.units import KN, KNM, STEEL_MODULUS, M
from design.sections.prestressed import PrestressedSection
from design.verify.ductile_beam import criteria
from design.verify.governing import governing

DUCTILITY = Criterion("prestress_ductility", say.DUCTILITY, Unit.NONE)
FLEXURE = Criterion("flexure", say.FLEXURE, Unit.KNM)
FREQUENT = Criterion("tendon_stress", say.FREQUENT, Unit.MPA)
UNBONDED = Criterion("tendon_grouting", say.UNBONDED, Unit.NONE)
ANCHORAGES = Criterion("tendon_anchorages", say.ANCHORAGES, Unit.NONE)
DUCTS = Criterion("tendon_ducts", say.DUCTS, Unit.NONE)
NEUTRAL_AXIS = Criterion("neutral_axis", say.NEUTRAL_AXIS, Unit.MM)
CRACKING = Criterion("cracking_margin", say.CRACKING, Unit.KNM)
EDGE_BARS = Criterion("edge_bars", say.EDGE_BARS, Unit.MM2)

_PLACES = (say.SAGGING(), say.HOGGING())
_LEAST_DEPTH = 0.8
"""Over h, of the effective depth in shear."""


@dataclass(frozen=True, kw_only=True, eq=False)
class PrestressedBeam:
    guid: str
    keys: SinglePrestressedBeam
    spec: MemberSpec
    stirrups: FixedStirrups
    concrete: Code
    seismic: SeismicCode
    rules: Prestressed

    def checks(self) -> list[Check]:
        bending = [check for sense in (0, 1) for check in self._bending(sense)]
        return governing([*self._proportions(), *self._tendons(), *bending, *self._hoops(), *self._shear()])

    def _check(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: float,
        capacity: float,
        place: Message | None = None,
    ) -> Check:
        return Check(
            member=self.guid,
            criterion=criterion,
            clause=cite(rule),
            demand=float(demand),
            capacity=float(capacity),
            place=place,
        )

    @cached_property
    def _cover(self) -> float:
        least = self.concrete.min_cover(exposure=self.spec.exposure, db=self.stirrups.diameter, stirrup=True)
        return self.spec.cover or least

    @cached_property
    def _sizes(self) -> list[float]:
        return [bars.diameter for bars in (*self.spec.bars.top, *self.spec.bars.bottom)]

    @cached_property
    def _sections(self) -> tuple[PrestressedSection, PrestressedSection]:
        """In sagging and in hogging. The tendons come first, and the bars of a face lie in one layer."""
        keys, spec, inset = self.keys, self.spec, self._cover + self.stirrups.diameter
        rows = [
            (t.depth_mm, t.area_mm2, t.modulus_mpa, t.yield_mpa, t.stress_mpa, t.grouted)
            for t in keys.tendons
        ]
        for face, top in ((spec.bars.top, True), (spec.bars.bottom, False)):
            for bars in face:
                within, area = inset + bars.diameter / 2, bars.count * bar_area(bars.diameter)
                rows.append((within if top else keys.h_mm - within, area, STEEL_MODULUS, spec.fy, 0.0, True))
        depth, area, modulus, strength, prestress, bonded = np.array(rows).T
        section = PrestressedSection(
            b=keys.b_mm,
            h=keys.h_mm,
            ec=self.concrete.elastic_modulus(fc=spec.fc),
            depth=depth,
            area=area,
            modulus=modulus,
            strength=strength,
            prestress=prestress,
            bonded=bonded > 0,
        )
        return section, section.flipped()

    def _failure(self, sense: int, kept: float = 1.0) -> tuple[float, float]:
        """The depth of the neutral axis and the moment, with this share of the prestress."""
        section = self._sections[sense]
        section = replace(section, prestress=kept * section.prestress)
        x, moments = section.at_failure(*self.rules.concrete_block(fc=self.spec.fc))
        return x, float(moments.sum())

    def _proportions(self) -> Iterator[Check]:
        keys, beams, span = self.keys, self.seismic.beams, self.keys.clear_span_m * M
        width = beams.min_web_width(clear_span=span, h=keys.h_mm, flanged=False, cantilever=False)
        weakest, shortest = (
            beams.concrete_strength_limits()[0],
            beams.min_clear_span(d=keys.h_mm, h=keys.h_mm),
        )
        yield self._check(criteria.LEAST_STRENGTH, beams.concrete_strength_limits, weakest, self.spec.fc)
        yield self._check(criteria.BAR_YIELD, beams.max_bar_yield, self.spec.fy, beams.max_bar_yield())
        yield self._check(criteria.WEB_WIDTH, beams.min_web_width, width, keys.b_mm)
        yield self._check(criteria.CLEAR_SPAN, beams.min_clear_span, shortest, span)
        if keys.seismic.r:
            most = self.rules.ductility(partial=keys.prestress == "partial")
            yield self._check(DUCTILITY, self.rules.ductility, keys.seismic.r, most)

    def _tendons(self) -> Iterator[Check]:
        keys, rules, share = self.keys, self.rules, min(map(self._bars_share, (0, 1)))
        loose = sum(
            not tendon.grouted
            and not rules.may_be_unbonded(
                partial=keys.prestress == "partial",
                bars_share=share,
                eccentricity=tendon.depth_mm / keys.h_mm - 0.5,
            )
            for tendon in keys.tendons
        )
        in_joint = sum(tendon.anchored_in_joint for tendon in keys.tendons)
        smooth = sum(tendon.grouted and not tendon.ribbed_duct for tendon in keys.tendons)
        yield self._check(UNBONDED, rules.may_be_unbonded, loose, 0)
        yield self._check(ANCHORAGES, rules.anchorages_in_joint, in_joint, rules.anchorages_in_joint())
        yield self._check(DUCTS, rules.smooth_ducts, smooth, rules.smooth_ducts())

    def _bars_share(self, sense: int) -> float:
        moments = self._sections[sense].at_failure(*self.rules.concrete_block(fc=self.spec.fc))[1]
        return float(moments[len(self.keys.tendons) :].sum() / max(moments.sum(), 1.0))

    def _bending(self, sense: int) -> Iterator[Check]:
        """A loss of prestress is counted only where it does harm."""
        keys, rules, section, place = self.keys, self.rules, self._sections[sense], _PLACES[sense]
        (x, whole), relaxed = self._failure(sense), self._failure(sense, rules.prestress_kept())[1]
        strength = min(whole, relaxed)
        least = rules.min_strength(
            cracking=section.cracking_moment(self.concrete.rupture_modulus(fc=self.spec.fc))
        )
        deepest = rules.max_neutral_axis(h=keys.h_mm, confined=self._is_confined)
        yield self._check(FLEXURE, rules.concrete_block, keys.m_knm[sense] * KNM, strength, place)
        yield self._check(NEUTRAL_AXIS, rules.max_neutral_axis, x, deepest, place)
        yield self._check(CRACKING, rules.min_strength, max(least, 0.0), strength, place)
        for tendon, stress in zip(
            keys.tendons, section.in_service(keys.frequent_m_knm[sense] * KNM), strict=False
        ):
            most = rules.max_frequent_stress(jacking=tendon.jacking_mpa, proportional=tendon.proportional_mpa)
            yield self._check(FREQUENT, rules.max_frequent_stress, stress, most, place)
        if rules.face_needs_bars(nearest_tendon=1 - section.depth[: len(keys.tendons)].max() / keys.h_mm):
            count, db = self.seismic.beams.min_running_bars()
            present = section.area[(section.prestress == 0) & (section.depth > keys.h_mm / 2)].sum()
            yield self._check(EDGE_BARS, rules.face_needs_bars, count * bar_area(db), present, place)

    @cached_property
    def _is_confined(self) -> bool:
        """As the end of a column whose load is the prestress. Two legs run across the web."""
        keys, spec, hoops, columns = self.keys, self.spec, self.stirrups, self.seismic.columns
        b, h, section = keys.b_mm - 2 * self._cover, keys.h_mm - 2 * self._cover, self._sections[0]
        gross = keys.b_mm * keys.h_mm
        core = Core(
            fc=spec.fc, fy=spec.fy, fyt=spec.fyt, ag=gross, ac=b * h, ast=0.0, held_bars=4, circular=False
        )
        load = float(section.area @ section.prestress) / (spec.fc * gross)
        ratio = columns.confinement(core=core, load=load, end=End.HINGE, middle=False)
        widest = columns.max_hoop_spacing(side=keys.b_mm, db=min(self._sizes, default=np.inf), middle=False)
        leg = bar_area(hoops.diameter) / hoops.spacing
        enough = hoops.legs * leg >= ratio * b and 2 * leg >= ratio * h
        return enough and hoops.spacing <= widest and hoops.diameter >= columns.min_hoop_diameter()

    def _hoops(self) -> Iterator[Check]:
        beams, hoops, h = self.seismic.beams, self.stirrups, self.keys.h_mm
        widest = beams.max_hoop_spacing(d=h, h=h, db=min(self._sizes, default=np.inf), reversing=True)
        least = beams.min_hoop_diameter(db=max(self._sizes, default=0.0))
        yield self._check(criteria.HOOP_SPACING, beams.max_hoop_spacing, hoops.spacing, widest)
        yield self._check(criteria.HOOP_DIAMETER, beams.min_hoop_diameter, least, hoops.diameter)

    def _shear(self) -> Iterator[Check]:
        keys, beams, hoops, fc = self.keys, self.seismic.beams, self.stirrups, self.spec.fc
        hinges = (self._failure(0)[1] + self._failure(1)[1]) / (keys.clear_span_m * M)
        amplified = beams.capacity_shear(moments=0.0, length=1.0, gravity=0.0, combined=keys.v_kn * KN)
        shear = self.rules.design_shear(
            amplified=float(amplified), at_flexural_strength=hinges + keys.gravity_v_kn * KN
        )
        lever = beams.phi_capacity_shear() * _LEAST_DEPTH * keys.h_mm
        strength = hoops.legs * bar_area(hoops.diameter) / hoops.spacing * self.spec.fyt * lever
        most = float(beams.max_shear_stress(fc=fc, vc=0.0))
        yield self._check(criteria.CAPACITY_SHEAR, self.rules.design_shear, shear, strength)
        yield self._check(
            criteria.CAPACITY_SECTION, beams.max_shear_stress, shear / (keys.b_mm * lever), most
        )
