"""The sizes of struts where they meet their nodal zones."""

import numpy as np

from design.model.regions import Layout, Truss
from design.model.units import Array
from design.sections.truss.ground import IN_LINE, Pairs, clearances, directions, tie_nodes

_NEGLIGIBLE = 1e-3
"""Share of the greatest force under which a tie does not crack its node."""


def _faces(layout: Layout) -> tuple[Array, Array]:
    return np.array([node.bearing for node in layout.nodes]), np.array([node.flank for node in layout.nodes])


def widest_areas(layout: Layout, struts: Pairs) -> Array:
    """Of each strut if it had both its nodes to itself."""
    (bearing, flank), sine = _faces(layout), np.abs(directions(layout.points, struts)[0][:, 2:])
    ends = bearing[struts] * sine + flank[struts] * np.sqrt(np.maximum(1 - sine**2, 0.0))
    return np.asarray(np.minimum(ends.min(axis=1), 2 * clearances(layout, struts) * layout.width))


def end_areas(truss: Truss) -> Array:
    """Of each strut at its two ends; shape (strut, 2).

    Struts that press on one face of a node share it in proportion to their forces square to it. A strut is no
    wider than twice its distance to a re-entrant corner.
    """
    layout, nodes = truss.layout, truss.struts.ravel()
    unit = directions(layout.points, truss.struts)[0]
    away, force = np.stack([unit, -unit], axis=1).reshape(-1, 3), np.repeat(truss.thrusts, 2)
    areas = np.zeros(len(nodes))
    for face, part in zip(_faces(layout), (away[:, 2:], away[:, :2]), strict=True):
        cosine = np.linalg.norm(part, axis=1)
        along = np.maximum(part @ part.T, 0.0) / np.maximum(cosine, 1e-9)[:, None]
        total = (along * (nodes[:, None] == nodes)) @ force
        areas += face[nodes] * cosine * (force * cosine / np.maximum(total, 1e-9))
    room = 2 * clearances(layout, truss.struts) * layout.width
    return np.asarray(np.minimum(areas.reshape(-1, 2), room[:, None]))


def working_ties(truss: Truss) -> Pairs:
    """Their indices."""
    return np.flatnonzero(truss.pulls > _NEGLIGIBLE * np.abs(truss.loads).max())


def anchored_ties(truss: Truss) -> list[int]:
    """For each node: 0, 1 for ties in one line, or 2."""
    ties = tie_nodes(truss.layout)[working_ties(truss)]
    unit = directions(truss.layout.points, ties)[0]
    own = [unit[(ties == node).any(axis=1)] for node in range(len(truss.layout.nodes))]
    return [0 if not len(each) else 1 if np.abs(each @ each[0]).min() >= IN_LINE else 2 for each in own]
