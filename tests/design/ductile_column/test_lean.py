"""What is tried where a joint or a column cannot bear its beams. Expected values are closed forms."""

import math
from dataclasses import replace
from functools import cache

import pytest

from design.capacity.reaches import HEAD
from design.codes.inpres103_2005 import columns
from design.model.bars import Role
from tests.design.ductile_column.frames import INPRES, build, sketch

SIDE = 370


@cache
def tight():
    return build(
        sketch((SIDE, SIDE), bays=(4000, 4000), beam=(300, 500)), INPRES | {"materials": {"fc_mpa": 25}}
    )


def test_beams_are_made_lean_for_a_joint_that_would_shear():
    """5Ø12 a face give 1.4 × 420 × 1131 less 100 kN, over 4 MPa on 370². The least steel is 450 mm²."""
    built = tight()
    assert built.failing("C10-1") == set()
    ends = built.frame.strengths.joints[built.host("C10-1").name, 0]
    assert [round(end.steel[1]) for end in ends if abs(math.cos(end.angle)) > 0.9] == [452, 452]
    assert [round(end.steel[1]) for end in ends if abs(math.cos(end.angle)) < 0.1] == [565]


@pytest.mark.parametrize(
    ("omega", "load", "rm"), [(1.1, 0.0, 0.94), (1.1, -0.1, 0.94), (1.5, 0.075, 0.94), (1.9, 0.1, 1.0)]
)
def test_moment_relief_follows_its_table(omega, load, rm):
    """INPRES-CIRSOC 103 II (2005), Tabla 2.3. Tension is given no more than no load."""
    assert columns.moment_relief(omega=omega, load=load) == pytest.approx(rm)


def test_no_column_sheds_more_than_its_storey_may():
    """2.3.4.5(c): a tenth, where the table gives 0.68."""
    assert columns.moment_relief(omega=1.9, load=0.0) == 0.9


def test_the_relief_is_taken_only_where_the_whole_moment_is_not_met():
    built = tight()
    thin = built.changed(built.of("C00-1", Role.LONGITUDINAL), lambda bar: replace(bar, diameter=8))
    whole, relieved = (each.checks("C00-1")["capacity_moment"] for each in (built, thin))
    assert whole.passes
    assert "2.3.4.5" not in whole.clause
    assert not relieved.passes
    assert "Rm = 0.90" in str(relieved.place)


def test_a_head_under_the_roof_may_have_the_least_steel_of_the_seismic_code():
    """2.3.8(a) asks 0.8 %, and the concrete code 1 %, which every other end keeps."""
    built = tight()
    stack = built.host("C10-2")
    assert built.frame.hierarchy(stack).light_head
    assert built.frame.hierarchy(stack).joint(1, HEAD, 0).roof

    def with_share(guid, share):
        bars = built.of(guid, Role.LONGITUDINAL)
        count = sum(bar.count for bar in bars if bar.centreline[:, 2].max() > 6000)
        db = math.sqrt(share * SIDE**2 / count * 4 / math.pi)
        every = [bar for bar in built.bars if bar.cage == stack.name and not bar.role.transverse]
        return built.changed(every, lambda bar: replace(bar, diameter=db))

    light = with_share("C10-2", 0.009)
    assert "min_steel" not in light.failing("C10-2")
    assert "min_steel" in light.failing("C10-1")
    assert {"min_steel", "seismic_min_steel"} <= with_share("C10-2", 0.007).failing("C10-2")
