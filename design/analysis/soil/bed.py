"""The pressure of the soil under a pad or a strip."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import ConvexHull

from design.analysis.plan import divisions
from design.analysis.soil.cuts import Statics
from design.analysis.soil.rigidity import concentration, elastic_length, flexural_rigidity, stays_plane
from design.analysis.soil.rows import Rows, resultants
from design.analysis.soil.springs import Sinking, settle
from design.analysis.soil.underside import GAUSS, Underside
from design.codes.rules import Rules
from design.model.foundations import Bed, Burden, Form, Foundation, X, Y
from design.model.units import Array

_ELEMENTS_PER_LENGTH = 3
_MOST_ELEMENTS = 80
_RIM_STEP = 250.0


def solve_bed(foundation: Foundation, rows: Rows, rules: Rules, *, sections: bool = True) -> Bed:
    """Without `sections`, only what the soil feels."""
    underside, burden, subgrade = Underside(foundation), rows.burden, rules.soil.subgrade
    cells, cell_areas = underside.cells
    points, areas = cells.reshape(-1, 2), cell_areas.ravel()
    spread = (burden.spread[:, :1] + burden.spread[:, 1:] * foundation.top_at(points)) * areas
    total = resultants(burden) + spread @ np.column_stack([np.ones(len(points)), points])
    weight, tilt = total[:, 0], tilt_of(foundation, total)

    sinking = _sinking(foundation, rules)
    shapes, (places, forces) = sinking.at(points), point_loads(burden)
    loads = (shapes.T @ spread.T + sinking.at(places).T @ forces.T).T
    moved, stable = settle(sinking, points, subgrade * areas, loads, tilt < 1)
    pushes = subgrade * areas * np.maximum((shapes @ moved.T).T, 0.0)

    rim = shapely.get_coordinates(foundation.outline.segmentize(_RIM_STEP))
    peak = subgrade * (sinking.at(rim) @ moved.T).max(axis=0)
    if sinking.nodes is None:
        even = weight * stable / _bearing_areas(foundation, total)
    else:
        even = _even_across(underside, pushes.reshape(-1, *cell_areas.shape))
    plane = (X, Y) if foundation.form is Form.PAD else (Y,)
    bed = Bed(
        names=rows.names,
        states=rows.states,
        burden=burden,
        weight=weight,
        peak=peak * np.prod([concentration(foundation, axis, subgrade, rules.code) for axis in plane]),
        even=even,
        contact=(pushes > 0) @ areas / areas.sum(),
        tilt=tilt,
        stable=stable,
    )
    if not sections:
        return bed
    statics = Statics(underside, burden, (pushes - spread).reshape(-1, *cell_areas.shape), stable)
    return replace(
        bed,
        cuts=statics.cuts(rules.code),
        torques=statics.torques(),
        grid=underside.lines,
        lifts=statics.lifts(),
    )


def _sinking(foundation: Foundation, rules: Rules) -> Sinking:
    if stays_plane(foundation, rules.soil.subgrade, rules.code):
        return Sinking()
    low, high = foundation.bounds[:, X]
    step = elastic_length(foundation, X, rules.soil.subgrade, rules.code) / _ELEMENTS_PER_LENGTH
    nodes = divisions(low, high, max(step, (high - low) / _MOST_ELEMENTS))
    return Sinking(nodes, flexural_rigidity(foundation, X, rules.code))


def point_loads(burden: Burden) -> tuple[Array, Array]:
    """Four for each patch, with its resultant: places (load, 2) and forces (row, load)."""
    halves = np.ptp(burden.boxes, axis=1) / 2
    places = burden.centres[:, None] + halves[:, None] * GAUSS
    forces = (burden.patches[:, :, :1] + 3 * (burden.patches[:, :, 1:] / halves) @ GAUSS.T) / 4
    return places.reshape(-1, 2), forces.reshape(len(forces), -1)


def tilt_of(foundation: Foundation, total: Array) -> Array:
    """From the resultants (row, 3); infinite where they lift it."""
    sides = ConvexHull(shapely.get_coordinates(foundation.outline)).equations
    moments = (total[:, 1:] @ sides[:, :2].T / -sides[:, 2]).max(axis=1)
    lifted = np.where(total.any(axis=1), np.inf, 0.0)
    return np.asarray(np.divide(moments, total[:, 0], out=lifted, where=total[:, 0] > 0))


def _bearing_areas(foundation: Foundation, total: Array) -> Array:
    """The greatest part of the underside that is symmetric about each resultant."""
    offsets = total[:, 1:] / np.maximum(total[:, :1], 1.0)
    if foundation.rectangular:
        return np.asarray(np.prod(np.maximum(foundation.size - 2 * np.abs(offsets), 1.0), axis=1))
    mirrored = shapely.polygons(2 * offsets[:, None] - shapely.get_coordinates(foundation.outline))
    return np.asarray(np.maximum(shapely.area(shapely.intersection(mirrored, foundation.outline)), 1.0))


def _even_across(underside: Underside, pushes: Array) -> Array:
    cells, areas = underside.cells
    lengths, strips = np.diff(underside.lines[X]), np.maximum(areas.sum(axis=(1, 2)), 1e-9)
    middles = (areas * cells[..., Y]).sum(axis=(1, 2)) / strips
    forces = pushes.sum(axis=(2, 3))
    offsets = (pushes * (cells[..., Y] - middles[:, None, None])).sum(axis=(2, 3)) / np.maximum(forces, 1e-9)
    return np.asarray((forces / np.maximum(strips - 2 * np.abs(offsets) * lengths, lengths)).max(axis=1))
