"""The earthquake of another program reaches design in the form of our own. The table is our own, scaled."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from bim_io.forces import read_force_table
from bim_io.ifc import read_building
from design.analysis import analyse
from design.imported import with_table_forces
from design.model.errors import InputError
from design.model.forces import MY, MZ
from design.model.loading import Nature
from design.model.project import Project
from fixtures import force_tables as tables
from fixtures.stick_model import stick_frame
from tests.design.imported.models import CODE, Analysed, irregular

SEISMIC = {"zone": 3, "method": "static", "eccentricity": 0}


@cache
def own():
    building = irregular().building
    return Analysed(building, *analyse(building, Project(seismic=SEISMIC), CODE))


def row(result, **factors):
    return np.array([factors.get(case.name, 0.0) for case in result.forces.loading.cases])


def exported(**lateral):
    """Dead and live load, and each of `lateral` as a sum of our cases."""
    ours = own()
    plain = replace(
        ours.forces.loading, cases=tuple(replace(c, nature=Nature.DEAD) for c in ours.forces.loading.cases)
    )
    sticks = tables.StickModel.of(ours.structure, replace(ours.forces, loading=plain))
    rows = {"Dead": ours.factors(1, 0), "Live": ours.factors(0, 1)} | {
        k: row(ours, **v) for k, v in lateral.items()
    }
    return replace(sticks.combined(rows), cases=dict.fromkeys(rows, Nature.DEAD))


@pytest.fixture
def given(tmp_path):
    def laid(book, **project):
        project = Project(**{"seismic": SEISMIC} | project)
        tables.write_text(tmp_path / "forces", book)
        table, ours = read_force_table(tmp_path / "forces", project.forces), own()
        return Analysed(
            ours.building,
            *with_table_forces(ours.building, ours.structure, ours.forces, table, project, CODE),
        )

    return laid


def assert_same(result, theirs, ours):
    for read in (Analysed.at_column_ends, Analysed.along_spans):
        expected = read(own(), row(own(), **ours))[..., [MY, MZ]]
        found = read(result, row(result, **theirs))[..., [MY, MZ]]
        assert found == pytest.approx(expected, abs=0.02 * np.abs(expected).max())


def test_marked_cases_become_the_references(given):
    book = tables.etabs(exported(A={"Ey": -1.5}, B={"Ex": 2}, C={"Ex": 2.2}))
    result = given(book, forces={"cases": dict.fromkeys("ABC", "earthquake")})
    quake = result.forces.lateral.earthquake
    assert quake.method == "imported"
    assert np.divide(quake.base_shear, own().forces.lateral.earthquake.base_shear) == pytest.approx(
        [2, 1.5], rel=1e-3
    )
    assert_same(result, {"Ey": 1}, {"Ey": 1.5})
    (combination,) = [each for each in result.forces.loading.combinations if each.name == "0.74D-C"]
    assert_same(result, combination.by_case, {"Ex": -2.2})


def test_a_spectral_case_takes_our_signs_and_a_missing_direction_our_forces(given):
    book = tables.etabs(exported(SPECX={"Ex": 2}))
    for rows in book.values():
        for cells in (cells for cells in rows if "SPECX" in cells):
            cells[-6:] = np.abs(cells[-6:]).tolist()
    result = given(book)
    assert result.says("have no signs") and result.says("No case along Y")
    assert result.at_column_ends(row(result, Ex=1)) == pytest.approx(
        own().at_column_ends(row(own(), Ex=2)), abs=2e4
    )
    assert_same(result, {"Ey": 1}, {"Ey": 1})


def test_foundations_take_the_columns_of_the_table(given):
    result = given(tables.etabs(exported(EX={"Ex": 2})))
    assert len(result.forces.foundations) == 6
    for name, found in result.forces.foundations.items():
        theirs, ours = (
            found.burden.combined(row(result, Ex=1, Dead=1)[None]),
            own().forces.foundations[name].burden,
        )
        ours = ours.combined((row(own(), Ex=2) + own().factors(1, 0))[None])
        assert theirs.patches == pytest.approx(ours.patches, rel=0.005, abs=1e4)
        assert theirs.thrust == pytest.approx(ours.thrust, abs=10)
        assert theirs.spread == pytest.approx(ours.spread)


def test_marked_wind_takes_its_factor(given):
    result = given(tables.etabs(exported(V={"Ex": 1})), forces={"cases": {"V": "wind"}})
    assert "0.9D-1.6V" in [each.name for each in result.forces.loading.combinations]


def test_what_cannot_be_combined_is_refused(given):
    with pytest.raises(InputError, match=r"needs \[seismic\]"):
        given(tables.etabs(exported(A={"Ex": 1})), seismic=None, forces={"cases": {"A": "earthquake"}})
    with pytest.raises(InputError, match="does not give apart"):
        given(tables.etabs(irregular().factored()))


def test_a_marked_case_of_an_analysis_model(tmp_path):
    model = stick_frame()
    model.case("Q1", "EARTHQUAKE_E")
    model.load("Q1", (0, 0, 3000), (-40_000, 0, 0))
    building = read_building(model.write(tmp_path / "model.ifc"))
    project = Project(seismic=SEISMIC, forces={"cases": {"q1": "earthquake"}})
    result = Analysed(building, *analyse(building, project, CODE))
    assert result.forces.lateral.earthquake.base_shear[0] == pytest.approx(40_000)
    assert {total.name: total.applied[0] for total in result.forces.totals}["Ex"] == pytest.approx(40_000)
    assert result.says("No case along Y")
    with pytest.raises(InputError, match="needs"):
        analyse(building, Project(forces=project.forces), CODE)
