"""Figures in bundles, so that a label is tried only against those that lie near it."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from drawing.paper.figures import BarMark, Box, Circle, Dimension, Figure, Label, Stroke
from drawing.paper.layers import Layer

_REACH = 0.5
"""No box of a figure lies further outside its extent: over half the widest pen."""
_FEW, _MANY = 20, 150


class Bundle:
    """Things that were drawn one after another, and so mostly lie together. Nothing is measured twice."""

    __slots__ = ("_boxes", "_extent", "_extents", "_lettering", "things")

    def __init__(self, things: Sequence[Figure | Box], extent: Box | None = None) -> None:
        self.things, self._extent = things, extent
        self._extents: list[Box] = []
        self._boxes: dict[int, list[Box]] = {}
        self._lettering: list[Box] | None = None

    @property
    def extent(self) -> Box:
        if self._extent is None:
            self._extent = Box.of_all(self._each_extent())
        return self._extent

    @property
    def lettering(self) -> list[Box]:
        if self._lettering is None:
            self._lettering = list(lettering(self.things))
        return self._lettering

    def boxes(self) -> list[Box]:
        return [box for it in self.things for box in it.boxes()]

    def boxes_near(self, box: Box) -> Iterator[Box]:
        """Among them are all that meet a box."""
        for index in meeting(self._each_extent(), box.grown(_REACH)):
            if index not in self._boxes:
                self._boxes[index] = self.things[index].boxes()
            yield from self._boxes[index]

    def _each_extent(self) -> list[Box]:
        self._extents = self._extents or [it.extent() for it in self.things]
        return self._extents


class Bundles:
    def __init__(self) -> None:
        self.every: list[Bundle] = []
        self._extents: list[Box] = []
        self._earlier = np.empty((4, 0))
        """The extents of the first bundles, on a canvas that has very many."""

    def near(self, box: Box) -> list[Bundle]:
        box, start = box.grown(_REACH), self._earlier.shape[1]
        self._extents += [it.extent for it in self.every[start + len(self._extents) :]]
        found = [start + index for index in meeting(self._extents, box)]
        if start:
            x0, y0, x1, y1 = self._earlier
            found[:0] = ((x0 < box[2]) & (box[0] < x1) & (y0 < box[3]) & (box[1] < y1)).nonzero()[0].tolist()
        if len(self._extents) > (_FEW if start else _MANY):
            self._earlier, self._extents = np.hstack([self._earlier, np.array(self._extents).T]), []
        return [self.every[index] for index in found]


def meeting(boxes: Iterable[Box], box: Box) -> list[int]:
    """The places of those that meet a box."""
    x0, y0, x1, y1 = box
    return [i for i, it in enumerate(boxes) if it[0] < x1 and x0 < it[2] and it[1] < y1 and y0 < it[3]]


def lettering(things: Iterable[Figure | Box]) -> Iterator[Box]:
    for it in things:
        if isinstance(it, (Stroke, Circle)):
            if it.layer is Layer.MARKS:
                yield it.extent()
        elif isinstance(it, (Label, BarMark)):
            yield from it.boxes()
        elif isinstance(it, Dimension):
            yield from it.label.boxes()
