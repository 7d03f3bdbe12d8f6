"""What no table gives, scaled from our own analysis: the sway of columns and the slope of cantilevers."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from design.imported.bays import Bay, sampled
from design.imported.cases import Cases
from design.imported.corners import Rows
from design.imported.foundations import as_theirs
from design.imported.stations import BayForces
from design.model.forces import MY, MZ, VY, VZ, Forces, LiftForces, MemberForces, N, Neck
from design.model.loading import Nature
from design.model.structure import BeamLine, ColumnStack, Lift, Structure
from design.model.units import Array

_PUSHED = 0.002
"""Storey shear, over the storey's load, from which a combination has a lateral load in it."""
_BOWED = 0.1


def lift_forces(
    laid: Mapping[Bay, BayForces], values: Mapping[Bay, Array], own: Forces, cases: Cases, rows: Rows
) -> dict[Bay, LiftForces]:
    """A storey's stability index grows with its load. Under lateral load, all of a moment counts as sway."""
    storeys: dict[str, list[Bay]] = defaultdict(list)
    for bay in laid:
        if isinstance(bay.host, ColumnStack):
            storeys[bay.host.lifts[bay.index].storey].append(bay)
    found = {}
    for bays in storeys.values():
        load = np.sum([laid[bay].high[..., N].mean(axis=1) for bay in bays], axis=0).clip(0.0)
        scale = (load / max(sum(float(bay.own[:, N].mean()) for bay in bays), 1.0))[rows.source]
        lateral = _lateral(bays, laid, load, cases)[rows.source]
        for bay in bays:
            ours, x = own.stacks[bay.host.name][bay.index], laid[bay].x
            under_gravity = scale[:, None, None] * sampled(bay.x, ours.sway.sum(axis=0), x)
            sway = np.where(lateral[:, None, None], values[bay], under_gravity)
            found[bay] = LiftForces(
                MemberForces(x, values[bay]), sway, np.outer(scale, ours.stability.sum(axis=0))
            )
    return found


def _lateral(
    bays: list[Bay], laid: Mapping[Bay, BayForces], load: Array, cases: Cases
) -> np.typing.NDArray[np.bool_]:
    plan = np.array([bay.axes[1:, :2] for bay in bays])
    feet = np.array([[laid[bay].low[:, 0], laid[bay].high[:, 0]] for bay in bays])[..., [VY, VZ]]
    push = np.linalg.norm(np.einsum("bsck,bkw->scw", feet, plan), axis=-1).max(axis=0)
    width = (feet[:, 1] - feet[:, 0]).sum(axis=(0, 2))
    open_to = [
        nature is Nature.FACTORED and not case.gravity_only
        for case, nature in zip(cases.used, cases.natures, strict=True)
    ]
    return np.asarray(np.array(open_to) & (np.maximum(push, width) > _PUSHED * load))


def without_sway(forces: LiftForces, rows: Rows) -> LiftForces:
    """For combinations that are already of second order."""
    plain = np.array([case.nature is not Nature.FACTORED for case in rows.cases])
    return replace(forces, sway=forces.sway * plain[:, None, None])


def with_side_loads(lift: Lift, forces: BayForces) -> Lift:
    """Moments that bow away from a straight line show a load within the height, which ends do not tell."""
    middle = (forces.low + forces.high)[..., [MZ, MY]] / 2
    chord = sampled(forces.x[[0, -1]], middle[:, [0, -1]], forces.x)
    single = (forces.low == forces.high).all(axis=(1, 2))[:, None, None]
    y, z = (np.abs((middle - chord) * single).max(axis=(0, 1)) > _BOWED * np.abs(middle).max() + 1.0).tolist()
    return replace(
        lift,
        restraint_y=replace(lift.restraint_y, loaded=lift.restraint_y.loaded or y),
        restraint_z=replace(lift.restraint_z, loaded=lift.restraint_z.loaded or z),
    )


def slopes(line: BeamLine, x: Array, values: Array, rows: Rows, ours: MemberForces, own: Forces) -> Array:
    """Only the turn at a cantilever's root is used. It is ours, in proportion to the moment there."""
    found = np.zeros(values.shape[:2])
    dead = np.array([case.nature is Nature.DEAD for case in own.loading.cases])
    for span in line.spans:
        root, outward = (span.x0, 1.0) if span.start else (span.x1, -1.0)
        if not span.cantilever or ours.slope is None:
            continue
        at = np.array([root + outward])
        turn, moment = sampled(ours.x, np.stack([ours.slope, ours.values[..., MY]], axis=-1), at)[:, 0].T
        lowering = ~dead & (turn * outward < 0)
        ratios = [
            turn[on].sum() / min(moment[on].sum(), -1.0) * (moment[on].sum() < -1.0)
            for on in (dead, lowering)
        ]
        by_case = np.array([ratios[case.nature is not Nature.DEAD] for case in rows.cases])
        near = (x > span.x0 - span.h) & (x < span.x1 + span.h)
        found[:, near] = (by_case * sampled(x, values, at)[:, 0, MY])[:, None]
    return found


def with_necks(forces: Forces, structure: Structure, own: tuple[Structure, Forces]) -> Forces:
    """A table has no forces within a joint. Ours say what changes there from the nearer end of the lift."""
    rows, stacks = as_theirs(own[1].loading, forces.loading), {}
    ours = {
        (lift.guids, lift.foot): each
        for stack in own[0].stacks
        for lift, each in zip(stack.lifts, own[1].stacks[stack.name], strict=True)
    }

    def necks(lift: Lift, theirs: LiftForces) -> Iterator[Neck]:
        old = ours[lift.guids, lift.foot]
        for neck in old.necks:
            end = 0 if neck.level < lift.head else -1
            total = theirs.total.values[:, end] + rows @ (neck.total - old.total.values[:, end])
            yield Neck(neck.level, total, theirs.sway[:, end])

    for stack in structure.stacks:
        lifts = zip(stack.lifts, forces.stacks[stack.name], strict=True)
        stacks[stack.name] = tuple(replace(each, necks=tuple(necks(lift, each))) for lift, each in lifts)
    return replace(forces, stacks=stacks)
