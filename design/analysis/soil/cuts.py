"""The forces on the sections of a footing, from the statics of all that lies to one side."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.analysis.bars import Mask
from design.analysis.soil.underside import Underside
from design.codes.protocol import Code
from design.model.building import Kind
from design.model.foundations import Burden, Cuts, Form, Seat, X, Y
from design.model.units import Array

_NEARLY_SQUARE = 1.02


@dataclass(frozen=True, eq=False)
class Statics:
    underside: Underside
    burden: Burden
    net: Array
    """Shape (row, x, y, 4): upward forces at the points of the cells."""
    stable: Mask

    @cached_property
    def _cells(self) -> Array:
        """Shape (row, x, y, 3): the force of each cell, and that times x and times y."""
        points = self.underside.cells[0]
        parts = [self.net.sum(axis=3), *((self.net * points[..., axis]).sum(axis=3) for axis in (X, Y))]
        return np.asarray(np.stack(parts, axis=-1) * self.stable[:, None, None, None])

    @cached_property
    def _patches(self) -> Array:
        return np.asarray(self.burden.patches * self.stable[:, None, None])

    def lifts(self) -> Array:
        return np.asarray(self._cells[..., 0] / np.outer(*map(np.diff, self.underside.lines)))

    def cuts(self, code: Code) -> tuple[Cuts, ...]:
        foundation = self.underside.foundation
        if foundation.form is Form.STRIP:
            return self._whole(X), *self._slices()
        whole = [self._whole(X), self._whole(Y)]
        long = int(foundation.size.argmax())
        if foundation.size[long] < _NEARLY_SQUARE * foundation.size[1 - long]:
            return tuple(whole)
        share = code.FOUNDATIONS.band_share(long=foundation.size[long], short=foundation.size[1 - long])
        centre = float(np.mean([seat.faces[:, long] for seat in foundation.seats]))
        return *whole, _band(whole[1 - long], centre, foundation.size[1 - long], share)

    def _whole(self, axis: int) -> Cuts:
        foundation, stations = self.underside.foundation, self.underside.lines[axis]
        shears, moments = _from_the_start(self._cells.sum(axis=2 - axis), axis, stations)
        low, high = self.burden.boxes[:, :1, axis], self.burden.boxes[:, 1:, axis]
        half, t = (high - low) / 2, np.clip((2 * stations - low - high) / (high - low), -1.0, 1.0)
        force, turn = self._patches[:, :, 0], self._patches[:, :, 1 + axis]
        shears -= force @ ((t + 1) / 2) + turn @ (0.75 * (t**2 - 1) / half)
        moments -= force @ (half * (t + 1) ** 2 / 4 + np.maximum(stations - high, 0.0))
        moments -= turn @ ((t**3 - 3 * t - 2) / 4)
        faces = [seat.faces[:, axis] for seat in foundation.seats if _stiffens(seat, axis)]
        sides = foundation.bounds[:, 1 - axis]
        return Cuts(
            axis=axis,
            low=sides[0],
            high=sides[1],
            stations=stations,
            moments=moments,
            shears=shears,
            faces=np.reshape(faces, (-1, 2)),
            plain=foundation.columns < 2 and not self._pulled,
        )

    @cached_property
    def _pulled(self) -> bool:
        return bool((self._patches[:, :, 0].sum(axis=1) < 0).any())

    def _slices(self) -> Iterator[Cuts]:
        """The ledges of a strip. A column's are carried within a band as wide as the strip."""
        underside = self.underside
        (along, stations), spine = underside.lines, underside.spine
        centres, near = (along[1:] + along[:-1]) / 2, stations < spine.mean()
        for index, (low, high) in enumerate(pairwise(underside.slices.tolist())):
            cells = self._cells[:, (low < centres) & (centres < high)].sum(axis=1)
            shears, moments = _from_the_start(cells, Y, stations)
            beyond = moments - moments[:, -1:] - shears[:, -1:] * (stations - stations[-1])
            cuts = Cuts(
                axis=Y,
                low=low,
                high=high,
                stations=stations,
                moments=np.where(near, moments, beyond),
                shears=np.where(near, shears, shears - shears[:, -1:]),
                faces=spine[None],
                plain=not self._pulled,
            )
            yield cuts
            if len(underside.posts) and high - low > np.ptp(stations):
                yield _band(cuts, underside.posts[index], float(np.ptp(stations)), 1.0)

    def torques(self) -> Array:
        """The greatest in each row, about the strip's axis, where no wall or column stiffens it."""
        foundation, stations = self.underside.foundation, self.underside.lines[X]
        if foundation.form is not Form.STRIP:
            return np.zeros(len(self.net))
        soil = np.pad(self._cells[..., 2].sum(axis=2).cumsum(axis=1), ((0, 0), (1, 0)))
        low, high = self.burden.boxes[:, :1, X], self.burden.boxes[:, 1:, X]
        turns = self._patches[:, :, 2] + self._patches[:, :, 0] * self.burden.centres[:, Y]
        torques = np.abs(soil - turns @ np.clip((stations - low) / (high - low), 0.0, 1.0))
        reach = foundation.thickness / 2
        for seat in (seat for seat in foundation.seats if _stiffens(seat, X)):
            torques[:, (seat.faces[0, X] - reach < stations) & (stations < seat.faces[1, X] + reach)] = 0.0
        return np.asarray(torques.max(axis=1))


def _stiffens(seat: Seat, axis: int) -> bool:
    """Masonry and beams do not stand in for the footing along their length."""
    if seat.kind is not Kind.BEAM and not seat.masonry:
        return True
    return int(np.ptp(seat.faces, axis=0).argmin()) == axis


def _from_the_start(cells: Array, axis: int, stations: Array) -> tuple[Array, Array]:
    """Shear and moment at the lines between cells of shape (row, cell, 3)."""
    sums = np.pad(cells.cumsum(axis=1), ((0, 0), (1, 0), (0, 0)))
    return sums[..., 0].copy(), sums[..., 0] * stations - sums[..., 1 + axis]


def _band(cuts: Cuts, centre: float, width: float, share: float) -> Cuts:
    low = float(np.clip(centre - width / 2, cuts.low, cuts.high - width))
    return replace(cuts, low=low, high=low + width, moments=share * np.maximum(cuts.moments, 0), shears=None)
