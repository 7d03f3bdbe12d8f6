"""The lattices of corbels, frame corners, tension ties and pile caps."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely import box

from design.analysis.region.webs import TO_BAR, Lattice
from design.model.bars import Role
from design.model.regions import Course, Hoops, Node, Tie
from design.model.units import Array

PILE_ENTRY = 100.0


def corbel(it: Lattice, h: float, x: float, seat: float, block: float) -> None:
    """Nodes: under the load, in the column beside it, and at the foot, whose zone is `block` each way."""
    back, _, tip, _ = it.outline.bounds
    level, half, extent = h - it.inset, it.inset - it.cover, (back + it.cover, tip - it.cover)
    it.loops((it.node(x, level, seat), it.node(-block / 2, level, block)), level, half, extent)
    it.node(-block / 2, block / 2, block, block)
    below = Hoops(
        role=Role.TIE, upright=False, spread=(it.cover, level - half), extent=extent, pitch=90, ratio=0.005
    )
    edge = it.cover + 30
    beside = it.outline & box(1.0, -h, tip, h)
    root = box(back, 0, 1.0, h)
    inner = shapely.get_coordinates((beside | root).convex_hull.buffer(-edge, join_style="mitre").simplify(5))
    soffit = sorted(
        ((u, z) for u, z in inner[1:].tolist() if u > back / 2 and z < h - edge - 1), reverse=True
    )
    if len(soffit) > 1 and soffit[0][0] < tip - edge - 1:
        soffit = soffit[-1:]
    frame = ((soffit[0][0], h - it.cover - 10), *soffit, (back / 2, soffit[-1][1]))
    it.steel += [below, Course(role=Role.TRIMMER, path=frame, pitch=400, largest=12)]
    if x + block / 2 > level - block / 2:
        # Level hoops alone cross so flat a strut too sharply.
        it.web((it.cover, tip - 2 * edge), (0, h))


def knee(it: Lattice, sides: tuple[float, float], radius: float, count: int, diagonals: float | None) -> None:
    """The outer corner is at the origin, with the beam towards +x and the column below.

    Nodes: outer, inner, on the beam's top bars and on the column's outer ones. With `diagonals` it may open,
    and the inner bars turn back as loops.
    """
    (column, h), e, (_, foot, end, _) = sides, it.inset, it.outline.bounds
    x, z, end, foot, opens = (
        column - e,
        e - h,
        end - it.cover - 14,
        foot + it.cover + 14,
        diagonals is not None,
    )
    outer, inner = it.node(e, -e, radius, radius), it.node(x, z, 2 * e)
    top, side = it.node(x, -e, 2 * e), it.node(e, z, 2 * e)
    it.nodes[outer] = replace(it.nodes[outer], reach=0.0)
    bent = Course(
        role=Role.TOP, path=((end, -e), (e, -e), (e, foot)), mandrel=2 * radius, count=count, lane=0
    )
    it.chord((top, outer, side), bent, e)
    own = replace(bent, role=Role.BOTTOM, mandrel=0.0, lane=1)
    beam, post = ((end, z), (e, z), (e, -e), (end, -e)), ((x, foot), (x, -e), (e, -e), (e, foot))
    it.chord((inner, side), replace(own, path=beam[: 2 + 2 * opens]), e)
    it.chord((inner, top), replace(own, role=Role.LONGITUDINAL, path=post[: 2 + 2 * opens], lane=2), e)
    if diagonals:
        across = ((e, foot), (e, z - (x - e)), (x - e - z, -e), (end, -e))
        it.steel.append(replace(own, role=Role.DIAGONAL, path=across, lane=3, area=diagonals, mandrel=250.0))
    extent = (it.cover, column - it.cover)
    it.steel.append(
        Hoops(role=Role.TIE, upright=False, spread=(-h, -e), extent=extent, pitch=150, ratio=0.0085)
    )


def tension_tie(it: Lattice, length: float, h: float, tendon: float, least: float) -> None:
    """Each layer is a tie from face to face of the blocks in which it is hooked."""
    x0, _, x1, _ = it.outline.bounds
    for role, z, hook in ((Role.BOTTOM, it.inset, -1), (Role.TOP, h - it.inset, 1)):
        nodes = it.node(0.0, z, 1.0), it.node(length, z, 1.0)
        it.chord(nodes, it.course(role, (x0, x1), z, hook, it.layers, least / 2), it.inset)
    it.ties = [replace(tie, tendon=tendon / 2) for tie in it.ties]
    extent = (it.cover, h - it.cover)
    it.steel.append(
        Hoops(role=Role.STIRRUP, upright=True, spread=(0, length), extent=extent, pitch=min(h, 250))
    )


def pile_cap(it: Lattice, piles: Array, diameter: float, least: float) -> None:
    """A node over each pile, a band of bars along each row of them, and a mesh under the bands."""
    (x0, _, x1, h), level, area = it.outline.bounds, it.inset, math.pi / 4 * diameter**2
    it.nodes += [
        Node((x, y, level), area, diameter * 2 * (level - PILE_ENTRY), 0.44 * diameter) for x, y in piles
    ]
    rows: dict[tuple[float, float], list[tuple[int, int]]] = {}
    for i, j in combinations(range(len(piles)), 2):
        # Neighbours have no third pile in the circle between them.
        if (((piles - piles[i]) * (piles - piles[j])).sum(axis=1) <= 1).sum() == 2:
            angle = round(math.atan2(*(piles[j] - piles[i])[::-1]), 6) % round(math.pi, 6)
            rows.setdefault((angle, round(piles[i] @ [-math.sin(angle), math.cos(angle)])), []).append((i, j))
    ways, edge = sorted({angle for angle, _ in rows}), it.cover + 14
    limits = np.array([x1 - edge, it.b / 2 - edge])
    # Bands that run both ways of the mesh make up half the least steel.
    banded = 0.5 * np.allclose(ways, [0, math.pi / 2], atol=1e-3) if len(ways) == 2 else 0.0
    for (angle, aside), pairs in rows.items():
        along, normal = (
            np.array([math.cos(angle), math.sin(angle)]),
            np.array([-math.sin(angle), math.cos(angle)]),
        )
        starts = np.outer([aside - diameter / 2, aside + diameter / 2], normal)
        ends = [
            way * ((limits - starts * np.sign(way * along)) / (np.abs(along) + 1e-9)).min() for way in (-1, 1)
        ]
        z = level - 26 * ways.index(angle)
        it.ties += [Tie(i, j, len(it.steel), diameter / 2) for i, j in pairs]
        origin = (aside * normal[0], aside * normal[1])
        path = ((ends[0], z), (ends[1], z))
        it.steel.append(
            Course(
                role=Role.BOTTOM,
                path=path,
                hooks=(1, 1),
                origin=origin,
                angle=angle,
                breadth=diameter,
                area=banded * least * (x1 - x0 if angle else it.b) / 2,
            )
        )
    for way, half in enumerate(limits.tolist()):
        z, breadth = PILE_ENTRY + 18 + 16 * way, 2 * limits[1 - way] - 60
        mesh = Course(
            role=Role.DISTRIBUTION, path=((-half, z), (half, z)), angle=way * math.pi / 2, pitch=250
        )
        it.steel.append(
            replace(mesh, breadth=breadth, area=(1 - banded) * least * (it.b, x1 - x0)[way], largest=16)
        )
    if len(ways) == 1:
        it.steel.append(it.course(Role.TOP, (x0, x1), h - it.cover - TO_BAR))
        it.web((x0 + it.cover, x1 - it.cover), (PILE_ENTRY - it.cover - 4, h))
        it.skin((x0, x1), (level, h - it.cover - TO_BAR))
