"""Pier and spandrel forces of another program."""

import numpy as np
import pytest
import shapely

from bim_io.forces import read_force_table
from design.imported import with_table_forces
from design.model.errors import InputError
from design.model.forces import MY, MZ, VY, VZ, N
from design.model.project import Project
from fixtures.force_tables import write_workbook
from tests.design.analysis.buildings import CODE, Sketch

UNITS = ["", "", "", "", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"]
NAMES = {"P1@Story1": "A/1", "P2@Story1": "A/2", "S1@Story1": "A"}


def sheet(kind, rows):
    return [["Story", kind, "Output Case", "Location", "P", "V2", "V3", "T", "M2", "M3"], UNITS, *rows]


def book():
    piers = [
        ["Story1", pier, case, end, -p - 30 * (end == "Bottom"), v, 0, 0, 0, 3 * v * (end == "Bottom")]
        for pier in ("P1", "P2")
        for case, p, v in (("Dead", 200, 1), ("Live", 50, 0), ("EX", 0, 90))
        for end in ("Top", "Bottom")
    ]
    spandrels = [
        ["Story1", "S1", case, end, 0, v, 0, 0, 0, 0.75 * v * way]
        for case, v in (("Dead", 4), ("Live", 1), ("EX", 60))
        for end, way in (("Left", 1), ("Right", -1))
    ]
    return {"Pier Forces": sheet("Pier", piers), "Spandrel Forces": sheet("Spandrel", spandrels)}


def laid(folder, members):
    door = shapely.box(0, 0, 7500, 3000) - shapely.box(3000, 0, 4500, 2100)
    sketch = Sketch().slab("L", (0, -100, 7500, 4100)).wall("A", (0, 0), (7500, 0), elevation=door)
    settings = {"seismic": {"zone": 2}, "forces": {"members": members}}
    own, project = sketch.wall("B", (0, 4000), (7500, 4000)).analysed(**settings), Project(**settings)
    table = read_force_table(write_workbook(folder / "walls.xlsx", book()), project.forces)
    return with_table_forces(own.building, own.structure, own.forces, table, project, CODE)


def test_piers_and_spandrels_take_the_forces_of_the_table(tmp_path):
    structure, forces = laid(tmp_path, NAMES)
    dead, quake = forces.loading.index("Dead"), forces.loading.index("Ex")
    pier, (spandrel,) = forces.walls["A"].piers[0], forces.walls["A"].spandrels
    assert pier.values.shape[0] == pier.strips.shape[0] == len(pier.stability) == len(forces.loading.cases)
    assert pier.values[dead, [0, -1], N] == pytest.approx([230e3, 200e3])
    assert pier.values[quake, 0, [VY, MZ]] == pytest.approx([-90e3, 270e6])
    assert np.abs(spandrel.values[quake, 0, [VZ, MY]]) == pytest.approx([60e3, 45e6])
    assert [wall.name for wall in structure.walls] == ["A"]
    assert "piers and spandrels" in str(structure.exclusions["B"].reason)


def test_a_wall_is_designed_only_if_the_table_gives_all_of_it(tmp_path):
    structure, _ = laid(tmp_path, {"P1@Story1": "A/1", "P2@Story1": "B"})
    assert "A" in structure.exclusions and "B" not in structure.exclusions


@pytest.mark.parametrize(("members", "cause"), [({}, "Name them"), ({"P1@Story1": "A/3"}, "model's piers")])
def test_piers_that_are_not_named_are_refused(tmp_path, members, cause):
    with pytest.raises(InputError, match=cause):
        laid(tmp_path, members)
