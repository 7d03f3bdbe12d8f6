"""The punching links round one connection, read as rows at rising distances from its faces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.units import Array
from design.sections.deck_plan import frame_of, inside, plan_of
from design.sections.envelopes import Indices
from design.sections.perimeters import shadows
from design.sections.punching import Connection, Punch
from design.verify.slab.cage import DeckCage

_SAME_ROW = 15.0


@dataclass(frozen=True, eq=False)
class Links:
    cage: DeckCage
    connection: Connection
    punch: Punch
    rows: list[Indices]
    distances: Array

    @classmethod
    def of(cls, cage: DeckCage, connection: Connection, d: float, legs: Indices) -> "Links | None":
        """Legs count if they go from mesh to mesh, and no opening shades them. None if there are none."""
        if not len(legs):
            return None
        bars, plan, (centre, axes, sides) = cage.bars.legs, plan_of(cage.deck), frame_of(connection.loaded)
        thickness, solid = plan.thickness_at(bars.points[legs])
        legs = legs[solid & (bars.height[legs] >= thickness - 2 * (connection.thickness - d + bars.db[legs]))]
        for wedge in shadows(
            connection.loaded, plan.floor, cage.code.SLABS.opening_reach(h=cage.deck.thickness)
        ):
            legs = legs[~inside(wedge, bars.points[legs])]
        away = (np.abs((bars.points[legs] - centre) @ axes.T) - sides / 2).max(axis=1)
        order = np.argsort(away)[np.count_nonzero(away <= 0) :]
        legs, away = legs[order], away[order]
        starts = np.flatnonzero(np.diff(away, prepend=-np.inf) > _SAME_ROW)
        # A row more than a depth from the last has nothing to do with this connection.
        count = int(np.r_[np.diff(away[starts], prepend=0.0) > d, True].argmax())
        if not count or not connection.punch(d).perimeter.length:
            return None
        return cls(
            cage, connection, connection.punch(d), np.split(legs, starts[1:])[:count], away[starts][:count]
        )

    @property
    def db(self) -> float:
        return float(self.cage.bars.legs.db[np.concatenate(self.rows)].max())

    @cached_property
    def hull(self) -> BaseGeometry:
        return shapely.MultiPoint(self.cage.bars.legs.points[np.concatenate(self.rows)]).convex_hull

    @property
    def pitch(self) -> float:
        """The widest between rows."""
        widest = self.cage.code.SLABS.max_link_spacings(d=self.punch.perimeter.d)[1]
        return float(np.diff(self.distances).max()) if len(self.rows) > 1 else widest

    @cached_property
    def stress(self) -> float:
        """vs of the lightest row."""
        areas, rule = self.cage.bars.legs.area, self.cage.code.SLABS.link_stress
        av_s = float(min(areas[row].sum() for row in self.rows)) / self.pitch
        return rule(av_s=av_s, fyt=self.cage.deck.spec.fyt, bo=self.punch.perimeter.length)

    @property
    def widest_gap(self) -> float:
        """Between the legs of the first row: twice the way to one from the worst point of the perimeter."""
        section, points = self.punch.perimeter, self.cage.bars.legs.points[self.rows[0]]
        shares = np.linspace(0.0, 1.0, 41)[:, None, None]
        samples = section.segments[:, 0] + shares * (section.segments[:, 1] - section.segments[:, 0])
        # Where the perimeter runs on to an edge it has left the faces, along which the limit holds.
        centre, axes, sides = frame_of(self.connection.loaded)
        away = (np.abs((samples - centre) @ axes.T) - sides / 2).max(axis=-1)
        samples = samples[away <= max(section.d / 2, away.min()) + 1.0]
        chords = np.abs((samples.reshape(-1, 1, 2) - points) @ section.axes.T)
        return float(2 * chords.max(axis=2).min(axis=1).max())
