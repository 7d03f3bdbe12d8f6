"""The frame with its plates: their free nodes come after the joints, and belong to the rigid floors."""

from dataclasses import replace
from functools import reduce
from operator import add

import numpy as np

from design.analysis.bars import Indices
from design.analysis.frame import FrameModel
from design.analysis.load_path import LoadPath
from design.analysis.plates.plate import Plate, join
from design.analysis.plates.rigidity import rigidities
from design.analysis.skeleton import Skeleton
from design.analysis.solver import Diaphragm, Frame
from design.codes.protocol import Code
from design.model.project import Project


def with_plates(model: FrameModel, path: LoadPath, project: Project, code: Code) -> FrameModel:
    if not path.plates:
        return model
    frame, skeleton, nodes = model.frame, path.model.skeleton, {}
    for floor, plate in path.plates.items():
        nodes[floor] = len(frame.points) + np.arange(len(plate.free))
        frame = _with_nodes(frame, plate, nodes[floor], skeleton)
    joined = {
        floor: join(
            plate,
            code.cracked_slab_inertia()
            * rigidities(floor, plate.drops, plate.mesh.centroids, path.model.building.angle, project, code),
            nodes[floor],
            points=frame.points,
            bars=frame.bars,
            skeleton=skeleton,
            beam_bars=model.beam_bars,
            edges=model.edges,
        )
        for floor, plate in path.plates.items()
    }
    stiffness = reduce(add, (each.stiffness for each in joined.values()))
    return replace(model, frame=replace(frame, plates=stiffness), plates=joined)


def _with_nodes(frame: Frame, plate: Plate, nodes: Indices, skeleton: Skeleton) -> Frame:
    """Whatever the plate is joined to moves with it in plan."""
    joints = {patch.joint for patch in plate.of.patches} - skeleton.grounded.keys()
    shared = [each for each in frame.diaphragms if not joints.isdisjoint(each.nodes.tolist())]
    level = shared[0].level if shared else float(np.median(frame.points[sorted(joints), 2]))
    together = np.unique(np.concatenate([sorted(joints), nodes, *(each.nodes for each in shared)]))
    added = np.column_stack([plate.mesh.points[plate.free], np.full(len(nodes), level)])
    return replace(
        frame,
        points=np.vstack([frame.points, added]),
        fixed=np.pad(frame.fixed, ((0, len(nodes)), (0, 0))),
        springs=np.pad(frame.springs, ((0, len(nodes)), (0, 0))),
        diaphragms=(*(each for each in frame.diaphragms if each not in shared), Diaphragm(together, level)),
    )
