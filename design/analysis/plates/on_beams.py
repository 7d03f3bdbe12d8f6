"""A floor that loads the frame by tributary areas, as a plate on its own beams, walls and columns.

Sections are gross. Columns do not shorten, and their far ends are fixed. A wall is a knife edge, since nobody
checks it for a moment, unless the slab cannot stand without that moment.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse.linalg import SuperLU
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor
from design.analysis.frame import FrameModel, is_hinge
from design.analysis.load_path import LoadPath
from design.analysis.plan import GAP, heading, merged
from design.analysis.plates.bearers import Bearers, find_bearers, holds_up, post_at, whole_strip
from design.analysis.plates.choice import is_within_support, slab_stations
from design.analysis.plates.facing import is_planar
from design.analysis.plates.grillage import RIGID, Grillage, Rail, Supported
from design.analysis.plates.mesh import Mesh, triangulate
from design.analysis.plates.rigidity import drop_panels, rigidities, zones_of
from design.analysis.runs import Run
from design.analysis.skeleton import Stop
from design.analysis.solver import factorised
from design.analysis.uprights import Post, Upright
from design.codes.protocol import Code
from design.model.building import Material, Slab
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.units import KPA, Array

_FINEST, _COARSEST = 200.0, 500.0
_ACROSS = 10
"""Elements across a usual panel."""
_MOST_NODES = 4000
_IN_THE_JOINT = 100.0
_SLACK = 1e-4
"""N/mm under every node. It lets a mechanism be solved, and so be found."""
_FALLEN = 2000.0
"""No floor that stands sinks so far under 1 kPa."""


@dataclass(frozen=True, eq=False)
class Solvable:
    plate: Supported

    @cached_property
    def factors(self) -> SuperLU:
        return factorised(self.plate.bedded(_SLACK))

    def solve(self, loads: Array) -> Array:
        """For loads on the mesh. It drops the factors: those of every floor would take too much memory."""
        moved = self.factors.solve(self.plate.ties.T @ loads)
        del vars(self)["factors"]
        return np.asarray(moved)

    @cached_property
    def under_unit_load(self) -> Array:
        """The unknowns under 1 N/mm² all over."""
        mesh, nodal = self.plate.mesh, np.zeros(3 * len(self.plate.mesh.points))
        nodal[::3] = -mesh.areas_at_points
        return self.solve(nodal)

    @cached_property
    def fallen(self) -> Array:
        """The points of the mesh that nothing holds up."""
        sinking = np.abs(self.plate.ties[::3] @ self.under_unit_load) * KPA
        return np.asarray(self.plate.mesh.points[sinking > _FALLEN])


@dataclass(frozen=True, kw_only=True, eq=False)
class OwnPlate:
    bearers: Bearers
    drops: list[Slab]
    solvable: Solvable
    """Equal floors share one."""
    rails: dict[Run, tuple[Rail, Array]]
    """With the run's x at each station."""


def own_plates(path: LoadPath, frame: FrameModel, project: Project, code: Code) -> dict[Floor, OwnPlate]:
    maker = _Maker(path, frame, project, code)
    floors = [floor for floor in path.tributaries if floor not in path.plates]
    return {
        floor: maker.plate(find_bearers(path, floor))
        for floor in floors
        if all(map(is_planar, floor.slabs)) and any(s.material is Material.CONCRETE for s in floor.slabs)
    }


def plate_on(bearers: Bearers, path: LoadPath, frame: FrameModel, project: Project, code: Code) -> OwnPlate:
    return _Maker(path, frame, project, code).plate(bearers)


@dataclass(eq=False)
class _Maker:
    path: LoadPath
    frame: FrameModel
    project: Project
    code: Code
    _meshes: dict[tuple[object, ...], Mesh] = field(default_factory=dict)
    _solvables: dict[tuple[Mesh, bytes], Solvable] = field(default_factory=dict)

    def plate(self, bearers: Bearers) -> OwnPlate:
        found = self._plate(bearers, clamping=False)
        return self._plate(bearers, clamping=True) if len(found.solvable.fallen) else found

    def _plate(self, bearers: Bearers, *, clamping: bool) -> OwnPlate:
        floor, facing, model = bearers.floor, bearers.facing, self.path.model
        drops = drop_panels(floor, [e for e in model.bodies if e in model.layers])
        size = self._size(floor)
        layout = _Layout(self, bearers, size, clamping)
        grillage = layout.build()
        mesh = self._mesh(bearers, grillage, drops, size)
        rigidity = rigidities(
            floor,
            drops,
            facing.plan(mesh.centroids),
            facing.angle,
            self.project,
            self.code,
            turn=facing.angle,
        )
        plate = Supported(grillage, mesh, rigidity * facing.cosine**3)
        figures = [np.ravel(each) for each in (plate.rigidity, grillage.springs, grillage.bars)]
        key = (mesh, np.concatenate(figures).round(1).astype(np.float32).tobytes())
        solvable = self._solvables.setdefault(key, Solvable(plate))
        return OwnPlate(bearers=bearers, drops=drops, solvable=solvable, rails=layout.rails)

    def _size(self, floor: Floor) -> float:
        area = self.path.tributaries[floor]
        reach = area.reach[area.reach > 0]
        panels = np.array(area.panels)
        usual = (
            np.percentile(reach, 30)
            if len(reach)
            else 4 * np.median(shapely.area(panels) / shapely.length(panels))
        )
        least = np.sqrt(floor.footprint.area / _MOST_NODES)
        return float(np.clip(round(max(usual / _ACROSS, least) + 0.13, -1), _FINEST, _COARSEST))

    def _mesh(self, bearers: Bearers, grillage: Grillage, drops: list[Slab], size: float) -> Mesh:
        floor, facing = bearers.floor, bearers.facing
        region = facing.shape(floor.footprint)
        columns = [outline for outline, leader in grillage.holders if not isinstance(leader, Rail)]
        others = [outline for outline, leader in grillage.holders if isinstance(leader, Rail)]
        changes = [facing.shape(zone) for zone in zones_of(floor, drops, facing.angle)]
        key = (size, *(shape.wkb for shape in (region, *columns, *others, *changes)))
        if key not in self._meshes:
            # A slab that stops just short of a face still reaches it.
            near = shapely.union_all([*columns, *others]).intersection(
                region.buffer(2 * GAP, join_style="mitre")
            )
            gaps = merged([region, near], GAP).difference(near)
            runs_at = self.path.model.skeleton.runs_at
            bare = [p for p in bearers.patches if not (p.upright.is_wall or runs_at.get(p.joint))]
            self._meshes[key] = triangulate(
                merged([region, gaps]),
                size,
                lines=[
                    [outline.boundary for outline in columns],
                    [outline.boundary for outline in others],
                    *([zone.simplify(GAP / 10).boundary] for zone in changes),
                ],
                fine=[facing.shape(patch.outline) for patch in bare],
            )
        return self._meshes[key]


@dataclass(eq=False)
class _Layout:
    """Lays out the grillage of one floor."""

    maker: _Maker
    bearers: Bearers
    size: float
    clamping: bool
    grillage: Grillage = field(default_factory=Grillage)
    rails: dict[Run, tuple[Rail, Array]] = field(default_factory=dict)
    _nodes: dict[int, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._skeleton, self._facing = self.maker.path.model.skeleton, self.bearers.facing

    def build(self) -> Grillage:
        patches = self.bearers.patches
        for patch in (patch for patch in patches if not patch.upright.is_wall):
            self._hold(patch.outline, self._joint(patch.joint))
        walls = [
            post_at(self._skeleton, p) for p in patches if p.upright.is_wall and holds_up(self._skeleton, p)
        ]
        for post in (*walls, *self.bearers.walls):
            self._hold(post.footprint, self._wall(post))
        for run in self._linked_runs():
            self._lay(run)
        for run in (run for run in self.bearers.runs if run in self.rails):
            self._hold(whole_strip(self._skeleton, run), self.rails[run][0])
        return self.grillage

    def _hold(self, outline: BaseGeometry, leader: int | Rail) -> None:
        self.grillage.holders.append((self._facing.shape(outline), leader))

    def _linked_runs(self) -> list[Run]:
        """The floor's own, and those that they cross between columns."""
        runs, seen = list(self.bearers.runs), set(self.bearers.runs)
        for run in runs:
            joints = (stop.joint for stop in self._skeleton.stops[run] if not self._is_held(stop.joint))
            for other, _ in (met for joint in joints for met in self._skeleton.runs_at[joint]):
                if other not in seen:
                    seen.add(other)
                    runs.append(other)
        return runs

    def _is_held(self, joint: int) -> bool:
        zones = self._skeleton.zones
        uprights = self._skeleton.uprights_at.get(joint, [])
        return joint in self._skeleton.grounded or any(u.below or z is not zones[u][0] for u, z in uprights)

    def _wall(self, post: Post) -> Rail:
        ends = self._facing.local(post.centre + np.outer([-0.5, 0.5], post.section.b * heading(post.angle)))
        turning = 0.0
        if self.clamping and post.element.material is Material.CONCRETE:
            modulus = self.maker.code.elastic_modulus(fc=spec_for(self.maker.project, post.element).fc)
            turning = float(modulus * post.section.h**3 / 4 / (post.top - post.bottom))
        return self.grillage.wall(ends[0].round(2), ends[1].round(2), self.size, np.inf, turning)

    def _joint(self, joint: int) -> int:
        if joint not in self._nodes:
            self._nodes[joint] = self._node(joint, self.maker.frame.frame.points[joint, :2])
        return self._nodes[joint]

    def _node(self, joint: int, point: Array, *, hinged: bool = False) -> int:
        sinking, turning = np.inf if self._is_held(joint) else 0.0, np.zeros((2, 2))
        if self._skeleton.grounded.get(joint):
            turning += RIGID[1] * np.eye(2)
        for upright, zone in [] if hinged else self._skeleton.uprights_at.get(joint, []):
            index = self._skeleton.zones[upright].index(zone)
            for bar in self.maker.frame.upright_bars[upright][max(index - 1, 0) : index + 1]:
                turning += self._turning(upright, bar)
        return self.grillage.node(self._facing.local(point).round(2), sinking, turning)

    def _turning(self, upright: Upright, bar: int) -> Array:
        bars, code = self.maker.frame.frame.bars, self.maker.code
        cracked = code.cracked_wall_inertia() if upright.is_wall else code.cracked_column_inertia()
        about = (bars.axes[bar, 1:] @ self._facing.axes[:2].T).round(9)
        springs = 4 * np.array([bars.eiy[bar], bars.eiz[bar]]) / bars.length[bar] / cracked
        return np.asarray(about.T @ np.diag(springs) @ about)

    def _lay(self, run: Run) -> None:
        stops = self._skeleton.stops[run]
        origin, ahead = self._facing.local(np.array([run.point(x, run.main)[:2] for x in (0.0, 1000.0)]))
        scale = float(np.linalg.norm(ahead - origin)) / 1000
        along = ((ahead - origin) / (1000 * scale)).round(9)
        stations, nodes, rigidities_ = [stops[0].x], [self._stop(run, stops[0])], []
        for (a, b), bar in zip(pairwise(stops), self.maker.frame.beam_bars[run], strict=True):
            if b.x - a.x < 1:
                continue
            inner = [] if bar is None else [Stop(x, -1, for_slab=True) for x in slab_stations(a, b)]
            own = self._rigidities(bar)
            rigidities_ += [
                own * [_IN_THE_JOINT if is_within_support(*pair) else 1, 1]
                for pair in pairwise([a, *inner, b])
            ]
            stations += [stop.x for stop in (*inner, b)]
            nodes += [self.grillage.node((origin + scale * stop.x * along).round(2)) for stop in inner]
            nodes.append(self._stop(run, b))
        if len(nodes) > 1:
            places = (scale * np.array(stations)).round(2)
            rail = self.grillage.rail(origin.round(2), along, places, nodes, np.array(rigidities_))
            self.rails[run] = rail, np.array(stations)

    def _stop(self, run: Run, stop: Stop) -> int:
        """A wall or a strip footing holds each beam where they meet."""
        if self._is_held(stop.joint) and stop.bearing is not None and not stop.bearing.on_column:
            hinged = is_hinge(stop, self._skeleton.stops[run])
            return self._node(stop.joint, run.point(stop.x)[:2], hinged=hinged)
        return self._joint(stop.joint)

    def _rigidities(self, bar: int | None) -> Array:
        """A beam that lies on a wall does not bend."""
        if bar is None:
            return np.array([RIGID[1], 0.0])
        bars = self.maker.frame.frame.bars
        return np.array([bars.eiy[bar] / self.maker.code.cracked_beam_inertia(), bars.gj[bar]])
