"""Turns the arrays of one criterion over a span into its governing check."""

from collections.abc import Callable

import numpy as np

from design.codes.clause import cite
from design.messages import beam_checks as say
from design.model.checks import Check, Criterion, Unit
from design.model.curves import Along
from design.model.units import Array, M, Values
from design.verify.beam.stations import SpanCage
from design.verify.cage import SLACK
from design.verify.governing import Terms, ratios, terms_at, value_at, worst

_DRAWN = ("flexure", "shear", "capacity_shear")


def check(
    cage: SpanCage,
    criterion: Criterion,
    rule: Callable[..., object],
    demand: Values,
    capacity: Values,
    *,
    where: object = True,
    x: Values | None = None,
    row: object = None,
    terms: Terms | None = None,
) -> list[Check]:
    """The governing check among the places chosen by `where`, or none if there is no such place.

    All arrays broadcast together. `row` is the index of the combination.
    """
    if where is not True and not np.asarray(where).any():
        return []
    index: tuple[int, ...] | None = ()
    if any(isinstance(each, np.ndarray) for each in (demand, capacity, where, x)):
        places = np.zeros(x.shape, bool) | np.asarray(where) if isinstance(x, np.ndarray) else where
        index = worst(demand, capacity, places)
    if index is None:
        return []
    asked, given = value_at(demand, index), value_at(capacity, index)
    if criterion.unit is Unit.MM and given < asked <= given + SLACK:
        asked = given
    number, drawn = cage.index + 1, criterion.id in _DRAWN
    along = None if x is None else round(value_at(x, index) - cage.span.x0) / M
    return [
        Check(
            member=cage.span.guids[0],
            criterion=criterion,
            clause=cite(rule),
            demand=asked,
            capacity=given,
            combination="" if row is None else cage.diagrams.names[int(value_at(row, index))],
            place=say.IN_SPAN(span=number) if along is None else say.AT(span=number, x=along),
            terms=terms_at(terms, index),
            curve=_curve(x - cage.span.x0, demand, capacity, where)
            if drawn and isinstance(x, np.ndarray)
            else None,
        )
    ]


def _curve(x: Array, demand: Values, capacity: Values, where: object) -> Along | None:
    if x.ndim != 1:
        return None
    shown = np.broadcast_arrays(demand, capacity, np.asarray(where), x)
    asked, given, counts = (each.reshape(-1, len(x)) for each in shown[:3])
    at = np.where(counts, ratios(asked, given), -1.0).argmax(axis=0), np.arange(len(x))
    return Along(x, np.where(counts[at], asked[at], 0.0), np.where(counts[at], given[at], np.nan))


def all_rows(cage: SpanCage) -> object:
    """The `row` of arrays whose axes end in (row, station)."""
    return np.arange(len(cage.diagrams.names))[:, None]
