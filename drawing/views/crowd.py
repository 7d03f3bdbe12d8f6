"""Finding room on a plan that is full of bars: hundreds of places for a label are weighed at once."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from ezdxf.math import Vec2

from design.model.units import Array
from drawing.paper.canvas import Canvas, array_of
from drawing.paper.figures import TEXT_GAP, Box, Circle, Dimension, Figure, Move, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, width_of

ON_A_LINE = 3.0
ON_A_BAR = 8.0
ON_TEXT = 30.0
"""What it costs a label to lie on these."""

_WAYS = np.array([(np.cos(angle), np.sin(angle)) for angle in np.radians(np.arange(45, 405, 22.5))])
_REACHES = np.array([2.5, 5.0, 8.0, 12.0, 17.0, 23.0, 30.0])
_SIDES = np.sign(_WAYS.round(6))
_KNEES = _REACHES[:, None, None] * _WAYS
_BEYOND_KNEES = np.where(_SIDES[:, :1] != 0, [1, 0], [0, 1]) * _SIDES
_DISLIKES = _REACHES[:, None] / 5 + 0.3 * (_SIDES == 0).any(axis=1)
"""Of long leaders, and of square ones."""
_SHORTLIST = 24
_ALONG_A_LEADER = np.linspace(0.15, 0.85, 6)


def meetings(boxes: Array, others: Array) -> Array:
    """How many of the others each box lies on. The last axis of both is left, bottom, right and top."""
    return np.asarray(_meetings(boxes, [others])[0])


def _meetings(boxes: Array, kinds: Sequence[Array]) -> Array:
    """With a first axis for the kinds of others."""
    left, bottom, right, top = sides = boxes.reshape(-1, 4).T.copy()
    (west, south), (east, north) = sides[:2].min(axis=1).tolist(), sides[2:].max(axis=1).tolist()
    counts = np.zeros((len(kinds), len(left)))
    for count, others in zip(counts, kinds, strict=True):
        x0, y0, x1, y1 = others.T
        if len(near := ((x0 < east) & (west < x1) & (y0 < north) & (south < y1)).nonzero()[0]):
            x0, y0, x1, y1 = others.take(near, axis=0).T[..., None]
            met = (x0 < right) & (left < x1) & (y0 < top) & (bottom < y1)
            count[:] = met.view(np.uint8).sum(axis=0, dtype=np.uint8 if len(near) < 256 else np.uint32)
    return counts.reshape(len(kinds), *boxes.shape[:-1])


@dataclass(eq=False)
class Crowd:
    canvas: Canvas
    steel: Array = field(default_factory=lambda: np.empty((0, 4)))
    clashes: int = 0
    """Texts that had to lie on a bar or on other text."""

    def add_bar(self, stroke: Stroke | Circle) -> None:
        self.canvas.add(stroke)
        self.steel = np.concatenate([self.steel, array_of([stroke.boxes()])])

    def cost(self, boxes: Array) -> Array:
        lines, text, steel = _meetings(boxes, (*self.canvas.occupied(), self.steel))
        return np.asarray(ON_A_LINE * np.minimum(lines, 2) + ON_A_BAR * steel + ON_TEXT * text)

    def flag(self, figures: Sequence[Figure], anchors: Array, *, optional: bool = False) -> None:
        """Level lettering near one of some points, with a leader to it."""
        box = Box.of_all(it.extent() for it in figures)
        half = np.array([box.width, box.height]) / 2
        knees = anchors[:, None, None] + _KNEES
        centres = knees + half * _BEYOND_KNEES
        costs = self.cost(np.concatenate([centres - half, centres + half], axis=-1))
        total = (costs + _DISLIKES).round(3)
        few = np.unravel_index(np.argsort(total, axis=None, kind="stable")[:_SHORTLIST], total.shape)
        steps = anchors[few[0]] + (knees[few] - anchors[few[0]]) * _ALONG_A_LEADER[:, None, None]
        crossed = meetings(np.concatenate([steps - 0.4, steps + 0.4], axis=-1), self.canvas.occupied()[1])
        choice = np.argmin(total[few] + 3 * crossed.sum(axis=0))
        best = tuple(index[choice] for index in few)
        if optional and costs[best] >= ON_A_BAR:
            return
        self.clashes += bool(costs[best] >= ON_A_BAR)
        move = Move(Vec2(centres[best].tolist()) - box.centre)
        self.canvas.add(line(Layer.LEADERS, Vec2(*anchors[best[0]]), Vec2(*knees[best])))
        self.canvas.add(*(it.moved(move) for it in figures))

    def settle(self, figures: Sequence[Figure], centres: Array) -> bool:
        """Lettering at the freest of some places, the first being the best; or nowhere."""
        box = Box.of_all(it.extent() for it in figures)
        half = np.array([box.width, box.height]) / 2
        costs = self.cost(np.hstack([centres - half, centres + half]))
        if free := bool(costs.min() < ON_A_BAR):
            move = Move(Vec2(*centres[np.argmin(costs)]) - box.centre)
            self.canvas.add(*(it.moved(move) for it in figures))
        return free

    def dimension(self, choices: Sequence[Dimension]) -> None:
        """One of some dimensions that say the same, with its text over, under or past its line."""
        measured = [self.canvas.measured(it) for it in choices]
        first = measured[0]
        width, along = width_of(first.text, NORMAL) * 1.04 + 0.6, np.array(tuple(first.along))
        up = np.array(tuple(first.along.orthogonal()))
        beyond, step = (first.length + width) / 2 + 0.9, NORMAL + 2 * TEXT_GAP
        shifts = [0.0, first.length / 4, -first.length / 4] * (first.length > 2 * width) or [0.0]
        moves = [
            (x, y) for y in (0.0, -step, -step / 2) for x in (*shifts, beyond, -beyond) if y != -step / 2
        ]
        moves += [(x * (beyond + further), -step / 2) for further in (0.3, 2.5) for x in (1, -1)]
        offsets = np.array(moves) @ np.array([along, up])
        centres = np.array([tuple(it.label.at) for it in measured])[:, None] + offsets
        half = np.abs(along * width + up * (NORMAL + 1.1)) / 2
        costs = self.cost(np.concatenate([centres - half, centres + half], axis=-1))
        lines = np.array([Box.around(it.ends).grown(0.2) for it in measured])
        total = costs + 5 * meetings(lines, self.canvas.occupied()[1])[:, None] + 0.05 * np.arange(len(moves))
        total[:, 0] += 2 * (first.length < width)
        choice, place = np.unravel_index(np.argmin(total.round(3)), total.shape)
        self.clashes += bool(costs[choice, place] >= ON_A_BAR)
        self.canvas.add(replace(measured[choice], text_at=Vec2(*centres[choice, place]) if place else None))
