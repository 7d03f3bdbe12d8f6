import pytest
from shapely import Polygon, box

import armado
from fixtures.frames import Frame, grid_frame
from fixtures.pieces import sideways


def test_a_balcony_that_is_a_slab_of_its_own_takes_the_balcony_load(tmp_path):
    """It has nothing over it, like a roof, but there are rooms beside it."""
    frame = grid_frame((4000,), (4000,), (3000, 3000), pads=False)
    frame.slab(box(4125, -125, 5525, 4125), 3000, 150)
    totals = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.forces.totals
    live = next(total for total in totals if total.name == "live")
    assert -live.applied[2] / 1000 == pytest.approx(2 * 2 * 4.25**2 + 5 * 1.4 * 4.25, rel=0.02)


@pytest.mark.parametrize(("level", "on_soil"), [(120, [True]), (1400, [False])])
def test_a_platform_on_walls_is_not_on_the_ground(tmp_path, level, on_soil):
    frame = grid_frame((6000,), (6000,), (4500,), slab=None)
    frame.slab(box(1000, 1000, 5000, 5000), level, 120)
    for y in (1100, 4900):
        frame.wall((1000, y), (5000, y), -300, level - 120, 200, material="Ladrillo")
    decks = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.structure.decks
    assert [deck.on_soil for deck in decks] == on_soil


@pytest.mark.parametrize("held_by", ["walls", "columns"])
def test_a_low_slab_with_nothing_else_for_its_supports_to_carry_is_suspended(tmp_path, held_by):
    frame = Frame("Tank", {"Ground": 0})
    frame.slab(box(-100, -100, 4100, 4100), 0, 150)
    if held_by == "walls":
        frame.footing((2000, 2000), -1400, (4600, 4600), 300)
        for y in (0, 4000):
            frame.wall((-100, y), (4100, y), -1400, -150, 200)
    else:
        for at in ((50, 50), (3950, 50), (3950, 3950), (50, 3950)):
            frame.footing(at, -1400, (1000, 1000), 300)
            frame.column(at, -1400, -150)
    decks = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.structure.decks
    assert [deck.on_soil for deck in decks if not deck.raft] == [False]


def test_a_ring_beam_under_a_pitched_roof_does_not_prop_it(tmp_path):
    """The roof spans from its low beam to its high one, as it would with no level beams along its sides."""

    def roof(name, ties):
        frame = Frame("Shed", {"Ground": 0, "Eave": 3000, "Ridge": 4500})
        for x, top in ((0, 3000), (6000, 4500)):
            frame.beam((x, 150), (x, 2850), top, (250, 500))
            for y in (0, 3000):
                frame.column((x, y), 0, top)
        for y in ties:
            frame.beam((150, y), (5850, y), 3000, (250, 500))
        side = Polygon([(-125, 2900), (6125, 4450), (6125, 4600), (-125, 3050)])
        frame.add("IfcSlab", sideways(side, 1500, 3250), predefined="ROOF")
        job = armado.analyse(frame.write(tmp_path / name))._job
        (deck,) = job.structure.decks
        return job.forces.decks[deck.name].moments.sum(axis=0)[..., :2].max()

    assert roof("tied.ifc", (0, 3000)) == pytest.approx(roof("free.ifc", ()), rel=0.15)


@pytest.mark.parametrize(("tip", "status"), [(1700, "ready"), (3000, "not_designed")])
def test_masonry_does_not_hold_down_a_cantilever(tmp_path, tip, status):
    frame = Frame("Canopy", {"Ground": 0, "Roof": 3000})
    for y in (0, 1200):
        frame.wall((0, y), (4000, y), 0, 2820, 200, material="Ladrillo")
    guid = frame.slab(box(0, -100, 4000, tip), 3000, 180)
    members = armado.inspect(frame.write(tmp_path / "model.ifc")).members
    assert next(each.status for each in members if each.guid == guid) == status


def structure_and_forces(frame, tmp_path):
    job = armado.analyse(frame.write(tmp_path / "model.ifc"))._job
    return job.structure, job.forces


def test_a_cantilever_does_not_rest_on_the_block_beyond_a_movement_joint(tmp_path):
    """Its root moment is the same with the next block 25 mm away as with that block gone."""

    def hogging(blocks):
        frame = Frame("Blocks", {"Ground": 0, "Roof": 3000})
        for start in blocks:
            for x in (start, start + 4000):
                frame.beam((x, 150), (x, 3850), 3000, (300, 500))
                for y in (0, 4000):
                    frame.column((x, y), 0, 3000)
            for y in (0, 4000):
                frame.beam((start + 150, y), (start + 3850, y), 3000, (300, 500))
            frame.slab(box(start - 150, -150, start + 5950, 4150), 3000, 150)
        structure, forces = structure_and_forces(frame, tmp_path)
        first = min(structure.decks, key=lambda deck: deck.origin[0] + deck.outline.bounds[0])
        return forces.decks[first.name].moments.sum(axis=0)[..., :2].min()

    assert hogging((0, 6125)) == pytest.approx(hogging((0,)), rel=0.05)


@pytest.mark.parametrize(("step_at", "designed"), [(4125, True), (4400, False), (2000, False)])
def test_a_step_in_a_slab_needs_a_beam_under_it(tmp_path, step_at, designed):
    frame = grid_frame((4000,), (4000,), (3000,), slab=None, pads=False)
    slabs = {
        frame.slab(box(-125, -125, step_at, 4125), 3000, 150),
        frame.slab(box(step_at, -125, 5400, 4125), 2920, 150),
    }
    structure, _ = structure_and_forces(frame, tmp_path)
    assert slabs & structure.exclusions.keys() == (set() if designed else slabs)


def test_a_slab_on_ring_beams_over_masonry_spans_between_them(tmp_path):
    """One way and simply supported, so the moment lies between w ln² / 8 and w L² / 8."""
    frame = Frame("House", {"Ground": 0, "Roof": 3000})
    for x in (0, 3000):
        frame.wall((x, 0), (x, 9000), 0, 2700, 200, material="Ladrillo")
        frame.beam((x, 0), (x, 9000), 3000, (200, 300))
    frame.slab(box(-100, 0, 3100, 9000), 3000, 150)
    structure, forces = structure_and_forces(frame, tmp_path)
    (deck,) = structure.decks
    own_weight = forces.decks[deck.name].moments[0, ..., :2].max() / 1000
    assert 25 * 0.15 * 2.8**2 / 8 < own_weight < 1.08 * 25 * 0.15 * 3.0**2 / 8


def test_a_ramp_from_the_ground_to_a_raised_platform_is_suspended(tmp_path):
    frame = Frame("Ramp", {"Ground": 0, "Platform": 1500})
    for x, top in ((0, 0), (5000, 1500), (8000, 1500)):
        frame.beam((x, 150), (x, 2850), top, (250, 500))
        for y in (0, 3000):
            frame.footing((x, y), -800)
            frame.column((x, y), -800, top)
    side = Polygon([(0, -200), (5000, 1300), (5000, 1500), (0, 0)])
    frame.add("IfcSlab", sideways(side, 1500, 3250), predefined="FLOOR")
    frame.slab(box(5000, -125, 8125, 3125), 1500, 150)
    structure, _ = structure_and_forces(frame, tmp_path)
    assert [deck.on_soil for deck in structure.decks] == [False, False]


@pytest.mark.parametrize(("reach", "bears"), [(1500, False), (4500, True)])
def test_masonry_bears_a_slab_that_could_not_reach_it_as_a_cantilever(tmp_path, reach, bears):
    frame = grid_frame((4000,), (4000,), (3000,), slab=None, pads=False)
    frame.wall((4000 + reach, -125), (4000 + reach, 4125), 0, 2850, 200, material="Ladrillo")
    frame.slab(box(-125, -125, 4100 + reach, 4125), 3000, 150)
    structure, forces = structure_and_forces(frame, tmp_path)
    hogging = -forces.decks[structure.decks[0].name].moments[0, ..., :2].min() / 1000
    as_cantilever = 25 * 0.15 * ((reach - 25) / 1000) ** 2 / 2
    assert hogging < as_cantilever / 2 if bears else hogging > 0.9 * as_cantilever
    assert any("bear on masonry" in note.render("en") for note in structure.notes) == bears


def test_a_slab_under_steel_posts_that_carry_a_roof_on_beams_is_not_designed(tmp_path):
    frame = grid_frame((5000,), (5000,), (3000,), slab=None, pads=False)
    floor = frame.slab(box(-125, -125, 5125, 5125), 3000, 160)
    for x in (0, 2500):
        for y in (1250, 3750):
            frame.column((x, y), 3000, 5700, (60, 60), material="Steel S235")
        frame.beam((x, 500), (x, 4500), 5850, (60, 150), material="Steel S235")
    frame.slab(box(-100, 500, 3000, 4500), 6000, 150)
    assert floor in structure_and_forces(frame, tmp_path)[0].exclusions
