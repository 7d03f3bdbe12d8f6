"""Reinforcing and checking the walls of a structure."""

from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from design.capacity.quake import quake_of
from design.capacity.wall_bases import flanges_of
from design.capacity.walls import Flanges
from design.codes.amended import wall_rules
from design.codes.rules import Rules
from design.detailing.wall import detail_wall
from design.members.wall import size_wall
from design.members.wall.layout import Surplus, places
from design.messages import walls as say
from design.mishaps import MISHAPS, Checked, checked, detailed, together
from design.model.bars import BarGroup, Reinforcement, bar_area, by_cage, joined
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import Structure
from design.model.walls import Pier, Spandrel, WallStack
from design.model.workers import Piece, shared_out
from design.verify.governing import governing
from design.verify.wall import Findings, criteria, examine_wall
from design.verify.wall.workmanship import bearing_checks

_TRIALS = 3
_MOST_SURPLUS = 2.5
_CURED_BY = {
    **dict.fromkeys(
        (
            criteria.OUT_OF_PLANE,
            criteria.MIN_VERTICAL,
            criteria.JOINT,
            criteria.SLIDING,
            criteria.SPANDREL_SHEAR,
        ),
        "vertical",
    ),
    **dict.fromkeys(
        (
            criteria.AXIAL_BENDING,
            criteria.BIAXIAL_BENDING,
            criteria.FLEXURE,
            criteria.TRIMMING,
            criteria.ENVELOPE,
        ),
        "edge",
    ),
    **dict.fromkeys(
        (criteria.SHEAR, criteria.CAPACITY_SHEAR, criteria.MIN_HORIZONTAL, criteria.HORIZONTAL_BENDING),
        "horizontal",
    ),
    criteria.HORIZONTAL_SPACING: "horizontal",
    criteria.COUPLING_SHEAR: "vertical",
    criteria.EDGE_STEEL: "edge",
}


def reinforce_walls(structure: Structure, forces: Forces, rules: Rules) -> Reinforcement:
    """In an earthquake a flange's bars add to the web's strength, so all are sized once to know them."""
    walls = [it for it in structure.walls if it.name in forces.walls]
    flanges: dict[tuple[str, int], float] = {}
    shaken = bool(walls) and quake_of(forces, rules) is not None
    for wall in (it for it in walls if shaken and any(pier.legs for pier in it.piers)):
        with suppress(*MISHAPS):
            flanges |= _foreseen(wall, forces, rules)

    def cage(wall: WallStack) -> Reinforcement:
        bars, findings = reinforce_wall(wall, forces, rules, flanges)
        fails = any(not check.passes for own in findings.values() for check in own)
        return Reinforcement(bars, doubtful=frozenset([wall.name] * fails))

    cages = shared_out(
        Piece(_TRIALS * _seconds(wall), partial(detailed, wall.guids, partial(cage, wall))) for wall in walls
    )
    return joined([Reinforcement((), notes=(say.JOINTS(),) * shaken), *cages])


def _seconds(wall: WallStack) -> float:
    """To check it."""
    return 0.01 * (len(wall.piers) + len(wall.spandrels))


def _foreseen(wall: WallStack, forces: Forces, rules: Rules) -> dict[tuple[str, int], float]:
    steel, found = size_wall(wall, forces, rules, {}, {}), {}
    for index, (pier, own) in enumerate(zip(wall.piers, steel.piers, strict=True)):
        ends, between = places(pier, own.vertical, own.edge, steel.layers)
        area = len(ends) * bar_area(own.edge.diameter) + len(between) * bar_area(own.vertical.diameter)
        found[wall.name, index] = 1.1 * own.curtains * area / pier.length
    return found


def reinforce_wall(
    wall: WallStack, forces: Forces, rules: Rules, flanges: Flanges, trials: int = _TRIALS
) -> tuple[tuple[BarGroup, ...], Findings]:
    """Sizing takes every bar as anchored. Where the placed ones fall short, it is asked for more."""
    surplus: dict[Pier | Spandrel, Surplus] = {}
    tried, last, rules = [], None, wall_rules(rules)
    for _ in range(trials):
        steel = size_wall(wall, forces, rules, flanges, surplus)
        if steel != last:
            bars = detail_wall(wall, steel, rules)
            tried.append((bars, examine_wall(wall, forces, bars, rules, flanges)))
        more, last = _raised(surplus, tried[-1][1]), steel
        if more == surplus:
            break
        surplus = more
    return min(
        tried, key=lambda it: len({(p, c.criterion) for p, own in it[1].items() for c in own if not c.passes})
    )


def _raised(surplus: Mapping[Pier | Spandrel, Surplus], findings: Findings) -> dict[Pier | Spandrel, Surplus]:
    more = dict(surplus)
    for part, checks in findings.items():
        for check in (it for it in checks if part and not it.passes and it.criterion in _CURED_BY):
            assert part
            across = isinstance(part, Spandrel) and check.criterion is criteria.OUT_OF_PLANE
            key, before = "edge" if across else _CURED_BY[check.criterion], surplus.get(part, Surplus())
            now, asked = more.get(part, Surplus()), getattr(before, key) * max(1.1 * check.ratio, 1.2)
            more[part] = replace(now, **{key: min(max(asked, getattr(now, key)), _MOST_SURPLUS)})
    return more


def verify_walls(
    structure: Structure,
    forces: Forces,
    bars: Sequence[BarGroup],
    rules: Rules,
    step: Callable[[], None] = lambda: None,
    only: Container[str] | None = None,
) -> Checked:
    """An element that turns corners lies in several walls, and keeps the worst check of each kind."""
    cages, flanges = by_cage(bars), flanges_of(structure, bars) if rules.seismic else {}

    def verify(wall: WallStack) -> list[Check]:
        findings = examine_wall(wall, forces, cages.get(wall.name, []), rules, flanges)
        return [check for own in findings.values() for check in own]

    walls = (it for it in structure.walls if only is None or it.name in only)
    pieces = (Piece(_seconds(wall), partial(checked, wall.guids, partial(verify, wall))) for wall in walls)
    checks, unchecked = together(shared_out(pieces, lambda _: step()))
    examined = {check.member for check in checks}
    bearings = [it for it in bearing_checks(structure, forces, rules) if it.member in examined]
    return governing([*checks, *bearings]), unchecked
