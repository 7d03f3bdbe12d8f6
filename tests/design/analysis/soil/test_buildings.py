"""Foundations found in a building, with all their loads."""

import numpy as np
import pytest
import shapely

from design.analysis import analyse
from design.analysis.soil import on_soil
from design.analysis.soil.rows import resultants
from design.analysis.soil.ties import weight_of
from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.column import reinforce_columns
from design.detailing.foundation import reinforce_foundation
from design.model.building import Footing, Kind, Material
from design.model.forces import MY, N
from design.model.foundations import Form, State
from design.model.job import Job
from design.model.loading import Nature
from design.model.project import Project
from design.model.units import KN
from design.proposals import with_proposed_pads
from design.verify.column import verify_columns
from design.verify.foundation import verify_foundation
from tests.design.analysis.buildings import Sketch

CODE = code_named("cirsoc201-2005")
CORNERS = [(0, 0), (6000, 0), (0, 4000), (6000, 4000)]
QUAKE = {"zone": 3, "method": "static"}


class Founded:
    def __init__(self, sketch, **settings):
        project, building = Project(**settings), sketch.building()
        self.rules = Rules.of_project(CODE, project)
        self.job = with_proposed_pads(Job(project, building, *analyse(building, project, CODE)), self.rules)
        self.structure = self.job.structure
        self.starters = reinforce_columns(self.structure, self.job.forces, self.rules).bars
        self.forces = on_soil(self.structure, self.job.forces, self.starters, self.rules)

    def host(self, guid):
        return next(each for each in self.structure.foundations if guid in each.guids)

    def own(self, guid):
        return self.forces.foundations[self.host(guid).name]

    def load(self, guid, case=None):
        chosen = [case in (None, each.name) for each in self.forces.loading.cases]
        return resultants(self.own(guid).burden)[chosen].sum(axis=0)

    def bars(self, guid):
        return reinforce_foundation(self.host(guid), self.forces, self.rules, self.starters).bars

    def checks(self, guid):
        checks = verify_foundation(self.host(guid), self.forces, self.bars(guid), self.rules)
        return {check.criterion.id: check for check in checks}

    def failures(self, guid):
        return {name for name, check in self.checks(guid).items() if not check.passes}

    def reason(self, guid):
        return str(self.structure.exclusions[guid].reason)


def block(sketch, name, box, top=0, depth=400, **fields):
    outline = shapely.box(*box) if isinstance(box, tuple) else box
    return sketch.add(Footing, name, Kind.FOOTING, outline, top - depth, top, edge_thickness=depth, **fields)


def on_pads(side=1400, **placing):
    sketch = Sketch(**placing).grid()
    for number, at in enumerate(CORNERS):
        sketch.pad(f"Z{number}", at, side=side)
    return sketch


def tied(sketch):
    for name, a, b in (("A", 0, 1), ("B", 2, 3), ("C", 0, 2), ("D", 1, 3)):
        sketch.beam(name, CORNERS[a], CORNERS[b], top=500, b=300, h=500)
    return sketch


def test_pads_carry_the_whole_building():
    found = Founded(on_pads().wall("M", (-600, 400), (600, 400), top=2000, material=Material.MASONRY))
    applied = -sum(total.applied[2] for total in found.forces.totals)
    own_weight = 4 * 1400**2 * 400 * 25e-6
    assert sum(found.load(f"Z{i}")[0] for i in range(4)) == pytest.approx(applied - own_weight)
    assert found.load("Z0", "masonry") == pytest.approx(
        np.array([1, 0, 400]) * 1200 * 200 * 2000 * 17e-6, abs=1
    )
    assert not found.failures("Z0")


def test_base_moment_and_shear_reach_the_underside():
    """A portal's feet push outwards, so its pads are pressed at their outer edges."""
    found = Founded(on_pads())
    name = found.host("Z0").seats[0].stack
    _, shear, _, _, _, moment = found.forces.stacks[name][0].total.values[:, 0].sum(axis=0)
    assert found.load("Z0")[1] == pytest.approx(-(abs(moment) + abs(shear) * 400), rel=1e-6)


def test_fill_and_floor_weigh_on_a_pad():
    sketch = on_pads().slab("P", (-2000, -2000, 8000, 6000), top=900, thickness=100)
    spread = Founded(sketch).own("Z0").burden.spread.sum(axis=0) @ [1, 400]
    assert 1000 * spread == pytest.approx(0.4 * 25 + 0.8 * 18 + 0.1 * 25 + 1.5 + 2.0)


def test_turning_and_moving_change_nothing():
    plain, turned = (
        Founded(tied(on_pads(**placing))) for placing in ({}, {"turn": 0.5, "shift": (9e5, -4e5)})
    )
    for name, check in plain.checks("Z3").items():
        assert turned.checks("Z3")[name].ratio == pytest.approx(check.ratio, abs=2e-3), name


@pytest.mark.parametrize("turn", [0.0, 0.6])
def test_strap_beam_takes_the_moment_of_an_eccentric_pad(turn):
    sketch = Sketch(turn).grid().beam("A", (0, 0), (6000, 0), top=700, b=300, h=700)
    block(sketch, "Z0", (-150, -700, 1250, 700))
    for number, at in list(enumerate(CORNERS))[1:]:
        sketch.pad(f"Z{number}", at, side=1400)
    rocking, fixed = Founded(sketch), Founded(sketch, analysis={"base": "fixed"})
    load, moment, _ = rocking.load("Z0")
    assert abs(moment) < 0.2 * load * 550 < 0.3 * abs(fixed.load("Z0")[1])
    hogging = [each.forces.lines["A"].values[:, :, MY].sum(axis=0).min() for each in (rocking, fixed)]
    assert hogging[0] < 1.5 * hogging[1]
    for total in rocking.forces.totals:
        assert np.add(total.applied, total.reactions) == pytest.approx(0, abs=1e-2)


def test_mats_pass_under_the_starters():
    found = Founded(on_pads())
    feet = min(g.centreline[:, 2].min() - g.diameter / 2 for g in found.starters)
    assert all(g.centreline[:, 2].min() + g.diameter / 2 <= feet for g in found.bars("Z0"))


def test_strips_and_a_beam_as_a_web():
    sketch = Sketch().grid().beam("A", (0, 0), (6000, 0), top=500, b=300, h=500)
    block(sketch, "Z0", (-800, -400, 6800, 400), depth=300)
    found = Founded(block(sketch, "Z1", (-800, 3600, 6800, 4400), depth=500))
    webbed, flat = found.host("Z0"), found.host("Z1")
    assert (webbed.guids, webbed.thickness, webbed.has_web) == (("Z0", "A"), 800, True)
    assert all("A" not in line.guids for line in found.structure.lines)
    assert (flat.form, flat.columns) == (Form.STRIP, 2)
    assert found.failures("Z0") | found.failures("Z1") == set()


def test_wall_shares_its_load_among_its_footings():
    sketch = Sketch().wall("T", (0, 0), (6000, 0))
    found = Founded(
        block(block(sketch, "Z0", (0, -400, 4000, 400)), "Z1", (4000, -400, 6000, 400), depth=500)
    )
    weight = 6000 * 200 * 3000 * 25e-6
    assert [found.load(name)[0] for name in ("Z0", "Z1")] == pytest.approx([weight * 2 / 3, weight / 3])
    assert found.failures("Z0") | found.failures("Z1") == set()


def test_raft_is_a_deck_in_equilibrium():
    found = Founded(block(Sketch().grid(), "Z", (-1000, -1000, 7000, 5000)))
    (deck,) = [deck for deck in found.structure.decks if deck.raft]
    bed, forces = found.own("Z").bed, found.forces.decks[deck.name]
    assert (deck.guids, len(deck.supports), found.bars("Z")) == (("Z",), 4, ())
    rows = np.flatnonzero(bed.factored)
    # A column's share includes the raft's own weight under it.
    assert -sum(each[:, 0] for each in forces.transfers.values()) == pytest.approx(
        resultants(bed.burden)[rows, 0], rel=0.06
    )
    assert (bed.peak >= bed.weight / deck.outline.area).all()
    assert not found.failures("Z")


def test_strips_that_cross_under_columns_work_as_one():
    sketch = Sketch().grid()
    boxes = [(-500, y - 500, 6500, y + 500) for y in (0, 4000)] + [
        (x - 500, 500, x + 500, 3500) for x in (0, 6000)
    ]
    for number, box in enumerate(boxes):
        block(sketch, f"Z{number}", box)
    (grid,) = Founded(sketch).structure.foundations
    assert (grid.form, len(grid.guids), len(grid.outline.interiors)) == (Form.RAFT, 4, 1)


def test_steps_blinding_piles_and_bare_pads():
    sketch = Sketch().grid().pad("Z0", (0, 0), side=700, depth=300).pad("Z0b", (0, 0), top=-300, side=1500)
    sketch.pad("Z1", (6000, 0)).pad("H", (6000, 0), top=-400, side=1400, depth=50)
    sketch.pad("Z2", (0, 4000)).body("P", (-200, 3800, 200, 4200), -9000, -400, Kind.PILE)
    found = Founded(sketch.pad("Z3", (6000, 4000)).pad("Z9", (20_000, 0)))
    step = found.host("Z0")
    assert (set(step.guids), step.stepped, step.thickness, step.edge_thickness) == (
        {"Z0", "Z0b"},
        True,
        700,
        400,
    )
    assert not found.failures("Z0")
    assert "Blinding" in found.reason("H")
    assert "piles" in found.reason("Z2")
    assert "No column" in found.reason("Z9")


def test_proposed_pads_pass_and_take_the_starters():
    found = Founded(Sketch().grid(storeys=(3000,) * 3), soil={"propose_pads": True, "bearing_kpa": 150})
    pads = found.structure.foundations
    assert [pad.proposed for pad in pads] == [True] * 4
    for pad in pads:
        assert found.job.building.by_guid[pad.guids[0]].top == pytest.approx(0)
        assert not found.failures(pad.guids[0])
        assert found.checks(pad.guids[0])["soil_pressure"].ratio > 0.8
    assert {stack.base.guid for stack in found.structure.stacks} == {pad.guids[0] for pad in pads}
    assert all(
        check.passes for check in verify_columns(found.structure, found.forces, found.starters, found.rules)
    )


def test_proposed_pads_that_would_overlap_are_withdrawn():
    sketch = Sketch().grid(bays_x=(700, 6000), storeys=(3000,) * 2)
    found = Founded(sketch, soil={"propose_pads": True})
    assert len(found.structure.foundations) == 2
    assert any("No pad is proposed" in str(note) for note in found.structure.notes)


def test_earthquake_asks_for_ties_and_pulls_on_them():
    """INPRES-CIRSOC 103-I 9.2.4.1: friction times the load on the lighter footing."""
    assert "foundation_ties" in Founded(on_pads(2000), seismic=QUAKE).failures("Z0")
    found = Founded(tied(on_pads(2000)), seismic=QUAKE)
    assert "foundation_ties" not in found.failures("Z0")
    bed, loading = found.own("Z0").bed, found.forces.loading
    assert bed.among(State.CAPACITY).any()
    assert "soil_strength" in found.checks("Z0")
    pull = np.abs(found.forces.lines["A"].values[loading.factors({Nature.EARTHQUAKE: 1}) > 0, :, N]).max()
    assert pull / KN == pytest.approx(0.4 * bed.weight[bed.among(State.SERVICE)].max() / KN, rel=0.02)


def test_wind_adds_service_rows():
    bed = Founded(on_pads(2000), wind={"speed_m_s": 45}).own("Z0").bed
    windy, calm = (bed.peak[bed.among(state)].max() for state in (State.SERVICE_WIND, State.SERVICE))
    assert windy > 0.9 * calm
    assert bed.tilt[bed.among(State.SERVICE_WIND)].max() > bed.tilt[bed.among(State.SERVICE)].max()


def test_tie_between_strips_pulls_by_one_column():
    sketch = Sketch().grid().beam("C", (0, 0), (0, 4000), top=500, b=300, h=500)
    found = Founded(
        block(block(sketch, "Z0", (-800, -600, 6800, 600)), "Z1", (-800, 3400, 6800, 4600)), seismic=QUAKE
    )
    bed = found.own("Z0").bed
    pull = np.abs(found.forces.lines["C"].values[:, :, N]).max()
    assert pull == pytest.approx(0.4 * bed.weight[bed.among(State.SERVICE)].max() / 2, rel=0.06)


def test_turning_pads_balance_the_earthquake_at_their_undersides():
    """Statics: the base shear times the height of the beams' axes over the soil."""
    found = Founded(tied(on_pads(2000)), seismic=QUAKE)
    quake, case = found.forces.lateral.earthquake, found.forces.loading.index("Ex")
    moment = 0.0
    for pad in found.structure.foundations:
        force, *turning = resultants(found.forces.foundations[pad.name].burden)[case]
        moment += force * pad.origin[0] + turning @ pad.axes[:2, 0]
    assert moment == pytest.approx(quake.base_shear[0] * (2750 + 400), rel=1e-3)


def test_a_pad_that_lies_partly_over_a_deeper_one_loads_it():
    """They share 500 × 1500 mm, a third of the upper one, and so it gives a third of its weight."""
    sketch = Sketch()
    for name, x, top in (("A", 0, 0), ("B", 1000, -1000)):
        sketch.column(f"C{name}", (x, 0), top, 3000, 300, 300)
        sketch.pad(f"Z{name}", (x, 0), top=top, side=1500)
    founded = Founded(sketch)
    upper, lower = (founded.own(guid).burden for guid in ("ZA", "ZB"))
    given = lower.patches[:, lower.seats == -1, 0].sum()
    assert given == pytest.approx(weight_of(founded.host("ZA"), upper).sum() / 3, rel=0.01)
    assert not (upper.seats == -1).any()
    assert any("lies partly over" in str(note) for note in founded.structure.notes)
