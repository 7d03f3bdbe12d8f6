"""The truss of least tie steel: a linear programme over the ground structure."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from design.codes.protocol import Code
from design.messages import regions as say
from design.model.regions import Layout, NoTrussError, Truss
from design.model.units import Array
from design.sections.truss.ground import Pairs, angles, crossings, directions, possible_struts, tie_nodes
from design.sections.truss.zones import widest_areas

Held = Sequence[tuple[int, int]]
"""Nodes that take a reaction, each with its axis."""
_STRUT_PRICE = 0.05
_CRUSHING_PRICE = 20.0
"""Against a tie of the same force and length: of a strut, and of what it carries beyond its strength."""
_YIELDING_PRICE = 400.0
_STEEP = 0.76
"""The sine of a strut that upright bars alone cross too sharply to count as its mesh."""
_CAUTION = 0.7
_TRIALS = 40
_IDLE = 1e-7


def equilibrium_matrix(points: Array, members: Pairs) -> Array:
    """The forces that a unit tension in each member puts on the nodes; shape (node · 3, member)."""
    unit, own = directions(points, members)[0], np.arange(len(members))
    matrix = np.zeros((len(points), 3, len(members)))
    matrix[members[:, 0], :, own] = unit
    matrix[members[:, 1], :, own] = -unit
    return matrix.reshape(3 * len(points), -1)


def unbalance(truss: Truss) -> Array:
    """What is left over at each node; shape (node, 3)."""
    points, ties = truss.layout.points, tie_nodes(truss.layout)
    inner = equilibrium_matrix(points, ties) @ truss.pulls
    inner -= equilibrium_matrix(points, truss.struts) @ truss.thrusts
    return np.asarray(inner.reshape(-1, 3) + truss.loads)


@dataclass(frozen=True, eq=False)
class Statics:
    """Its unknowns are the members up to their strength, the members beyond it, and the reactions."""

    layout: Layout
    fc: float
    code: Code
    held: Held = ()
    tie_strengths: Array | None = None
    cautious: bool = False
    """Struts are spared as if each had to share its nodes with others."""

    def solve(self, loads: Array, combination: str) -> Truss:
        """Where two members may not go together, it tries without the lighter one, then without the other."""
        size = max(float(np.abs(loads).max()), 1.0)
        waiting: list[tuple[int, ...]] = [()]
        for _ in range(_TRIALS):
            if not waiting:
                break
            barred = waiting.pop()
            if (found := self._cheapest(loads / size, size, barred)) is None:
                continue
            if not (clash := self._clash(found[0])):
                return self._truss(found[0] * size, loads + found[1] * size, combination)
            waiting += [(*barred, member) for member in clash]
        raise NoTrussError(say.NO_TRUSS(combination=combination))

    @cached_property
    def _ties(self) -> Pairs:
        return tie_nodes(self.layout)

    @cached_property
    def _struts(self) -> Pairs:
        """Less those too flat for a level tie, which is seldom idle."""
        points, struts = self.layout.points, possible_struts(self.layout)
        # Among struts that were given, posts are seldom idle either.
        level = self._ties[
            (np.abs(directions(points, self._ties)[0][:, 2]) < 1e-6) | bool(self.layout.struts)
        ]
        return np.asarray(struts[~(angles(points, struts, level) < self._least_angle).any(axis=1)])

    @property
    def _least_angle(self) -> float:
        return self.code.TRUSSES.min_strut_angle()

    @cached_property
    def _programme(self) -> tuple[Array, Array, Array]:
        points, rules = self.layout.points, self.code.TRUSSES
        members = np.hstack(
            [equilibrium_matrix(points, self._ties), -equilibrium_matrix(points, self._struts)]
        )
        reactions = np.eye(points.size)[:, [3 * node + axis for node, axis in self.held]]
        ties, struts = (directions(points, each)[1] for each in (self._ties, self._struts))
        prices = np.r_[ties, _STRUT_PRICE * struts, _YIELDING_PRICE * ties, _CRUSHING_PRICE * struts]
        stress = np.full(len(struts), rules.node_stress(fc=self.fc, ties=1))
        if self.cautious:
            steep = np.abs(directions(points, self._struts)[0][:, 2]) > _STEEP
            bare = rules.strut_stress(fc=self.fc, boundary=False, meshed=False)
            stress = np.where(steep, 0.9 * bare, _CAUTION * rules.node_stress(fc=self.fc, ties=2))
        pulls = np.full(len(ties), np.inf) if self.tie_strengths is None else self.tie_strengths
        return (
            np.hstack([members, members, reactions]),
            np.r_[prices / struts.max(initial=1.0), np.zeros(len(self.held))],
            np.r_[pulls, stress * widest_areas(self.layout, self._struts)],
        )

    def _cheapest(self, loads: Array, size: float, barred: Sequence[int]) -> tuple[Array, Array] | None:
        """Forces of the ties and then the struts, and the reactions."""
        matrix, prices, strengths = self._programme
        count, low, high = len(strengths), np.zeros(len(prices)), np.full(len(prices), np.inf)
        low[2 * count :], high[:count] = -np.inf, strengths / size
        high[[*barred, *(member + count for member in barred)]] = 0.0
        balance = LinearConstraint(matrix, -loads.ravel(), -loads.ravel())
        x = milp(prices, constraints=balance, bounds=Bounds(low, high)).x
        if x is None:
            return None
        forces, reactions = x[:count] + x[count : 2 * count], matrix[:, 2 * count :] @ x[2 * count :]
        return np.where(forces > _IDLE, forces, 0.0), reactions.reshape(-1, 3)

    def _clash(self, forces: Array) -> list[int]:
        """Two members that cross or meet too sharply, the heavier first."""
        count, points = len(self._ties), self.layout.points
        ties, struts = np.flatnonzero(forces[:count]), np.flatnonzero(forces[count:])
        sharp = angles(points, self._struts[struts], self._ties[ties]) < self._least_angle
        pairs = [(count + struts[i], ties[j]) for i, j in np.argwhere(sharp)]
        pairs += [
            (count + struts[i], count + struts[j])
            for i, j in np.argwhere(crossings(points, self._struts[struts]))
        ]
        return sorted(map(int, pairs[0]), key=lambda member: -forces[member]) if pairs else []

    def _truss(self, forces: Array, loads: Array, combination: str) -> Truss:
        pulls, thrusts = np.split(forces, [len(self._ties)])
        return Truss(combination, self.layout, loads, self._struts[thrusts > 0], thrusts[thrusts > 0], pulls)
