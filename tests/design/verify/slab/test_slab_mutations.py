"""The detailer's slabs pass, and fail once bars are removed, shortened or spread."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import SIMPLE
from design.model.bars import Role
from design.model.building import Kind
from design.model.lateral import Earthquake, Lateral, Storey
from design.model.lateral_settings import Seismic
from design.verify.slab import criteria
from tests.design.verify.slab.floors import changed, flat_plate, member, mesh, solved, support, without

RIBS = {"topping_mm": 50, "width_mm": 120, "spacing_mm": 600}


def pierced():
    walls = [(-200, 0, 0, 5000), (5000, 0, 5200, 5000), (-200, -200, 5200, 0), (-200, 5000, 5200, 5200)]
    outline = shapely.box(-200, -200, 5200, 5200).difference(shapely.box(1800, 2000, 3000, 3000))
    return solved(
        outline, [support(shapely.box(*each), Kind.WALL) for each in walls], 160, 5.5, 2, holds=SIMPLE
    )


MAKERS = {
    "panel": lambda: member("slab", h_mm=130, lx_m=4.2, ly_m=5, edges={"east": "fixed", "north": "fixed"}),
    "balcony": lambda: member(
        "slab",
        h_mm=170,
        lx_m=1.7,
        ly_m=3,
        live_kpa=5,
        edges={"west": "fixed", "east": "free", "south": "free", "north": "free"},
    ),
    "ribbed": lambda: member(
        "slab",
        h_mm=280,
        lx_m=4.5,
        ly_m=4,
        live_kpa=12,
        ribs={**RIBS, "along": "x"},
        edges={"south": "free", "north": "free"},
    ),
    "links": lambda: member("punching", h_mm=240, column_mm=(400, 400), cases=[{"v_kn": 750, "my_knm": 40}]),
    "drop": lambda: member(
        "punching", h_mm=200, diameter_mm=450, drop={"h_mm": 300, "side_m": 2.2}, cases=[{"v_kn": 750}]
    ),
    "flat": flat_plate,
    "pierced": pierced,
}


@cache
def floor(name):
    return MAKERS[name]()


def shortened(bar, share=0.6):
    middle = bar.centreline.mean(axis=0)
    return {"centreline": middle + (bar.centreline - middle) * [share, share, 1.0]}


def halved(bar):
    return {"offsets": bar.offsets[::2]}


@pytest.mark.parametrize("name", MAKERS)
def test_the_detailed_slab_passes(name):
    assert floor(name).failures() == set()


@pytest.mark.parametrize(
    ("name", "roles", "failure"),
    [
        ("panel", (Role.TOP, Role.DISTRIBUTION), "corner_steel"),
        ("balcony", (Role.TOP,), "flexure"),
        ("ribbed", (Role.STIRRUP,), "shear"),
        ("ribbed", (Role.BOTTOM,), "rib_bars"),
        ("ribbed", (Role.TOP, Role.DISTRIBUTION), "shrinkage_steel"),
        ("links", (Role.PUNCHING,), "punching"),
        ("flat", (Role.TOP,), "moment_transfer"),
        ("flat", (Role.BOTTOM, Role.INTEGRITY), "integrity_bars"),
        ("flat", (Role.BOTTOM,), "integrity_bottom"),
        ("pierced", (Role.TRIMMER, Role.BOTTOM, Role.TOP, Role.DISTRIBUTION), "opening_trimmers"),
    ],
)
def test_it_fails_without_some_bars(name, roles, failure):
    assert failure in floor(name).failures(without(floor(name).bars, *roles))


@pytest.mark.parametrize(
    ("name", "role", "change", "failure"),
    [
        ("panel", Role.BOTTOM, halved, "bar_spacing"),
        ("panel", Role.TOP, shortened, "flexure"),
        ("flat", Role.TOP, shortened, "top_extension"),
        ("links", Role.PUNCHING, lambda bar: {"diameter": 3.0}, "punching"),
        ("links", Role.PUNCHING, lambda bar: {"centreline": bar.centreline[2:4], "mandrels": ()}, "punching"),
        (
            "ribbed",
            Role.BOTTOM,
            lambda bar: {"centreline": bar.centreline + np.array([0, 50, 0])},
            "rib_cover",
        ),
    ],
)
def test_it_fails_with_poorer_bars(name, role, change, failure):
    assert failure in floor(name).failures(changed(floor(name).bars, role, change))


def test_links_must_reach_far_enough():
    def near(bar):
        places = bar.centreline[2] + bar.offsets
        kept = places[np.abs(places[:, :2]).max(axis=1) < 420]
        return (
            {"centreline": bar.centreline - bar.centreline[2] + kept[0], "offsets": kept - kept[0]}
            if len(kept)
            else {"diameter": 0.1, "mandrels": (), "centreline": bar.centreline[2:4]}
        )

    assert "punching_beyond_links" in floor("links").failures(
        changed(floor("links").bars, Role.PUNCHING, near)
    )


def test_a_drop_panel_is_checked_outside_too():
    """A square of 2200 + d, where αs = 40 governs vc."""
    check = floor("drop").check(criteria.BEYOND_DROP)
    d = float(str(check.place).split("d = ")[1].split()[0])
    perimeter = 4 * (2200 + d)
    assert check.demand == pytest.approx(750e3 / (perimeter * d), rel=0.01)
    assert check.capacity == pytest.approx(0.75 * 5 / 12 * (2 + 40 * d / perimeter), rel=0.01)


@pytest.mark.parametrize(("drift", "needed"), [(0.004, False), (0.02, True)])
def test_a_flat_plate_that_sways_far_needs_links(drift, needed):
    flat = floor("flat")
    storey = Storey(name="", level=0, height=3000, weight=0, force=(0, 0), shear=(0, 0), drift=(drift, 0))
    quake = Earthquake(method="static", directions=(), gravity=(), storeys=(storey,))
    swaying = replace(flat, forces=replace(flat.forces, lateral=Lateral(earthquake=quake)))
    assert ("drift_links" in swaying.failures(without(flat.bars, Role.PUNCHING))) == needed


def test_an_argentine_diaphragm_has_bars_every_250_mm():
    panel = member("slab", h_mm=160, lx_m=3, ly_m=3)
    shaken = replace(panel, rules=replace(panel.rules, seismic=Seismic(zone=3)))
    bars = [mesh(axis, (-75, 3075), (100, 2900), -134.0 + 12 * axis, 12.0, 280.0) for axis in (0, 1)]
    assert shaken.check(criteria.SPACING, bars).clause == "INPRES-CIRSOC 103-II 2005 5.3.2"
    assert (shaken.check(criteria.SPACING, bars).demand, shaken.check(criteria.SPACING, bars).capacity) == (
        pytest.approx(280),
        250,
    )
