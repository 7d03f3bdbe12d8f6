import numpy as np
import pytest
import shapely

from design.model.building import Kind, Material, Use
from design.model.errors import InputError
from design.model.forces import MY, VZ, N, T
from design.model.loading import Nature
from tests.design.analysis.buildings import Sketch

DEAD, LIVE, CONCRETE = 1.5e-3, 2e-3, 25e-6
BARE = {"dead_kpa": 0, "live_kpa": 0}


def done(sketch, **settings):
    return sketch.analysed(**settings).assert_sound()


@pytest.fixture
def areas_alone(monkeypatch):
    """Without what the plate adds to a beam."""
    monkeypatch.setattr("design.analysis.frame_loads.surplus_loads", lambda *_: ())


def test_a_panel_gives_trapezoids_and_triangles(areas_alone):
    """Closed form for 6 by 4 m: areas of 8 and 4 m², and free moments w(3L² - 4a²)/24 and wL²/12."""
    result = done(Sketch().grid())
    assert result.load_on("X00-1", "dead") == pytest.approx(8e6 * DEAD, rel=0.005)
    assert result.load_on("Y00-1", "dead") == pytest.approx(4e6 * DEAD, rel=0.005)
    for guid, free in (("X00-1", (3 * 6000**2 - 4 * 2000**2) / 24), ("Y00-1", 4000**2 / 12)):
        moments = result.beam_forces(guid, "dead")[1][:, MY]
        assert moments.max() - moments[0] == pytest.approx(2000 * DEAD * free, rel=0.005)


def test_an_opening_takes_its_area_off_the_nearest_beam(areas_alone):
    outline = shapely.box(0, 0, 6000, 4000).difference(shapely.box(2500, 500, 3500, 1500))
    result = done(Sketch().grid(slab=0).slab("L", outline))
    assert result.load_on("X00-1", "live") == pytest.approx(7e6 * LIVE, rel=0.005)
    assert result.load_on("X01-1", "live") == pytest.approx(8e6 * LIVE, rel=0.005)


def test_a_slab_between_two_beams_spans_one_way():
    result = done(Sketch().grid(slab=0).slab("L", (2000, 0, 4000, 4000)))
    assert result.load_on("X00-1", "live") == pytest.approx(4e6 * LIVE)


def test_self_weight_counts_shared_concrete_once():
    """By hand: slab, columns less their quarter in the slab, beams less their half in it, and a pad."""
    result = done(Sketch().grid().pad("Z", (0, 0)))
    columns = 4 * (300 * 300 * 3000 - 150 * 150 * 150)
    beams = 2 * (5700 + 3700) * (250 * 500 - 125 * 150)
    assert result.total("self_weight") == pytest.approx(
        (6000 * 4000 * 150 + columns + beams + 1200**2 * 400) * CONCRETE
    )


def test_slabs_that_stop_at_the_faces_of_beams_still_load_the_floor_over_them():
    result = done(Sketch().grid(slab=0).slab("L", (125, 125, 5875, 3875)))
    assert result.total("live") == pytest.approx(6000 * 4000 * LIVE, rel=0.015)


def test_a_balcony_takes_its_code_load_and_the_slab_behind_holds_it():
    """5 kPa (CIRSOC 101). The root gains the overturning moment over the 4 m behind; nothing twists."""
    bare, result = done(Sketch().grid()), done(Sketch().grid().slab("B", (1000, -1500, 5000, 0)))
    load = 5e-3 * 4000 * 1500
    assert result.load_on("X00-1", "live") - bare.load_on("X00-1", "live") == pytest.approx(
        load * (1 + 750 / 4000), rel=0.03
    )
    assert result.load_on("X01-1", "live") == pytest.approx(bare.load_on("X01-1", "live"))
    assert np.abs(result.beam_forces("X00-1", "live")[1][:, T]).max() < 0.02 * load * 750
    assert "5 kPa: B" in result.notes


def test_a_canopy_with_no_slab_behind_twists_its_beam():
    """Closed form: each end takes half of the overturning moment, and the columns bend towards the canopy."""
    sketch = Sketch().column("A", (0, 0)).column("B", (6000, 0)).beam("V", (0, 0), (6000, 0))
    result = done(sketch.slab("L", (500, 0, 5500, 1500)))
    torsion = result.beam_forces("V", "dead")[1][:, T]
    half = DEAD * 5000 * 1500 * 750 / 2
    assert (torsion[0], torsion[-1]) == pytest.approx((-half, half))
    assert result.of_case(result.lift_forces("A").total.values, "dead")[:, MY] == pytest.approx(half)


def test_slab_overrides_and_roof_live_load():
    sketch = Sketch().grid(storeys=(3000, 3000))
    overrides = [{"mark": "L1", "live_kpa": 4, "dead_kpa": 0}, {"mark": "L2", "use": "roof"}]
    result = done(sketch, overrides=overrides, loads={"roof_live_kpa": 1})
    assert [result.total(case) / 24e3 for case in ("dead", "live", "roof_live")] == pytest.approx([1.5, 4, 1])
    assert Nature.ROOF_LIVE not in {
        case.nature for case in done(sketch, overrides=overrides).forces.loading.cases
    }


def test_a_slab_on_the_ground_loads_no_beam_unless_told():
    sketch = (
        Sketch().grid().beam("G", (150, 0), (5850, 0), top=500).beam("H", (150, 4000), (5850, 4000), top=500)
    )
    sketch.slab("S", (0, 0, 6000, 4000), top=500)
    assert done(sketch).load_on("G", "live") == 0
    suspended = done(sketch, overrides=[{"mark": "S", "on_ground": False}])
    assert suspended.load_on("G", "live") == pytest.approx(12e6 * LIVE, rel=0.02)
    assert suspended.total("live") == pytest.approx(done(sketch).total("live"))


def test_a_screed_weighs_but_takes_no_second_floor_load():
    result = done(Sketch().grid().slab("screed", (0, 0, 6000, 4000), 3050, 50, material=Material.OTHER))
    assert result.total("live") == pytest.approx(24e6 * LIVE)
    assert result.total("dead") == pytest.approx(24e6 * (DEAD + 50 * 17e-6))


def test_masonry_through_two_storeys_loads_the_beam_under_each():
    sketch = Sketch().grid(storeys=(3000,) * 3)
    result = done(sketch.wall("M", (500, 0), (5500, 0), 3000, 9000, material=Material.MASONRY))
    each = 5000 * 200 * 3000 * 17e-6
    loads = [result.load_on(f"X00-{k}", "masonry") for k in (1, 2, 3)]
    assert loads == pytest.approx([each, each, 0], abs=1)


def test_a_slab_on_masonry_passes_its_load_to_the_beams_under_the_walls():
    sketch = Sketch().grid().slab("roof", (2000, 0, 4000, 4000), 5500, use=Use.ROOF)
    for name, y in (("M1", 0), ("M2", 4000)):
        sketch.wall(name, (2000, y), (4000, y), 3000, 5350, material=Material.MASONRY)
    assert done(sketch).load_on("X00-1", "live") == pytest.approx((8e6 + 4e6) * LIVE, rel=0.005)


def test_a_stair_bears_half_at_its_foot_and_half_at_its_head():
    sketch = Sketch().grid(storeys=(3000, 3000), slab=0)
    result = done(sketch.body("E", (2500, 125, 3500, 3875), 3000, 6000, Kind.STAIR, volume=1e9))
    loads = [result.load_on(guid, "live") for guid in ("X00-1", "X01-1", "X00-2", "X01-2")]
    assert sum(loads[:2]) == pytest.approx(sum(loads[2:])) == pytest.approx(5e-3 * 3750e3 / 2)


def test_a_point_load_on_a_beam_is_a_step_at_a_doubled_station():
    load = {"storey": "3000", "at_m": (2, 0), "dead_kn": 40}
    result = done(Sketch().grid(), loads=BARE | {"point": [load]})
    x, values = result.beam_forces("X00-1", "dead")
    before, after = values[np.isclose(x, 2000 - 150), VZ]
    assert before - after == pytest.approx(40e3)


def test_a_point_load_on_a_slab_is_shared_by_the_lever_rule():
    load = {"storey": "3000", "at_m": (10, 1), "live_kn": 40}
    result = done(Sketch().grid((20_000,)), loads=BARE | {"point": [load]})
    assert [result.load_on(guid, "live") for guid in ("X00-1", "X01-1")] == pytest.approx(
        [30e3, 10e3], abs=1e3
    )


@pytest.mark.parametrize(
    ("loads", "kn"),
    [
        ({"line": [{"on": ["X00-1"], "dead_kn_m": 10}]}, 60),
        ({"line": [{"perimeter": True, "storey": "3000", "dead_kn_m": 10}]}, 2 * (117 + 37)),
        ({"line": [{"storey": "3000", "path_m": [(1, 1), (4, 1), (4, 3)], "dead_kn_m": 10}]}, 50),
        ({"area": [{"storey": "3000", "dead_kpa": 2}]}, 96),
        ({"area": [{"storey": "3000", "outline_m": [(-1, 1), (3, 1), (3, 2), (-1, 2)], "dead_kpa": 2}]}, 6),
        ({"point": [{"storey": "3000", "at_m": (0, 0), "dead_kn": 7}]}, 7),
    ],
)
def test_project_loads_arrive_whole(loads, kn):
    result = done(Sketch().grid((6000, 6000)), loads=BARE | loads)
    assert result.total("dead") == pytest.approx(kn * 1e3, rel=0.001)
    assert sum(result.axial(f"C{i}{j}-1", "dead") for i in range(3) for j in range(2)) == pytest.approx(
        result.total("dead")
    )


@pytest.mark.parametrize(
    ("loads", "place"),
    [
        ({"line": [{"on": ["V999"]}]}, "loads.line[1].on"),
        ({"line": [{"perimeter": True, "storey": "attic"}]}, "loads.line[1].storey"),
        ({"line": [{"storey": "3000", "path_m": [(1, 1), (1, 9)]}]}, "loads.line[1].path_m"),
        ({"line": [{"storey": "3000", "path_m": [(1, 1), (1, 1)]}]}, "loads.line[1].path_m"),
        ({"line": [{"storey": "3000", "path_m": [(1, 1), (1e300, 1)]}]}, "loads.line[1].path_m"),
        (
            {"point": [{"storey": "3000", "at_m": (1, 1)}, {"storey": "3000", "at_m": (7, 1)}]},
            "loads.point[2].at_m",
        ),
        ({"area": [{"storey": "3000", "outline_m": [(7, 0), (8, 0), (8, 1)]}]}, "loads.area[1].outline_m"),
        (
            {"area": [{"storey": "3000", "outline_m": [(0, 0), (2, 2), (2, 0), (0, 2)]}]},
            "loads.area[1].outline_m",
        ),
    ],
)
def test_a_load_that_lands_on_nothing_is_refused(loads, place):
    with pytest.raises(InputError) as caught:
        Sketch().grid().analysed(loads=loads)
    assert (caught.value.file, caught.value.place) == ("project", place)


def test_a_rigid_floor_puts_no_axial_force_in_beams_of_unequal_depth():
    sketch = Sketch().grid((6000, 4000)).beam("S", (3000, 125), (3000, 3875), h=300)
    result = done(sketch.beam("D", (8000, 125), (8000, 3875), h=900))
    assert max(np.abs(forces.values[..., N]).max() for forces in result.forces.lines.values()) < 1
