"""The piers and spandrels of a table, laid on ours by name. Each passes through the steps as a lift."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.analysis.walls import earth
from design.imported.bays import LEVER, Bay, sampled
from design.imported.cases import Cases
from design.imported.foundations import as_theirs
from design.imported.names import Names
from design.imported.stations import BayForces
from design.messages import Message
from design.messages import forces as say
from design.messages.shortlist import shortlist
from design.model.building import Building
from design.model.checks import Exclusion, Status
from design.model.force_settings import ForceSettings
from design.model.force_table import CaseKind, ForceTable, ForeignMember, WallPart
from design.model.forces import MY, MZ, VY, VZ, Forces, LiftForces, MemberForces, N, T
from design.model.loading import Loading, Nature
from design.model.structure import ColumnStack, Structure
from design.model.units import Array
from design.model.walls import Pier, PierForces, Spandrel, WallForces, WallStack

Place = tuple[str, WallPart, int]
"""A wall's name, and the number of a pier or spandrel in it."""
_HALF_TURN = {
    WallPart.PIER: np.array([1.0, -1.0, -1.0, 1.0, -1.0, -1.0]),
    WallPart.SPANDREL: np.array([1.0, 1.0, -1.0, 1.0, 1.0, -1.0]),
}
_USUAL_DEAD = 1.2


@dataclass(frozen=True, eq=False)
class LaidWalls:
    bays: dict[Place, Bay]
    forces: dict[Bay, BayForces]
    ours: dict[str, tuple[LiftForces, ...]]
    """Our own forces in each, by the name of its bay's host."""
    strangers: list[str]


def split_walls(table: ForceTable, settings: ForceSettings) -> tuple[ForceTable, ForceSettings]:
    """The table and its name map, without piers and spandrels."""
    walls = Names((key, m.name) for m in table.members if m.part for key in (m.name, *m.aliases))
    members = {name: target for name, target in settings.members.items() if not walls.find(name)}
    frame = tuple(member for member in table.members if not member.part)
    return replace(table, members=frame), settings.model_copy(update={"members": members})


def lay_walls(
    table: ForceTable,
    cases: Cases,
    building: Building,
    structure: Structure,
    own: Forces,
    settings: ForceSettings,
) -> LaidWalls:
    """Raises `InputError`."""
    laid, members = LaidWalls({}, {}, {}, []), [member for member in table.members if member.part]
    theirs = Names((key, m.name) for m in members for key in (m.name, *m.aliases))
    targets = {theirs.find(name): target for name, target in settings.members.items()}
    for part in WallPart:
        places = dict(_places(building, structure.walls, part))
        ours = Names((name, name) for name in places)
        for member in (member for member in members if member.part is part):
            keys = (member.name, *member.aliases) if settings.by_name or table.named_by_mark else ()
            name = next(filter(None, map(ours.find, keys)), None)
            if member.name in targets:
                name = ours.require(targets[member.name], table.source, f"the model's {part}s")
            if name is None or places[name] in laid.bays:
                laid.strangers.append(member.name)
            elif all(case.name in member.diagrams for case in cases.used):
                _lay(laid, places[name], member, cases, own)
    return laid


def _parts(wall: WallStack, kind: WallPart) -> Sequence[Pier | Spandrel]:
    return wall.piers if kind is WallPart.PIER else wall.spandrels


def _places(building: Building, walls: Sequence[WallStack], kind: WallPart) -> Iterator[tuple[str, Place]]:
    """`T101/2` is the second in that element, from the lowest and then along it. An only one is `T101`."""
    by_guid: dict[str, list[Place]] = {}
    for wall in walls:
        for index, part in enumerate(_parts(wall, kind)):
            for guid in part.guids:
                by_guid.setdefault(guid, []).append((wall.name, kind, index))
    for guid, own in by_guid.items():
        for name in (guid, building.by_guid[guid].mark):
            yield from ((f"{name}/{number}", place) for number, place in enumerate(own, 1))
            yield from [(name, own[0])] * (len(own) == 1)


def _lay(laid: LaidWalls, place: Place, member: ForeignMember, cases: Cases, own: Forces) -> None:
    wall, kind, index = place
    pier = own.walls[wall].piers[index] if kind is WallPart.PIER else None
    x = pier.z if pier else own.walls[wall].spandrels[index].x
    values = pier.values if pier else own.walls[wall].spandrels[index].values
    gravity = np.tensordot([case.nature.gravity for case in own.loading.cases], values, axes=1)
    shares = (x - x[0]) / (x[-1] - x[0])
    low, high = min(
        (_drawn(member, cases, shares, kind, turned=turned) for turned in (False, True)),
        key=lambda sides: -round(_likeness(sides, gravity, cases), 3),
    )
    # Which way an earthquake bends each cannot be told from the table, so it takes the signs of ours.
    shaken = np.array([case.kind is CaseKind.EARTHQUAKE for case in cases.used])
    high[shaken] = np.maximum(np.abs(low), np.abs(high))[shaken]
    low[shaken] = -high[shaken]
    host, ends = ColumnStack(name=str(place), lifts=(), base=None), (float(x[0]), float(x[-1]))
    laid.bays[place] = bay = Bay(
        host=host,
        index=0,
        guids=(),
        origin=np.zeros(3),
        axes=np.eye(3),
        b=0.0,
        h=0.0,
        clear=ends,
        nodes=ends,
        bounds=ends,
        x=x,
        own=gravity,
    )
    laid.forces[bay] = BayForces(x, low, high, np.ones(len(low), bool), ends_only=True, skips_a_beam=False)
    laid.ours[host.name] = (LiftForces(MemberForces(x, values), values, np.zeros((len(values), 2))),)


def _drawn(member: ForeignMember, cases: Cases, shares: Array, kind: WallPart, *, turned: bool) -> Array:
    """Shape (2, case, station, 6): its least and greatest forces, as it lies or after half a turn in plan."""
    at = 1 - shares if turned and kind is WallPart.SPANDREL else shares
    found = []
    for diagram in (member.diagrams[case.name] for case in cases.used):
        own = (diagram.x - diagram.x[0]) / max(float(np.ptp(diagram.x)), 1e-9)
        found.append(sampled(own, np.array([diagram.low, diagram.high]), at))
    return np.sort(np.stack(found, axis=1) * (_HALF_TURN[kind] if turned else 1.0), axis=0)


def _likeness(sides: Array, ours: Array, cases: Cases) -> float:
    theirs = sides.mean(axis=0)[[nature.gravity for nature in cases.natures]].sum(axis=0)
    one, other = ((each / LEVER)[:, 1:].ravel() for each in (theirs, ours))
    return float(one @ other / max(float(np.linalg.norm(one) * np.linalg.norm(other)), 1e-9))


def with_table_walls(
    structure: Structure, forces: Forces, own: Forces, values: Mapping[Place, Array], strangers: Sequence[str]
) -> tuple[Structure, Forces]:
    """`forces` have the table's cases, and `own` ours. A parapet is in no other model, and keeps ours."""
    rows = as_theirs(own.loading, forces.loading)
    rows[:, [case.name == earth.CASE for case in own.loading.cases]] *= earth.FACTOR / _USUAL_DEAD
    walls = {
        wall.name: _in_cases(wall, own.walls[wall.name], rows, values, forces.loading)
        for wall in structure.walls
    }
    walls = {wall.name: _with_sections(wall, walls, structure.walls) for wall in structure.walls}
    lacking = {
        guid: Exclusion(Status.NOT_DESIGNED, say.WALL_NOT_IN_TABLE())
        for wall in structure.walls
        for kind in WallPart
        for index, part in enumerate(_parts(wall, kind))
        if (wall.name, kind, index) not in values and (not isinstance(part, Pier) or part.braces)
        for guid in part.guids
    }
    kept = tuple(wall for wall in structure.walls if set(wall.guids) - lacking.keys())
    notes: list[Message] = [say.THEIRS_UNMATCHED(members=shortlist(list(strangers), 30))] if strangers else []
    structure = replace(
        structure,
        walls=kept,
        exclusions={**lacking, **structure.exclusions},
        notes=(*notes, *structure.notes),
    )
    return structure, replace(forces, walls={wall.name: walls[wall.name] for wall in kept})


def _in_cases(
    wall: WallStack, own: WallForces, rows: Array, values: Mapping[Place, Array], loading: Loading
) -> WallForces:
    piers = []
    for index, (pier, ours) in enumerate(zip(wall.piers, own.piers, strict=True)):
        mapped = {name: np.tensordot(rows, each, axes=1) for name, each in vars(ours).items() if name != "z"}
        piers.append(replace(ours, **mapped))
        if (given := values.get((wall.name, WallPart.PIER, index))) is not None:
            piers[-1] = _given(pier, piers[-1], given, loading)
    spandrels = (
        replace(
            ours,
            values=values.get((wall.name, WallPart.SPANDREL, index), np.tensordot(rows, ours.values, axes=1)),
        )
        for index, ours in enumerate(own.spandrels)
    )
    return WallForces(tuple(piers), tuple(spandrels))


def _larger(one: Array, other: Array) -> Array:
    return np.asarray(np.where(np.abs(one) >= np.abs(other), one, other))


def _given(pier: Pier, ours: PierForces, given: Array, loading: Loading) -> PierForces:
    """A table gives only the two ends, and no load on the face: across the plane ours hold where greater."""
    values, count = given.copy(), ours.strips.shape[1]
    values[..., [VZ, MY]] = _larger(given[..., [VZ, MY]], ours.values[..., [VZ, MY]])
    arms = ((np.arange(count) + 0.5) / count - 0.5)[:, None] * 12 / pier.length
    strips = _larger(given[:, None][..., [N, VZ, MY]] / pier.length, ours.strips)
    strips[..., 0] = (given[:, None, :, N] + given[:, None, :, MZ] * arms) / pier.length
    still = np.array([case.nature.gravity and case.nature is not Nature.FACTORED for case in loading.cases])
    return replace(ours, values=values, strips=strips, sway=np.where(still[:, None, None], ours.sway, values))


def _with_sections(
    wall: WallStack, forces: Mapping[str, WallForces], walls: Sequence[WallStack]
) -> WallForces:
    """With the forces of each whole section summed again from those of its legs."""
    angles, piers = {each.name: each.angle for each in walls}, []
    for pier, own in zip(wall.piers, forces[wall.name].piers, strict=True):
        whole = _moved(own.values, 0.0, np.array([(pier.x0 + pier.x1) / 2, pier.y]) - pier.centroid)
        for leg in (leg for leg in pier.legs if leg.wall in forces):
            other, centre = forces[leg.wall].piers[leg.pier], np.add(leg.start, leg.end) / 2
            values = sampled(other.z, other.values, own.z)
            whole += _moved(values, angles[leg.wall] - wall.angle, centre - pier.centroid)
        piers.append(replace(own, whole=whole))
    return replace(forces[wall.name], piers=tuple(piers))


def _moved(values: Array, turn: float, offset: Array) -> Array:
    """The forces of a leg that is turned in plan and lies at `offset`, about the origin."""
    c, s = np.cos(turn), np.sin(turn)
    rotation, found = np.array([[c, s], [-s, c]]), values.copy()
    found[..., [VY, VZ]] = values[..., [VY, VZ]] @ rotation
    found[..., [MZ, MY]] = values[..., [MZ, MY]] @ rotation + values[..., [N]] * offset
    found[..., T] -= found[..., VZ] * offset[0] - found[..., VY] * offset[1]
    return found
