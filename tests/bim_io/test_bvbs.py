import math
from dataclasses import replace

import numpy as np
import pytest

from bim_io.bvbs import Arc, Header, Leg, geometry_of, plane, record, spatial, wound
from design.codes import code_named
from design.detailing.bends import closed_stirrup
from design.model.bars import BarGroup, Role

SAMPLE = Header(
    project="TestPDF", drawing="417", revision="a", mark="1", count=10, diameter=12, grade="B500A", mandrel=48
)
ZONES = [(6, 100), (12, 200), (6, 100)]


def group(corners, mandrels, diameter=12, role=Role.BOTTOM, **more):
    points = np.array([[*point, 0][:3] for point in corners], dtype=float)
    return BarGroup(
        cage="V", serves=("g",), role=role, diameter=diameter, centreline=points, mandrels=mandrels, **more
    )


@pytest.mark.parametrize(
    ("geometry", "length", "mass", "checksum"),
    [
        (plane([Leg(400, 90), Leg(600)]), 1000, "0.888", 72),
        (plane([Leg(100, 180), Leg(600, 180), Leg(100)]), 800, "0.710", 71),
        (plane([Leg(100, 90), Leg(300, 45), Leg(424, -45), Leg(300, -90), Leg(100)]), 1224, "1.087", 82),
        (plane([Leg(400), Arc(400, 90), Leg(400)]), 1428, "1.268", 79),
        (
            spatial(np.array([[294, 0, 0], [0, 288, 0], [0, 0, 288], [0, -288, 0], [294, 0, 0]]), 1500),
            1500,
            "1.332",
            82,
        ),
        (replace(wound([Leg(340, 90)] * 4, ZONES), length=32856), 32856, "29.176", 69),
        (wound(Arc(300, 360), ZONES), 45398, "40.313", 69),
    ],
)
def test_the_guideline_s_samples(geometry, length, mass, checksum):
    """BVBS 3.1, test records: their length, weight at 0.888 kg/m, and the checksum of all their bytes."""
    written = record(SAMPLE, geometry, 0.888e-3)
    assert f"@l{length}@n10@e{mass}@" in written
    assert written.endswith(f"@C{checksum}@")


def test_a_hoop_is_given_by_its_outside_dimensions():
    corners, mandrels = closed_stirrup(140, 430, 8, code_named("aci318-19"))
    fields = geometry_of(group(corners, mandrels, 8)).fields
    assert fields[1:-2] == ("w135", "l140", "w90", "l430", "w90", "l140", "w90", "l430", "w135")


def test_two_corners_of_a_half_turn_are_one_bend():
    bar = group([(100, 60), (0, 60), (0, 0), (600, 0)], (48, 48))
    assert geometry_of(bar).fields == ("l106", "w180", "l606", "w0")


def test_a_larger_mandrel_is_an_arc():
    bar = group([(0, 300), (0, 0), (1000, 0), (1000, 800)], (48, 388))
    assert geometry_of(bar).fields == ("l306", "w90", "l806", "w0", "r200", "w90", "w0", "l600", "w0")


def test_a_bar_out_of_one_plane_is_spatial():
    geometry = geometry_of(group([(0, 0, 0), (0, 0, 294), (0, 288, 294), (288, 288, 294)], (48, 48)))
    assert (geometry.group, geometry.fields) == (
        "BF3D",
        ("x294", "y0", "z0", "x0", "y288", "z0", "x0", "y0", "z-288"),
    )


def test_a_spiral_has_its_radius_turns_and_pitch():
    angles = np.arange(161) * math.pi / 8
    outer = 200 / math.cos(math.pi / 16)
    corners = np.c_[outer * np.cos(angles), outer * np.sin(angles), angles / (2 * math.pi) * 60]
    geometry = geometry_of(group(corners, (390,) * 159, 10, Role.SPIRAL, spacing=60))
    assert (geometry.group, *geometry.fields[:2], geometry.fields[3]) == ("BFWE", "r200", "w360", "g60")
    assert float(geometry.fields[2][1:]) == pytest.approx(10, abs=0.05)


def test_names_cannot_end_a_field():
    header = Header(**vars(SAMPLE) | {"project": "a@b\r\nAñez"})
    assert "@Hja_b__Anez@r" in record(header, plane([Leg(1000)]))
