"""What is detailed passes, and what is tampered with fails."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pydantic import ValidationError

from design.analysis.soil import on_soil
from design.detailing.foundation import reinforce_foundation
from design.model.bars import Role
from design.model.structure import Structure
from design.model.units import KN
from tests.design.verify.foundation.footings import COLUMN, Footing, pad, service, strip

CODES = ["cirsoc201-2005", "aci318-14", "aci318-19"]
TEE = {"web_mm": 450, "flange_mm": 350}
TWISTED = service((420, 680, 680, 420), mx_knm=(200, -200, 200, -200))
ROOMY = {"soil": {"bearing_kpa": 600}}
CASES = {
    "square": lambda code: pad(code=code),
    "oblong": lambda code: pad(length_mm=3400, width_mm=1700, h=700, code=code),
    "tapered": lambda code: pad(h=750, edge_mm=350, code=code),
    "stepped": lambda code: pad(h=800, edge_mm=400, top_mm=(1200, 1200), stepped=True, code=code),
    "round column": lambda code: pad(columns=[{"diameter_mm": 450}], code=code),
    "small": lambda code: pad(900, 350, cases=service(90), code=code),
    "eccentric": lambda code: pad(columns=[COLUMN | {"x_m": 0.4}], h=700, code=code, **ROOMY),
    "rocking": lambda code: pad(
        4000,
        450,
        fill_m=2.5,
        cases=service(200, my_knm=1200),
        columns=[{"b_mm": 1500, "h_mm": 1000}],
        code=code,
        **ROOMY,
    ),
    "flat strip": lambda code: strip(code=code),
    "thin strip": lambda code: strip(h_mm=500, width_mm=1000, code=code, **ROOMY),
    "tee": lambda code: strip(code=code, **TEE),
    "deep tee": lambda code: strip(h_mm=1200, code=code, **TEE),
    "twisted": lambda code: strip(cases=TWISTED, code=code, **ROOMY),
    "wall": lambda code: strip(columns=[], wall_mm=250, h_mm=350, cases=[{"w_kn_m": 250}], code=code),
}


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("name", CASES)
def test_detailed_footing_passes(name, code):
    footing = CASES[name](code)
    assert {name: round(check.ratio, 3) for name, check in footing.checks().items() if not check.passes} == {}


@pytest.mark.parametrize(
    "outline",
    [
        shapely.Point(0, 0).buffer(1400),
        shapely.Polygon([(-1400, -900), (1400, -1400), (1400, 1400), (-1400, 900)]),
    ],
)
def test_bars_follow_a_slanting_edge(outline):
    footing = pad(**ROOMY)
    footing.host = replace(
        footing.host, outline=shapely.transform(outline, lambda p: p - outline.centroid.coords[0])
    )
    footing.forces = on_soil(Structure(foundations=(footing.host,)), footing.forces, (), footing.rules)
    bars = reinforce_foundation(footing.host, footing.forces, footing.rules, ()).bars
    assert len({group.cut_length for group in bars}) > 2
    assert not footing.failures(bars)


def thinned(bars, role, step=2):
    return [replace(g, offsets=g.offsets[::step]) if g.role is role else g for g in bars]


def moved(bars, shift):
    return [replace(g, centreline=g.centreline + shift) for g in bars]


def test_tampered_pad_fails():
    footing = pad(h=480)
    bars, centre = footing.bars, np.array([0.0, 0.0, 1.0])
    short = [
        replace(g, centreline=g.centreline * np.where(np.ptp(g.centreline, axis=0) > 1000, 0.35, 1.0))
        for g in bars
    ]
    assert not footing.failures()
    assert {"flexure", "min_steel"} <= footing.failures([])
    assert "flexure" in footing.failures(bars[:1])
    assert {"flexure", "min_steel", "bar_spacing"} <= footing.failures(thinned(bars, Role.BOTTOM))
    assert "flexure" in footing.failures(short)
    assert {"flexure", "punching"} <= footing.failures(moved(bars, 120 * centre))
    assert "cover" in footing.failures(moved(bars, -5 * centre))
    assert "cover" in footing.failures(moved(bars, [15, 0, 0]))


def test_band_under_the_column_needs_its_share():
    """β = 2: two thirds of the short way's moment must be carried within the width."""
    footing = pad(length_mm=3400, width_mm=1700, h=600)
    whole, band = footing.bed.cuts[1:]
    assert (band.low, band.high) == pytest.approx((-850, 850))
    assert band.moments.max() == pytest.approx(whole.moments.max() * 2 / 3)
    along, across = footing.bars
    places = across.centreline[0, 0] + across.offsets[:, 0]
    outside = replace(across, offsets=across.offsets[np.abs(places) > 900])
    assert "band_steel" in footing.failures([along, outside])


def test_tampered_strip_fails():
    footing = strip(**TEE)
    bars = footing.bars

    def without(role):
        return [group for group in bars if group.role is not role]

    assert "top_flexure" in footing.failures(without(Role.TOP))
    assert {"shear", "min_stirrups"} <= footing.failures(without(Role.STIRRUP))
    assert {"shear", "stirrup_spacing"} <= footing.failures(thinned(bars, Role.STIRRUP, 4))
    first = next(group for group in bars if group.role is Role.TOP)
    cut = replace(first, centreline=np.vstack([first.centreline[:-1], first.centreline[-1] - [250, 0, 0]]))
    assert "lap" in footing.failures([cut if group is first else group for group in bars])


def test_twisted_strip_needs_its_stirrups_and_side_bars():
    footing = strip(cases=TWISTED, **ROOMY)
    assert "torsion" in footing.failures([g for g in footing.bars if g.role is not Role.STIRRUP])
    assert "torsion_stirrups" in footing.failures(thinned(footing.bars, Role.STIRRUP, 3))
    assert "skin_steel" in footing.failures([g for g in footing.bars if g.role is not Role.SKIN])


def test_punching_with_moment():
    """Vu/(bo·d) + γv·M·c/Jc with γv = 0.4, less what the soil takes within the section."""
    footing = pad(cases=[{"n_kn": 1200, "my_knm": 200}], self_weight=False)
    d = 550 - np.mean([group.centreline[1, 2] + 550 for group in footing.bars])
    b = 400 + d
    shear, moment = 1200 * KN * (1 - (b / 2400) ** 2), 200e6 * (1 - (b / 2400) ** 4)
    polar = d * b**3 / 6 + b * d**3 / 6 + d * b**3 / 2
    expected = shear / (4 * b * d) + 0.4 * moment * b / 2 / polar
    assert footing.checks()["punching"].demand == pytest.approx(expected, rel=0.005)


def test_sliding():
    check = pad(cases=service(300, vx_kn=90), self_weight=False).checks()["sliding"]
    assert (check.demand, check.capacity) == pytest.approx((90 * KN, 0.4 * 300 * KN / 1.5))


def test_the_size_that_a_remedy_names_passes():
    failing = pad(1600, 300)
    assert {"soil_pressure", "punching"} <= failing.failures()
    size = dict(failing.remedy().values)
    assert not pad(size["length"], size["depth"]).failures()
    assert "soil_pressure" in pad(size["length"] - 100, size["depth"]).failures()


def test_chosen_bars_are_used_and_checked():
    footing = pad(bars={"bottom": [{"count": 6, "diameter_mm": 12}]})
    assert [(group.count, group.diameter) for group in footing.bars] == [(6, 12), (6, 12)]
    assert "flexure" in footing.failures()


def test_pad_with_no_dimensions_is_sized():
    footing = Footing(columns=[COLUMN], cases=service(650, 300))
    assert footing.host.size.tolist() == [2300, 2300]
    assert not footing.failures()


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"columns": [COLUMN | {"x_m": 1.1}]}, "beyond the edge"),
        ({"cases": [{"n_kn": (1, 2)}]}, "one value for each"),
        ({"edge_mm": 600}, "less than `h_mm`"),
        ({"cases": [{"w_kn_m": 10}]}, "load a wall"),
    ],
)
def test_impossible_pad_is_refused(keys, cause):
    with pytest.raises(ValidationError, match=cause):
        pad(**keys)


def test_a_web_too_narrow_for_its_top_bars_gets_a_second_layer():
    columns = [COLUMN | {"x_m": x} for x in (-6.8, 0, 6.8)]
    cases = service((800, 1100, 800), (200, 300, 200))
    footing = strip(web_mm=400, flange_mm=350, h_mm=1000, width_mm=1800, columns=columns, cases=cases)
    along = [bar for bar in footing.bars if bar.run.startswith("top-x")]
    assert len({round(bar.centreline[:, 2].max()) for bar in along}) == 2
    assert not footing.failures() & {"clear_spacing", "top_flexure", "lap", "anchorage", "cover"}

    inner = max(bar.layer for bar in along)
    without = [bar for bar in footing.bars if not (bar in along and bar.layer == inner)]
    assert "top_flexure" in footing.failures(without)
    closer = [
        replace(bar, centreline=bar.centreline + np.array([0, 0, 12]))
        if bar in along and bar.layer == inner
        else bar
        for bar in footing.bars
    ]
    assert "clear_spacing" in footing.failures(closer)
