from itertools import product

import numpy as np
import pytest

from design.model.loading import Combination, LoadCase, Loading, Nature

COMBINATIONS = (
    Combination("1.4D", {Nature.DEAD: 1.4}),
    Combination("1.2D+1.6L", {Nature.DEAD: 1.2, Nature.LIVE: 1.6}),
)


@pytest.mark.parametrize("seed", range(5))
def test_the_envelope_is_that_of_trying_every_pattern(seed):
    cases = (LoadCase("dead", Nature.DEAD), *(LoadCase("live", Nature.LIVE, part) for part in range(6)))
    effects = np.random.default_rng(seed).normal(size=(7, 9, 2)) * 1e6
    every = [1.4 * effects[0]]
    every += [1.2 * effects[0] + 1.6 * np.tensordot(on, effects[1:], 1) for on in product((0, 1), repeat=6)]
    combined = Loading(cases, COMBINATIONS).combine(effects).of(effects)
    assert combined.max(axis=0) == pytest.approx(np.max(every, axis=0))
    assert combined.min(axis=0) == pytest.approx(np.min(every, axis=0))


def test_a_factored_case_stands_alone():
    loading = Loading((LoadCase("a", Nature.FACTORED), LoadCase("b", Nature.FACTORED)), COMBINATIONS)
    factored = loading.combine(np.array([[3.0], [5.0]]))
    assert dict(zip(factored.names, factored.of(np.array([3.0, 5.0])), strict=True)) == {"a": 3, "b": 5}
