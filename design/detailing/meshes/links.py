"""What holds the bars of a curtain to their neighbours: laps, the clear spacing, and the pitch of a label."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import REACH
from design.detailing.meshes.pose import Z
from design.model.units import Array
from design.sections.bar_axes import OVERLAP, Indices, Mask
from design.sections.slices import ranges

TIED = 2.5
"""Bars with less than this between them are tied together."""
_SAME_LAYER = 12.0
_SIDE_BY_SIDE = 100.0
"""The length that two bars must share to be neighbours in a run."""
_FURTHEST_LAP = 150.0
_ROUND_OFF = 0.01


@dataclass(frozen=True, eq=False)
class Links:
    """Pairs of bars, the `right` one further along x."""

    count: int
    left: Indices
    right: Indices
    least: Array
    most: Array
    """Of the distance between them along x."""
    lapped: Mask
    """And tied together."""
    pitched: Mask
    """`most` is the pitch of their label, and one more bar between them would do as well."""

    @classmethod
    def of(cls, curtain: Curtain) -> "Links":
        facts, setting = curtain.facts, curtain.setting
        left, right = _near(curtain, facts)
        (r0, label0, role0, x0, a0, b0, *z0), (r1, label1, role1, x1, a1, b1, *z1) = (
            facts[:, left],
            facts[:, right],
        )
        now, radii, shared = x1 - x0, r0 + r1, np.minimum(b0, b1) - np.maximum(a0, a1)
        apart = np.min([np.abs(one - other) for one in z0 for other in z1], axis=0)
        gap, clear = (
            np.hypot(now, apart) - radii,
            setting.between(r0, r1),
        )
        staggered = ((a0 - a1) * (b0 - b1) > 0) & (shared > _SIDE_BY_SIDE)

        least = _kept_apart(curtain, left, right, now, radii)
        spaced = np.sqrt(np.maximum((radii + clear + 0.2) ** 2 - apart**2, 0.0))
        spaced = np.where((shared > 0) & (spaced > 0), np.minimum(now, spaced), -np.inf)
        loose = (shared > 0) & (gap < setting.lap_offset) & (gap > -OVERLAP) & (setting.lap_offset > 0)
        tied = (shared > 0) & (gap <= TIED) & (gap > -OVERLAP) & ~loose
        least = np.where(tied, now, np.where(loose, least, np.maximum(least, spaced)))

        label = np.maximum(label0, label1)
        layer = np.abs(curtain.place[left, Z] - curtain.place[right, Z]) < _SAME_LAYER
        pitched = (
            (role0 == role1) & layer & (shared > _SIDE_BY_SIDE) & (now <= label + 2 * radii) & (label > 0)
        )
        pitched &= ~tied & (now > label / 2)
        most = np.where(tied, now, np.where(pitched, np.maximum(label, now), np.inf))
        if setting.lap_offset:
            mates = staggered & (gap < _FURTHEST_LAP)
            later, nearest = np.where(a0 > a1, left, right), np.full(len(curtain.group), np.inf)
            np.minimum.at(nearest, later[mates], gap[mates])
            mates &= gap <= nearest[later] + _ROUND_OFF
            most = np.where(mates, np.minimum(most, np.maximum(now, setting.lap_offset + radii)), most)
            pitched &= ~mates
        kept = np.isfinite(least) | np.isfinite(most)
        lapped = (tied & staggered & (r0 == r1))[kept]
        return cls(
            len(curtain.group), left[kept], right[kept], least[kept], most[kept], lapped, pitched[kept]
        )

    @cached_property
    def _order(self) -> Indices:
        return np.argsort(np.r_[self.left, self.right], kind="stable")

    @cached_property
    def both_ways(self) -> tuple[Indices, Indices, Array, Array]:
        """Bar after bar: it, a neighbour, and the least and the most that this may lie ahead of it."""
        least, most = np.r_[self.least, -self.most] - _ROUND_OFF, np.r_[self.most, -self.least] + _ROUND_OFF
        bar, other = np.r_[self.left, self.right], np.r_[self.right, self.left]
        return bar[self._order], other[self._order], least[self._order], most[self._order]

    @cached_property
    def _first(self) -> list[int]:
        return list(self.both_ways[0].searchsorted(np.arange(self.count + 1)).tolist())

    def rows(self, bar: int) -> slice:
        """Its own in `both_ways`."""
        return slice(self._first[bar], self._first[bar + 1]) if bar < self.count else slice(0)

    def of_bar(self, bar: int) -> tuple[Indices, Array, Array, Indices]:
        """As `both_ways`, with the links."""
        (_, other, least, most), own = self.both_ways, self.rows(bar)
        return other[own], least[own], most[own], self._order[own] % max(len(self.left), 1)

    @cached_property
    def _mates(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for left, right in zip(
            self.left[self.lapped].tolist(), self.right[self.lapped].tolist(), strict=True
        ):
            found.setdefault(left, []).append(right)
            found.setdefault(right, []).append(left)
        return found

    def chain(self, bar: int) -> list[int]:
        """It, and then those that are lapped to it, end after end."""
        found = [bar]
        for each in found:
            found += [mate for mate in self._mates.get(each, ()) if mate not in found]
        return found


def _near(curtain: Curtain, facts: Array) -> tuple[Indices, Indices]:
    order = np.argsort(facts[3], kind="stable")
    x, low, high = facts[3, order], curtain.low[1, order], curtain.high[1, order]
    reach = max(facts[1].max() + 4 * facts[0].max(), 2 * REACH + 50.0)
    i, j = ranges(np.arange(1, len(x) + 1), np.searchsorted(x, x + reach, "right"))
    along = (low[i] < high[j]) & (low[j] < high[i])
    return order[i[along]], order[j[along]]


def _kept_apart(curtain: Curtain, left: Indices, right: Indices, now: Array, radii: Array) -> Array:
    """The least distance at which two bars cannot strike each other, hooks and all."""
    low, high = curtain.low, curtain.high
    level = (low[2, left] < high[2, right] - OVERLAP) & (low[2, right] < high[2, left] - OVERLAP)
    touching = now + high[0, left] - low[0, right]
    # Flat bars that lie in one plane and do not meet there never will.
    nested = (now < radii - OVERLAP) & (touching < radii + 0.1)
    return np.where(level & ~nested, np.minimum(now, touching), -np.inf)
