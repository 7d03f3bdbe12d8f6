"""One beam or one column from its dimensions and forces."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np
from shapely import Point, box

from design.codes.protocol import Code
from design.messages import verdicts as say
from design.model.building import Beam, Building, Column, Kind, Section
from design.model.forces import MY, MZ, VY, VZ, Forces, LiftForces, MemberForces, N, T
from design.model.job import Job
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.single_member import BeamCase, ColumnCase, SingleBeam, SingleColumn
from design.model.structure import (
    Base,
    BeamLine,
    ColumnStack,
    Flange,
    Lift,
    Restraint,
    Span,
    Structure,
    Support,
)
from design.model.units import KN, KN_PER_M, KN_PER_M3, KNM, Array, M
from design.single.cases import load_cases

_STATIONS = 81
_COLUMN_STUB = 600.0
"""Length of column that is shown above and below a single beam."""
_FOOTING_LEDGE = 600.0


def single_beam(beam: SingleBeam, code: Code) -> Job:
    mark, length, half = beam.mark or "V1", beam.span_m * M, beam.support_mm / 2
    project, section = beam.project(mark), Section(beam.b_mm, beam.h_mm)
    clear_end = length if beam.cantilever else length - half
    element = Beam(
        guid=mark,
        kind=Kind.BEAM,
        mark=mark,
        footprint=box(half, -section.b / 2, clear_end, section.b / 2),
        bottom=-section.h,
        top=0.0,
        volume=section.area * (clear_end - half),
        start=(half, 0.0, -section.h / 2),
        end=(clear_end, 0.0, -section.h / 2),
        section=section,
    )
    span = Span(
        guids=(mark,),
        start=_support("A", 0.0, beam),
        end=None if beam.cantilever else _support("B", length, beam),
        x0=half,
        x1=clear_end,
        b=section.b,
        h=section.h,
        flange=_flange(beam, clear_end - half, code),
        spec=replace(spec_for(project, element), slab_steel=beam.slab_steel_mm2),
    )
    line = BeamLine(
        name=mark, storey="", origin=(0, 0, 0), direction=(1, 0, 0), spans=(span,), perimeter=beam.perimeter
    )
    cases = list(beam.cases)
    weighed = beam.self_weight and any(case.nature in ("dead", "live") for case in cases)
    if weighed:
        weight = section.area * beam.materials.concrete_kn_m3 * KN_PER_M3 / KN_PER_M
        cases.append(BeamCase(name="self_weight", nature="dead", w_kn_m=weight))
    notes = (say.GIVEN_FORCES(), say.SELF_WEIGHT_ADDED() if weighed else say.SELF_WEIGHT_NOT_ADDED())
    forces = Forces(Loading(load_cases(cases), code.combinations()), {mark: _beam_forces(cases, span)}, {})
    return Job(project, Building(mark, (element,), ()), Structure((line,), (), notes=notes), forces)


def _support(mark: str, x: float, beam: SingleBeam) -> Support:
    return Support(
        guid="",
        mark=mark,
        kind=Kind.COLUMN,
        x=x,
        x0=x - beam.support_mm / 2,
        x1=x + beam.support_mm / 2,
        y0=-(beam.support_width_mm or beam.b_mm) / 2,
        y1=(beam.support_width_mm or beam.b_mm) / 2,
        bottom=-beam.h_mm - _COLUMN_STUB,
        top=0.0,
    )


def _flange(beam: SingleBeam, clear_span: float, code: Code) -> Flange | None:
    if beam.flange is None:
        return None
    one_sided, thickness = beam.flange.shape == "L", beam.flange.thickness_mm
    slab = (beam.flange.width_mm - beam.b_mm) / (1 if one_sided else 2)
    overhang = code.flange_overhang(
        span=clear_span, bw=beam.b_mm, hf=thickness, gap=2 * slab, one_sided=one_sided
    )
    return Flange(thickness, 0.0, overhang, 0.0 if one_sided else overhang)


def _beam_forces(cases: Sequence[BeamCase], span: Span) -> MemberForces:
    steps = np.unique([point.x_m * M for case in cases for point in case.points])
    plain = np.unique(np.r_[0.0, np.linspace(span.x0, span.x1, _STATIONS), span.length, steps])
    x = np.sort(np.r_[plain, steps])
    second = np.r_[False, np.diff(x) == 0]
    return MemberForces(x, np.array([_statics(case, span, x, second) for case in cases]))


def _statics(case: BeamCase, span: Span, x: Array, second: Array) -> Array:
    """`second` marks the station of a pair that lies just past a point load."""
    length, ends = span.length, np.array(case.m_ends_knm) * KNM
    at = np.array([point.x_m * M for point in case.points])
    loads = np.array([point.p_kn * KN for point in case.points])
    w = (case.w_kn_m or 0.0) * KN_PER_M
    if case.m_span_knm is not None:
        w = 8 * (case.m_span_knm * KNM - ends.mean() - loads @ np.minimum(at, length - at) / 2) / length**2
    if span.cantilever:
        ends[0] = -w * length**2 / 2 - loads @ at
    reaction = w * length / 2 + loads @ (length - at) / length + (ends[1] - ends[0]) / length
    passed = (x[:, None] > at) | ((x[:, None] == at) & second[:, None].astype(bool))
    shear = reaction - w * x - passed @ loads
    given = case.v_kn * KN * np.interp(x, [span.x0, span.x1], [1.0, 0.0 if span.cantilever else -1.0])
    values = np.zeros((len(x), 6))
    values[:, N], values[:, T] = case.n_kn * KN, case.t_knm * KNM
    values[:, VZ] = np.where(np.abs(given) > np.abs(shear), given, shear)
    values[:, MY] = ends[0] + reaction * x - w * x**2 / 2 - np.maximum(x[:, None] - at, 0) @ loads
    return values


def single_column(column: SingleColumn, code: Code) -> Job:
    mark, height = column.mark or "C1", column.height_m * M
    project, top = column.project(mark), height + column.joint_depth
    b, h = (side or column.diameter_mm or 0.0 for side in (column.b_mm, column.h_mm))
    section = Section(b, h, circular=column.diameter_mm is not None)
    outline = box(-b / 2, -h / 2, b / 2, h / 2)
    element = Column(
        guid=mark,
        kind=Kind.COLUMN,
        mark=mark,
        footprint=Point(0, 0).buffer(b / 2) if section.circular else outline,
        bottom=0.0,
        top=top,
        volume=section.area * top,
        centre=(0.0, 0.0),
        angle=0.0,
        section=section,
    )
    psi_bottom, psi_top = column.psi or (inf, inf)
    free = column.free_standing
    restraint = Restraint(length=height, psi_bottom=psi_bottom, psi_top=inf if free else psi_top, free=free)
    lift = Lift(
        guids=(mark,),
        storey="",
        centre=element.centre,
        angle=0.0,
        section=section,
        bottom=0.0,
        foot=0.0,
        head=height,
        top=top,
        restraint_y=restraint,
        restraint_z=restraint,
        spec=spec_for(project, element),
    )
    pad = outline.buffer(_FOOTING_LEDGE, join_style="mitre")
    base = Base(
        guid="", mark="", kind=Kind.FOOTING, bottom=-column.footing_mm, footprint=pad, fc=lift.spec.fc
    )
    structure = Structure(
        (),
        (ColumnStack(name=mark, lifts=(lift,), base=base),),
        notes=(say.GIVEN_FORCES(), say.SELF_WEIGHT_NOT_ADDED()),
    )
    forces = Forces(
        Loading(load_cases(column.cases), code.combinations()),
        {},
        {mark: (_column_forces(column.cases, height),)},
    )
    return Job(project, Building(mark, (element,), ()), structure, forces)


def _column_forces(cases: Sequence[ColumnCase], height: float) -> LiftForces:
    x = np.linspace(0.0, height, 5)

    def bending(mx: tuple[float, float], my: tuple[float, float]) -> Array:
        values = np.zeros((len(x), 6))
        for moment, shear, (bottom, top) in ((MY, VZ, mx), (MZ, VY, my)):
            values[:, moment] = np.interp(x, [0.0, height], [bottom, top]) * KNM
            values[:, shear] = (top - bottom) * KNM / height
        return values

    sway = np.array([bending(case.sway_mx_knm, case.sway_my_knm) for case in cases])
    total = sway + np.array([bending(case.mx_knm, case.my_knm) for case in cases])
    total[:, :, N] = [[case.n_kn * KN] for case in cases]
    return LiftForces(MemberForces(x, total), sway, np.array([[case.stability_index] * 2 for case in cases]))
