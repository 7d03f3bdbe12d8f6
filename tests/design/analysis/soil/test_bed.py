"""Footings on springs that take no tension."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from design.analysis.soil import on_soil
from design.model.foundations import State
from design.model.structure import Structure
from design.model.units import KN, KPA
from tests.design.verify.foundation.footings import COLUMN, Footing, pad, service, strip

BARE = {"self_weight": False, "soil": {"subgrade_kn_m3": 30_000}}


def in_service(footing):
    return footing.bed.states.index(State.SERVICE)


def test_beam_on_springs_matches_hetenyi():
    """A free beam under a load at its middle: Hetényi, Beams on Elastic Foundation, the closed forms."""
    length, width, h, load, k = 7000, 1000, 400, 500 * KN, 0.03
    column = {"b_mm": 80, "h_mm": 300}
    beam = strip(length_m=7, width_mm=width, h_mm=h, columns=[column], cases=service(500), **BARE)
    lam = (k * width / (4 * 23_500 * width * h**3 / 12)) ** 0.25
    ch, c, below = np.cosh(lam * length), np.cos(lam * length), np.sinh(lam * length) + np.sin(lam * length)
    row, cuts = in_service(beam), beam.bed.cuts[0]
    # The column's load starts 40 mm before the middle.
    at_face = load / (4 * lam) * (ch - c) / below - load / 2 * 40
    assert cuts.moments[row, cuts.clear == 0] == pytest.approx(at_face, rel=0.01)
    assert beam.bed.peak[row] == pytest.approx(load * lam / (2 * width) * (ch + c + 2) / below, rel=0.01)


def test_long_beam_lifts_beyond_a_quarter_wave():
    """With no tension and no weight, contact ends at λx = π/2 whatever the length (Weitsman, 1970)."""
    beam = strip(length_m=20, width_mm=1000, h_mm=400, columns=[COLUMN], cases=service(500), **BARE)
    lam = (0.03 / (4 * 23_500 * 400**3 / 12)) ** 0.25
    assert beam.bed.contact[in_service(beam)] * 20_000 == pytest.approx(np.pi / lam, rel=0.02)


@pytest.mark.parametrize("offset", [0.0, 0.2, 0.4, 0.6, 0.8])
def test_rigid_pad_under_one_moment(offset):
    """N/A·(1 + 6e/L) within the kern, and 2N/(3B(L/2 - e)) beyond it."""
    footing = pad(cases=service(600, my_knm=600 * offset), **BARE)
    expected = 600 / 2.4**2 * (1 + 6 * offset / 2.4) if offset <= 0.4 else 1200 / (3 * 2.4 * (1.2 - offset))
    row = in_service(footing)
    assert footing.bed.peak[row] / KPA == pytest.approx(expected, rel=0.005)
    assert footing.bed.even[row] / KPA == pytest.approx(600 / 2.4 / (2.4 - 2 * offset))
    assert footing.bed.tilt[row] == pytest.approx(offset / 1.2, abs=1e-9)


def test_pad_that_bears_on_one_corner():
    """A tetrahedron of pressure with sides 4u and 4v, its centroid u and v from the edges: 3N/(8uv)."""
    footing = pad(cases=service(600, my_knm=600 * 0.7, mx_knm=600 * 0.8), **BARE)
    assert footing.bed.peak[in_service(footing)] / KPA == pytest.approx(1800 / (8 * 0.5 * 0.4), rel=0.01)


def test_resultant_beyond_the_edge_and_uplift_fail():
    assert "overturning" in pad(cases=service(100, my_knm=400)).failures()
    lifted = pad(cases=service(-400))
    assert "overturning" in lifted.failures()
    assert "lifts it" in str(lifted.remedy()) or "would do" in str(lifted.remedy())


def test_rigid_combined_footing_follows_statics():
    """Two equal columns 3 m apart on 4 m: an even 250 kN/m, and 250·2²/2 - 500·1.5 at the middle."""
    columns = [COLUMN | {"x_m": x} for x in (-1.5, 1.5)]
    footing = Footing(length_mm=4000, width_mm=1500, h_mm=600, columns=columns, cases=service(500), **BARE)
    assert footing.bed.cuts[0].moments[in_service(footing)].min() == pytest.approx(-250e6, rel=0.005)
    assert "top_flexure" in footing.checks()
    assert not footing.failures()


def test_wall_footing_is_a_cantilever():
    """120 kN/m on 1 m: the ledge of 400 from a concrete wall, and of 450 to the quarter point of masonry."""
    for masonry, ledge in ((False, 0.40), (True, 0.45)):
        keys = {"length_m": 4, "width_mm": 1000, "h_mm": 300, "wall_mm": 200, "masonry": masonry}
        footing = Footing("strip_footing", cases=[{"w_kn_m": 120}], **keys, **BARE)
        cuts = footing.bed.cuts[1]
        moment = cuts.moments[0, cuts.clear >= 0].max() / (cuts.high - cuts.low)
        assert moment / 1e3 == pytest.approx(120 * ledge**2 / 2, rel=1e-3)
        assert not footing.failures()


def test_equilibrium_and_no_tension():
    rng = np.random.default_rng(4)
    hexagon = shapely.Polygon([(1300 * np.cos(t), 1300 * np.sin(t)) for t in np.arange(6) * np.pi / 3])
    for number in range(6):
        loads = {key: rng.uniform(-120, 120) for key in ("mx_knm", "my_knm", "vx_kn")}
        footing = (
            strip(cases=service(tuple(rng.uniform(50, 700, 4)), **loads))
            if number % 2
            else pad(cases=service(rng.uniform(100, 400), **loads))
        )
        host = replace(footing.host, outline=hexagon) if number == 0 else footing.host
        bed = on_soil(Structure(foundations=(host,)), footing.forces, (), footing.rules).foundations["Z1"].bed
        assert bed.stable.all()
        size = bed.weight.max()
        assert np.abs(bed.cuts[0].shears[:, [0, -1]]).max() < 1e-4 * size
        assert np.abs(bed.cuts[0].moments[:, [0, -1]]).max() < 1e-4 * size * host.size[0]
        own_weight = bed.burden.spread @ [1, host.thickness]
        assert (bed.lifts + own_weight[:, None, None] > -1e-9).all()
