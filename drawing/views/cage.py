"""The bars of one beam line or column stack, seen in its own axes with x along it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.model.bars import BarGroup, Role
from design.model.units import Array

_CONTACT = 3.0
_SAME_ZONE = 45.0
"""Cross-ties and inner hoops stand a bar or two behind the hoop that they go with."""


@dataclass(frozen=True, eq=False)
class BarSet:
    """Bars of one mark that share a label: side by side, or the stirrups of one zone."""

    groups: tuple[BarGroup, ...]
    points: Array
    """Corners of every bar; shape (bar, point, 3)."""

    @property
    def bar(self) -> BarGroup:
        return self.groups[0]

    @property
    def count(self) -> int:
        return len(self.points)

    @cached_property
    def start(self) -> float:
        return float(self.points[..., 0].min())

    @cached_property
    def end(self) -> float:
        return float(self.points[..., 0].max())

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def crossing(self, x: float) -> Array:
        """Where its bars pass through the section at `x`; shape (bar, 2)."""
        found = []
        for corners in self._corners:
            if legs := [(a, b) for a, b in pairwise(corners) if (a[0] <= x) != (b[0] <= x)]:
                # The tail of a 180° hook crosses too, but it is the same bar.
                a, b = max(legs, key=lambda leg: abs(leg[1][0] - leg[0][0]))
                found.append([a[i] + (b[i] - a[i]) * (x - a[0]) / (b[0] - a[0]) for i in (1, 2)])
        return np.array(found).reshape(-1, 2)

    @cached_property
    def _corners(self) -> list[list[list[float]]]:
        """A set has too few bars for arrays to pay."""
        return list(self.points.tolist())

    def nearest(self, x: float) -> Array:
        """Corners of the stirrup that stands closest to `x` and of those with it; shape (bar, point, 3)."""
        places = self.points[:, 0, 0]
        return np.asarray(self.points[np.abs(places - places[np.abs(places - x).argmin()]) <= _SAME_ZONE / 2])


@dataclass(frozen=True, eq=False)
class Zone:
    """A stretch with one spacing: its hoops first, then what goes with them; or a spiral's lapped pieces."""

    sets: tuple[BarSet, ...]

    @property
    def start(self) -> float:
        return self.sets[0].start

    @property
    def end(self) -> float:
        return max(it.end for it in self.sets) if self.is_spiral else self.sets[0].end

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def is_spiral(self) -> bool:
        return self.sets[0].bar.role is Role.SPIRAL

    @property
    def spacing(self) -> float:
        return self.sets[0].bar.spacing or 0.0

    @property
    def counts(self) -> list[tuple[BarGroup, int]]:
        """A bar of each mark, and how many the zone has."""
        marks = {it.bar.mark: it.bar for it in self.sets}
        return [
            (bar, sum(it.count for it in self.sets if it.bar.mark == mark)) for mark, bar in marks.items()
        ]


@dataclass(frozen=True, eq=False)
class Cage:
    sets: tuple[BarSet, ...]

    @classmethod
    def of(cls, groups: Iterable[BarGroup], to_local: Callable[[Array], Array]) -> "Cage":
        alike: dict[Hashable, list[tuple[BarGroup, Array]]] = {}
        placed = [(group, to_local(group.centreline + group.offsets[:, None])) for group in groups]
        lots: dict[int, list[float]] = {}
        for group, points in placed:
            if group.lot and group.role.transverse:
                lots.setdefault(group.lot, []).extend((points[..., 0].min(), points[..., 0].max()))
        for group, points in placed:
            step = 2 * _SAME_ZONE if group.role is Role.CROSSTIE else 10.0
            x = np.asarray(lots.get(group.lot, points[..., 0]))
            ends = round(x.min() / step), round(x.max() / step)
            key = group.mark, group.role, group.layer, group.spacing, ends, points.shape[1]
            alike.setdefault(key, []).append((group, points))
        sets = (
            BarSet(tuple(group for group, _ in members), np.concatenate([points for _, points in members]))
            for members in alike.values()
        )
        return cls(tuple(sorted(sets, key=lambda it: (round(it.start), round(it.end), int(it.bar.mark)))))

    @property
    def running(self) -> list[BarSet]:
        return [it for it in self.sets if not it.bar.role.transverse]

    @property
    def transverse(self) -> list[BarSet]:
        return [it for it in self.sets if it.bar.role.transverse]

    @property
    def hangers(self) -> list[BarSet]:
        return [it for it in self.sets if it.bar.role is Role.HANGER]

    @property
    def groups(self) -> list[BarGroup]:
        return [group for it in self.sets for group in it.groups]

    @cached_property
    def zones(self) -> list[Zone]:
        zones: list[list[BarSet]] = []
        for it in sorted(self.transverse, key=lambda it: (it.bar.role is Role.CROSSTIE, -it.bar.cut_length)):
            if it.bar.role in (Role.HANGER, Role.SPIRAL):
                continue
            lot = [each for each in self.sets if each.bar.lot == it.bar.lot] if it.bar.lot else [it]
            start, end = min(each.start for each in lot), max(each.end for each in lot)
            for zone in zones:
                if max(abs(zone[0].start - start), abs(zone[0].end - end)) <= _SAME_ZONE:
                    zone.append(it)
                    break
            else:
                zones.append([it])
        spirals: list[list[BarSet]] = []
        for it in (it for it in self.sets if it.bar.role is Role.SPIRAL):
            if not spirals or it.start > max(piece.end for piece in spirals[-1]) + _SAME_ZONE:
                spirals.append([])
            spirals[-1].append(it)
        return sorted((Zone(tuple(zone)) for zone in zones + spirals), key=lambda zone: zone.start)

    def lap_at_start(self, bars: BarSet) -> float | None:
        """Where the bars end that lie in contact with the start of these and go on the other way."""
        for other in self.running:
            if other.start < bars.start < other.end < bars.end:
                x = (bars.start + other.end) / 2
                apart = np.linalg.norm(bars.crossing(x)[:, None] - other.crossing(x), axis=2)
                if (apart <= max(bars.bar.diameter, other.bar.diameter) + _CONTACT).any():
                    return other.end
        return None

    def zone_at(self, x: float) -> Zone | None:
        return min(self.zones, key=lambda zone: max(zone.start - x, x - zone.end), default=None)

    def between(self, start: float, end: float) -> "Cage":
        """The sets whose middle lies in a stretch, so that each falls in one part of a broken drawing."""
        return Cage(tuple(it for it in self.sets if start <= round(it.middle) < end))

    def fingerprint(self, origin: float) -> Hashable:
        """Equal for two cages that one drawing describes, with x counted from `origin`."""
        return tuple(
            (
                (it.bar.mark, it.bar.role, it.bar.layer, it.bar.spacing, it.count),
                rough(it.start - origin, it.end - origin, *it.points[..., 1:].mean(axis=(0, 1))),
            )
            for it in self.sets
        )


def rough(*lengths: float) -> tuple[int, ...]:
    """To the 5 mm that a drawing can tell apart; off centre, since round sizes often end in 2.5."""
    return tuple(round(float(length) / 5 + 0.13) for length in lengths)


def zone_stops(zones: Sequence[Zone]) -> list[float]:
    """The first stirrup, the last, and where the closer of two neighbouring spacings ends."""
    if not zones:
        return []
    changes = [one.end if one.spacing <= other.spacing else other.start for one, other in pairwise(zones)]
    return sorted({zones[0].start, *changes, zones[-1].end})
