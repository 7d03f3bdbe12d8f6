"""Beams whose section changes along one element, from the IFC to the bars."""

import numpy as np
import pytest
import shapely
from shapely import Polygon, box

from bim_io.ifc import read_building
from design.analysis import analyse
from design.cages.frame import reinforce_frame, verify_frame
from design.codes.rules import Rules
from design.model.bars import Role
from design.model.forces import MY, VZ
from design.model.project import Project
from fixtures.frames import Frame, rectangle
from fixtures.pieces import sideways, upright
from tests.design.analysis.buildings import CODE

HAUNCHED = Polygon([(0, 3000), (8000, 3000), (8000, 2100), (6200, 2500), (1800, 2500), (0, 2100)])
STEPPED = box(0, 2400, 4000, 3000) | box(0, 2600, 8000, 3000)
TAPERED = box(-200, 2400, 6000, 3000) | Polygon([(6000, 3000), (8000, 3000), (8000, 2700), (6000, 2400)])


def frame_with(elevation, columns, size=(400, 400)):
    frame = Frame()
    for x in columns:
        frame.column((x, 0), 0, 3000, size)
    return frame, frame.add("IfcBeam", sideways(elevation, 0, 300))


def analysed(frame, folder, **export):
    return analyse(read_building(frame.write(folder / "model.ifc", **export)), Project(), CODE)


@pytest.mark.parametrize(
    ("elevation", "columns", "depths"),
    [
        (HAUNCHED, (200, 7800), [500]),
        (STEPPED, (200, 7800), [400]),
        (STEPPED, (200, 4000, 7800), [600, 400]),
        (TAPERED, (0, 5800), [600, 300]),
    ],
    ids=["haunches", "step", "step at a support", "tapered cantilever"],
)
def test_each_span_is_designed_on_its_common_section_inside_the_solid(tmp_path, elevation, columns, depths):
    frame, guid = frame_with(elevation, columns)
    structure, forces = analysed(frame, tmp_path)
    (line,) = structure.lines
    assert [(span.guids, span.b, span.h) for span in line.spans] == [((guid,), 300, h) for h in depths]
    rules = Rules.of(CODE)
    bars = reinforce_frame(structure, forces, rules).bars
    checks, unchecked = verify_frame(structure, forces, bars, rules)
    own = [check for check in checks if check.member == guid]
    assert own and all(check.passes for check in own) and not unchecked
    concrete = shapely.union_all([elevation, *(box(x - 200, 0, x + 200, 3000) for x in columns)])
    # The corners of a stirrup's hooks are those of its tangents, and lie outside the bend.
    paths = [bar.centreline + offset for bar in bars if bar.cage == line.name for offset in bar.offsets]
    assert all(
        concrete.contains(shapely.LineString(path[:, ::2])) for path in paths if np.ptp(path[:, 0]) > 50
    )
    hoops = [path[2:-2] for path in paths if np.ptp(path[:, 0]) <= 50]
    assert all(concrete.intersects(shapely.Point(p[0, 0], p[:, 2].min() - 15)) for p in hoops)


def test_stiffness_and_weight_are_those_of_the_solid(tmp_path):
    """By Mohr's first theorem, the two ends turn against each other by the area under M/EI."""
    frame, _ = frame_with(HAUNCHED, (200, 7800), size=(400, 400))
    structure, forces = analysed(frame, tmp_path)
    (line,) = structure.lines
    own = forces.lines[line.name]
    moment, slope = own.values[:, :, MY].sum(axis=0), own.slope.sum(axis=0)
    x = np.linspace(own.x[0], own.x[-1], 2001)
    depth = np.interp(x + line.origin[0], [0, 1800, 6200, 8000], [900, 500, 500, 900])
    rigidity = CODE.cracked_beam_inertia() * CODE.elastic_modulus(fc=25) * 300 * depth**3 / 12
    curvature = np.interp(x, own.x, moment) / rigidity
    turn = np.trapezoid(curvature, x)
    assert slope[-1] - slope[0] == pytest.approx(turn, abs=0.03 * np.trapezoid(np.abs(curvature), x))
    shear = own.values[:, :, VZ].sum(axis=0)
    weight = 25e-6 * 300 * (HAUNCHED & box(400, 0, 7600, 3000)).area
    assert shear.max() - shear.min() == pytest.approx(weight, rel=0.02)


def test_turning_the_model_and_cutting_the_slab_out_change_no_section(tmp_path):
    frame, _ = frame_with(HAUNCHED, (200, 7800))
    for x in (200, 7800):
        frame.column((x, 3000), 0, 3000, (400, 400))
    frame.beam((0, 3000), (8000, 3000), 3000)
    frame.slab(rectangle(0, -200, 8000, 3200), 3000)
    results = [analysed(frame, tmp_path, **export) for export in ({}, {"rotation": 35, "slab_cut": True})]
    spans = [[(s.b, s.h, s.flange) for line in each.lines for s in line.spans] for each, _ in results]
    assert spans[0] == spans[1] and (300, 500) in [span[:2] for span in spans[0]]
    peaks = [[np.abs(own.values[..., MY].sum(axis=0)).max() for own in f.lines.values()] for _, f in results]
    assert peaks[0] == pytest.approx(peaks[1], rel=0.01)


def on_a_widening(folder, aside):
    frame = Frame()
    frame.column((200, -aside), 0, 2500, (400, 400))
    frame.column((3800, 0), 0, 2500, (400, 400))
    guid = frame.add("IfcBeam", upright(box(0, -200, 4000, 200) | box(0, -aside - 200, 1000, 0), 2500, 3000))
    return guid, *analysed(frame, folder)


def test_a_column_further_from_the_web_than_its_depth_leaves_the_beam_undesigned(tmp_path):
    guid, structure, _ = on_a_widening(tmp_path, 550)
    assert "works as a corbel" in str(structure.exclusions[guid].reason)


def test_hoops_tie_a_widening_to_the_column_under_it(tmp_path):
    """By hand: 1.4 × (5 kN/m × 1.8 m + 4.3 kN) = 18.6 kN, × 380/360 of lever, over 0.75 × 420 MPa."""
    _, structure, forces = on_a_widening(tmp_path, 380)
    rules = Rules.of_project(CODE, Project())
    bars = reinforce_frame(structure, forces, rules).bars

    def checks(bars):
        return {each.criterion.id: each for each in verify_frame(structure, forces, bars, rules)[0]}

    assert all(each.passes for each in checks(bars).values())
    assert checks(bars)["widening_hoops"].demand == pytest.approx(62, rel=0.1)
    assert not checks([bar for bar in bars if bar.role is not Role.HANGER])["widening_hoops"].passes


def test_bars_stop_short_of_a_tip_that_is_cut_askew(tmp_path):
    frame, plan = Frame(), Polygon([(-200, -150), (6000, -150), (5700, 150), (-200, 150)])
    for x in (0, 4000):
        frame.column((x, 0), 0, 2500, (400, 400))
    frame.add("IfcBeam", upright(plan, 2500, 3000))
    structure, forces = analysed(frame, tmp_path)
    rules = Rules.of_project(CODE, Project())
    bars = reinforce_frame(structure, forces, rules).bars
    points = np.vstack([bar.centreline + offset for bar in bars for offset in bar.offsets])
    assert shapely.contains_xy(plan, *points[points[:, 0] > 4300, :2].T).all()
    assert all(each.passes for each in verify_frame(structure, forces, bars, rules)[0])


def test_a_step_gets_hoops_and_bars_and_fails_without_them(tmp_path):
    """Schlaich and Schäfer's tie: M (z2 - z1) / (z2 · 1.5 √(z1 (z2 - z1))), with levers of 320 and 480 mm."""
    frame, _ = frame_with(STEPPED, (200, 7800))
    structure, forces = analysed(frame, tmp_path)
    rules, own = Rules.of(CODE), forces.lines[structure.lines[0].name]
    bars = reinforce_frame(structure, forces, rules).bars

    def checks(without=None):
        kept = [it for it in bars if it.role is not without or it.cage != structure.lines[0].name]
        return {each.criterion.id: each for each in verify_frame(structure, forces, kept, rules)[0]}

    moment = 1.4 * np.interp(4000 - structure.lines[0].origin[0], own.x, own.values[..., MY].sum(axis=0))
    assert checks()["deviation"].demand == pytest.approx(moment * 160 / (480 * 1.5 * 226.3), rel=0.02)
    assert not checks(Role.TIE)["deviation"].passes
    assert not checks(Role.TRIMMER)["haunch_steel"].passes


@pytest.mark.parametrize("gap", [20, 50])
def test_a_dapped_end_close_to_its_corbel_is_not_an_ordinary_beam(tmp_path, gap):
    frame, guid = frame_with(box(400, 2700, 7600, 3000) | box(700 + gap, 2400, 7600, 3000), (200, 7800))
    frame.add("IfcBeam", sideways(box(400, 2200, 700, 2700), 0, 300))
    assert "dapped" in str(read_building(frame.write(tmp_path / "model.ifc")).by_guid[guid].exclusion.reason)
