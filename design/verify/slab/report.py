"""Keeps, for each element of a deck, the place where each criterion governs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.clause import cite
from design.messages import Message
from design.messages import slab_checks as say
from design.model.checks import Check, Criterion, Unit
from design.model.slabs import Deck
from design.model.units import Array, M, Values
from design.sections.cuts import Cuts
from design.sections.deck_plan import among, joined
from design.sections.envelopes import Indices, Mask
from design.verify.cage import SLACK
from design.verify.governing import Terms, ratios, terms_at

Rule = Callable[..., object]
_NEAR = 3000.0


@dataclass(frozen=True, eq=False)
class Places:
    """Points of a deck, and those of them that concern each element."""

    points: Array
    members: dict[str, Indices]
    subject: Message | None = None
    names: Sequence[str] = ()

    def about(self, subject: Message) -> "Places":
        return Places(self.points, self.members, subject, self.names)


@dataclass(frozen=True)
class _Found:
    ratio: float
    check: Check
    point: Array
    subject: Message | None


@dataclass(frozen=True, eq=False)
class Report:
    deck: Deck
    _found: dict[tuple[str, Criterion], _Found] = field(default_factory=dict)

    @cached_property
    def _shapes(self) -> dict[str, BaseGeometry]:
        owned = [(each.guid, each.outline) for each in self.deck.parts]
        owned += [(zone.guid, zone.outline) for zone in self.deck.thickenings if zone.guid]
        return {guid: joined([shape for owner, shape in owned if owner == guid]) for guid in dict(owned)}

    def places(self, points: Array, subject: Message | None = None, *, everyone: bool = False) -> Places:
        """A point outside every element concerns the nearest. With `everyone`, each element gets a point."""
        points, shapes = np.reshape(points, (-1, 2)), self._shapes
        if len(shapes) == 1 or not len(points):
            return Places(points, dict.fromkeys(shapes, np.arange(len(points))), subject)
        within = np.zeros((len(shapes), len(points)), bool)
        for row, shape in zip(within, shapes.values(), strict=True):
            row[among(shape, points)] = True
        slabs = len({part.guid for part in self.deck.parts})
        stray = np.flatnonzero(~within[:slabs].any(axis=0))
        within[self._tree.nearest(shapely.points(points[stray])) if slabs > 1 else 0, stray] = True
        for row, shape in zip(within, shapes.values(), strict=True):
            if everyone and not row.any():
                row[np.linalg.norm(points - shape.point_on_surface().coords[0][:2], axis=1).argmin()] = True
        return Places(
            points, {guid: np.flatnonzero(row) for guid, row in zip(shapes, within, strict=True)}, subject
        )

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(list(self._shapes.values())[: len({part.guid for part in self.deck.parts})])

    def of_cuts(self, cuts: Cuts, *, everyone: bool = False) -> Places:
        found = self.places(cuts.points, everyone=everyone)
        return Places(found.points, found.members, say.BARS_ALONG(axis="xy"[cuts.axis]), cuts.names)

    def add(
        self,
        criterion: Criterion,
        rule: Rule,
        demand: Values,
        capacity: Values,
        places: Places,
        *,
        where: Mask | None = None,
        by: Indices | str = "",
        terms: Terms | None = None,
    ) -> None:
        """`by` names the combination, or gives its number at each place."""
        asked, given, _ = np.broadcast_arrays(demand, capacity, places.points[:, 0])
        if criterion.unit is Unit.MM:
            asked = np.where(asked <= given + SLACK, np.minimum(asked, given), asked)
        score = ratios(asked, given)
        # Among places with no capacity at all, the greatest demand governs.
        score = np.where(np.isinf(score), 1e12 + np.nan_to_num(asked, posinf=1e12), score)
        for guid, own in places.members.items():
            chosen = own if where is None else own[where[own]]
            if not len(chosen):
                continue
            i = chosen[score[chosen].argmax()]
            held = self._found.get((guid, criterion))
            if held is None or score[i] > held.ratio:
                check = Check(
                    member=guid,
                    criterion=criterion,
                    clause=cite(rule),
                    demand=float(min(asked[i], 1e12)),
                    capacity=float(min(given[i], 1e12)),
                    combination=by if isinstance(by, str) else places.names[by[i]],
                    terms=terms_at(terms, (i,)),
                )
                self._found[guid, criterion] = _Found(
                    float(score[i]), check, places.points[i], places.subject
                )

    def add_to_all(self, criterion: Criterion, rule: Rule, demand: float, capacity: float) -> None:
        everywhere = Places(np.full((1, 2), np.nan), dict.fromkeys(self._shapes, np.zeros(1, np.intp)))
        self.add(criterion, rule, demand, capacity, everywhere)

    def checks(self) -> list[Check]:
        return [replace(each.check, place=self._place(each)) for each in self._found.values()]

    @cached_property
    def _marks(self) -> tuple[list[str], shapely.STRtree]:
        marked = [each for each in self.deck.supports if each.mark]
        return [each.mark for each in marked], shapely.STRtree([each.outline for each in marked])

    def _place(self, found: _Found) -> Message | None:
        """In the model's own coordinates, and by the nearest support."""
        if np.isnan(found.point).any():
            return None
        x, y, _ = self.deck.to_world(np.r_[found.point, 0.0]) / M
        place, (marks, tree) = say.AT(x=round(float(x), 2) + 0.0, y=round(float(y), 2) + 0.0), self._marks
        near = tree.query_nearest(shapely.Point(found.point), max_distance=_NEAR)
        place = say.NEAR(place=place, mark=marks[near.min()]) if len(near) else place
        return say.WITH(subject=found.subject, place=place) if found.subject else place


def along(axis: int, *, top: bool) -> Message:
    return (say.TOP_ALONG if top else say.BOTTOM_ALONG)(axis="xy"[axis])
