"""The struts and nodes of a truss."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import regions as say
from design.model.checks import Check, Criterion, Unit
from design.model.regions import Truss
from design.model.units import Array, M
from design.sections.truss.ground import angles, directions, tie_nodes
from design.sections.truss.statics import equilibrium_matrix, unbalance
from design.sections.truss.zones import anchored_ties, end_areas, working_ties
from design.verify.cage import SLACK
from design.verify.region import criteria


@dataclass(frozen=True, eq=False)
class Report:
    """Makes the checks of one member, under one truss or none."""

    member: str
    truss: Truss | None = None
    origin: tuple[float, float] = (0.0, 0.0)
    """From which places are measured, in x and z."""

    def __call__(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: float | Array,
        capacity: float | Array,
        at: Array | None = None,
    ) -> Check:
        asked, given = float(demand), float(capacity)
        return Check(
            member=self.member,
            criterion=criterion,
            clause=cite(rule),
            demand=given if criterion.unit is Unit.MM and given < asked <= given + SLACK else asked,
            capacity=given,
            combination=self.truss.combination if self.truss else "",
            place=None
            if at is None
            else say.AT(x=(float(at[0]) - self.origin[0]) / M, z=(float(at[2]) - self.origin[1]) / M),
            truss=self.truss if criterion in criteria.DRAWN else None,
        )


def slopes(truss: Truss) -> Array:
    return np.asarray(
        np.arcsin(np.minimum(np.abs(directions(truss.layout.points, truss.struts)[0][:, 2]), 1))
    )


def concrete_checks(
    member: str,
    truss: Truss,
    meshed: Sequence[bool],
    fc: float,
    code: Code,
    *,
    in_cap: bool = False,
    origin: tuple[float, float] = (0.0, 0.0),
) -> Iterator[Check]:
    """`meshed` is for each strut. A level strut runs along a face, and cannot spread."""
    rules, report, points = code.TRUSSES, Report(member, truss, origin), truss.layout.points
    allowed = rules.equilibrium() * max(np.abs(truss.loads).max(), 1.0)
    yield report(criteria.EQUILIBRIUM, rules.equilibrium, np.abs(unbalance(truss)).max(), allowed)
    zones = [rules.node_stress(fc=fc, ties=ties) for ties in anchored_ties(truss)]
    for ends, thrust, areas, slope, mesh in zip(
        truss.struts, truss.thrusts, end_areas(truss), slopes(truss), meshed, strict=True
    ):
        stress = rules.strut_stress(fc=fc, boundary=bool(slope < 1e-3), meshed=mesh, in_cap=in_cap)
        yield report(
            criteria.STRUT, rules.strut_stress, thrust, stress * areas.min(), points[ends].mean(axis=0)
        )
        for node, area in zip(ends, areas, strict=True):
            yield report(criteria.NODE, rules.node_stress, thrust, zones[node] * area, points[node])
    # A load that hangs from a tie presses on nothing.
    ties = tie_nodes(truss.layout)
    lifted = (equilibrium_matrix(points, ties) @ truss.pulls)[2::3]
    pressing = np.minimum(np.abs(truss.loads[:, 2]), np.abs(truss.loads[:, 2] + lifted))
    for node, zone, load, at in zip(truss.layout.nodes, zones, pressing, points, strict=True):
        if load > 1:
            yield report(criteria.BEARING, rules.node_stress, load, zone * node.bearing, at)
    sharpest = angles(points, truss.struts, ties[working_ties(truss)]).min(initial=np.pi / 2)
    yield report(
        criteria.ANGLE, rules.min_strut_angle, math.degrees(rules.min_strut_angle()), math.degrees(sharpest)
    )
