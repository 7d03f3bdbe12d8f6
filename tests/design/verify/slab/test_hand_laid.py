"""Meshes laid by hand in a simply supported one-way slab, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from design.model.slabs import DeckPart
from design.verify.slab import criteria
from tests.design.verify.slab.floors import member, mesh

SPAN, WIDTH, H = 4000.0, 3000.0, 200.0
ENDS = (-75.0, SPAN + 75)


def one_way(**keys):
    keys = {"h_mm": H, "lx_m": 4, "ly_m": 3, "dead_kpa": 1, "live_kpa": 3, **keys}
    return member("slab", edges={"south": "free", "north": "free"}, **keys)


@pytest.fixture(scope="module")
def floor():
    return one_way()


def main(along=ENDS, z=-175.0, db=10.0, pitch=150.0, shift=0.0):
    return mesh(0, along, (shift, WIDTH + shift), z, db, pitch)


def across(z=-165.0):
    return mesh(1, (25.0, WIDTH - 25), (0.0, SPAN), z, 10.0, 200.0)


def test_flexure_is_that_of_the_rectangular_block(floor):
    """q L²/8 against 0.9 As fy (d - a/2)."""
    steel = math.pi * 25 / 150
    check = floor.check(criteria.SAGGING, [main(), across()])
    assert check.demand == pytest.approx((1.2 * 6 + 1.6 * 3) * 4**2 / 8 * 1e3, rel=0.03)
    assert check.capacity == pytest.approx(0.9 * steel * 420 * (175 - steel * 420 / (1.7 * 25)), rel=1e-3)
    assert check.combination == "1.2D+1.6L"
    assert "bottom bars along x, at x = " in str(check.place)
    assert floor.failures([main(), across()]) == set()


@pytest.mark.parametrize(
    ("bars", "failure"),
    [
        (lambda: [], "flexure"),
        (lambda: [main(z=-110.0), across()], "flexure"),
        (lambda: [main(along=(600.0, 3400.0)), across()], "flexure"),
        (lambda: [main(along=(20.0, 3980.0)), across()], "steel_into_support"),
        (lambda: [main(db=16.0, pitch=375.0), across()], "bar_spacing"),
        (lambda: [main(db=8.0, pitch=200.0), across()], "min_steel"),
        (lambda: [main(db=25.0, pitch=75.0, z=-160.0), across(-140.0)], "strain"),
        (lambda: [main(), main(shift=20.0), across()], "clear_spacing"),
        (lambda: [main(z=-185.0), across()], "cover"),
        (lambda: [main(along=(-95.0, SPAN + 75)), across()], "cover"),
        (lambda: [main()], "shrinkage_steel"),
    ],
)
def test_each_fault_is_found(floor, bars, failure):
    assert failure in floor.failures(bars())


@pytest.mark.parametrize(("overlap", "failures"), [(420.0, set()), (200.0, {"lap", "flexure"})])
def test_a_lap_at_midspan_carries_the_moment_only_if_it_is_long_enough(floor, overlap, failures):
    """Class B is 1.3 times the 300 mm that develop these bars."""
    halves = main((ENDS[0], 2000 + overlap / 2)), main((2000 - overlap / 2, ENDS[1]), shift=10.0)
    assert floor.failures([*halves, across()]) == failures


@pytest.mark.parametrize(
    ("code", "stress"), [("cirsoc201-2005", 5 / 6), ("aci318-19", 0.66 * 5 * 0.002992 ** (1 / 3))]
)
def test_one_way_shear_is_taken_a_depth_from_the_face(code, stress):
    check = one_way(code=code).check(criteria.SHEAR, [main(), across()])
    assert check.capacity == pytest.approx(0.75 * stress * 175, rel=0.02)
    assert check.demand == pytest.approx(12.0 * (2.0 - 0.1 - 0.175), rel=0.08)


def test_long_term_deflection_is_that_of_a_cracked_beam():
    """5 q L⁴ / (384 Ec Ie) with Branson's Ie, twice the sustained deflection and a quarter of L sustained."""
    floor, steel, d, ec = one_way(h_mm=120, live_kpa=2), math.pi * 25 / 150, 95.0, 23500.0
    area, gross = steel * 2e5 / ec, 120.0**3 / 12
    depth = math.sqrt(area**2 + 2 * area * d) - area
    cracked = depth**3 / 3 + area * (d - depth) ** 2

    def sag(kpa):
        share = min(3.125 * gross / 60 / (kpa / 1e3 * SPAN**2 / 8), 1.0) ** 3
        return 5 * kpa / 1e3 * SPAN**4 / (384 * ec * (share * gross + (1 - share) * cracked))

    check = floor.check(criteria.LONG_TERM_DEFLECTION, [main(z=-d), across(-85.0)])
    assert check.demand == pytest.approx(2 * sag(4.5) + sag(6.0) - sag(4.0), rel=0.1)
    assert check.capacity == pytest.approx(3800 / 240, rel=0.06)
    assert not check.passes


def test_a_fault_fails_only_the_element_that_has_it(floor):
    halves = [floor.deck.outline.intersection(shapely.box(-200, y, 5000, y + 1500)) for y in (0, 1500)]
    parts = tuple(
        DeckPart(guid=guid, mark=guid, outline=half) for guid, half in zip("AB", halves, strict=True)
    )
    split = replace(floor, deck=replace(floor.deck, parts=parts))
    bars = [mesh(0, ENDS, (0.0, 2100.0), -175.0, 10.0, 150.0), across()]
    checks = split.checks(bars)
    assert {check.member for check in checks if check.criterion is criteria.SAGGING and not check.passes} == {
        "B"
    }
    assert {check.member for check in checks if check.criterion is criteria.SHEAR} == {"A", "B"}


def test_moving_and_turning_the_deck_changes_nothing(floor):
    deck = replace(floor.deck, origin=(5e5, -2e5, 9e3), x_axis=(0.6, 0.8, 0.0))
    bars = [main(), across()]
    moved = [
        replace(bar, centreline=deck.to_world(bar.centreline), offsets=bar.offsets @ deck.axes)
        for bar in bars
    ]
    ratios = [
        [check.ratio for check in each]
        for each in (floor.checks(bars), replace(floor, deck=deck).checks(moved))
    ]
    assert np.allclose(*ratios, rtol=1e-6)
