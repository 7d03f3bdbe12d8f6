"""Struts and ties against a published corbel, trusses solved by statics, and their own properties."""

import math
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely

import armado
from armado._pipeline import prepared, reinforced
from armado._progress import silent
from design.analysis.region.webs import reactions
from design.codes import CODES, code_named
from design.codes.rules import Rules
from design.detailing.region import reinforce_region
from design.model.bars import Role
from design.model.errors import InputError
from design.sections.truss.ground import angles, tie_nodes
from design.sections.truss.statics import unbalance
from design.single import KINDS, set_up
from design.verify.region import verify_region
from fixtures.regions import piled_frame, transfer_frame

MEMBERS = Path(__file__).parents[2] / "fixtures" / "members"
REGIONS = ("deep_beam", "corbel", "dapped_end", "web_opening", "pile_cap", "knee_joint", "tension_tie")
INCH, KIP, KSI = 25.4, 4448.22, 6.894757


def region_of(kind, **changes):
    given = KINDS[kind].keys(**tomllib.loads((MEMBERS / f"{kind}.toml").read_text()) | changes)
    return set_up(given, code_named(given.code)).structure.regions[0]


def failures(region, change=lambda bars: bars, code="cirsoc201-2005"):
    rules = Rules.of(code_named(code))
    bars = change(reinforce_region(region, None, rules).bars)
    return {check.criterion.id for check in verify_region(region, None, bars, rules) if not check.passes}


def test_published_corbel():
    """A design sheet to ACI 318-14: Avf = 1.270, Asc = 1.735 and Ah = 0.423 in²."""
    rules, fy, vu, nuc = code_named("aci318-14").TRUSSES, 60 * KSI, 80 * KIP, 40 * KIP
    asc = rules.corbel_steel(
        vu=vu, nuc=nuc, av=4 * INCH, h=22 * INCH, d=20 * INCH, b=15 * INCH, fc=5 * KSI, fy=fy
    )
    found = np.array([rules.friction_steel(vu=vu, fy=fy), asc, rules.corbel_hoops(asc=asc, nuc=nuc, fy=fy)])
    assert found / INCH**2 == pytest.approx([1.270, 1.735, 0.423], abs=0.001)


def test_deep_beam_by_statics():
    """Under a central load the tie takes P L / 4 z."""
    (truss,) = region_of("deep_beam", cases=[{"points": [{"x_m": 2.25, "p_kn": 800}]}]).trusses
    assert truss.pulls.max() == pytest.approx(800e3 * 4500 / 4 / np.ptp(truss.layout.points[:, 2]))


def test_dapped_end_by_statics():
    """The nib's tie takes R cot θ and the pull of 0.2 R; the hanger lifts at least R less its own load."""
    (truss,) = region_of("dapped_end", cases=[{"points": [{"x_m": 3, "p_kn": 160}]}]).trusses
    points, ties = truss.layout.points, tie_nodes(truss.layout)
    hanger = points[points[:, 0] > 0, 0].min()
    cot = hanger / (points[:, 2].max() - points[0, 2])
    assert truss.pulls[(ties == 0).any(axis=1)] == pytest.approx([80e3 * (cot + 0.2)])
    assert truss.pulls[(points[ties, 0] == hanger).all(axis=1)].sum() >= 80e3 - 1


def test_pile_cap_by_statics():
    """Each side of a square of piles takes N/4 times half their spacing over the lever."""
    (truss,) = region_of("pile_cap", cases=[{"n_kn": 2000}]).trusses
    assert truss.pulls == pytest.approx([500e3 * 750 / np.ptp(truss.layout.points[:, 2])] * 4)


def test_two_spans_share_a_load_as_in_the_tables():
    """A load in the middle of each span: 5/16, 22/16 and 5/16 of it."""
    found = reactions(np.array([0.0, 4e3, 8e3]), np.array([2e3, 6e3]), np.array([16.0, 16.0]), 0.0)
    assert found == pytest.approx([5, 22, 5])


@pytest.mark.parametrize("seed", range(9))
def test_nodes_balance_and_struts_stay_inside(seed):
    rng, kind = np.random.default_rng(seed), ("deep_beam", "dapped_end", "web_opening")[seed % 3]
    case = {
        "w_kn_m": rng.uniform(5, 20),
        "points": [{"x_m": rng.uniform(2.9, 3.6), "p_kn": rng.uniform(10, 40)}],
    }
    region = region_of(kind, cases=[case], span_m=rng.uniform(5, 7))
    for truss in region.trusses:
        points, ties = truss.layout.points, tie_nodes(truss.layout)[truss.pulls > 0]
        assert np.abs(unbalance(truss)).max() < 1
        assert shapely.covers(region.outline, shapely.linestrings(points[truss.struts][..., ::2])).all()
        assert angles(points, truss.struts, ties).min() >= math.radians(25)


@pytest.mark.parametrize("kind", REGIONS)
def test_examples_pass_and_fail_with_thinner_bars(kind):
    region = region_of(kind)
    assert not failures(region)
    assert "tie" in failures(region, lambda bars: [replace(it, diameter=it.diameter / 2) for it in bars])


@pytest.mark.parametrize("code", CODES)
def test_a_continuous_deep_beam_in_every_edition(code):
    region = region_of("deep_beam", code=code, spans=2, overhang_mm=300, cases=[{"w_kn_m": 120}])
    assert not failures(region, code=code)
    assert "tie" in failures(region, lambda bars: [it for it in bars if it.role is not Role.TOP], code)


def test_a_tie_without_its_hooks_is_not_anchored():
    def cut(bar):
        return replace(bar, centreline=bar.centreline[1:-1], mandrels=()) if bar.role is Role.BOTTOM else bar

    assert "tie" in failures(region_of("deep_beam"), lambda bars: [cut(it) for it in bars])


def test_a_cap_takes_a_push_that_misses_its_middle():
    """The piles balance its moment about the upright axis too."""
    (truss,) = region_of("pile_cap", cases=[{"n_kn": 1500, "my_knm": 60, "vy_kn": 50}]).trusses
    assert np.abs(np.cross(truss.layout.points, truss.loads).sum(axis=0)).max() < 1e3


def test_a_flat_cap_admits_no_truss():
    with pytest.raises(InputError, match="no truss"):
        region_of("pile_cap", h_mm=450)


@pytest.mark.parametrize(("kind", "caption"), [("corbel", "bielas"), ("folded_slab", "L1")])
def test_a_member_file_is_drawn(kind, caption, tmp_path):
    armado.member(MEMBERS / f"{kind}.toml").write(tmp_path)
    assert any(caption in it.read_text() for it in (tmp_path / "drawings").glob("*.dxf"))


@pytest.mark.parametrize(("frame", "count"), [(transfer_frame, 6), (piled_frame, 4)])
def test_regions_are_found_in_a_building(frame, count, tmp_path):
    job, _ = prepared(frame().write(tmp_path / "model.ifc", rotation=20), None, None, silent)
    found = [
        it for it in reinforced(job, silent).verdicts.values() if any(check.truss for check in it.checks)
    ]
    assert len(found) >= count
    assert [str(it.reason) for it in found if it.reason] == []
