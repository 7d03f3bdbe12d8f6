"""Third-party exports. The expected lengths and levels were measured on their solids with ifcopenshell."""

from functools import cache

import pytest

from bim_io.ifc import read_building
from tests.design.analysis.buildings import Result


@pytest.fixture(scope="module")
def model(shared):
    return cache(lambda name: Result(read_building(shared / "ifc" / f"{name}.ifc")).assert_sound())


def test_one_beam_has_three_spans_and_a_cantilever(model):
    line = model("revit_es_frame_2x3").line("3crAQA$Yv3$BuYn5IcsTOw")
    cantilever, *spans = line.spans
    assert [span.length for span in spans] == pytest.approx([7329, 7379, 7306], abs=1)
    assert {(span.b, span.h) for span in line.spans} == {(600, 500)}
    # Its own solid starts at x = 0; the cantilever goes on through the beam at its tip.
    assert cantilever.start is None and cantilever.end.x == pytest.approx(1660, abs=5)


def test_a_beam_between_column_faces_spans_between_their_centres(model):
    result = model("revit_pt_frame_rebar")
    span = result.line("36r3ElbBHASAWSgGOidPst").spans[0]
    assert (span.clear, span.length) == pytest.approx((3800, 4000))


def test_a_beam_that_touches_no_column_is_carried_by_three_beams(model):
    line = model("revit_es_frame_2x3").line("3crAQA$Yv3$BuYn5IcsSf9")
    assert [support.kind for support in line.supports] == ["beam"] * 3


def test_columns_that_do_not_meet_are_one_stack(model):
    result = model("revit_es_frame_2x3")
    stack = result.stack("10ztE3$tvB_vLfjsqhMVuh")
    assert stack is result.stack("3crAQA$Yv3$BuYn5IcsJIE")
    assert [(lift.section.b, lift.section.h) for lift in stack.lifts] == [pytest.approx((450, 450))] * 2
    (lift,) = result.stack("2i60JoJOD5Tg3YpTXVRWS1").lifts
    assert (lift.section.b, lift.bottom, lift.top) == pytest.approx((300, -800, 2500))


def test_a_tall_column_is_split_at_the_floors_and_stands_on_the_raft(model):
    result = model("revit_pt_frame_rebar")
    lifts = result.stack("36r3ElbBHASAWSgGOidQ8l").lifts
    assert [lifts[0].bottom, lifts[1].bottom, lifts[1].top] == pytest.approx([0, 2800, 5600], abs=0.01)
    assert [stack.base.guid for stack in result.structure.stacks] == ["36r3ElbBHASAWSgGOidPrL"] * 11
    assert "raft" in result.notes


def test_a_stub_column_is_the_top_lift_of_the_column_under_it(model):
    stack = model("revit_es_frame_ifc4").stack("2BKEgQ0_z4ggzK98p$wO4X")
    assert stack.lifts[-1].guids == ("2BKEgQ0_z4ggzK98p$wO4X",)


@pytest.mark.parametrize(
    "name", ["revit_pt_frame_rebar", "revit_es_frame_2x3", "revit_es_wall_building", "revit_en_mixed_steel"]
)
def test_no_member_is_left_out(model, name):
    result = model(name)
    left_out = {result.building.by_guid[guid].kind for guid in result.structure.exclusions}
    assert left_out.isdisjoint(("beam", "column"))


@pytest.mark.parametrize("name", ["cypecad_es_frame", "archicad_ja_two_storey"])
def test_no_member_of_a_flat_slab_is_left_out(model, name):
    assert not model(name).structure.exclusions
