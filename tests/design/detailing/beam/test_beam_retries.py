"""Cages in tight supports, judged by the checks, which share no code with the detailer."""

from dataclasses import replace

import numpy as np
import pytest

from design.cages.beam_trials import examiner
from design.detailing.beam import reinforce_beams
from design.detailing.beam.line import LineDetailer
from design.detailing.beam.obstacles import Obstacles
from design.members.beam.envelope import envelopes
from design.members.beam.families import family_spans
from design.members.beam.torsion import torsion_need
from design.model.bars import Role
from design.model.forces import T
from design.model.twins import Twin
from design.verify.beam import verify_beams
from tests.design.detailing.beam.lines import designed, line_of


def retried(cage):
    examine = examiner(cage.forces, cage.rules)
    bars = reinforce_beams(cage.structure, cage.forces, cage.rules, (), examine).bars
    return bars, [c for c in verify_beams(cage.structure, cage.forces, bars, cage.rules) if not c.passes]


@pytest.mark.parametrize(("b", "h", "column"), [(200, 500, 250), (250, 450, 200)])
def test_other_bars_cure_hooks_that_crowd_a_narrow_support(b, h, column):
    cage = designed(line_of([6000], b, h, column=column), 36, fixity=4)
    assert cage.failures()
    assert retried(cage)[1] == []


def test_a_cage_that_passes_is_left_as_it_is():
    cage = designed(line_of([6000], 200, 450, column=400), 45, fixity=5)
    bars, failed = retried(cage)
    assert failed == []
    assert [bar.centreline.tolist() for bar in bars] == [bar.centreline.tolist() for bar in cage.bars]


def test_top_hooks_of_a_very_shallow_beam_go_down_into_the_column():
    cage = designed(line_of([3000], 200, 200, column=300, perimeter=True), 4, fixity=1)
    assert cage.failures() == []
    assert min(cage.local(bar)[..., 2].min() for bar in cage.of(Role.TOP)) < -200


def test_least_torsion_steel_is_that_of_the_lightest_combination():
    """The minimum of CIRSOC 201-2005 11.6.5.3 falls as At/s rises, so live torsion must not lower it."""
    cage = designed(line_of([5000], 400, 500), 10, 5)
    own, code = cage.forces.lines["V"], cage.rules.code

    def steel(live):
        values = own.values.copy()
        values[:, :, T] = np.array([[9e6], [live]])
        (envelope,) = envelopes(cage.line, replace(own, values=values), cage.forces.loading, code)
        return torsion_need(envelope, 350, 450, code).longitudinal.max()

    assert steel(0.0) > 0
    assert steel(4e6) == pytest.approx(steel(0.0))


def test_the_top_face_alone_can_be_held_to_thinner_bars():
    cage = designed(line_of([6500], 200, 600, column=250), 62, fixity=0.3)
    spans = family_spans([Twin(cage.line)], cage.forces, cage.rules.code, None)
    bars = LineDetailer(cage.line, spans, Obstacles.joined([]), cage.rules, top_sizes=(10.0, 12.0)).bars()
    top, bottom = (max(it.diameter for it in bars if it.role is role) for role in (Role.TOP, Role.BOTTOM))
    assert top <= 12 < bottom
