"""The skeleton as a frame for the solver: nodes, stiffnesses, supports and rigid floors."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.bars import Bars, Mask
from design.analysis.flanges import Flanges
from design.analysis.floors import Floor
from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, HAIRLINE, Finder, groups, heading
from design.analysis.plates.choice import is_within_support
from design.analysis.plates.plate import JoinedPlate
from design.analysis.rocking import rocking_supports
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton, Stop, Zone
from design.analysis.solver import Diaphragm, Frame
from design.analysis.stated.hinges import Hinge, place_hinges, with_hinges
from design.analysis.stated.restraints import joint_restraints
from design.analysis.uprights import Upright
from design.analysis.walls.earth import Fill
from design.analysis.walls.edges import Edges
from design.analysis.walls.shell import Shell
from design.codes.protocol import Code
from design.model.building import Element, Material, Section
from design.model.column_shapes import overlap, second_moments
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.units import CONCRETE_POISSON, STEEL_MODULUS, Array

_TIMBER_MODULUS = 10_000.0
_PIN = 1e5
"""N·mm per radian: a millionth of a column's stiffness. It lets a mechanism be solved, and so be found."""
_ROLLER = 1e-4
"""Likewise, in N/mm."""
_RIGID = (1e13, 1e19)
_IN_THE_SLAB = 1e-6
"""What is left of a beam's stiffness in plan within a rigid floor, which takes those forces itself."""
_IN_THE_JOINT = 100.0
"""A plate is rigid over a column or wall, and so must its beams be, or the plate would relieve them there."""
_THIN_WALL = 205.0
_WALL_STRIP = 1000.0
"""The length of a wall that is counted on to bend out of its plane, unless six thicknesses are more."""


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameModel:
    frame: Frame
    beam_bars: dict[Run, list[int | None]]
    """The bar from each stop to the next; None where the beam lies on a wall."""
    upright_bars: dict[Upright, list[int]]
    """The bar from each zone to the next. That of a wall only reports the forces of its shell."""
    hinges: list[Hinge]
    tees: Array
    """For each bar, the gross inertia with its flange over that of its web."""
    plates: dict[Floor, JoinedPlate] = field(default_factory=dict)
    edges: Edges | None = None
    shell: Shell | None = None
    """With `edges`, where there are walls."""
    retaining: dict[Upright, Fill] = field(default_factory=dict)


@dataclass(frozen=True)
class _Bar:
    nodes: tuple[int, int]
    ends: tuple[Array, Array]
    y_axis: Array
    rigidities: tuple[float, float, float, float, float]
    """EA, GJ, EIy, EIz and GA."""
    hinged: tuple[bool, bool] = (False, False)
    """Whether its start and its end turn freely about y."""
    sliding: tuple[bool, bool] = (False, False)


def build_frame(model: Idealisation, flanges: Flanges, project: Project, code: Code) -> FrameModel:
    skeleton = model.skeleton
    points = np.array([_node(skeleton, joint) for joint in range(skeleton.joints)]).reshape(-1, 3)
    diaphragms = _diaphragms(model, points) if project.analysis.rigid_floors else ()
    plate = {int(node): index for index, diaphragm in enumerate(diaphragms) for node in diaphragm.nodes}
    bars: list[_Bar] = []
    tees: list[float] = []
    beam_bars: dict[Run, list[int | None]] = {run: [] for run in skeleton.stops}
    for run, stops in skeleton.stops.items():
        for a, b in pairwise(stops):
            bedded = (a.bearing is not None and a.bearing is b.bearing) or b.x - a.x < 1
            beam_bars[run].append(None if bedded else len(bars))
            if not bedded:
                in_slab = plate.get(a.joint, -1) == plate.get(b.joint, -2) and not run.sloping
                tee = flanges.stiffening(run, a.x, b.x, _bay(run, stops, (a.x + b.x) / 2))
                tees.append(tee)
                tee *= _IN_THE_JOINT if is_within_support(a, b) else 1.0
                bars.append(_beam(run, (a, b), skeleton, project, code, tee=tee, in_slab=in_slab))
    upright_bars = {}
    for upright, zones in skeleton.zones.items():
        upright_bars[upright] = list(range(len(bars), len(bars) + len(zones) - 1))
        bars += [_upright(upright, pair, skeleton, project, code) for pair in pairwise(zones)]
    stated = model.building.analysis_model
    hinges = list(place_hinges(stated.releases if stated else (), skeleton, beam_bars, upright_bars))
    fixed, springs = _supports(model, project)
    arrays = with_hinges(_as_arrays(bars), hinges)
    couplings = {}
    for joint, own in rocking_supports(model, project).items():
        points[joint, :2], fixed[joint, 3:5], springs[joint, 3:5] = own.pivot, False, own.stiffness.diagonal()
        couplings[joint] = float(own.stiffness[0, 1])
    frame = Frame(
        points=points, bars=arrays, fixed=fixed, springs=springs, couplings=couplings, diaphragms=diaphragms
    )
    flanged = np.append(tees, np.ones(len(bars) - len(tees)))
    return FrameModel(
        frame=frame, beam_bars=beam_bars, upright_bars=upright_bars, hinges=hinges, tees=flanged
    )


def _supports(model: Idealisation, project: Project) -> tuple[Mask, Array]:
    """What is fixed, and the springs. The project's `base`, if it is given, wins over the model's."""
    skeleton, base = model.skeleton, project.analysis.base
    stiffness, founded = np.zeros((skeleton.joints, 6)), np.zeros((skeleton.joints, 1), bool)
    stated = joint_restraints(model.ground.supports, skeleton)
    for joint, clamped in skeleton.grounded.items():
        turns = clamped and base == "fixed"
        stiffness[joint] = np.where([True, True, True, turns, turns, clamped], np.inf, 0.0)
        founded[joint] = True
        if joint in stated and clamped and "base" in project.analysis.model_fields_set:
            stated[joint][3:5] = stiffness[joint, 3:5]
    for joint, own in stated.items():
        stiffness[joint] = own
    # A joint that may belong to a rigid floor has no freedoms of its own to fix.
    fixed = np.isinf(stiffness) & founded
    springs = np.clip(stiffness, founded * np.repeat([_ROLLER, _PIN], 3), np.repeat(_RIGID, 3))
    return fixed, np.where(fixed, 0.0, springs)


def is_hinge(stop: Stop, stops: list[Stop]) -> bool:
    """An end in a wall too thin for a hook takes no moment, unless the beam needs that to stand."""

    def firm(at: Stop) -> bool:
        return at.bearing is not None and isinstance(at.bearing.other, Upright) and at.bearing.other.founded

    bearing = stop.bearing
    if bearing is None or bearing.on_column or not firm(stop) or stop not in (stops[0], stops[-1]):
        return False
    return bearing.x1 - bearing.x0 < _THIN_WALL and any(firm(other) for other in stops if other is not stop)


def _rests_freely(stop: Stop, stops: list[Stop], side: int) -> bool:
    """A corbel gives a beam no fixity, unless nothing else holds the beam on that side."""
    held = (other for other in stops if other.bearing or other.crossings)
    return bool(stop.bearing and stop.bearing.seat) and any(side * (other.x - stop.x) > 0 for other in held)


def _bay(run: Run, stops: list[Stop], x: float) -> float:
    """The clear length between columns or walls. It stands for the span, which is not known until later."""
    bearings = [stop.bearing for stop in stops if stop.bearing]
    start = max((bearing.x1 for bearing in bearings if bearing.x < x), default=run.x0)
    return max(min((bearing.x0 for bearing in bearings if bearing.x > x), default=run.x1) - start, GAP)


def _as_arrays(bars: list[_Bar]) -> Bars:
    ea, gj, eiy, eiz, ga = np.array([bar.rigidities for bar in bars]).reshape(-1, 5).T
    joints = np.full((len(bars), 12), np.inf)
    joints[:, 4::6] = np.where(np.array([bar.hinged for bar in bars], bool).reshape(-1, 2), 0.0, np.inf)
    joints[:, 0::6] = np.where(np.array([bar.sliding for bar in bars], bool).reshape(-1, 2), 0.0, np.inf)
    return Bars(
        joints=joints,
        nodes=np.array([bar.nodes for bar in bars], np.intp).reshape(-1, 2),
        ends=np.array([bar.ends for bar in bars]).reshape(-1, 2, 3),
        y_axis=np.array([bar.y_axis for bar in bars]).reshape(-1, 3),
        ea=ea,
        gj=gj,
        eiy=eiy,
        eiz=eiz,
        ga=ga,
    )


def axis_point(skeleton: Skeleton, run: Run, x: float, within: float | None = None) -> Array:
    """Where the analysis has the beam at `x`, on the axis of the piece at `within`."""
    point = run.point(x, run.piece_at(x if within is None else within))
    return np.array([*point[:2], skeleton.levels.get(run, point[2])])


def _level(skeleton: Skeleton, zone: Zone) -> float:
    if not zone.runs:
        return (zone.low + zone.high) / 2
    levels = [axis_point(skeleton, run, meeting.x)[2] for run, meeting in zone.runs]
    return float(np.clip(max(levels), zone.low - 2 * GAP, zone.high + 2 * GAP))


def _node(skeleton: Skeleton, joint: int) -> Array:
    for upright, zone in (each for each in skeleton.uprights_at.get(joint, []) if each[1].joint == joint):
        return np.array([*upright.post_under(zone.low).centre, _level(skeleton, zone)])
    run, stop = skeleton.runs_at[joint][0]
    return axis_point(skeleton, run, stop.x)


def _plates(model: Idealisation) -> list[set[int]]:
    """The free joints of each rigid floor. Beside a movement joint, a joint belongs to the nearer floor."""
    skeleton, floors = model.skeleton, Finder(floor for floor in model.floors if floor.rigid)
    gaps: dict[int, dict[Floor, float]] = defaultdict(dict)
    for run, stops in skeleton.stops.items():
        points = [shapely.Point(run.point(stop.x)[:2]) for stop in stops]
        for floor in [] if run.sloping else floors.touching(run):
            distances = shapely.distance(floor.footprint, points) - run.main.b / 2
            for stop, gap in zip(stops, distances.tolist(), strict=True):
                if gap < run.main.b:
                    gaps[stop.joint][floor] = min(max(gap, 0.0), gaps[stop.joint].get(floor, np.inf))
    for upright, zones in skeleton.zones.items():
        for zone in zones:
            outline = upright.post_under(zone.low).footprint
            gaps[zone.joint].update({f: f.footprint.distance(outline) for f in zone.floors if f.rigid})
    plates: dict[Floor, set[int]] = {floor: set() for floor in floors.prisms}
    for joint in gaps.keys() - skeleton.grounded.keys():
        for floor, gap in gaps[joint].items():
            if gap < min(gaps[joint].values()) + HAIRLINE:
                plates[floor].add(joint)
    return list(plates.values())


def _diaphragms(model: Idealisation, points: Array) -> tuple[Diaphragm, ...]:
    plates = _plates(model)
    shared = [(i, j) for i, plate in enumerate(plates) for j in range(i) if plate & plates[j]]
    joined = (
        np.array(sorted(set().union(*(plates[i] for i in group)))) for group in groups(len(plates), shared)
    )
    return tuple(Diaphragm(plate, float(np.median(points[plate, 2]))) for plate in joined if len(plate) > 1)


def moduli_of(element: Element, solid: float, project: Project, code: Code) -> tuple[float, float]:
    """E and G. A steel shape is known only by its outline, which its share of metal scales down."""
    if element.material is Material.CONCRETE:
        modulus = code.elastic_modulus(fc=spec_for(project, element).fc)
        return modulus, modulus / (2 + 2 * CONCRETE_POISSON)
    share = float(np.clip(element.volume / solid, 0.02, 1.0))
    modulus = share * (STEEL_MODULUS if element.material is Material.STEEL else _TIMBER_MODULUS)
    return modulus, modulus / 100


def inertias(section: Section) -> tuple[float, float, float]:
    """The torsion constant, and the second moments about y (along `b`) and z."""
    b, h = section.b, section.h
    if section.circular:
        return np.pi * b**4 / 32, np.pi * b**4 / 64, np.pi * b**4 / 64
    if section.limbs:
        # An L that is bent about one axis is free to turn about the other.
        along_y, along_z = 1 / np.linalg.inv(second_moments(section)).diagonal()
        parts = (Section(y1 - y0, z1 - z0) for y0, z0, y1, z1 in (*section.limbs, overlap(section)))
        return float(np.dot([inertias(part)[0] for part in parts], [1, 1, -1])), along_z, along_y
    thin, wide = sorted((b, h))
    torsion = wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12))
    return torsion, b * h**3 / 12, h * b**3 / 12


def _beam(
    run: Run,
    stops: tuple[Stop, Stop],
    skeleton: Skeleton,
    project: Project,
    code: Code,
    *,
    tee: float,
    in_slab: bool,
) -> _Bar:
    middle = (stops[0].x + stops[1].x) / 2
    piece = run.piece_at(middle)
    section = piece.beam.section
    e, g = moduli_of(piece.beam, section.area * (piece.x1 - piece.x0), project, code)
    j, iy, iz = inertias(section)
    cracked, plan = e * code.cracked_beam_inertia(), _IN_THE_SLAB if in_slab else 1.0
    torsion = g * j * project.analysis.torsion_stiffness
    every = skeleton.stops[run]
    start, end = _rests_freely(stops[0], every, 1), _rests_freely(stops[1], every, -1)
    # Between two seats a beam is held along its axis by the first.
    last_seat = start and not any(it.bearing and it.bearing.seat for it in every if it.x > stops[0].x)
    return _Bar(
        (stops[0].joint, stops[1].joint),
        (axis_point(skeleton, run, stops[0].x, middle), axis_point(skeleton, run, stops[1].x, middle)),
        run.axes[1],
        (e * section.area * plan, torsion, cracked * iy * tee, cracked * iz * plan, np.inf),
        (start or is_hinge(stops[0], every), end or is_hinge(stops[1], every)),
        (last_seat, end),
    )


def _upright(
    upright: Upright, zones: tuple[Zone, Zone], skeleton: Skeleton, project: Project, code: Code
) -> _Bar:
    post = upright.post_between(zones[0].high, zones[1].low)
    section = post.section
    e, g = moduli_of(post.element, section.area * (post.top - post.bottom), project, code)
    j, iy, iz = inertias(section)
    cracked, shear = e * code.cracked_column_inertia(), np.inf
    if upright.is_wall:
        cracked, shear = e * code.cracked_wall_inertia(), g * section.area * 5 / 6
        iy *= min(1.0, max(_WALL_STRIP, 6 * section.h) / section.b)
    bottom, top = (_level(skeleton, zone) for zone in zones)
    return _Bar(
        (zones[0].joint, zones[1].joint),
        (np.array([*post.centre, bottom]), np.array([*post.centre, top])),
        np.array([*heading(post.angle), 0.0]),
        (e * section.area, g * j * project.analysis.torsion_stiffness, cracked * iy, cracked * iz, shear),
    )
