"""Floors under an earthquake: in their own plane, and upright on their cantilevers."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from design.analysis import analyse
from design.analysis.plates.membrane import Sheet
from design.analysis.plates.mesh import triangulate
from design.codes.rules import Rules
from design.codes.seismic import ACI_318_19
from design.detailing.slab import reinforce_deck
from design.model.forces import VY, VZ
from design.model.loading import Nature
from design.model.project import Project
from design.model.slabs import Membrane
from design.sections.slices import Bands, Slices
from design.sections.strips import cuts_of
from design.verify.slab import verify_deck
from tests.design.analysis.buildings import Sketch
from tests.design.detailing.slab.decks import CODE, RULES, Slab, loaded, on_beams, ribs

PROJECT = Project(seismic={"zone": 4, "method": "static"})
SHAKEN = Rules.of_project(CODE, PROJECT)


def across(corners, values, x, low=-1e5, high=1e5):
    slices = Slices.of(corners, np.array([x]))
    return slices.sums(
        values[slices.triangle, None], Bands(np.zeros(1, int), np.array([low]), np.array([high]))
    )[0, 0]


def test_long_floor_between_end_walls_is_a_beam():
    """V = wL/4 at the quarter point, and a chord of 1.5 M / B with M = wL²/8."""
    sheet = Sheet(triangulate(shapely.box(0, 0, 30000, 6000), 400))
    points = np.array([(x, y) for x in (0, 30000) for y in np.linspace(50, 5950, 60)])
    [forces] = sheet.forces(points, np.tile([0.0, 600e3 / 120], (1, 120, 1)))
    assert abs(across(sheet.mesh.corners, forces[:, 2], 7500)) == pytest.approx(150e3, rel=0.03)
    chord = across(sheet.mesh.corners, forces[:, 0], 15000, high=3000)
    assert abs(chord) == pytest.approx(1.5 * 600e3 * 30000 / 8 / 6000, rel=0.03)


def balcony(project=PROJECT, **placing):
    sketch = Sketch(**placing).grid(slab=None)
    structure, forces = analyse(sketch.slab("L", (0, 0, 7500, 4000), thickness=180).building(), project, CODE)
    return structure, forces, structure.decks[0], forces.decks[structure.decks[0].name]


def test_floor_passes_the_columns_their_shear_at_overstrength():
    """Across a cut: the shear of the columns on one side, less the inertia of that side."""
    structure, forces, deck, field = balcony()
    [plane], quake = field.membranes, forces.lateral.earthquake
    case = forces.loading.index("Ey")
    shears = {
        stack.lifts[0].centre: np.hypot(*forces.stacks[stack.name][0].total.values[case, 0, [VY, VZ]])
        for stack in structure.stacks
    }
    x = deck.to_local(np.array([1000.0, 0, 0]))[0]
    share = deck.outline.intersection(shapely.box(-1e5, -1e5, x, 1e5)).area / deck.outline.area
    left = sum(shear for (at, _), shear in shears.items() if at < 3000) - share * sum(shears.values())
    found = max(abs(across(plane.corners, each[:, 2], x)) for each in plane.forces)
    assert found == pytest.approx(quake.directions[1].behaviour.overstrength * left, rel=0.12)


def test_turning_the_building_changes_no_force_in_the_plane():
    plain, turned = (cuts_of(*balcony(**placing)[2:], CODE) for placing in ({}, {"turn": 0.4}))
    for one, other in zip(plain, turned, strict=True):
        assert other.racking.max() == pytest.approx(one.racking.max(), rel=0.03)


def test_cantilever_is_shaken_up_and_down():
    """INPRES-CIRSOC 103-I 6.3: a net Ca W upwards, which is 0.4 of the weight in zone 4 on this soil."""
    _, forces, deck, field = balcony()
    cuts = cuts_of(deck, field, CODE)[0]
    root = np.flatnonzero(np.abs(deck.to_world(np.c_[cuts.points, 0 * cuts.at])[:, 0] - 6300) < 200)
    ground = forces.lateral.earthquake.spectrum[0][1]
    weight = -(cuts.service[root, 0] + 0.25 * cuts.service[root, 2])
    assert (cuts.sagging[root] > 0.95 * ground * weight).all() and len(root)
    assert field.loading.factors({Nature.OTHER: 1}).sum() == 1
    checks = verify_deck(deck, forces, reinforce_deck(deck, forces, SHAKEN, ()).bars, SHAKEN)
    assert [check.criterion.id for check in checks if not check.passes] == []
    assert not balcony(Project())[3].membranes


def stressed(direct, shear, **more):
    deck, field = loaded(on_beams([0, 4000], [0, 4000], **more))
    corners = triangulate(deck.outline, 500).corners
    plane = Membrane(corners, np.tile([direct, 0.0, shear], (1, len(corners), 1)))
    return deck, field, replace(field, membranes=(plane,))


@pytest.mark.parametrize("more", [{}, {"thickness": 250, "ribs": ribs()}])
def test_chord_force_gets_bars_and_fails_without_them(more):
    deck, plain, field = stressed(90.0, 0.0, **more)
    slab = Slab.of(deck, field, SHAKEN)
    assert slab.failed() == []
    slab.bars = Slab.of(deck, plain, RULES).bars
    assert "diaphragm_steel" in {check.criterion.id for check in slab.failed()}


def test_shear_beyond_the_limit_fails():
    """0.75 · 0.66 √25 = 2.475 MPa, or 371 kN/m in 150 mm."""
    deck, _, field = stressed(0.0, 390.0)
    [check] = (
        each for each in Slab.of(deck, field, SHAKEN).failed() if each.criterion.id == "diaphragm_shear"
    )
    assert check.ratio == pytest.approx(390 / 371.25)


def test_shear_steel_of_aci():
    """18.12.9.1 by hand: 0.75 (5/6 + 0.0025 · 420) = 1.4125 MPa."""
    assert ACI_318_19.diaphragms.shear_steel(fc=25, fy=420, stress=1.4125) == pytest.approx(0.0025)
