"""The combinations of an analysis model, beside those of the code."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.optimize import linprog

from design.analysis.cases import OWN_NAMES, StatedName
from design.model.analysis_model import AnalysisModel, Origin, StatedCase, StatedCombination
from design.model.loading import Combination, LoadCase, Loading, Nature
from design.model.units import Array

_NATURES = {
    Origin.DEAD: Nature.DEAD,
    Origin.LIVE: Nature.LIVE,
    Origin.ROOF: Nature.ROOF_LIVE,
    Origin.OTHER: Nature.OTHER,
}
_LEAST_DEAD = 0.9
"""For a combination that names no dead load: the weight is there all the same."""


def name_of(case: StatedCase) -> StatedName:
    """Set apart from the cases that the analysis makes itself."""
    return StatedName(f"{case.name} (IFC)" if case.name in OWN_NAMES else case.name, _NATURES[case.origin])


def stated_combinations(
    model: AnalysisModel, cases: Sequence[LoadCase], of_the_code: Sequence[Combination]
) -> tuple[Combination, ...]:
    """Those that can govern: the effects of any other lie between those of these and of the code's."""
    loading, natures = Loading(tuple(cases), ()), {case.nature for case in cases}
    fixed = [loading.row(each) for each in of_the_code if each.principal in natures]
    stated = [_combination(model, each) for each in model.combinations]
    rows = dict(enumerate(map(loading.row, stated)))
    # From the last, so that of two equal ones the first stays.
    for index in reversed(range(len(stated))):
        if _is_between(rows[index], [*fixed, *(row for other, row in rows.items() if other != index)]):
            del rows[index]
    return tuple(stated[index] for index in rows)


def _combination(model: AnalysisModel, stated: StatedCombination) -> Combination:
    """Loads that are not the model's take the factor of its cases of the same nature."""
    used = [(case, factor) for case in model.cases if (factor := stated.factors.get(case.name))]
    natures: dict[Nature, float] = {}
    for case, factor in sorted(used, key=lambda pair: (pair[0].self_weight[2] < 0, pair[1])):
        natures[_NATURES[case.origin]] = factor
    natures.pop(Nature.OTHER, None)
    named = {name_of(case).name: stated.factors.get(case.name, 0.0) for case in model.cases}
    combination = Combination(_title(stated, used), natures, named)
    if Nature.DEAD in natures:
        return combination
    named.update({name_of(case).name: _LEAST_DEAD for case in model.cases if case.origin is Origin.DEAD})
    title = f"{combination.name}+{_LEAST_DEAD:g}D"
    return replace(combination, name=title, factors={**natures, Nature.DEAD: _LEAST_DEAD}, by_case=named)


def _title(stated: StatedCombination, used: list[tuple[StatedCase, float]]) -> str:
    """One that lacks a load does not keep its name, which would vouch for that load."""
    if not any(case.empty and case.origin is Origin.OTHER for case, _ in used):
        return stated.name
    terms = (
        f"{factor:+g}{case.name}" for case, factor in used if not (case.empty and case.origin is Origin.OTHER)
    )
    return "".join(terms).removeprefix("+")


def _is_between(row: Array, others: Sequence[Array]) -> bool:
    """Whether it is a weighted mean of the others and of no load at all."""
    ones = np.ones((1, len(others)))
    return bool(others) and bool(linprog(ones[0], ones, [1 + 1e-9], np.transpose(others), row).success)
