"""Single footings, taken through the stages by hand so that their bars can be tampered with."""

from design.analysis.soil import on_soil
from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.foundation import reinforce_foundation
from design.remedies.foundation import foundation_remedies
from design.single import KINDS
from design.verify.foundation import verify_foundation

COLUMN = {"b_mm": 400, "h_mm": 400}


class Footing:
    def __init__(self, kind="footing", **keys):
        member = KINDS[kind].keys(kind=kind, **keys)
        code = code_named(member.code)
        job = KINDS[kind].set_up(member, code)
        self.rules, self.notes = Rules.of_project(code, job.project), job.structure.notes
        (self.host,) = job.structure.foundations
        self.forces = on_soil(job.structure, job.forces, (), self.rules)
        self.bed = self.forces.foundations[self.host.name].bed
        self.bars = reinforce_foundation(self.host, self.forces, self.rules, ()).bars

    def checks(self, bars=None):
        found = verify_foundation(self.host, self.forces, self.bars if bars is None else bars, self.rules)
        return {check.criterion.id: check for check in found}

    def failures(self, bars=None):
        return {name for name, check in self.checks(bars).items() if not check.passes}

    def remedy(self):
        failed = [check for check in self.checks().values() if not check.passes]
        return foundation_remedies(self.host, self.forces, failed, self.rules)[self.host.name]


def service(dead, live=0.0, **more):
    return [{"nature": "dead", "n_kn": dead, **more}, {"nature": "live", "n_kn": live}]


def pad(side=2400, h=550, **keys):
    given = {"length_mm": side, "width_mm": side, "h_mm": h, "columns": [COLUMN], "cases": service(650, 300)}
    return Footing(**given | keys)


def strip(**keys):
    columns = [COLUMN | {"x_m": x} for x in (-6.3, -2.1, 2.1, 6.3)]
    cases = service((420, 680, 680, 420), (130, 240, 240, 130))
    given = {"length_m": 15, "width_mm": 1400, "h_mm": 800, "columns": columns, "cases": cases}
    return Footing("strip_footing", **given | keys)
