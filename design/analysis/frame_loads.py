"""The loads that reached the skeleton, as load cases on the frame."""

from dataclasses import dataclass, field, replace

import numpy as np

from design.analysis.bars import BarLoads, Indices
from design.analysis.bodies import NOWHERE, SOIL
from design.analysis.cases import DOUBTFUL
from design.analysis.floors import Floor
from design.analysis.frame import FrameModel
from design.analysis.load_path import Parcels
from design.analysis.loads import Loader
from design.analysis.plates.on_beams import OwnPlate, Solvable, own_plates
from design.analysis.plates.overhangs import framed_shares
from design.analysis.plates.surplus import Shares, surplus_loads
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton
from design.analysis.solver import FrameLoads
from design.analysis.uprights import Upright
from design.analysis.walls import earth
from design.model.loading import LoadCase, Nature
from design.model.soil_settings import Soil
from design.model.units import KN, Array

_DOWN = np.array([0.0, 0.0, -1.0])
_NOTICEABLE = 1 * KN


@dataclass(frozen=True, kw_only=True, eq=False)
class Loaded:
    cases: tuple[LoadCase, ...]
    case_of: Indices
    """The case of each source."""
    loads: FrameLoads
    applied: Array
    """By case, the sum of the downward loads that have a way to the ground."""
    on_soil: Array
    """By case, the part of that which bypasses the frame."""
    sideways: Array
    """Shape (case, 2): the sum of the horizontal loads."""
    lost: float
    """The sum of the loads with nothing at all under them."""
    doubtful: list[Run | int]
    """The runs and joints on which a loose part was let fall."""
    own_plates: dict[Floor, OwnPlate] = field(default_factory=dict)
    """The floors that are plates on their beams, apart from the frame."""
    on_walls: Array | None = None
    """Shape (case, cell, corner, 6): the part of the nodal loads that acts on the cells of the shell."""


def load_frame(loader: Loader, model: FrameModel) -> Loaded:
    weighing = loader.path.sources() | {source for source, _ in loader.post_weights.values()}
    cases, case_of = loader.sources.cases(weighing, patterns=loader.project.analysis.live_patterns)
    sheet = _Sheet(loader.path.model.skeleton, model, len(cases))
    applied, lost, doubtful = np.zeros(len(cases)), 0.0, []
    plates, known = own_plates(loader.path, model, loader.project, loader.code), dict[Solvable, Shares]()
    tilts: dict[tuple[Solvable, bytes], Array] = {}
    framed = {floor: framed_shares(loader, own, tilts) for floor, own in plates.items()}
    for taker, parcels in loader.path.settle(case_of, framed):
        traced = parcels.source == case_of[DOUBTFUL]
        real = parcels[~traced]
        if taker == NOWHERE:
            lost += float(real.force.sum())
            continue
        if not isinstance(taker, Floor) and taker != SOIL and parcels.force[traced].sum() > _NOTICEABLE:
            doubtful.append(taker)
        np.add.at(applied, real.source, real.force)
        sheet.add(taker, real.source, real)
    for plate in plates.values():
        for member, parcels in surplus_loads(loader.path, plate, case_of, known):
            sheet.add(member, parcels.source, parcels)
    for upright in model.upright_bars:
        for post in upright.posts:
            source, weight = loader.post_weights[post]
            applied[case_of[source]] += weight
            sheet.add_weight(upright, (post.bottom, post.top), int(case_of[source]), weight)
    if model.shell:
        sheet.nodal += model.shell.on_nodes(sheet.on_walls)
    loads = FrameLoads(sheet.nodal, BarLoads.joined(sheet.on_bars))
    return Loaded(
        cases=cases,
        case_of=case_of,
        loads=loads,
        applied=applied,
        on_soil=sheet.on_soil,
        sideways=np.zeros((len(cases), 2)),
        lost=lost,
        doubtful=doubtful,
        own_plates=plates,
        on_walls=sheet.on_walls if model.shell else None,
    )


def with_earth(loaded: Loaded, model: FrameModel, soil: Soil) -> Loaded:
    """With one more case, if any wall holds back soil."""
    if not (model.shell and model.retaining) or loaded.on_walls is None:
        return loaded
    pressed = earth.earth_loads(model.shell.mesh, model.retaining, soil)[None]
    nodal = np.concatenate([loaded.loads.nodal, model.shell.on_nodes(pressed)])
    return replace(
        loaded,
        cases=(*loaded.cases, LoadCase(earth.CASE, Nature.DEAD)),
        loads=FrameLoads(nodal, loaded.loads.on_bars),
        applied=np.append(loaded.applied, 0.0),
        on_soil=np.append(loaded.on_soil, 0.0),
        sideways=np.vstack([loaded.sideways, pressed[0, :, :, :2].sum(axis=(0, 1))]),
        on_walls=np.concatenate([loaded.on_walls, pressed]),
    )


class _Sheet:
    def __init__(self, skeleton: Skeleton, model: FrameModel, cases: int) -> None:
        self._skeleton, self._model = skeleton, model
        self.nodal = np.zeros((cases, len(model.frame.points), 6))
        self.on_bars: list[BarLoads] = []
        self.on_soil = np.zeros(cases)
        self.on_walls = np.zeros((cases, len(model.edges.mesh.pane) if model.edges else 0, 4, 6))

    def add(self, taker: Run | int | Floor, case: Indices, parcels: Parcels) -> None:
        if isinstance(taker, Floor):
            plate = self._model.plates[taker]
            self.nodal += plate.nodal_loads(parcels.point, case, parcels.force, len(self.nodal))
        elif isinstance(taker, Run):
            self._on_run(taker, case, parcels)
        elif taker == SOIL:
            np.add.at(self.on_soil, case, parcels.force)
        else:
            self._on_joint(taker, case, parcels.point, parcels.force, parcels.tilt)

    def _on_joint(self, joint: int, case: Indices, point: Array, force: Array, tilt: Array) -> None:
        if (edges := self._model.edges) and joint in edges.at:
            edges.press(self.on_walls, joint, case, point, force, tilt)
            return
        tilt = tilt + (point - self._model.frame.points[joint, :2]) * force[:, None]
        np.add.at(self.nodal[:, joint, 2:5], case, np.column_stack([-force, -tilt[:, 1], tilt[:, 0]]))

    def _on_run(self, run: Run, case: Indices, parcels: Parcels) -> None:
        """Cut the loads at the nodes. What lies past the last node, or over a wall, goes to the joint."""
        stops = self._skeleton.stops[run]
        x, half = run.local(parcels.point)[:, 0], parcels.length / run.cosine / 2
        edges = [-np.inf, *(stop.x for stop in stops), np.inf]
        for index, bar in enumerate([None, *self._model.beam_bars[run], None]):
            low, high = edges[index : index + 2]
            start, end = np.clip(x - half, low, high), np.clip(x + half, low, high)
            share = np.where(half > 0, (end - start) / np.maximum(2 * half, 1e-9), (low <= x) & (x < high))
            on = share > 0
            if not on.any():
                continue
            force, tilt = (parcels.force * share)[on], parcels.tilt[on] * share[on, None]
            if bar is None:
                stop = stops[max(index - 1, 0)]
                point = run.point(stop.x)[:2] + ((start + end)[on, None] / 2 - stop.x) * run.axes[0, :2]
                self._on_joint(stop.joint, case[on], point, force, tilt)
                continue
            loads = BarLoads(
                bar=np.full(len(force), bar),
                case=case[on],
                start=start[on] - low,
                end=end[on] - low,
                force=force[:, None] * _DOWN,
                torque=-tilt @ run.axes[1, :2],
            )
            self.on_bars.append(loads)

    def add_weight(self, upright: Upright, levels: tuple[float, float], case: int, weight: float) -> None:
        """Spread along the bars that it lies on; the rest, within the joints, goes to the nearest end."""
        if upright.is_wall and self._model.edges:
            self._model.edges.weigh(self.on_walls, upright, case, weight)
            return
        bars, zones, ends = (
            self._model.upright_bars[upright],
            self._skeleton.zones[upright],
            self._model.frame.bars.ends,
        )
        (bottom, top), placed = levels, 0.0
        for bar in bars:
            start, end = np.clip(levels, *ends[bar, :, 2]) - ends[bar, 0, 2]
            force = weight * (end - start) / (top - bottom)
            placed += force
            if force:
                one = np.ones(1)
                loads = BarLoads(
                    bar=np.array([bar]),
                    case=np.array([case]),
                    start=start * one,
                    end=end * one,
                    force=force * _DOWN[None],
                    torque=0 * one,
                )
                self.on_bars.append(loads)
        under = weight * np.clip((ends[bars[0], 0, 2] - bottom) / (top - bottom), 0, 1) if bars else weight
        self.nodal[case, zones[0].joint, 2] -= under
        self.nodal[case, zones[-1].joint, 2] -= weight - placed - under
