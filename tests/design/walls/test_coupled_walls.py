"""What coupling beams hand to their piers once they yield."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest

from armado._pipeline import prepared, rules_of
from design.cages.walls import reinforce_wall
from design.capacity.quake import quake_of
from design.capacity.wall_couplers import at_overstrength
from design.model.bars import Role
from design.model.forces import VZ, N
from design.sections.wall_loads import pier_loads, spandrel_loads
from design.verify.wall import examine_wall
from fixtures import walls


@cache
def facade(**seismic):
    with TemporaryDirectory() as folder:
        model = walls.coupled(3).write(Path(folder) / "model.ifc")
        job, _ = prepared(
            model, {"seismic": {"zone": 4, "method": "static"} | seismic}, None, lambda *_: None
        )
    return max(job.structure.walls, key=lambda wall: len(wall.piers)), job.forces, rules_of(job)


def of_1991():
    return facade(code="inpres103-1991", special_walls=True, r=6)


def test_piers_take_the_strength_of_the_beams_over_them():
    """INPRES-CIRSOC 103 II (1991) 6.3.3(b): 1.25 times their strength, which here is twice their shear."""
    wall, forces, rules = of_1991()
    own = forces.walls[wall.name]
    shears = [np.abs(spandrel_loads(it, forces.loading).shaken[..., VZ]).max() for it in own.spandrels]
    strengths = {it: 2 * shear for it, shear in zip(wall.spandrels, shears, strict=True)}
    for index, above in ((0, shears), (1, shears), (4, shears[2:])):
        plain = pier_loads(wall.piers[index], own.piers[index], forces.loading, rules.code)
        raised = at_overstrength(wall, plain, strengths, quake_of(forces, rules))
        before, after = (np.abs(it.shaken[:, 0, N]).max() for it in (plain, raised))
        assert after - before == pytest.approx((1.25 * 2 - 1) * sum(above), rel=0.03)


def test_thicker_diagonals_overload_the_piers():
    wall, forces, rules = of_1991()
    bars, found = reinforce_wall(wall, forces, rules, {})
    checks = [check for own in found.values() for check in own]
    assert {check.criterion.id for check in checks if not check.passes} == set()
    assert {"coupling_span", "diagonal_bars"} <= {check.criterion.id for check in checks}

    def bending(findings):
        return max(it.ratio for it in findings[wall.piers[0]] if it.criterion.id == "axial_bending")

    thicker = [replace(it, diameter=25.0) if it.role is Role.DIAGONAL else it for it in bars]
    assert bending(examine_wall(wall, forces, thicker, rules, {})) > 1.02 * bending(found)
