"""The forces in the plane of a floor at its cuts, and the steel that they ask besides that for bending."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.codes.chapters.diaphragms import Diaphragms
from design.model.building import Kind
from design.model.slabs import Deck, Membrane
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, inside, joined, plan_of
from design.sections.envelopes import Mask
from design.sections.slices import Bands, Slices, keys

_OVER_SUPPORTS = 400.0
"""Up to this far past its end, a strip takes the tension that lies in a beam or wall as its own."""


def with_in_plane(cuts: Cuts, membranes: Sequence[Membrane], width: float) -> Cuts:
    """Tension is the mean of a strip. Shear spreads `width` further to each side, where there is floor."""
    if not membranes or not len(cuts):
        return cuts
    stations, line = np.unique(cuts.at, return_inverse=True)
    strips, around = (
        _widened(Bands(line, cuts.low, cuts.high)),
        Bands(line, cuts.low - width, cuts.high + width),
    )
    tension, racking = np.zeros((2, len(cuts)))
    for each in membranes:
        slices = Slices.of(each.corners[..., :: -1 if cuts.axis else 1], stations)
        direct, shear = (each.forces[:, slices.triangle, k].T for k in (cuts.axis, 2))
        tension = np.maximum(tension, np.abs(slices.sums(direct, strips)).max(axis=1) / cuts.width)
        sums = slices.sums(np.column_stack([shear, np.ones(len(shear))]), around)
        racking = np.maximum(racking, np.abs(sums[:, :-1]).max(axis=1) / np.maximum(sums[:, -1], 1.0))
    return replace(cuts, tension=tension, racking=racking)


def _widened(strips: Bands) -> Bands:
    low, high = keys(strips.line, strips.low), keys(strips.line, strips.high)
    order, spare = np.argsort(low, kind="stable"), np.full((2, len(low)), _OVER_SUPPORTS)
    gaps = np.clip((low[order[1:]] - high[order[:-1]]) / 2, 0.0, _OVER_SUPPORTS)
    spare[0, order[1:]], spare[1, order[:-1]] = gaps, gaps
    return Bands(strips.line, strips.low - spare[0], strips.high + spare[1])


@dataclass(frozen=True, eq=False)
class InPlane:
    """Steel is per unit of width. Over ribs, only the topping counts."""

    deck: Deck
    cuts: Cuts
    code: Diaphragms

    @property
    def thickness(self) -> float:
        return self.deck.ribs.topping if self.deck.ribs else self.deck.thickness

    @property
    def stress(self) -> Array:
        return np.asarray(self.code.shear_stress(shear=self.cuts.racking, h=self.thickness, length=1.0))

    @property
    def at_walls(self) -> Mask:
        """The cuts along the face of a wall, or of a beam that lies on one."""
        plan = plan_of(self.deck)
        walls = shapely.union_all([each.outline for each in plan.lines if each.kind is Kind.WALL])
        bedded = [
            each.outline
            for each in plan.lines
            if each.outline.intersection(walls).area > each.outline.area / 3
        ]
        faces, step = joined([walls, *bedded]), TOUCH * np.eye(2)[self.cuts.axis]
        return inside(faces, self.cuts.points - step) | inside(faces, self.cuts.points + step)

    @property
    def steel(self) -> Array:
        """For the tension, and for the shear in the slab or across a wall's face."""
        spec, code = self.deck.spec, self.code
        sheared = np.maximum(
            code.shear_steel(fc=spec.fc, fy=spec.fy, stress=self.stress),
            code.connection_steel(fy=spec.fy, stress=self.stress) * self.at_walls,
        )
        return np.asarray(code.tension_steel(fy=spec.fy, force=self.cuts.tension) + sheared * self.thickness)
