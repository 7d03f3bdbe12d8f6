"""Small buildings, analysed once, to lay foreign forces on."""

import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from bim_io.forces import read_force_table
from bim_io.ifc import read_building
from design.analysis import analyse
from design.codes import code_named
from design.imported import with_table_forces
from design.imported.bays import sampled
from design.model.building import Building
from design.model.forces import Forces
from design.model.loading import Nature
from design.model.project import Project
from design.model.structure import Structure
from fixtures.force_tables import StickModel, write_text, write_workbook
from fixtures.frames import grid_frame

CODE = code_named(Project().code)


@dataclass(frozen=True)
class Analysed:
    building: Building
    structure: Structure
    forces: Forces

    @classmethod
    def of(cls, frame):
        with tempfile.TemporaryDirectory() as folder:
            building = read_building(frame.write(Path(folder) / "frame.ifc"))
        return cls(building, *analyse(building, Project(), CODE))

    @property
    def sticks(self):
        return StickModel.of(self.structure, self.forces)

    def factors(self, dead, live):
        return self.forces.loading.factors({Nature.DEAD: dead, Nature.LIVE: live})

    def factored(self):
        return self.sticks.combined({"1.2D+1.6L": self.factors(1.2, 1.6)})

    def given(self, table, *, workbook=False, **settings):
        """`table` is the text of a file, or sheets of rows."""
        project = Project(forces=settings)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "forces"
            if isinstance(table, str):
                path.write_text(table, encoding="utf-8")
            else:
                (write_workbook if workbook else write_text)(path, table)
            read = read_force_table(path, project.forces)
        both = with_table_forces(self.building, self.structure, self.forces, read, project, CODE)
        return Analysed(self.building, *both)

    def says(self, words):
        return any(words in str(note) for note in self.structure.notes)

    def along_spans(self, factors):
        """The forces of one loading at twenty sections of every span; shape (span, section, 6)."""
        return np.array(
            [
                sampled(own.x, np.tensordot(factors, own.values, 1), np.linspace(s.x0 + 1, s.x1 - 1, 20))
                for line in self.structure.lines
                for own in [self.forces.lines[line.name]]
                for s in line.spans
            ]
        )

    def at_column_ends(self, factors):
        lifts = (lift for stack in self.forces.stacks.values() for lift in stack)
        return np.array([np.tensordot(factors, lift.total.values[:, [0, -1]], 1) for lift in lifts])


@cache
def irregular():
    """Two storeys with unequal bays, oblong columns, a secondary beam and a cantilever."""
    frame = grid_frame((5000, 3600), (4200,), (3000, 3000), column=(300, 450))
    frame.beam((2000, 125), (2000, 4075), 3000, (200, 400))
    frame.beam((8750, 0), (10000, 0), 3000, (250, 500))
    return Analysed.of(frame)


@cache
def portal():
    """One bay of 5 by 4 m on square columns: the same when turned half round."""
    return Analysed.of(grid_frame((5000,), (4000,), (3000,), column=(400, 400)))
