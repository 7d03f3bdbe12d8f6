"""One flight with its landings, between two beams."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal, Self

import shapely
from pydantic import Field, model_validator

from design.analysis.stairs.statics import stair_forces
from design.codes.protocol import Code
from design.messages import stairs as say
from design.model.building import Building, Element, Kind, Use
from design.model.forces import Forces
from design.model.job import Job
from design.model.precedence import spec_for
from design.model.project import AreaLoad, ChosenBars, Side
from design.model.single_member import SingleMember
from design.model.single_region import SingleFoldedSlab
from design.model.stairs import Bearing, Landing, Segment, Stair, StairLoads, Strip, Waist
from design.model.structure import Structure
from design.model.units import KN_PER_M3, KPA, M
from design.single.kind import Kinds, MemberKind

Thickness = Annotated[float, Field(ge=80, le=600)]
LandingLength = Annotated[float, Field(ge=0, le=6)]
_SHORTEST_LANDING = 0.6
_BEAM_DEPTH = 450.0


class SingleStair(SingleMember):
    kind: Literal["stair"]
    width_m: float = Field(ge=0.5, le=10)
    waist_mm: Thickness
    riser_mm: float = Field(ge=80, le=250)
    going_mm: float = Field(ge=200, le=600)
    steps: int = Field(ge=3, le=30)
    lower_landing_m: LandingLength = 0
    upper_landing_m: LandingLength = 0
    """From the fold of the soffit to the face of the beam."""
    landing_mm: Thickness | None = None
    """Absent: as thick as the waist."""
    support_mm: Side = 200
    dead_kpa: AreaLoad = 1.5
    live_kpa: AreaLoad | None = None
    """Absent: the code's load for stairs."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if any(0 < length < _SHORTEST_LANDING for length in (self.lower_landing_m, self.upper_landing_m)):
            raise ValueError(f"a landing is {_SHORTEST_LANDING} m long or more, or else 0")
        if self.bars != ChosenBars():
            raise ValueError("the bars of a stair cannot be chosen")
        return self


def _stair(stair: SingleStair, code: Code) -> Job:
    return strip_job(stair, _segments(stair, stair.mark or "E1"), Kind.STAIR, code)


def strip_job(
    stair: SingleStair | SingleFoldedSlab, segments: tuple[Segment, ...], kind: Kind, code: Code
) -> Job:
    mark = segments[0].guid
    bare = Strip(origin=(0.0, 0.0), direction=(1.0, 0.0), width=stair.width_m * M, segments=segments)
    bearings = _beam(bare, -1, "A", stair.support_mm), _beam(bare, 1, "B", stair.support_mm)
    strip = replace(bare, bearings=bearings)
    _, bottom, _, top = strip.profile.bounds
    element = Element(
        guid=mark,
        kind=kind,
        mark=mark,
        footprint=strip.plan(strip.x0, strip.x1),
        bottom=bottom,
        top=top,
        volume=sum(each.mean_depth * (each.x1 - each.x0) for each in segments) * strip.width,
    )
    project = stair.project(mark)
    landings = tuple(_landing(strip, each) for each in segments if not each.slope)
    whole = Stair(
        name=mark,
        storey="",
        guids=(mark,),
        strips=(strip,),
        landings=landings,
        spec=spec_for(project, element),
    )
    live = code.live_load(use=Use.STAIR) if stair.live_kpa is None else stair.live_kpa * KPA
    loads = StairLoads(stair.materials.concrete_kn_m3 * KN_PER_M3, {mark: stair.dead_kpa * KPA}, {mark: live})
    own = stair_forces(whole, loads, code.combinations())
    structure = Structure(
        stairs=(whole,), notes=(say.METHOD(), say.LOADS(dead=float(stair.dead_kpa), live=live / KPA))
    )
    return Job(
        project, Building(mark, (element,), ()), structure, Forces(own.loading, {}, {}, stairs={mark: own})
    )


def _segments(stair: SingleStair, guid: str) -> tuple[Segment, ...]:
    slope, flat = stair.riser_mm / stair.going_mm, stair.landing_mm or stair.waist_mm
    run, plumb = stair.steps * stair.going_mm, stair.waist_mm * math.hypot(1.0, slope)
    stations = pairwise([-stair.lower_landing_m * M, 0.0, run, run + stair.upper_landing_m * M])
    shapes = (
        (0.0, 0.0, flat, flat),
        (0.0, slope, stair.waist_mm, plumb + stair.riser_mm / 2),
        (run * slope, 0.0, flat, flat),
    )
    return tuple(
        Segment(
            guid=guid,
            x0=x0,
            x1=x1,
            z0=z0,
            slope=rise,
            thickness=h,
            mean_depth=depth,
            loaded_width=stair.width_m * M,
        )
        for (x0, x1), (z0, rise, h, depth) in zip(stations, shapes, strict=True)
        if x1 > x0
    )


def _beam(strip: Strip, way: int, mark: str, width: float) -> Bearing:
    (face, top), (_, soffit) = (line[0 if way < 0 else -1] for line in (strip.back, strip.soffit))
    x0, x1 = sorted((float(face), float(face + way * width)))
    concrete = shapely.box(x0, min(top - _BEAM_DEPTH, soffit - _BEAM_DEPTH / 3), x1, top)
    return Bearing(mark=mark, kind=Kind.BEAM, x=(x0 + x1) / 2, faces=(x0, x1), concrete=concrete)


def _landing(strip: Strip, level: Segment) -> Landing:
    outline, h = strip.plan(level.x0, level.x1), level.thickness
    return Landing(
        waist=Waist(guid=level.guid, outline=outline, level=level.z0, thickness=h, mean_depth=h), overhang=0.0
    )


KINDS: Kinds = {"stair": MemberKind(SingleStair, _stair)}
