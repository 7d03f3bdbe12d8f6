from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from design.detailing.cutting_plan import plan_for


def pieces(plan):
    return sum((Counter(cuts.lengths * cuts.count) for cuts in plan.cuts), Counter())


def test_the_bound_is_that_of_the_programme_over_every_pattern():
    wanted = Counter({5400: 97, 4320: 610, 3720: 395, 1680: 211})
    every = [n for n in product(range(8), repeat=4) if np.dot(n, list(wanted)) <= 12000]
    least = linprog(np.ones(len(every)), A_ub=-np.array(every).T, b_ub=[-n for n in wanted.values()]).fun
    plan = plan_for(12, wanted, 12000)
    assert plan.lower_bound == np.ceil(least) == 453
    assert plan.stock_bars <= 454


@pytest.mark.parametrize("seed", range(4))
def test_every_piece_is_cut_once_within_the_stock(seed):
    random = np.random.default_rng(seed)
    wanted = Counter({int(n) * 50: int(random.integers(1, 90)) for n in random.integers(10, 190, 50)})
    plan = plan_for(10, wanted, 12000)
    assert pieces(plan) == wanted
    assert all(sum(cuts.lengths) <= 12000 for cuts in plan.cuts)
    assert plan.lower_bound <= plan.stock_bars <= 1.01 * plan.lower_bound
