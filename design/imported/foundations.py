"""Foundations under a table's columns. Fill, ground beams and all else on them stay as we found them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from design.messages import lateral as says
from design.model.building import Kind
from design.model.checks import Exclusion, Status
from design.model.forces import MY, MZ, VY, VZ, Forces, MemberForces, N
from design.model.foundations import Burden, Foundation, FoundationForces
from design.model.loading import Loading, Nature
from design.model.structure import ColumnStack, Lift, Structure
from design.model.units import Array

_FACTORED = {Nature.DEAD: 1.2, Nature.LIVE: 1.6, Nature.ROOF_LIVE: 0.5}
_Feet = Mapping[str, tuple[ColumnStack, Array]]
"""By the name of our stack: the table's, and what it adds to ours at the foot, as `_at_foot` gives it."""


def with_table_columns(
    own: tuple[Structure, Forces], structure: Structure, forces: Forces
) -> tuple[Structure, Forces]:
    """`own` is our analysis; the other two hold the table's forces, whose cases each burden takes."""
    ours, feet = own[1], {}
    rows = as_theirs(ours.loading, forces.loading)
    theirs = {stack.lifts[0].guids: stack for stack in structure.stacks}
    for stack in own[0].stacks:
        if other := theirs.get(stack.lifts[0].guids):
            old, new = (
                _at_foot(s.lifts[0], f.stacks[s.name][0].total) for s, f in ((stack, ours), (other, forces))
            )
            feet[stack.name] = (other, new - rows @ old)
    kept = [
        each for each in structure.foundations if each.name in ours.foundations and _is_covered(each, feet)
    ]
    lost = {guid for each in structure.foundations if each not in kept for guid in each.guids}
    tied = [each for each in kept if ours.foundations[each.name].burden.partners.any()]
    added = {
        each: sum((feet[s.stack][1] for s in each.seats if s.stack), np.zeros((len(rows), 5)))
        for each in kept
    }
    together = sum((added[each] for each in tied), np.zeros((len(rows), 5)))
    loaded = {}
    for each in kept:
        burden = _burden(each, ours.foundations[each.name].burden, rows, feet, (ours.loading, forces.loading))
        group = together if each in tied else added[each]
        burden = replace(
            burden,
            thrust=burden.thrust + group[:, 3:] @ each.axes[:2, :2].T,
            partners=burden.partners + group[:, 0] - added[each][:, 0],
        )
        pushes = {
            other.name: rows @ push + added[other][:, 3:]
            for other in kept
            if (push := ours.foundations[each.name].pushes.get(other.name)) is not None
        }
        loaded[each.name] = FoundationForces(loading=forces.loading, burden=burden, pushes=pushes)
    lacking = {guid: Exclusion(Status.NOT_DESIGNED, says.FOUNDATION_NOT_IN_TABLE()) for guid in sorted(lost)}
    structure = replace(
        structure,
        foundations=tuple(_renamed(each, feet) for each in kept),
        decks=tuple(deck for deck in structure.decks if not (deck.raft and lost.intersection(deck.guids))),
        exclusions={**lacking, **structure.exclusions},
    )
    return structure, replace(forces, foundations=loaded)


def as_theirs(ours: Loading, theirs: Loading) -> Array:
    """Shape (their case, our case): our loads go with their first case of the same nature, or name."""
    rows, natures = np.zeros((len(theirs.cases), len(ours.cases))), [case.nature for case in theirs.cases]
    for index, case in enumerate(theirs.cases):
        if case.nature is Nature.FACTORED:
            rows[index] = ours.factors(_FACTORED)
        elif not case.nature.gravity:
            rows[index] = [(own.name, own.nature) == (case.name, case.nature) for own in ours.cases]
        elif natures.index(case.nature) == index:
            rows[index] = ours.factors({case.nature: 1.0})
    return rows


def _at_foot(lift: Lift, forces: MemberForces) -> Array:
    """Shape (case, 5), in the world's axes: the force downwards, that times its offset along x and y at the
    lift's bottom, and the horizontal force."""
    values, plan = forces.values[:, 0], lift.axes[1:, :2]
    thrust = -values[:, [VY, VZ]] @ plan
    return np.column_stack(
        [values[:, N], values[:, [MZ, MY]] @ plan + thrust * (forces.x[0] - lift.bottom), thrust]
    )


def _is_covered(foundation: Foundation, feet: _Feet) -> bool:
    """The forces of a table's walls are not carried down, and ours would not go with its lateral loads."""
    standing = (
        seat for seat in foundation.seats if seat.kind in (Kind.COLUMN, Kind.WALL) and not seat.masonry
    )
    return all(seat.stack in feet for seat in standing)


def _burden(
    foundation: Foundation, own: Burden, rows: Array, feet: _Feet, loadings: tuple[Loading, Loading]
) -> Burden:
    burden, turn = own.combined(rows), foundation.axes[:2, :2].T
    for number, seat in enumerate(foundation.seats):
        if seat.stack and (own.seats == number).any():
            stack, added = feet[seat.stack]
            patch, lift = int(np.argmax(own.seats == number)), stack.lifts[0]
            offset = (np.array(lift.centre) - foundation.origin[:2]) @ turn - own.centres[patch]
            tilt = (added[:, 1:3] + added[:, 3:] * (lift.bottom - foundation.origin[2])) @ turn
            burden.patches[:, patch] += np.column_stack([added[:, 0], tilt + added[:, :1] * offset])
    # The soil's rows add the weight of a dead case to each factored one by themselves.
    ours, theirs = loadings
    if theirs.factors({Nature.DEAD: 1.0}).any():
        weight = _FACTORED[Nature.DEAD] * ours.factors({Nature.DEAD: 1.0}) @ own.spread
        burden = replace(
            burden, spread=burden.spread - np.outer(theirs.factors({Nature.FACTORED: 1.0}), weight)
        )
    return burden


def _renamed(foundation: Foundation, feet: _Feet) -> Foundation:
    seats = (
        replace(seat, stack=feet[seat.stack][0].name) if seat.stack else seat for seat in foundation.seats
    )
    return replace(foundation, seats=tuple(seats))
