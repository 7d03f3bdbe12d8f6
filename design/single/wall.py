"""One wall from the forces at its base, or one coupling beam from its shear."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator
from shapely import box

from design.analysis.lateral.hazard import find_hazard
from design.codes.protocol import Code
from design.messages import verdicts as common
from design.messages import walls as say
from design.model.building import Building, Kind, Wall
from design.model.forces import MY, MZ, VY, VZ, Forces, N
from design.model.job import Job
from design.model.lateral import System
from design.model.lateral_settings import Seismic
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.project import ChosenBars, Side
from design.model.single_member import Force, Length, NatureName, Pair, SingleMember
from design.model.structure import Structure
from design.model.table import Table
from design.model.units import KN, KNM, Array, M
from design.model.walls import (
    Adjoining,
    Pier,
    PierForces,
    Spandrel,
    SpandrelForces,
    WallForces,
    WallPanel,
    WallStack,
)
from design.single.cases import load_cases
from design.single.kind import Kinds, MemberKind
from design.single.seismic import shaken

Thickness = Annotated[float, Field(ge=80, le=1500)]
_STATIONS = 7
_LEDGE = 600.0


class _Case(Table):
    name: str | None = None
    nature: NatureName = "factored"
    n_kn: Force = 0
    v_kn: Force = 0


class WallCase(_Case):
    """At the base. Out of the plane, moments are [bottom, top], of one sign in single curvature."""

    m_knm: Force | None = None
    """In the plane. Absent: that of the shear on a cantilever."""
    m_out_knm: Pair = (0, 0)
    pressure_kpa: tuple[
        Annotated[float, Field(ge=-500, le=500)], Annotated[float, Field(ge=-500, le=500)]
    ] = (0, 0)
    """On the face of the lowest storey, [bottom, top]."""


class CouplingCase(_Case):
    """The shear is even along the span, and gives equal moments at the ends."""


def _check(member: "SingleWall | SingleCouplingBeam") -> None:
    natures, names = [case.nature for case in member.cases], [case.name for case in member.cases if case.name]
    if member.bars != ChosenBars():
        raise ValueError("the bars of a wall cannot be chosen")
    if natures.count("earthquake") != (member.seismic is not None):
        raise ValueError('a [seismic] table goes with one "earthquake" case')
    if natures == ["earthquake"]:
        raise ValueError('an "earthquake" case needs a gravity case to act with')
    if len(set(names)) < len(names):
        raise ValueError("each case needs a `name` of its own")


class SingleWall(SingleMember):
    kind: Literal["wall"]
    length_m: Length
    thickness_mm: Thickness
    height_m: Length
    """Clear, of each storey."""
    storeys: int = Field(1, ge=1, le=60)
    floor_mm: Side = 200
    footing_mm: Side = 600
    free_standing: bool = False
    retains: bool = False
    seismic: Seismic | None = None
    cases: Annotated[tuple[WallCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _check(self)
        if self.free_standing and self.storeys > 1:
            raise ValueError("a free-standing wall has one storey")
        if self.length_m * M < 2 * self.thickness_mm:
            raise ValueError('a wall is twice as long as it is thick, or more: use kind = "column"')
        return self


class SingleCouplingBeam(SingleMember):
    kind: Literal["coupling_beam"]
    b_mm: Thickness
    h_mm: Annotated[float, Field(ge=200, le=5000)]
    span_m: Length
    """Clear."""
    wall_length_m: Length = 2.0
    """Of the pier at each end, in which its bars are anchored."""
    seismic: Seismic | None = None
    cases: Annotated[tuple[CouplingCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _check(self)
        return self


def _element(mark: str, length: float, thickness: float, height: float) -> Wall:
    return Wall(
        guid=mark,
        kind=Kind.WALL,
        mark=mark,
        footprint=box(0, -thickness / 2, length, thickness / 2),
        bottom=0.0,
        top=height,
        volume=length * thickness * height,
        start=(0.0, 0.0),
        end=(length, 0.0),
        thickness=thickness,
    )


def _host(member: SingleMember, element: Wall) -> WallStack:
    outline, spec = box(0, 0, element.end[0], element.top), spec_for(member.project(element.guid), element)
    panel = WallPanel(
        guid=element.guid,
        mark=element.mark,
        storey="",
        outline=outline,
        thickness=element.thickness,
        spec=spec,
    )
    return WallStack(
        name=element.mark, origin=(0.0, 0.0), angle=0.0, outline=outline, panels=(panel,), piers=()
    )


def _other(
    kind: Kind, fc: float, xs: tuple[float, float], width: float, levels: tuple[float, float]
) -> Adjoining:
    plan = box(xs[0], -width / 2, xs[1], width / 2)
    return Adjoining(
        guid="",
        mark="",
        kind=kind,
        plan=plan,
        x0=xs[0],
        x1=xs[1],
        bottom=levels[0],
        top=levels[1],
        fc=fc,
        under=kind is Kind.FOOTING,
    )


def _job(
    member: "SingleWall | SingleCouplingBeam",
    element: Wall,
    wall: WallStack,
    own: WallForces,
    code: Code,
    aspect: float,
) -> Job:
    forces = Forces(Loading(load_cases(member.cases), code.combinations()), {}, {}, walls={wall.name: own})
    notes = (
        *[common.GIVEN_FORCES()] * (member.seismic is None),
        common.SELF_WEIGHT_NOT_ADDED(),
        *[say.STOREY_FORCES()] * (len(wall.piers) > 1),
    )
    job = Job(
        member.project(element.guid),
        Building(element.mark, (element,), ()),
        Structure(walls=(wall,), notes=notes),
        forces,
    )
    if member.seismic is None:
        return job
    job, behaviour = (
        shaken(job, [0.0]),
        find_hazard(job.project, member.seismic).behaviour(System.WALLS, aspect),
    )
    assert job.forces.lateral and job.forces.lateral.earthquake
    action = job.forces.lateral.earthquake
    directions = tuple(
        replace(it, behaviour=behaviour, system=System.WALLS, wall_share=1.0) for it in action.directions
    )
    lateral = replace(job.forces.lateral, earthquake=replace(action, directions=directions))
    return replace(job, forces=replace(job.forces, lateral=lateral))


def _wall(given: SingleWall, code: Code) -> Job:
    length, clear, t = given.length_m * M, given.height_m * M, given.thickness_mm
    storey = clear + given.floor_mm * (not given.free_standing)
    element = _element(given.mark or "T1", length, t, storey * given.storeys)
    host, floors = _host(given, element), storey * np.arange(given.storeys)
    spec = host.panels[0].spec
    piers = tuple(
        Pier(
            guids=(element.guid,),
            storey="",
            x0=0.0,
            x1=length,
            bottom=z,
            top=z + storey,
            foot=z,
            head=z + clear,
            thickness=t,
            unbraced=clear,
            free=given.free_standing,
            base=0.0,
            summit=element.top,
            storeys=given.storeys,
            retains=int(given.retains and not z),
            spec=spec,
        )
        for z in floors.tolist()
    )
    others = [
        _other(Kind.FOOTING, spec.fc, (-_LEDGE, length + _LEDGE), t + 2 * _LEDGE, (-given.footing_mm, 0.0))
    ]
    others += [
        _other(Kind.SLAB, spec.fc, (0.0, length), t + 2 * _LEDGE, (it.head, it.top))
        for it in piers
        if not it.free
    ]
    own = WallForces(tuple(_pier_forces(given, pier, number) for number, pier in enumerate(piers)))
    return _job(
        given, element, replace(host, piers=piers, adjoining=tuple(others)), own, code, element.top / length
    )


def _pier_forces(given: SingleWall, pier: Pier, number: int) -> PierForces:
    """Floors weigh alike, and push in proportion to their height."""
    count, storey, clear = given.storeys, pier.top - pier.bottom, pier.head - pier.foot
    up = np.unique(np.r_[np.linspace(0, clear, _STATIONS), storey])
    shares = 1 - np.arange(count) * np.arange(1, count + 1) / (count * (count + 1))
    values = np.zeros((len(given.cases), len(up), 6))
    for own, case in zip(values, given.cases, strict=True):
        shear = abs(case.v_kn) * KN
        base = case.v_kn * KN * storey * shares.sum() if case.m_knm is None else case.m_knm * KNM
        left, way = (
            abs(base) - shear * (storey * shares[:number].sum() + shares[number] * up),
            np.copysign(1.0, base),
        )
        own[:, N] = case.n_kn * KN * (count - number) / count
        own[:, VY], own[:, MZ] = -way * shear * shares[number], way * (left if count == 1 else left.clip(0))
        own[:, [VZ, MY]] = _across(case, pier, up.clip(0, clear), loaded=not number)
    edges = np.outer(values[..., MZ], [-1, 0, 1]).reshape(*values.shape[:2], 3) * 6 / pier.length
    edges *= max(1 - M / pier.length, 0.0)
    strips = np.repeat(values[:, None][..., [N, VZ, MY]], 3, axis=1)
    strips[..., 0] += edges.transpose(0, 2, 1)
    cases = len(values)
    return PierForces(
        z=pier.bottom + up,
        values=values,
        whole=values,
        sway=0 * values,
        stability=np.zeros((cases, 2)),
        strips=strips / pier.length,
        across=np.zeros((cases, 0, 2)),
    )


def _across(case: WallCase, pier: Pier, z: Array, *, loaded: bool) -> Array:
    """Shear and moment out of the plane. The pressure spans the clear height, or stands as a cantilever."""
    h, (low, high) = pier.head - pier.foot, np.array(case.pressure_kpa) * 1e-3 * pier.length * loaded
    first, last = np.array(case.m_out_knm) * KNM
    load = low + (high - low) * z / h
    shear, moment = (load + high) / 2 * (h - z), -(load + 2 * high) / 6 * (h - z) ** 2
    if not pier.free:
        shear, moment = shear + moment[0] / h, moment - moment[0] * (1 - z / h)
    return np.column_stack([shear + (last - first) / h, moment + first + (last - first) * z / h])


def _coupling_beam(given: SingleCouplingBeam, code: Code) -> Job:
    span, reach, h = given.span_m * M, given.wall_length_m * M, given.h_mm
    element = _element(given.mark or "VA1", span, given.b_mm, h)
    host = _host(given, element)
    spec = host.panels[0].spec
    beam = Spandrel(
        guids=(element.guid,),
        storey="",
        x0=0.0,
        x1=span,
        bottom=0.0,
        top=h,
        thickness=given.b_mm,
        couples=True,
        spec=spec,
    )
    piers = tuple(
        _other(Kind.WALL, spec.fc, xs, given.b_mm, (-reach, h + reach))
        for xs in ((-reach, 0.0), (span, span + reach))
    )
    x, values = np.linspace(0, span, _STATIONS), np.zeros((len(given.cases), _STATIONS, 6))
    for own, case in zip(values, given.cases, strict=True):
        own[:, N], own[:, VZ], own[:, MY] = case.n_kn * KN, case.v_kn * KN, case.v_kn * KN * (x - span / 2)
    forces = WallForces((), (SpandrelForces(x=x, values=values),))
    return _job(given, element, replace(host, spandrels=(beam,), adjoining=piers), forces, code, 3.0)


KINDS: Kinds = {
    "wall": MemberKind(SingleWall, _wall),
    "coupling_beam": MemberKind(SingleCouplingBeam, _coupling_beam),
}
