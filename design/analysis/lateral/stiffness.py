"""The frame as an earthquake finds it: cracked as the seismic code says, and on its soil if that is given."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.lateral.hazard import Hazard
from design.analysis.solved import Solved
from design.analysis.solver import Frame
from design.model.building import Kind, Material
from design.model.loading import Nature
from design.model.precedence import spec_for
from design.model.units import Array

_HALF_FLANGE = 2 / 3
"""Half of a flange gives about this share of what the whole adds to a web's inertia."""
_LEAST_SPRING = np.repeat([1.0, 1e6], 3)
"""Under this, a spring only stands for a roller or a pin."""


def cracked_frame(solved: Solved, hazard: Hazard) -> Frame:
    frame, code = solved.solution.frame, solved.loader.code
    tees = solved.frame.tees
    share = hazard.code.beam_inertia(flanged=1 + _HALF_FLANGE * (tees - 1))
    about_y = share / (code.cracked_beam_inertia() * tees)
    about_z = np.full(
        len(tees), hazard.code.beam_inertia(flanged=np.ones(1))[0] / code.cracked_beam_inertia()
    )
    for bar, factor in _upright_factors(solved, hazard).items():
        about_y[bar] = about_z[bar] = factor
    return replace(
        frame,
        bars=replace(frame.bars, eiy=frame.bars.eiy * about_y, eiz=frame.bars.eiz * about_z),
        shell=solved.frame.shell.cracked(about_z) if solved.frame.shell else None,
    )


def _upright_factors(solved: Solved, hazard: Hazard) -> dict[int, float]:
    """By bar, its inertia over the one that it has under gravity. The axial force is the seismic weight's."""
    code, project, found = solved.loader.code, solved.loader.project, {}
    weight = solved.loading.factors({Nature.DEAD: 1.0, Nature.LIVE: hazard.live_share})
    axial = weight @ (solved.solution.end_forces[:, :, 0] - solved.solution.end_forces[:, :, 6]) / 2
    for upright, bars in solved.frame.upright_bars.items():
        for bar, (lower, upper) in zip(bars, pairwise(solved.model.skeleton.zones[upright]), strict=True):
            post = upright.post_between(lower.high, upper.low)
            ratio = float(axial[bar]) / (spec_for(project, post.element).fc * post.section.area)
            if post.element.material is not Material.CONCRETE:
                found[bar] = 1.0
            elif upright.is_wall:
                found[bar] = hazard.code.wall_inertia(axial=ratio) / code.cracked_wall_inertia()
            else:
                found[bar] = hazard.code.column_inertia(axial=ratio) / code.cracked_column_inertia()
    return found


def on_rigid_base(frame: Frame, solved: Solved) -> Frame:
    """The same frame, if no support gives. A pin stays a pin."""
    sprung = np.zeros_like(frame.fixed)
    grounded = list(solved.model.skeleton.grounded)
    sprung[grounded] = frame.springs[grounded] > _LEAST_SPRING
    if not sprung.any():
        return frame
    return replace(frame, fixed=frame.fixed | sprung, springs=frame.springs * ~sprung, couplings={})


def on_springs(frame: Frame, solved: Solved, modulus: float) -> Frame:
    """Each footing settles and rocks as a rigid body on a Winkler bed. It does not slide."""
    zones = solved.model.skeleton.zones
    footings = {
        zones[upright][0].joint: upright.footing
        for upright in zones
        if upright.grounded and upright.footing and upright.footing.kind is Kind.FOOTING
    }
    users, fixed, springs = Counter(footings.values()), frame.fixed.copy(), frame.springs.copy()
    for joint, footing in footings.items():
        area = footing.footprint.area / users[footing]
        alone = _rocking(footing.footprint) if users[footing] == 1 else np.full(2, area**2 / 12)
        held = fixed[joint, 2:5].copy()
        springs[joint, 2:5] = np.where(held, modulus * np.array([area, *alone]), springs[joint, 2:5])
        fixed[joint, 2:5] = False
    return replace(frame, fixed=fixed, springs=springs)


def _rocking(footprint: shapely.Polygon | shapely.MultiPolygon) -> Array:
    """The second moments about the world's x and y, of the rectangle round it scaled to its area."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(footprint))
    sides = np.diff(corners[:3], axis=0)
    return np.asarray(footprint.area * (sides**2).sum(axis=0)[::-1] / 12)
