"""The search for a section that passes, on lines that are far too small."""

import design.remedies.frame
from design.cages.frame import reinforce_frame, verify_frame
from design.codes.rules import Rules
from design.model.project import Project
from design.remedies import find_remedies
from design.verify.beam import verify_beams
from tests.design.analysis.buildings import CODE, Sketch
from tests.design.detailing.beam.lines import designed, line_of


def test_an_overloaded_line_is_cured_in_few_trials_and_keeps_one_cage(monkeypatch):
    cage = designed(line_of([5000, 5000], 250, 500, column=350), 40, 120)
    checks = verify_beams(cage.structure, cage.forces, cage.bars, cage.rules)
    tried = []

    def watched(structure, *rest):
        tried.append(structure.lines[0])
        return reinforce_frame(structure, *rest)

    monkeypatch.setattr(design.remedies.frame, "reinforce_frame", watched)
    failed = [check for check in checks if not check.passes]
    assert set(find_remedies(cage.structure, cage.forces, cage.bars, failed, cage.rules)) == {"V0", "V1"}
    assert 1 <= len(tried) <= 2
    assert all(line.spans[0].end is line.spans[1].start for line in tried)


def test_a_column_under_a_roof_too_thin_for_a_hook_asks_for_depth():
    sketch = Sketch().column("A", (0, 0)).column("B", (5000, 0)).slab("L", (-150, -1000, 5150, 1000))
    result, rules = sketch.analysed(), Rules.of(CODE, Project().detailing)
    bars = reinforce_frame(result.structure, result.forces, rules).bars
    failed = [
        check for check in verify_frame(result.structure, result.forces, bars, rules)[0] if not check.passes
    ]
    assert {check.criterion.id for check in failed} == {"anchorage"}
    assert "drop panel" in str(find_remedies(result.structure, result.forces, bars, failed, rules)["A"])
