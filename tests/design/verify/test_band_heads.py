"""Beams that are much wider than their column."""

import pytest

import armado
from design.model.building import Material
from design.model.forces import N
from design.model.loading import Nature
from design.verify.band_heads import band_checks
from fixtures.frames import Frame
from tests.design.analysis.buildings import CODE, Sketch


def banded(width, turn=0.0, **slab):
    sketch, grid = Sketch(turn), (0, 5000, 10000)
    for x in grid:
        for y in grid:
            side = 250 if x == y == 5000 else 450
            sketch.column(f"C{x}_{y}", (x, y), b=side, h=side)
        b, h = (width, 300) if x == 5000 else (300, 650)
        sketch.beam(f"X{x}", (0, x), (10000, x), b=b, h=h).beam(f"Y{x}", (x, 0), (x, 10000), b=b, h=h)
    return sketch.slab("L", (-150, -150, 10150, 10150), thickness=150, **slab).analysed()


@pytest.mark.parametrize("floor", [{}, {"material": Material.TIMBER, "turn": 0.4}])
def test_wide_beams_are_punched_whatever_floor_they_carry(floor):
    """The column's whole force on 4 (250 + 240) by 240. The ends of the beams rest on deep ones."""
    result = banded(1000, **floor)
    assert [head.mark for head in result.forces.heads] == ["C5000_5000"]
    checks = band_checks(result.forces.heads, result.building.by_guid, CODE)
    assert sorted(check.member for check in checks) == ["X5000", "Y5000"]
    factors = result.forces.loading.factors({Nature.DEAD: 1.2, Nature.LIVE: 1.6})
    direct = factors @ result.lift_forces("C5000_5000").total.values[:, -1, N] / (4 * 490 * 240)
    assert 0.98 * direct < checks[0].demand < 1.15 * direct


def test_narrow_beams_are_left_to_their_own_shear():
    assert not banded(450).forces.heads


def test_a_beam_with_no_slab_fails_where_it_punches(tmp_path):
    """About 450 kN on 4 (200 + 240) by 240, with the moment of unequal spans, against 1.25 MPa."""
    frame = Frame(storeys={"0": 0, "1": 3000})
    for x, section in ((0, (300, 1200)), (2500, (200, 200)), (5000, (300, 1200))):
        frame.column((x, 0), 0, 3000, section)
    frame.beam((150, 0), (4850, 0), 3000, (1200, 300), name="band")
    load = {"storey": "1", "path_m": [[0.2, 0], [4.8, 0]], "dead_kn_m": 170}
    result = armado.design(frame.write(tmp_path / "band.ifc"), {"loads": {"line": [load]}})
    (beam,) = (member for member in result.members if member.name == "band")
    assert any(check.id == "punching_of_wide_beams" and check.ratio > 1 for check in beam.checks)
    assert beam.status == "fails" and "capital" in beam.reason
