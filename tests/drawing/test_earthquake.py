"""What the sheets of a ductile frame add."""

from dataclasses import replace
from functools import cache

from design.messages import Text
from drawing.paper.figures import Dimension
from fixtures.frames import grid_frame
from tests.drawing import jobs
from tests.drawing.jobs import panels_of, sheets_of, text_of, text_of_kind


@cache
def shaken():
    frame = grid_frame((5000,), (4000,), (3000,), column=(450, 450), slab=None)
    return jobs.designed(frame, {"seismic": {"zone": 2, "method": "static", "units": "kgf"}})


def test_every_sheet_has_the_editions_and_none_denies_the_earthquake():
    for sheet in sheets_of(shaken()):
        text = text_of(*sheet.page.views)
        assert all(it in text for it in ("CIRSOC 201-2005", "103-I 2018", "103-II 2005"))
        assert "SIN diseño sismorresistente" not in text


def test_hinge_zones_are_dimensioned_from_the_faces():
    """INPRES-CIRSOC 103 II (2005) 2.2.7: twice the depth of the beam."""
    span = shaken().structure.lines[0].spans[0]
    canvas = panels_of(shaken(), "beams")[0].views[0].canvas
    dimensions = (it for it in canvas.figures if isinstance(it, Dimension))
    shown = {(round(it.start.x * canvas.scale), round(it.end.x * canvas.scale)) for it in dimensions}
    assert (round(span.x0), round(span.x0 + 2 * span.h)) in shown


def test_columns_name_their_zones_and_are_cut_through_the_joint():
    text = text_of_kind(shaken(), "columns")
    assert all(it in text for it in (" rótula", " nudo", "(nudo)", "(135°)"))


def test_the_base_shear_is_in_tonnes_when_asked():
    shear = shaken().lateral.earthquake.base_shear[0] / 9806.65
    assert f"Corte basal (tf) {shear:.1f}".replace(".", ",") in text_of_kind(shaken(), "notes")


def test_what_the_building_fails_comes_first():
    failure = Text("drift of 0.03", "distorsión de 0,03")()
    outcome = replace(shaken(), lateral=replace(shaken().lateral, failures=(failure,)))
    first = sheets_of(outcome)[0].page.panels[0]
    assert text_of(*first.views) == "EL EDIFICIO NO CUMPLE distorsión de 0,03"
    assert "EL EDIFICIO NO CUMPLE" in text_of_kind(outcome, "beams")
