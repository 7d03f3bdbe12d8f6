"""Walls and coupling beams set up as a member file would, for the tests to reinforce and to spoil."""

from dataclasses import dataclass
from functools import cached_property

from design.cages.walls import reinforce_walls, verify_walls
from design.codes import code_named
from design.codes.rules import Rules
from design.model.job import Job
from design.single import KINDS, set_up


@dataclass
class Case:
    job: Job

    @property
    def wall(self):
        return self.job.structure.walls[0]

    @property
    def rules(self):
        return Rules.of_project(code_named(self.job.project.code), self.job.project)

    @cached_property
    def bars(self):
        placed = reinforce_walls(self.job.structure, self.job.forces, self.rules)
        assert not placed.exclusions
        return placed.bars

    def checks(self, bars=None):
        found, broken = verify_walls(
            self.job.structure, self.job.forces, self.bars if bars is None else bars, self.rules
        )
        assert not broken
        return {check.criterion.id: check for check in found}

    def failures(self, bars=None):
        return {name for name, check in self.checks(bars).items() if not check.passes}

    @property
    def mass(self):
        return sum(bar.mass_kg for bar in self.bars)


def member(kind, **keys):
    given = KINDS[kind].keys(kind=kind, **keys)
    return Case(set_up(given, code_named(given.code)))


def bearing(**keys):
    usual = {"length_m": 3, "thickness_mm": 200, "height_m": 2.8, "cases": [{"n_kn": 900, "v_kn": 150}]}
    return member("wall", **usual | keys)


def ductile(n_kn=1500, v_kn=480, **keys):
    cases = [{"nature": "dead", "n_kn": n_kn}, {"nature": "earthquake", "v_kn": v_kn}]
    usual = {"length_m": 4, "thickness_mm": 250, "storeys": 6, "footing_mm": 800, "seismic": {"zone": 3}}
    return bearing(**usual | {"cases": cases} | keys)


def coupling(v_kn, **keys):
    cases = [{"nature": "dead", "v_kn": 10}, {"nature": "earthquake", "v_kn": v_kn}]
    usual = {"b_mm": 300, "h_mm": 900, "span_m": 1.2, "wall_length_m": 2.5, "seismic": {"zone": 3}}
    return member("coupling_beam", **usual | {"cases": cases} | keys)
