"""One beam, column or joint: as `frame` sets it up, and with what a `[seismic]` table adds."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.analysis.lateral.combinations import gravity_with_earthquake
from design.analysis.lateral.hazard import find_hazard
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import SeismicCode, seismic_code
from design.messages import ductile_columns as say
from design.messages import verdicts
from design.model.arms import Arm, Surroundings
from design.model.job import Job
from design.model.lateral import Direction, Earthquake, Lateral, System
from design.model.loading import Combination, Loading, Nature
from design.model.single_frame import JointBeam
from design.model.single_member import ColumnCase, SingleBeam, SingleColumn, SingleJoint
from design.model.structure import FramingBeam, Lift
from design.model.units import KN, KNM, M
from design.single import frame
from design.single.kind import Kinds, MemberKind

_ANGLES = {"+b": 0.0, "+h": math.pi / 2, "-b": math.pi, "-h": -math.pi / 2}
_BAR_DEPTH = 50.0
_LONG_PERIOD = 2.0
"""Taken where the file gives none. It puts ω at its greatest."""
_FLOORS_ABOVE = 2


def _beam(beam: SingleBeam, code: Code) -> Job:
    job = frame.single_beam(beam, code)
    return shaken(job, [0.0]) if beam.seismic else job


def _column(column: SingleColumn, code: Code) -> Job:
    if column.seismic is None:
        return frame.single_column(column, code)
    has_period = column.seismic.period_s is not None
    shaking = [case for case in column.cases if case.nature == "earthquake"]
    if not shaking:
        shaking = [ColumnCase(name="E", nature="earthquake", n_kn=0)]
        column = column.model_copy(update={"cases": (*column.cases, *shaking)})
    job = shaken(frame.single_column(column, code), [case.plane * math.pi / 2 for case in shaking])
    (stack,), rules = job.structure.stacks, Rules.of_project(code, job.project)
    if (ductile := seismic_code(rules)) is None:
        return job
    around = _surroundings(column, stack.lifts[0], ductile)
    beams = tuple(
        FramingBeam(mark="", angle=arm.angle, b=arm.b, bottom=arm.bottom, top=arm.top)
        for arm in around.arms
        if arm.known
    )
    stack = replace(
        stack,
        lifts=(replace(stack.lifts[0], beams=beams),),
        base=stack.base if around.storey in ("first", "only") else None,
        surroundings=around,
    )
    notes = [say.SINGLE_COLUMN()] if around.storey != "only" else []
    notes += [] if {beam.side[1] for beam in column.beams} == {"b", "h"} else [say.NO_JOINT()]
    notes += [] if has_period or column.design_actions or ductile.prescriptions else [say.NO_PERIOD()]
    return replace(
        job, structure=replace(job.structure, stacks=(stack,), notes=(*job.structure.notes, *notes))
    )


def shaken(job: Job, angles: Sequence[float]) -> Job:
    """`angles` are the directions of its earthquake cases. Each acts alone, in both senses."""
    settings, loading = job.project.seismic, job.forces.loading
    assert settings is not None
    hazard, natures = find_hazard(job.project, settings), {case.nature for case in loading.cases}
    gravity = gravity_with_earthquake(hazard)
    resting = list(gravity) if natures & {Nature.DEAD, Nature.LIVE} else []
    resting += [Combination(c.name, {}, {c.name: 1.0}) for c in loading.cases if c.nature is Nature.FACTORED]
    cases = [case.name for case in loading.cases if case.nature is Nature.EARTHQUAKE]
    combinations = [
        Combination(f"{under.name}{sign}{case}", under.factors, {**under.by_case, case: way}, patterned=False)
        for under in resting
        for case in cases
        for sign, way in (("+", 1.0), ("-", -1.0))
    ]
    periods = settings.period_s or (_LONG_PERIOD, _LONG_PERIOD)
    directions = tuple(
        Direction(case=case, angle=angle, period=periods[angle > 0], behaviour=hazard.behaviour(System.FRAME))
        for case, angle in zip(cases, angles, strict=True)
    )
    earthquake = Earthquake(
        method="imported", directions=directions, gravity=gravity, vertical=hazard.vertical
    )
    forces = replace(
        job.forces,
        loading=Loading(loading.cases, (*loading.combinations, *combinations)),
        lateral=Lateral(earthquake=earthquake),
    )
    notes = [
        verdicts.GIVEN_SEISMIC_FORCES() if it == verdicts.GIVEN_FORCES() else it for it in job.structure.notes
    ]
    return replace(job, forces=forces, structure=replace(job.structure, notes=tuple(notes)))


def _surroundings(column: SingleColumn, lift: Lift, code: SeismicCode) -> Surroundings:
    keys = column.frame
    arms = [_arm(beam, column.beams, lift, code) for beam in column.beams]
    for axis in {"b", "h"} - {beam.side[1] for beam in column.beams} if not column.free_standing else ():
        arms.append(Arm.unknown(_ANGLES[f"+{axis}"], lift.head, lift.top, lift.spec.fc, lift.spec.fy))
    roof = keys.storey in ("top", "only")
    return Surroundings(
        storey=keys.storey,
        floors_above=0 if roof else keys.floors_above or _FLOORS_ABOVE,
        space=keys.space,
        arms=tuple(sorted(arms, key=lambda arm: arm.angle)),
        overstrength=keys.overstrength,
        beam_shears=None if keys.beam_shears_kn is None else keys.beam_shears_kn * KN,
        column_shear=None if keys.column_shear_kn is None else keys.column_shear_kn * KN,
        actions=tuple(
            (given.n_kn * KN, given.my_knm * KNM, given.mx_knm * KNM, given.vy_kn * KN, given.vx_kn * KN)
            for given in column.design_actions
        ),
    )


def _arm(beam: JointBeam, beams: Sequence[JointBeam], lift: Lift, code: SeismicCode) -> Arm:
    """A rectangle with its tension steel alone, and the same bars at its far end."""
    spec, steel = lift.spec, np.array([beam.bottom_mm2, beam.top_mm2])
    d = beam.d_mm or beam.h_mm - _BAR_DEPTH
    pulls = np.outer([1.0, code.beams.overstrength_factor()], steel * spec.fy)
    nominal, hardened = pulls * (d - np.minimum(pulls / (2 * 0.85 * spec.fc * beam.b_mm), d / 2))
    most = np.asarray(code.beams.overstrength_moment(mn=nominal, hardened=hardened))
    shear = float(most.sum()) / (beam.clear_span_m * M)
    at_axis = (most + shear * (lift.section.h if beam.side[1] == "h" else lift.section.b) / 2).tolist()
    passes = any(other.side[1] == beam.side[1] and other.side != beam.side for other in beams)
    return Arm(
        angle=_ANGLES[beam.side],
        b=beam.b_mm,
        bottom=lift.top - beam.h_mm,
        top=lift.top,
        offset=beam.offset_mm,
        fc=spec.fc,
        fy=spec.fy,
        steel=(beam.bottom_mm2, beam.top_mm2),
        nominal=(float(nominal[0]), float(nominal[1])),
        overstrength=(at_axis[0], at_axis[1]),
        shear=(shear, shear),
        through_bar=(beam.bar_mm or 0.0) * passes,
        bar_levels=tuple((lift.top - depth, beam.bar_mm or 20.0) for depth in (d, beam.h_mm - d)),
    )


KINDS: Kinds = {
    "beam": MemberKind(SingleBeam, _beam),
    "column": MemberKind(SingleColumn, _column),
    "joint": MemberKind(SingleJoint, _column),
}
