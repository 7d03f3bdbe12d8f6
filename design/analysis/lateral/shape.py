"""A block's regularity and its structural system, measured under forces that grow with the height."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import BarLoads, Mask
from design.analysis.lateral.blocks import AT_THE_BASE, Block
from design.analysis.lateral.gauges import Gauges
from design.analysis.plan import polygons_of
from design.analysis.solved import Solved
from design.analysis.solver import FrameLoads, Solution, Solver
from design.analysis.uprights import Upright
from design.analysis.walls.coupling import measure_walls
from design.codes.chapters.action import Shape
from design.model.lateral import System
from design.model.units import Array

_TRIAL_ECCENTRICITY = 0.05
_ASKEW = np.sin(np.radians(2 * 10))
_MANY = 0.1
"""The share of the frames that must run askew to count."""
_STILL = 0.1
"""A storey with less of the greatest drift than this is a basement, whose twist says nothing."""
_UNRESTRAINED = 0.9
"""Columns whose own moments at the base are this share of the overturning stand as cantilevers."""


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """What takes the shear along one axis."""

    system: System
    wall_share: float
    aspect: float
    """Height over length of the pier that takes most."""
    coupling: float
    wall_height: float
    """Over the block's, as a mean by their shear."""
    flat_share: float
    """What columns that only a slab restrains take, in the worst storey."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Survey:
    shape: Shape
    resistances: tuple[Resistance, ...]
    twists: Array
    """Shape (axis, level)."""
    carried: tuple[Upright, ...]
    """Columns that stand on beams and hold up a storey."""


def survey(solved: Solved, solver: Solver, block: Block, gauges: list[Gauges]) -> Survey:
    forces = block.spread(block.weights * block.heights / block.heights.max())
    pushes = [block.along(axis, forces) for axis in (0, 1)]
    torques = [_TRIAL_ECCENTRICITY * block.torques(axis, forces) for axis in (0, 1)]
    solution = solver.solve(
        FrameLoads(block.masses.loads(np.array([*pushes, *torques])), BarLoads.joined([]))
    )
    twists, means, count = [], [], block.storeys
    for axis, own in enumerate(gauges):
        pushed, turned = own.drifts(solution.displacements[axis::2])
        mean, twist = own.mean(pushed), np.maximum(own.twist(pushed + turned), own.twist(pushed - turned))
        twists.append(np.where(mean > _STILL * mean[:count].max(), twist, 1.0))
        means.append(mean[:count])
    softness, stiffness = _softness(np.array(means), block.shears(forces)[:count], block.heights[:count])
    plans = [plan for i, plan in enumerate(block.masses.plans) if plan and _is_main(block, i)]
    roof = block.levels[count - 1].axis
    carried = tuple(
        u for u in block.uprights if not (u.founded or u.infill) and u.bottom < roof - AT_THE_BASE
    )
    shape = Shape(
        levels=count,
        height=block.height,
        twist=float(np.max(np.array(twists)[:, :count])),
        softness=softness,
        stiffness=stiffness,
        mass=_greatest_step(block.weights[:count]),
        size=max(_greatest_step(_widths(solved, block, own, axis)) for axis, own in enumerate(gauges)),
        notch=max((_notch(block, plan) for plan in plans), default=0.0),
        openings=max((1 - plan.area / max(_filled(plan).area, 1.0) for plan in plans), default=0.0),
        skewed=_is_skewed(solved, block),
        interrupted=bool(carried),
    )
    resistances = tuple(_resistance(solved, solution, block, axis, forces) for axis in (0, 1))
    return Survey(shape=shape, resistances=resistances, twists=np.array(twists), carried=carried)


def _is_main(block: Block, lump: int) -> bool:
    level = block.level_of[lump]
    return bool(level < block.storeys and block.masses.weight[lump] > 0.25 * block.weights[level])


def _softness(drifts: Array, shears: Array, heights: Array) -> tuple[float, float]:
    """The worst drift, and the worst stiffness, of a storey over those of the one above.

    The top storey of any even frame drifts far less than the next, only for having half its shear. That pair
    is compared under equal shears.
    """
    known = (drifts[:, :-1] > 0) & (drifts[:, 1:] > 0)
    if not known.any():
        return 1.0, 1.0
    ratios = drifts[:, :-1] / np.maximum(drifts[:, 1:], 1e-30)
    storeys = np.diff(heights, prepend=0.0)
    stiffness = (shears / storeys)[:-1] / (shears / storeys)[1:] / np.maximum(ratios, 1e-30)
    ratios[:, -1] *= shears[-1] / shears[-2]
    return float(ratios[known].max()), float(stiffness[known].min())


def _greatest_step(values: Array) -> float:
    values = values[values > 0]
    return float(np.exp(np.abs(np.diff(np.log(values))).max(initial=0.0)))


def _widths(solved: Solved, block: Block, gauges: Gauges, axis: int) -> Array:
    """Between the outermost uprights of each storey."""
    places = solved.frame.frame.points[gauges.nodes[:, 1], :2] @ block.masses.axes[axis]
    own = (places[gauges.level == level] for level in range(block.storeys))
    return np.array([np.ptp(each).round(-2) if len(each) else 0.0 for each in own])


def _filled(plan: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(part.exterior) for part in polygons_of(plan)])


def _notch(block: Block, plan: BaseGeometry) -> float:
    """The greatest rectangle that is missing from the plan: the lesser of its two sides' shares."""
    filled, sizes = _filled(plan), np.ptp(block.extent(plan), axis=1)
    found = [0.0]
    for bay in polygons_of(filled.convex_hull.difference(filled)):
        corners = shapely.get_coordinates(bay) @ block.masses.axes.T
        box = np.ptp(corners, axis=0)
        # A sliver along a skewed edge has a great box and next to no area.
        if bay.area > 0.3 * box.prod():
            found.append(float((box / sizes).min()))
    return max(found)


def _is_skewed(solved: Solved, block: Block) -> bool:
    zones, x = solved.model.skeleton.zones, block.masses.axes[0]
    lines = [run.along for u in block.uprights for zone in zones[u] for run, _ in zone.runs]
    angles = [np.arctan2(dy, dx) for dx, dy in lines]
    angles += [u.posts[0].angle for u in block.uprights if u.is_wall for _ in zones[u]]
    off = np.abs(np.sin(2 * (np.array(angles) - np.arctan2(x[1], x[0])))) > _ASKEW
    return bool(off.sum() > _MANY * len(off))


@dataclass(frozen=True, kw_only=True, eq=False)
class _Legs:
    """The upright bars of a block under the forces along one axis."""

    uprights: list[Upright]
    shear: Array
    moment: Array
    foot: Array
    """The level at which `moment` acts."""
    walls: Mask
    flat: Mask
    """Columns that only a slab restrains."""
    cuts: Mask
    """Shape (storey, bar): those that hold each storey up."""


def _legs(solved: Solved, solution: Solution, block: Block, axis: int) -> _Legs:
    bars, (x, y) = solution.frame.bars, block.masses.axes[axis]
    places = [(u, i) for u in block.uprights for i in range(len(solved.frame.upright_bars[u]))]
    own = np.array([solved.frame.upright_bars[u][i] for u, i in places], np.intp)
    feet = np.einsum("bek,bkw->bew", solution.end_forces[axis, own, :6].reshape(-1, 2, 3), bars.axes[own])
    walls = np.array([u.is_wall for u, _ in places], bool)
    heads = [solved.model.skeleton.zones[u][i + 1] for u, i in places]
    under = np.array([[level.axis - 2 * AT_THE_BASE] for level in block.levels[: block.storeys]])
    return _Legs(
        uprights=[u for u, _ in places],
        shear=feet[:, 0, :2] @ [-x, -y],
        moment=feet[:, 1, :2] @ [y, -x],
        foot=bars.ends[own, 0, 2],
        walls=walls,
        flat=~walls & np.array([not head.runs and bool(head.floors) for head in heads], bool),
        cuts=(bars.ends[own, 0, 2] < under) & (bars.ends[own, 1, 2] >= under),
    )


def _resistance(solved: Solved, solution: Solution, block: Block, axis: int, forces: Array) -> Resistance:
    """It is judged in the first storey, or over a basement, in the first that its walls do not reach."""
    legs, totals = _legs(solved, solution, block, axis), block.shears(forces)[: block.storeys]
    summits = _summits(solved)
    tops = np.array([summits.get(upright, upright.top) for upright in legs.uprights]) - block.base
    boxed = (legs.cuts & legs.walls & (tops < block.height / 2)) @ legs.shear > totals / 2
    storey = int(np.argmin(boxed))
    walls, columns = legs.cuts[storey] & legs.walls, legs.cuts[storey] & ~legs.walls
    wall_share, aspect, coupling = float(np.clip(legs.shear[walls].sum() / totals[storey], 0, 1)), 1.0, 0.0
    if shell := solved.frame.shell:
        level, way = block.levels[storey].axis - 2 * AT_THE_BASE, block.masses.axes[axis]
        aspect, coupling = measure_walls(shell, solution.cuts[axis], way, level, set(block.uprights))
    arms = block.masses.point[:, 2] - np.median(legs.foot[columns] if columns.any() else block.base)
    system = System.FRAME
    if wall_share > 1 / 3:
        system = System.WALLS if wall_share >= 2 / 3 else System.DUAL
    elif legs.moment[columns].sum() > _UNRESTRAINED * forces @ np.maximum(arms, 0.0):
        system = System.CANTILEVER
    flat_share = float(((legs.cuts & legs.flat) @ legs.shear / totals).max())
    shears = np.abs(legs.shear[walls])
    return Resistance(
        system=system,
        wall_share=wall_share,
        aspect=aspect,
        coupling=coupling,
        flat_share=flat_share,
        wall_height=float(np.clip(tops / block.height, 0, 1)[walls] @ shears / max(shears.sum(), 1e-9)),
    )


def _summits(solved: Solved) -> dict[Upright, float]:
    """The level at which each wall ends, with those that stand on it."""
    walls = [upright for upright in solved.model.skeleton.zones if upright.is_wall]
    found = {wall: wall.top for wall in walls}
    for wall in sorted(walls, key=lambda wall: -wall.bottom):
        found.update({lower: max(found[lower], found[wall]) for lower in wall.below if lower in found})
    return found
