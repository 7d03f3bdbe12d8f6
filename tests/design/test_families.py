"""Equal lines and stacks that share a cage. The yardstick is each member verified alone."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from design.cages.frame import verify_frame, verify_host
from design.model import twins
from design.model.bars import Role, by_cage
from tests.design.analysis.buildings import Sketch
from tests.design.ductile_column.frames import INPRES, build

XS, YS, SIDE, TOP = (0, 5000), (0, 4500, 9000, 13_500, 18_000), 550, 3200


def hall():
    drawn = Sketch()
    for (i, x), (j, y) in product(enumerate(XS), enumerate(YS)):
        drawn.column(f"C{i}{j}", (x, y), 0, TOP, SIDE, SIDE).pad(f"F{i}{j}", (x, y), side=2000, depth=800)
        if i == 0:
            drawn.beam(f"X{j}", (SIDE / 2, y), (XS[1] - SIDE / 2, y), TOP, 300, 550)
        if j:
            drawn.beam(f"Y{i}{j}", (x, YS[j - 1] + SIDE / 2), (x, y - SIDE / 2), TOP, 300, 550)
    return drawn.slab("L", (-150, -150, XS[1] + 150, YS[-1] + 150), TOP, 150)


@pytest.fixture(scope="module", params=[INPRES, {}], ids=["earthquake", "gravity"])
def built(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(twins, "LARGE", 1)
        yield build(hall(), request.param)


def together(built):
    checks, unchecked = verify_frame(built.structure, built.forces, built.bars, built.rules)
    assert not unchecked
    return checks


def families(built):
    cages = by_cage(built.bars)
    found = twins.line_families(built.structure.lines, built.forces, lambda t: t.cage(cages[t.line.name]))
    return sorted(sorted(twin.line.guids[0] for twin in family) for family in found)


def failing(built):
    return {check.member for check in together(built) if not check.passes}


def test_equal_and_mirrored_lines_share_a_cage(built):
    assert families(built) == [["X0", "X4"], ["X1", "X2", "X3"], ["Y01", "Y11"]]
    assert "share one cage" in built.notes


def test_each_member_passes_alone(built):
    guids = [guid for host in built.structure.frame for guid in host.guids]
    assert {guid: built.failing(guid) for guid in guids} == {guid: set() for guid in guids}


def test_a_family_reports_no_less_than_the_member_asks(built):
    shared = {(check.member, check.criterion.id): check.ratio for check in together(built)}
    for guid in ("X2", "X4", "Y12"):
        for name, own in built.checks(guid).items():
            assert shared[guid, name] >= own.ratio - 0.01, (guid, name)


def test_a_column_is_checked_under_its_own_forces(built):
    shared = {(check.member, check.criterion.id): check.ratio for check in together(built)}
    for guid in ("C02", "C13", "C14"):
        own = {name: check.ratio for name, check in built.checks(guid).items()}
        assert {name: shared[guid, name] for name in own} == pytest.approx(own, rel=1e-4)


@pytest.mark.parametrize(("guid", "role"), [("X3", Role.BOTTOM), ("C13", Role.TIE)])
def test_bars_taken_from_one_twin_fail_it_alone(built, guid, role):
    assert failing(built.changed(built.of(guid, role), lambda bar: None)) == {guid}


@pytest.mark.parametrize("built", [{}], ids=["gravity"], indirect=True)
def test_forces_too_near_to_part_a_family_can_still_fail_one_twin(built):
    """Its bending is raised to just over its strength, and that of the others to just under."""
    lines = dict(built.forces.lines)
    for guid, factor in (("X1", 0.98), ("X2", 1.02), ("X3", 0.98)):
        name = built.host(guid).name
        alone = verify_host(built.host(guid), built.forces, by_cage(built.bars)[name], built.rules, None)
        ratio = max(check.ratio for check in alone if check.criterion.id == "flexure")
        lines[name] = replace(lines[name], values=lines[name].values * factor / ratio)
    loaded = replace(built, forces=replace(built.forces, lines=lines))
    assert ["X1", "X2", "X3"] in families(loaded)
    assert {c.member for c in together(loaded) if c.criterion.id == "flexure" and not c.passes} == {"X2"}


def test_members_whose_forces_are_far_apart_are_not_grouped():
    found = twins.near([100.0, 95.0, 60.0, 105.0, 85.0], lambda peak: (np.array([peak]), np.array([peak])))
    assert found == [[100.0, 95.0, 105.0], [60.0], [85.0]]
