"""A bar that can move along a column's face, with its laps, its cross-ties and the bars that those hold."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import connected_components

from design.detailing.clashes.rods import Rods, runs_along
from design.detailing.clashes.seats import Seat
from design.model.bars import Role
from design.model.structure import ColumnStack
from design.sections.bar_axes import Indices, Mask, distinct

_ON_A_FACE = 45.0
"""From the place where it would touch the tie."""


@dataclass(frozen=True, eq=False)
class File:
    """From the base to the roof."""

    bars: list[int]
    ties: list[int]
    axis: int
    """0 if it moves along y, and 1 along z."""


class Files:
    def __init__(self, rods: Rods) -> None:
        self.rods, self.site = rods, rods.site
        self._upright = rods.first[runs_along(rods.first)]
        self._files: dict[int, File | None] = {}

    def of(self, bar: int) -> File | None:
        """None for a bar in a corner, or one that is tied to such a bar."""
        host, labels = self.rods.host, self._joined[0]
        assert isinstance(host, ColumnStack)
        if (label := int(labels[np.searchsorted(self.rods.bars, bar)])) not in self._files:
            self._files[label] = self._file(host, labels == label)
        return self._files[label]

    def is_loose(self, bar: int) -> bool:
        """In no file, and held by no cross-tie."""
        labels, _, holds = self._joined
        return self.of(bar) is None and not holds[:, labels == labels[self.rods.index(np.array(bar))]].any()

    def _file(self, host: ColumnStack, own: Mask) -> File | None:
        _, ties, holds = self._joined
        if own.sum() == 1 and self.site.group_of(self.rods.bars[own][0]).role is Role.STARTER:
            return None
        faces = np.asarray(self._faces[own[self.rods.index(self._upright.bar)]].any(axis=0))
        if faces.sum() != 1 or any(
            lift.section.circular or lift.section.limbs or lift.angle != host.lifts[0].angle
            for lift in host.lifts
        ):
            return None
        return File(self.rods.bars[own].tolist(), ties[holds[:, own].any(axis=1)].tolist(), int(faces[0]))

    def carried(self, file: File) -> list[int]:
        """With those that were added."""
        added = np.array(self.site.added(self.rods.cage), np.intp)
        return [*file.ties, *added[np.isin(self.site.like[added], file.ties)].tolist()]

    def move(self, file: File, to: float) -> None:
        step = np.eye(6)[file.axis] * (to - self.rods.nudge_of(file.bars[0])[file.axis])
        for bar in file.bars:
            self.rods.move(bar, self.rods.nudge_of(bar) + step)
        self.site.carry(self.carried(file), np.r_[0.0, step[:2]])

    def follow(self, tie: int) -> None:
        """A cross-tie that is back where it was detailed goes to where its bars are now."""
        _, ties, holds = self._joined
        for bar in self.rods.bars[holds[ties == tie].any(axis=0)][:1].tolist():
            if (shift := self.rods.nudge_of(bar)[:2]).any():
                self.site.carry([tie], np.r_[0.0, shift])

    @cached_property
    def _faces(self) -> Mask:
        """For each upright piece, whether it stands at a face that is square to y, and to z."""
        found, pieces = np.ones((len(self._upright.bar), 2), bool), self._upright
        for i, (x, y, z) in enumerate(((pieces.start + pieces.end) / 2).tolist()):
            if (box := self.rods.inside(x, x, pieces.radius[i])) is not None:
                found[i] = np.abs(box - [y, z]).min(axis=0) < _ON_A_FACE
        return found

    @cached_property
    def _joined(self) -> tuple[Indices, Indices, Mask]:
        """A number for the file of each bar; the cross-ties; and the bars that each of them holds."""
        site, rods, pieces = self.site, self.rods, self._upright
        ties = site.detailed(rods.cage)
        ties = ties[site.cross_tie[ties]]
        starts = site.starts(rods.cage, ties, detailed=True)
        first, kind = distinct(site.group[ties], 0 * ties, starts[:, 1:])
        inside = np.zeros((len(first), len(pieces.bar)), bool)
        for row, bar in zip(inside, ties[first].tolist(), strict=True):
            seat = Seat.of(site.first_pose(bar), 2 * site.radius[bar])
            apart = np.linalg.norm(pieces.start[:, None, 1:] - seat.bends, axis=2).min(axis=1)
            row[:] = apart < seat.mandrels[0] / 2 + pieces.radius
        low, high = rods.tips[:, rods.index(pieces.bar)]
        tie, piece = np.nonzero(inside[kind] & (low < starts[:, :1]) & (high > starts[:, :1]))
        holds = np.zeros((len(ties), len(rods.bars)), np.float32)
        holds[tie, rods.index(pieces.bar[piece])] = 1.0
        # A dowel that touches no bar only happens to stand by a cross-tie's hook.
        starters = np.array([site.group_of(bar).role is Role.STARTER for bar in rods.bars.tolist()])
        holds[:, starters & ~rods.laps.any(axis=1)] = 0.0
        _, labels = connected_components((holds.T @ holds > 0) | rods.laps, directed=False)
        return labels.astype(np.intp), ties, holds > 0
