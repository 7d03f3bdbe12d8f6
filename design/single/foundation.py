"""One foundation from its dimensions and loads."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.plan import divisions
from design.analysis.soil.hosts import soil_notes
from design.analysis.soil.rows import LEAST_LOAD_FACTOR
from design.analysis.soil.shapes import with_form
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.messages import foundations as say
from design.messages import verdicts as general
from design.model.building import Building, Footing, Kind
from design.model.errors import InputError
from design.model.forces import Forces
from design.model.foundations import Burden, Form, Foundation, FoundationForces, Seat
from design.model.job import Job
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.single_footing import SingleFooting, SingleFoundation, SingleStrip, StandingColumn
from design.model.structure import Structure
from design.model.units import KN, KN_PER_M, KN_PER_M3, KNM, M
from design.proposals import sized_pad
from design.single.cases import SELF_WEIGHT, load_cases
from design.single.kind import Kinds, MemberKind

_FORMWORK_LEDGE = 25.0
_FIRST_PAD = (1000.0, 300.0)
_WALL_PIECE = 500.0


def _footing(member: SingleFooting, code: Code) -> Job:
    mark, seats = member.mark or "Z1", _seats(member.columns)
    thickness, crown = member.h_mm or _FIRST_PAD[1], None
    outline = _box(member.length_mm or _FIRST_PAD[0], member.width_mm or _FIRST_PAD[0])
    if member.edge_mm:
        around = shapely.union_all([seat.outline for seat in seats]).envelope
        crown = around.buffer(_FORMWORK_LEDGE, join_style="mitre")
        if member.top_mm:
            crown = _box(*member.top_mm, around.centroid.coords[0])
        if not crown.buffer(1).covers(around):
            raise InputError(mark, "the flat top is smaller than the columns on it", "top_mm")
        crown = shapely.box(*crown.intersection(outline).bounds)
    pad = Foundation(
        name=mark,
        guids=(mark,),
        origin=(0.0, 0.0, -thickness),
        outline=outline,
        thickness=thickness,
        edge_thickness=member.edge_mm or thickness,
        crown=crown,
        stepped=member.stepped,
        seats=seats,
    )
    pad = replace(pad, spec=spec_for(member.project(mark), _element(pad), buried=True))
    if len(seats) > 1:
        if pad.size[0] < pad.size[1] or with_form(pad, member.soil.subgrade, code).form is Form.RAFT:
            raise InputError(
                mark, "the columns of a combined footing stand in a row along its length", "columns"
            )
        pad = replace(pad, form=Form.STRIP)
    own = _loads(member, pad, code)
    if member.h_mm is None:
        if (sized := sized_pad(pad, own, thickness, Rules.of_project(code, member.project(mark)))) is None:
            raise InputError(
                mark, "no pad of a usual size carries these loads: give its dimensions", "length_mm"
            )
        pad, own = sized
    return _job(member, pad, own, code)


def _strip(member: SingleStrip, code: Code) -> Job:
    mark, length, seats = member.mark or "Z1", member.length_m * M, _seats(member.columns)
    if member.wall_mm:
        wall = _box(length, member.wall_mm)
        seats += (Seat(guid="", mark="M", kind=Kind.WALL, outline=wall, masonry=member.masonry),)
    strip = Foundation(
        name=mark,
        guids=(mark,),
        form=Form.STRIP,
        origin=(0.0, 0.0, -member.h_mm),
        outline=_box(length, member.width_mm),
        thickness=member.h_mm,
        edge_thickness=member.flange_mm or member.h_mm,
        crown=_box(length, member.web_mm) if member.web_mm else None,
        stepped=member.web_mm is not None,
        seats=seats,
    )
    strip = replace(strip, spec=spec_for(member.project(mark), _element(strip), buried=True))
    return _job(member, strip, _loads(member, strip, code), code)


def _box(length: float, width: float, centre: Sequence[float] = (0.0, 0.0)) -> shapely.Polygon:
    x, y = centre
    return shapely.box(x - length / 2, y - width / 2, x + length / 2, y + width / 2)


def _seats(columns: Sequence[StandingColumn]) -> tuple[Seat, ...]:
    seats = []
    for number, column in enumerate(columns, 1):
        centre, circular = (column.x_m * M, column.y_m * M), column.diameter_mm is not None
        outline = (
            shapely.Point(centre).buffer(column.sides[0] / 2) if circular else _box(*column.sides, centre)
        )
        seats.append(Seat(guid="", mark=f"C{number}", kind=Kind.COLUMN, outline=outline, circular=circular))
    return tuple(seats)


def _element(foundation: Foundation) -> Footing:
    shares = np.linspace(0.005, 0.995, 100)
    at = foundation.bounds[0] + np.stack(np.meshgrid(shares, shares), axis=-1) * foundation.size
    return Footing(
        guid=foundation.name,
        kind=Kind.FOOTING,
        mark=foundation.name,
        footprint=foundation.outline,
        bottom=-foundation.thickness,
        top=0.0,
        volume=foundation.outline.area * float(foundation.top_at(at).mean()),
        edge_thickness=foundation.edge_thickness,
        crown=foundation.crown,
    )


def _loads(member: SingleFoundation, foundation: Foundation, code: Code) -> FoundationForces:
    """The last case is its own weight with the fill. Each live case may be present or absent."""
    columns, count = foundation.columns, len(member.cases) + 1
    forces = np.zeros((count, columns, 5))
    for row, case in zip(forces, member.cases, strict=False):
        row[:] = np.transpose([np.broadcast_to(values, columns) for values in case.on_columns])
    forces *= [KN, KNM, KNM, KN, KN]
    forces[:, :, 1:3] += forces[:, :, 3:] * foundation.thickness
    boxes = [np.reshape(seat.outline.bounds, (2, 2)) for seat in foundation.seats[:columns]]
    patches, seats = forces[:, :, :3], list(range(columns))
    for wall in foundation.seats[columns:]:
        x0, y0, x1, y1 = wall.outline.bounds
        ends = divisions(x0, x1, _WALL_PIECE)
        boxes += [np.array([[a, y0], [b, y1]]) for a, b in pairwise(ends)]
        seats += [columns] * (len(ends) - 1)
        along = [[case.w_kn_m * KN_PER_M, 0.0, case.m_knm_m * KNM / M] for case in member.cases]
        patches = np.concatenate(
            [patches, np.vstack([along, np.zeros(3)])[:, None] * np.diff(ends)[:, None]], axis=1
        )
    spread = np.zeros((count, 2))
    concrete, fill = member.materials.concrete_kn_m3 * KN_PER_M3, member.soil.backfill_kn_m3 * KN_PER_M3
    if member.self_weight:
        spread[-1] = fill * (foundation.thickness + member.fill_m * M), concrete - fill
    burden = Burden(
        boxes=np.array(boxes),
        seats=np.array(seats),
        patches=patches,
        spread=spread,
        thrust=forces[:, :, 3:].sum(axis=1),
        partners=np.zeros(count),
    )
    combinations = code.combinations() if any(case.nature != "factored" for case in member.cases) else ()
    loading = Loading((*load_cases(member.cases), SELF_WEIGHT), combinations)
    return FoundationForces(loading=loading, burden=burden)


def _job(member: SingleFoundation, foundation: Foundation, own: FoundationForces, code: Code) -> Job:
    project = member.project(foundation.name)
    notes = [general.GIVEN_FORCES(), *soil_notes([foundation], project, code)]
    notes.append(general.SELF_WEIGHT_ADDED() if member.self_weight else general.SELF_WEIGHT_NOT_ADDED())
    notes += [say.NO_STARTERS()] * bool(foundation.columns)
    if not own.loading.has_service_loads:
        notes.append(say.FACTORED_ONLY(factor=LEAST_LOAD_FACTOR))
    structure = Structure(foundations=(foundation,), notes=tuple(notes))
    forces = Forces(own.loading, {}, {}, foundations={foundation.name: own})
    return Job(project, Building(foundation.name, (_element(foundation),), ()), structure, forces)


KINDS: Kinds = {
    "footing": MemberKind(SingleFooting, _footing),
    "strip_footing": MemberKind(SingleStrip, _strip),
}
