"""Ground beams and the soil under a frame that reaches its overstrength."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely

from design.analysis.soil import on_soil
from design.analysis.soil.answer import overstrength_of
from design.capacity.beam_frames import is_ductile
from design.capacity.ties import Ties
from design.model.bars import Role
from design.model.forces import MY
from design.model.foundations import State
from design.model.units import KNM
from tests.design.analysis.buildings import Sketch
from tests.design.analysis.soil.test_buildings import CORNERS, QUAKE, Founded, block, on_pads, tied
from tests.design.ductile_column.frames import build, sketch


@cache
def tied_frame():
    drawn = sketch((550, 550))
    for name, start, end in (
        ("A", (275, 0), (4725, 0)),
        ("B", (275, 4500), (4725, 4500)),
        ("C", (0, 275), (0, 4225)),
        ("D", (5000, 275), (5000, 4225)),
    ):
        drawn.beam(name, start, end, top=600, b=400, h=600)
    return build(drawn)


def test_a_tie_stays_elastic_under_the_overstrength_of_its_columns():
    """INPRES-CIRSOC 103 II 6.3: its moment grows as that of the column does."""
    built = tied_frame()
    line, over = built.host("A"), overstrength_of(built.structure, built.forces, built.bars, built.rules)
    own, end = built.forces.lines["A"], built.frame.strengths.of(line)[0]
    elastic = abs(np.interp(end.span.x0, own.x, own.values[built.forces.loading.index("Ex"), :, MY]))
    needed = Ties(built.frame).needs(line)[0, 0]
    assert needed.min() > over.scales[built.host("C00-1").name].min() * elastic > 2 * elastic
    assert (np.array(end.nominal) >= needed).all()
    assert not built.failing("A")
    assert not np.any(list(over.turns.values()))


def test_a_pad_takes_what_its_ties_lack():
    """With no bars in the ties, it is pressed harder on the side towards which the frame sways."""
    built = tied_frame()
    bare = [bar for bar in built.bars if bar.cage not in "ABCD" or bar.role is Role.STIRRUP]
    pad = next(each for each in built.structure.foundations if "F00" in each.guids)
    strong, weak = (
        on_soil(built.structure, built.forces, bars, built.rules).foundations[pad.name].bed
        for bars in (built.bars, bare)
    )
    rows = [i for i, name in enumerate(weak.names) if "+Ex" in name and "φo" in name]
    moments = [bed.burden.patches[rows, :, 1:].sum(axis=1) @ pad.axes[:2, 0] for bed in (strong, weak)]
    assert (moments[0] > 0).all()
    assert (moments[1] > moments[0] + 50 * KNM).all()


def test_tied_pads_slide_as_one_against_friction_and_passive_pressure():
    """Rankine: four faces of 2 m, from 0.5 to 0.9 m deep, give 4 × 2 × 3 × 18 × (0.81 − 0.25)/2 kN."""
    found = Founded(tied(on_pads(2000)), seismic=QUAKE, soil={"passive_coefficient": 3})
    beds = [found.own(f"Z{i}").bed for i in range(len(CORNERS))]
    assert beds[0].burden.passive == pytest.approx(120.96e3)
    thrusts = [np.linalg.norm(bed.burden.thrust[bed.among(State.CAPACITY)], axis=1) for bed in beds]
    assert np.ptp(thrusts, axis=0).max() < 1.0
    counted = found.checks("Z0")["sliding"]
    own = found.own("Z0")
    bare = replace(own.bed, burden=replace(own.bed.burden, passive=0.0))
    found.forces = replace(found.forces, foundations={found.host("Z0").name: replace(own, bed=bare)})
    assert counted.capacity - found.checks("Z0")["sliding"].capacity == pytest.approx(120.96e3)


def test_beams_that_cut_a_raft_into_panels_join_it_and_do_not_hinge():
    drawn = Sketch().slab("L", (0, -1000, 6000, 1000)).wall("M", (3000, -600), (3000, 600))
    for y in (-900, 900):
        drawn.wall(f"W{y}", (0, y), (2000, y), bottom=-400).wall(f"E{y}", (4000, y), (6000, y), bottom=-400)
        drawn.beam(f"R{y}", (-500, y), (6500, y), top=0, b=400, h=400)
    whole = shapely.box(-500, -2500, 6500, 2500)
    ribs = shapely.union_all([shapely.box(-500, y - 200, 6500, y + 200) for y in (-900, 900)])
    found = Founded(block(drawn, "Z", whole - ribs, depth=200), seismic=QUAKE)
    assert found.host("Z").outline.area == pytest.approx(whole.area)
    spans = [span for line in found.structure.lines for span in line.spans]
    assert spans
    assert not any(map(is_ductile, spans))
