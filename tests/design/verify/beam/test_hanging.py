"""Steel that lifts a load: a slab at the soffit of its beam, and a beam under its carrier."""

from dataclasses import replace

import pytest

from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.model.bars import Role
from design.model.project import Project
from design.verify.beam import verify_beams
from tests.design.analysis.buildings import CODE, Sketch

RULES = Rules.of_project(CODE, Project())


def checks(result, guid, bars):
    return {
        c.criterion.id: c
        for c in verify_beams(result.structure, result.forces, bars, RULES)
        if c.member == guid
    }


def test_an_upstand_beam_lifts_its_slab_on_top_of_its_shear():
    """Half of a slab 4 m wide under 1.2 × 6 + 1.6 × 12 kPa hangs 53 kN/m: 168 mm²/m at 0.75 × 420 MPa."""
    sketch = Sketch().grid((7000,), (4000,), slab=0, side=400).slab("L", (0, 0, 7000, 4000), 2680, 180)
    result = sketch.analysed(loads={"dead_kpa": 1.5, "live_kpa": 12})
    found = checks(result, "X00-1", reinforce_beams(result.structure, result.forces, RULES).bars)
    assert found["shear"].passes and found["hung_slab"].passes

    line = result.line("X00-1")
    on_top = replace(line, spans=tuple(replace(span, low_slab=False, flange=None) for span in line.spans))
    bars = reinforce_beams(replace(result.structure, lines=(on_top,)), result.forces, RULES).bars
    short = checks(result, "X00-1", bars)
    assert not short["shear"].passes and not short["hung_slab"].passes
    assert short["hung_slab"].demand > 0.168


def test_a_slab_at_the_top_hangs_from_nothing():
    assert not any(s.has_hung_slab for line in Sketch().grid().analysed().structure.lines for s in line.spans)


@pytest.mark.parametrize(("start", "top", "h"), [(-125, 2500, 400), (125, 2600, 400), (125, 3000, 800)])
def test_a_beam_under_its_carrier_hangs_from_it_by_hoops(start, top, h):
    """Each end lifts 1.4 times half of 60 kN and of the weight of the clear span, at 0.75 × 420 MPa."""
    sketch = Sketch().grid(slab=0).beam("S", (3000, start), (3000, 4000 - start), top, 200, h)
    result = sketch.analysed(loads={"point": [{"storey": str(top), "at_m": [3, 2], "dead_kn": 60}]})
    bars = reinforce_beams(result.structure, result.forces, RULES).bars
    found = checks(result, "S", bars)
    assert all(check.passes for check in found.values())
    assert found["hung_end"].demand == pytest.approx(0.7 * (60e3 + 25e-6 * 200 * h * 3750) / 315, rel=0.02)
    slings = [bar for bar in bars if bar.role is Role.HANGER and "S" in bar.serves]
    assert all(
        bar.centreline[:, 2].min() < top - h + 50 < 2800 < bar.centreline[:, 2].max() for bar in slings
    )
    assert not checks(result, "S", [bar for bar in bars if bar not in slings])["hung_end"].passes
