"""From demands and capacities at many places, the one check that governs."""

from collections.abc import Iterable, Mapping

import numpy as np

from design.model.checks import Check
from design.model.units import Array, Values

Terms = Mapping[str, Values]
"""What enters a capacity, by symbol. Each broadcasts to the shape of the demand."""


def ratios(demand: Values, capacity: Values) -> Array:
    """As `Check.ratio`, but not capped; NaN counts as infinite."""
    asked, given = np.asarray(demand, dtype=float), np.asarray(capacity, dtype=float)
    if given.size and given.min() > 0 and np.isfinite(given.max()) and not np.isnan(asked.sum()):
        return np.asarray(asked / given)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(given > 0, asked / given, np.where(asked <= given, 0.0, np.inf))
    return np.where(np.isnan(ratio), np.inf, ratio)


def worst(demand: Values, capacity: Values, where: object = True) -> tuple[int, ...] | None:
    """Index, in the broadcast shape, of the highest ratio among the places chosen; None if there is none.

    Among places with no capacity at all, the greatest demand governs.
    """
    score = np.where(np.asarray(where), ratios(demand, capacity), -np.inf)
    highest = score.max(initial=-np.inf)
    if highest == -np.inf:
        return None
    if highest == np.inf:
        score = np.where(score == np.inf, np.abs(demand), -np.inf)
    return tuple(int(i) for i in np.unravel_index(score.argmax(), score.shape))


def governing(checks: Iterable[Check]) -> list[Check]:
    """The worst check of each member and criterion, in the order in which they first appear."""
    kept: dict[object, Check] = {}
    for check in checks:
        held = kept.setdefault((check.member, check.criterion), check)
        if held is not check and check.ratio > held.ratio:
            kept[check.member, check.criterion] = check
    return list(kept.values())


def value_at(values: object, index: tuple[int, ...]) -> float:
    """As if `values` had been broadcast to the shape that `index` is of."""
    if isinstance(values, int | float):
        return float(values)
    array = np.asarray(values)
    own = index[len(index) - array.ndim :]
    return float(array[tuple(i % size for i, size in zip(own, array.shape, strict=True))])


def terms_at(terms: Terms | None, index: tuple[int, ...]) -> tuple[tuple[str, float], ...]:
    return tuple((symbol, value_at(values, index)) for symbol, values in (terms or {}).items())
