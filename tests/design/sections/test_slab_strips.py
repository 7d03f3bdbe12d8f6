"""Design moments of a plate, their means over strips, and the strength of a unit width."""

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import CLAMPED
from design.codes import code_named
from design.model.building import Kind
from design.model.loading import LoadCase, Loading, Nature
from design.model.spec import MemberSpec
from design.sections.cuts import Cuts
from design.sections.envelopes import Envelope, wood_armer
from design.sections.slab import steel_for, strength
from tests.design.verify.slab.floors import flat_plate, solved, support

CODE = code_named("aci318-14")


def test_wood_armer_moments_cover_every_direction():
    """Johansen's criterion: mx cos² + my sin² is never under the normal moment, and somewhere meets it."""
    mx, my, twist = np.random.default_rng(1).normal(size=(3, 300, 1))
    angle = np.linspace(0, np.pi, 721)
    normal = mx * np.cos(angle) ** 2 + my * np.sin(angle) ** 2 + twist * np.sin(2 * angle)
    resisted = wood_armer(mx, my, twist) * np.cos(angle) ** 2 + wood_armer(my, mx, twist) * np.sin(angle) ** 2
    spare = (resisted - normal).min(axis=1)
    assert spare.min() > -1e-9
    assert spare[normal.max(axis=1) > 0].max() < 1e-3


def test_the_envelope_is_that_of_every_pattern():
    cases = (LoadCase("D", Nature.DEAD), *(LoadCase("L", Nature.LIVE, part) for part in range(3)))
    moments = np.random.default_rng(2).normal(size=(4, 200, 3))
    rows = [[1.4, 0, 0, 0], *([1.2, *(1.6 * np.array(on))] for on in np.ndindex(2, 2, 2))]
    combined = np.tensordot(rows, moments, axes=1)
    envelope = Envelope.of(Loading(cases, CODE.combinations()))
    assert envelope.greatest(moments[..., 0])[0] == pytest.approx(combined[..., 0].max(axis=0))
    exact = wood_armer(*np.moveaxis(combined, -1, 0)).max(axis=0)
    assert envelope.design_moment(moments, 0)[0].sum() == pytest.approx(exact.sum(), rel=0.01)


@pytest.mark.parametrize("degrees", [0, 30])
def test_a_clamped_square_keeps_its_edge_moment_however_it_is_turned(degrees):
    """Timoshenko and Woinowsky-Krieger, table 35: 0.0513 q a² in the middle of an edge."""
    boxes = [
        (-200, 0, 0, 4000),
        (4000, 0, 4200, 4000),
        (-200, -200, 4200, 0),
        (-200, 4000, 4200, 4200),
        (-200, -200, 4200, 4200),
    ]
    *walls, outline = (shapely.affinity.rotate(shapely.box(*box), degrees, (0, 0)) for box in boxes)
    floor = solved(outline, [support(wall, Kind.WALL) for wall in walls], 120, 7, 1, holds=CLAMPED)
    for cuts in floor.cuts:
        assert cuts.hogging.max() == pytest.approx(0.0513 * 10 * 4**2 * 1e3, rel=0.04)


def test_the_strips_at_a_column_do_not_depend_on_the_mesh():
    coarse, fine = (flat_plate(size=size).cuts[0].hogging.max() for size in (500, 250))
    assert coarse == pytest.approx(fine, rel=0.05)


@pytest.mark.parametrize("top", [False, True])
@pytest.mark.parametrize("web", [1.0, 0.2])
def test_the_steel_for_a_moment_resists_just_that_moment(top, web):
    moments = np.linspace(1e3, 250e3, 60)
    concrete = {"thickness": np.full(60, 300.0), "topping": np.full(60, 40.0), "web": np.full(60, web)}
    cuts, spec = Cuts.of(0, (), np.zeros((60, 3)), concrete), MemberSpec()
    steel = steel_for(moments, 270.0, cuts, spec, CODE, top=top)
    ductile = np.isfinite(steel)
    resisted, strain = strength(steel[ductile], 270.0, cuts[ductile], spec, CODE, top=top)
    assert resisted == pytest.approx(moments[ductile])
    assert strain.min() >= 0.005
    assert ductile.all() == (web == 1)
