"""The forces that an earthquake puts in the plane of each rigid floor.

The frame takes a floor to be rigid, and so gives no force in it. It does give what each column and wall puts
on the floor; a membrane of the floor's outline is solved under that, and the inertia which balances it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.lateral.hazard import Hazard
from design.analysis.lateral.masses import Masses, find_masses
from design.analysis.plan import GAP, divisions, heading, merged, middles
from design.analysis.plates.membrane import Sheet
from design.analysis.plates.mesh import triangulate
from design.analysis.solved import Solved
from design.analysis.solver import Diaphragm
from design.analysis.uprights import Post
from design.codes.chapters.diaphragms import Diaphragms
from design.model.lateral import Earthquake
from design.model.loading import Nature
from design.model.slabs import Deck, Membrane
from design.model.units import Array

_FINEST, _MOST_NODES = 400.0, 2500
_ABOVE, _BELOW, _BESIDE = 1300.0, 600.0, 500.0
"""How far the top of a slab may lie from a joint of its floor."""
_LEVEL = 0.985
_STEP = 100.0
_BEAM = 600.0
"""A wall stands in the floor as far as it is this near to the slab."""


def membranes_of(
    decks: Sequence[Deck], solved: Solved, hazard: Hazard, quake: Earthquake, code: Diaphragms
) -> dict[str, Membrane]:
    """By the name of the deck. One that is in no rigid floor has none."""
    shaking, found = _Shaking(solved, hazard, quake, code), {}
    for floor, own in _by_floor(decks, solved).items():
        corners, forces = shaking.in_plane(floor, own)
        for deck in own:
            found[deck.name] = _in_deck(deck, own[0], corners, forces)
    return found


def _by_floor(decks: Sequence[Deck], solved: Solved) -> dict[Diaphragm, list[Deck]]:
    frame, found = solved.frame.frame, defaultdict(list)
    for deck in (deck for deck in decks if not deck.on_soil and deck.normal[2] > _LEVEL and frame.diaphragms):
        counts = []
        for floor in frame.diaphragms:
            joints = deck.to_local(frame.points[floor.nodes])
            joints = joints[(joints[:, 2] > -_ABOVE) & (joints[:, 2] < _BELOW)]
            counts.append(int(shapely.dwithin(deck.outline, shapely.points(joints[:, :2]), _BESIDE).sum()))
        if max(counts):
            found[frame.diaphragms[int(np.argmax(counts))]].append(deck)
    return found


def _between(deck: Deck, other: Deck, points: Array) -> Array:
    """From the axes of one deck to those of another."""
    moved = other.to_local(deck.to_world(np.pad(points.reshape(-1, 2), ((0, 0), (0, 1)))))
    return moved[:, :2].reshape(points.shape)


def _in_deck(deck: Deck, first: Deck, corners: Array, forces: Array) -> Membrane:
    c, s = first.axes[:2] @ deck.axes[0]
    turn = np.array([[c * c, s * s, 2 * c * s], [s * s, c * c, -2 * c * s], [-c * s, c * s, c * c - s * s]])
    corners, box = _between(first, deck, corners), np.reshape(deck.outline.buffer(_BEAM).bounds, (2, 2))
    near = ((corners.max(axis=1) > box[0]) & (corners.min(axis=1) < box[1])).all(axis=1)
    return Membrane(corners[near], forces[:, near] @ turn.T)


@dataclass(frozen=True, eq=False)
class _Shaking:
    solved: Solved
    hazard: Hazard
    quake: Earthquake
    code: Diaphragms
    _sheets: dict[bytes, Sheet] = field(default_factory=dict)

    @cached_property
    def _rows(self) -> Array:
        """Factors by case of each earthquake, in one sense only. A sum of modes is in no balance."""
        loading = self.solved.loading
        shaken = loading.factors({Nature.EARTHQUAKE: 1.0})
        shaken[[peak.case for peak in self.solved.solution.peaks]] = 0.0
        rows = np.array([loading.row(each) * shaken for each in loading.combinations])
        rows = rows[rows.any(axis=1)]
        senses = np.sign(rows[np.arange(len(rows)), (rows != 0).argmax(axis=1)])
        return np.asarray(np.unique(rows * senses[:, None] + 0.0, axis=0))

    @cached_property
    def _masses(self) -> Masses:
        return find_masses(self.solved, self.hazard.live_share)

    def in_plane(self, floor: Diaphragm, decks: Sequence[Deck]) -> tuple[Array, Array]:
        """Corners of triangles and their forces, in the axes of the first deck."""
        first, outline = decks[0], _outline(decks)
        if outline.wkb not in self._sheets:
            size = max(_FINEST, float(np.sqrt(outline.area / _MOST_NODES)))
            self._sheets[outline.wkb] = Sheet(triangulate(outline, size))
        sheet, contacts = self._sheets[outline.wkb], list(self._contacts(floor))
        if not contacts:
            return sheet.mesh.corners, np.zeros((1, len(sheet.mesh.triangles), 3))
        posts, forces, under = zip(*contacts, strict=True)
        pushes = self._design_forces(floor, np.stack(forces, axis=1), np.array(under)) @ first.axes[:2, :2].T
        spots = [_spots(post, first, outline) for post in posts]
        counts = np.array([len(each) for each in spots])
        loads = np.repeat(pushes / counts[:, None], counts, axis=1)
        return sheet.mesh.corners, sheet.forces(np.vstack(spots), loads)

    def _contacts(self, floor: Diaphragm) -> Iterator[tuple[Post, Array, bool]]:
        """Each lift that ends at the floor, the force (row, 2) that it puts on it, and if it is under it."""
        solved, joints = self.solved, set(floor.nodes.tolist())
        axes = solved.frame.frame.bars.axes
        for upright, zones in solved.model.skeleton.zones.items():
            for bar, low, high in zip(solved.frame.upright_bars[upright], zones, zones[1:], strict=False):
                if (under := high.joint in joints) != (low.joint in joints):
                    on_bar = solved.solution.end_forces[:, bar, 6 * under : 6 * under + 3] @ axes[bar]
                    yield upright.post_between(low.high, high.low), -self._rows @ on_bar[:, :2], under

    def _design_forces(self, floor: Diaphragm, forces: Array, under: Array) -> Array:
        """Shape (row, lift, 2). The lifts under a floor share what its least inertia adds, by their shear.

        The forces of an analysis are small in the lower floors, which shake as hard as the ground does.
        """
        overstrength = max(each.behaviour.overstrength for each in self.quake.directions)
        raised, shears = self.code.amplification(overstrength=overstrength) * forces, forces * under[:, None]
        shear = np.maximum(np.linalg.norm(shears.sum(axis=1), axis=1), 1.0)
        weight = float(self._masses.weight[np.isin(self._masses.node, floor.nodes)].sum())
        lacking = np.maximum(
            self._acceleration(floor) * weight - np.linalg.norm(raised.sum(axis=1), axis=1), 0
        )
        # Lifts that mostly push against each other are no measure of how a force is shared.
        whole = np.maximum(shear, np.linalg.norm(shears, axis=2).sum(axis=1) / 3)
        return np.asarray(raised + shears * (lacking / whole)[:, None, None])

    def _acceleration(self, floor: Diaphragm) -> float:
        storeys, coefficient = self.quake.storeys, 0.0
        if storeys:
            own = min(storeys, key=lambda each: abs(each.level - floor.level))
            weight = sum(
                each.weight for each in storeys if each.block == own.block and each.level >= own.level
            )
            coefficient = max(own.shear) / max(weight, 1.0)
        plateau = self.hazard.spectrum.plateau * self.hazard.importance
        return self.code.least_acceleration(plateau=plateau, coefficient=coefficient)


def _outline(decks: Sequence[Deck]) -> BaseGeometry:
    """With the beams, which join slabs that do not meet."""
    shapes = []
    for deck in decks:
        whole = shapely.union_all([deck.outline, *(each.outline for each in deck.supports)])
        moved = _between(deck, decks[0], shapely.get_coordinates(whole))
        shapes.append(shapely.set_coordinates(whole, moved.round(1)).buffer(0))
    return merged(shapes, GAP).simplify(GAP / 2)


def _spots(post: Post, deck: Deck, outline: BaseGeometry) -> Array:
    """Points along a column or a wall, as far as the floor reaches it."""
    along = middles(divisions(-post.section.b / 2, post.section.b / 2, _STEP))
    plan = post.centre + along[:, None] * heading(post.angle)
    points = deck.to_local(np.column_stack([plan, np.full(len(plan), deck.origin[2])]))[:, :2]
    near = shapely.dwithin(outline, shapely.points(points), _BEAM)
    return np.asarray(points[near] if near.any() else points)
