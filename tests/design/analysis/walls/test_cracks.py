"""Piers that gravity leaves uncracked, by the shares of CIRSOC 201-2005 10.11.1."""

import numpy as np
import pytest

from design.analysis.gravity import solve_building
from design.analysis.idealisation import idealise
from design.model.project import Project
from tests.design.analysis.buildings import CODE, Sketch
from tests.design.analysis.walls.test_shell import E, twins


def solved(sketch, **settings):
    project = Project(**settings)
    return solve_building(idealise(sketch.building(), project), project, CODE)


@pytest.mark.parametrize(
    ("settings", "share"),
    [({}, 0.70), ({"wind": {"forces": [{"storey": "3000", "x_kn": 1, "y_kn": 1}]}}, 0.35)],
)
def test_a_pressed_wall_shortens_as_uncracked_unless_the_wind_blows(settings, share):
    """The live load P lowers its top by PH/EA."""
    sketch = Sketch().wall("A", (0, 0), (3000, 0)).wall("B", (0, 4000), (3000, 4000))
    found = solved(sketch.slab("L", (0, -100, 3000, 4100), 3000, 100), **settings)
    live = found.loading.factors({"Lr": 1.0, "L": 1.0})
    load = live @ found.solution.reactions[:, :, 2].sum(axis=1)
    shell = found.frame.shell
    top = shell.first + np.flatnonzero(shell.mesh.points[:, 2] == shell.mesh.points[:, 2].max())
    sinks = -(live @ found.solution.displacements[:, top, 2]).mean()
    assert sinks == pytest.approx(load * 3000 / (share * E * 2 * 200 * 3000), rel=0.08)


def test_uncracked_walls_halve_the_stability_index_of_a_slender_building():
    """Its drift is nearly all bending, so it goes as 0.35 over 0.70."""
    wind = {"wind": {"forces": [{"storey": "3000", "x_kn": 1, "y_kn": 1}]}}
    still, blown = (
        max(index[:, 0].sum() for index in solved(twins(4, 1500), **each).sway.stability.values())
        for each in ({}, wind)
    )
    assert still / blown == pytest.approx(0.5, rel=0.03)


@pytest.mark.parametrize(("reach", "gain"), [(1500, 2.0), (4500, 1.0)])
def test_a_pier_that_a_cantilever_bends_past_the_modulus_of_rupture_is_cracked(reach, gain):
    """1.4 × 5.25 kN/m × L²/2 on W = 200 × 700²/6 gives 0.5 and 4.6 MPa, against 3.1."""
    sketch = Sketch().wall("T", (-350, 0), (350, 0)).beam("V", (350, 0), (reach, 0), b=300, h=700)
    assert solved(sketch).solution.frame.shell.in_plane.min() == gain
