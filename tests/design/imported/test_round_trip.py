"""Our own forces, exported as each program would and read back."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from design.cages.frame import reinforce_frame, verify_frame
from design.codes.rules import Rules
from design.model.errors import InputError
from design.model.forces import MY, MZ, VZ
from design.model.project import Project
from fixtures import force_tables as tables
from tests.design.imported.models import CODE, irregular, portal

RULES = Rules.of(CODE, Project().detailing)
ONE = np.ones(1)


def bars_of(model):
    bars = reinforce_frame(model.structure, model.forces, RULES).bars
    return [(b.cage, b.diameter, b.centreline.round().tolist(), b.offsets.round().tolist()) for b in bars]


@cache
def own_bars():
    return bars_of(irregular())


def shuffled(sticks):
    """Every third member drawn from its other end, and every fourth in two pieces."""
    turned = [stick.reversed() if n % 3 == 0 else stick for n, stick in sticks.numbered()]
    cut = [piece for n, stick in enumerate(turned) for piece in (stick.halves() if n % 4 == 0 else [stick])]
    return replace(sticks, sticks=cut)


def without(book, *words):
    return {name: rows for name, rows in book.items() if not any(word in name for word in words)}


def assert_same_forces(given, model, tolerance=1e-6):
    factors = model.factors(1.2, 1.6)
    for read in (type(model).along_spans, type(model).at_column_ends):
        own = read(model, factors)
        error = np.abs(read(given, ONE) - own).max(axis=(0, 1))
        assert (error[[0, VZ, MY, MZ]] <= tolerance * np.abs(own).max(axis=(0, 1))[[0, VZ, MY, MZ]] + 1).all()


@pytest.mark.parametrize("layout", tables.LAYOUTS)
def test_every_layout_gives_the_same_bars_turned_shifted_and_redrawn(layout):
    model = irregular()
    book = tables.LAYOUTS[layout](shuffled(model.sticks).moved(35, (120, -40, 2)))
    given = model.given(book, workbook=True)
    assert given.says("turned -35°")
    assert given.structure.exclusions == model.structure.exclusions
    assert bars_of(given) == own_bars()


@pytest.mark.parametrize("turn", [0, 90, 180, -123.4])
def test_any_turn_is_found(turn):
    model = irregular()
    assert_same_forces(model.given(tables.sap2000(model.factored().moved(turn, (1e5, 3, -7)))), model)


def test_by_global_id_with_no_coordinates():
    model = irregular()
    book = without(tables.etabs(model.factored(), guids=True), "Point")
    assert_same_forces(model.given(book, default_axes=True), model)


def test_by_name_map_the_ends_and_axes_are_told_from_the_forces():
    model = irregular()
    sticks = model.factored()
    sticks = replace(sticks, sticks=[s.reversed() if n % 2 else s for n, s in sticks.numbered()])
    names = {str(n): model.building.by_guid[stick.guid].mark for n, stick in sticks.numbered()}
    given = model.given(without(tables.sap2000(sticks), "Conn", "Joint", "Axes"), members=names)
    own, rows = model.along_spans(model.factors(1.2, 1.6)), np.eye(len(given.forces.loading.cases))
    read = np.array([given.along_spans(row) for row in rows])[..., MY]
    assert (read.min(axis=0) - 1e3 <= own[..., MY]).all()
    assert (own[..., MY] <= read.max(axis=0) + 1e3).all()
    ends = np.abs([given.at_column_ends(row) for row in rows]).max(axis=0)
    assert (ends >= np.abs(model.at_column_ends(model.factors(1.2, 1.6))) - 1e3).all()


def test_end_forces_alone_keep_the_peaks_and_the_step_under_a_carried_beam():
    model = irregular()
    given = model.given(tables.robot(model.factored(), ends_only=True), workbook=True)
    assert given.says("only the end forces")
    own, read = model.along_spans(model.factors(1.2, 1.6)), given.along_spans(ONE)
    for force in (VZ, MY):
        assert np.abs(read - own)[..., force].max() < 0.03 * np.abs(own[..., force]).max()


def test_columns_alone_find_their_place_and_beams_are_left_out():
    model = irregular()
    given = model.given(without(tables.etabs(model.factored().moved(20, (3, 4, 0))), "Beam"))
    assert given.structure.lines == ()
    assert given.at_column_ends(ONE) == pytest.approx(model.at_column_ends(model.factors(1.2, 1.6)), abs=10)


def test_a_member_without_forces_is_not_designed_and_the_rest_are():
    model = irregular()
    sticks = model.factored()
    line = next(line for line in model.structure.lines if len(line.spans) == 3)
    lost = {line.spans[1].guids[0], model.structure.stacks[0].lifts[0].guids[0]}
    stranger = replace(sticks.sticks[0], start=np.array([30.0, 0, 3]), end=np.array([35.0, 0, 3]))
    kept = [stick for stick in sticks.sticks if stick.guid not in lost]
    given = model.given(tables.plain(replace(sticks, sticks=[*kept, stranger])))
    structure = given.structure
    footing = model.structure.stacks[0].base.guid
    assert set(structure.exclusions) - set(model.structure.exclusions) == lost | {footing}
    assert not lost & {guid for host in structure.frame for guid in host.guids}
    assert len(structure.lines) == len(model.structure.lines) + 1
    assert given.says(f"match no beam or column to be designed: {len(kept) + 1}")
    assert given.says(model.building.by_guid[line.spans[1].guids[0]].mark)
    checks, unchecked = verify_frame(
        structure, given.forces, reinforce_frame(structure, given.forces, RULES).bars, RULES
    )
    assert not unchecked
    assert {check.member for check in checks} == {guid for host in structure.frame for guid in host.guids}


def lopsided():
    sticks = portal().factored()
    heavier = replace(sticks.sticks[0], resultants=2 * sticks.sticks[0].resultants)
    return replace(sticks, sticks=[heavier, *sticks.sticks[1:]])


def test_a_symmetric_plan_with_symmetric_forces_needs_no_choice():
    given = portal().given(tables.plain(portal().factored().moved(35, (9, 9, 0))))
    assert given.says("in 2 ways, which all give the same forces")


def test_a_symmetric_plan_with_other_forces_is_refused_until_it_is_settled():
    model, book = portal(), tables.plain(lopsided().moved(35, (9, 9, 0)))
    with pytest.raises(InputError, match=r"fits the building in 2 ways.*turn_deg = -35 "):
        model.given(book)
    own = model.along_spans(model.factors(1.2, 1.6))[0]
    for settings in ({"turn_deg": -35}, {"members": {"1": model.sticks.sticks[0].guid}}):
        assert model.given(book, **settings).along_spans(ONE)[0] == pytest.approx(2 * own, abs=10)


def test_a_symmetric_plan_that_needs_no_turn_is_taken_so_with_a_warning():
    assert portal().given(tables.plain(lopsided().moved(0, (9, 9, 0)))).says("the one with no turn was taken")


def test_another_building_is_refused():
    with pytest.raises(InputError, match="do not fit the building"):
        sticks = portal().factored()
        far = [replace(s, start=s.start * 1.6, end=s.end * 1.6) for s in sticks.sticks]
        portal().given(tables.plain(replace(sticks, sticks=far)))


def test_foreign_labels_are_not_taken_for_our_marks():
    with pytest.raises(InputError, match=r"neither coordinates nor GlobalIds.*\[forces.members\]"):
        portal().given(without(tables.etabs(portal().factored()), "Conn"))


@pytest.mark.parametrize("layout", tables.LAYOUTS)
def test_a_mutated_table_is_designed_or_refused(layout):
    model, random = portal(), np.random.default_rng(7)
    sticks = model.factored()
    sticks = replace(sticks, sticks=[s.at(np.linspace(s.x[0], s.x[-1], 3)) for s in sticks.sticks])
    odd = ["", 0.0, -1.0, 2.0, 1e9, "x", "Max", "1/2", "m", "N", "Dead", 1e-300, "CO2", "TABLE: ", "1;2"]
    refused = 0
    for _ in range(30):
        book = {name: [list(row) for row in rows] for name, rows in tables.LAYOUTS[layout](sticks).items()}
        for _ in range(random.integers(1, 4)):
            rows = list(book.values())[random.integers(len(book))]
            at = random.integers(len(rows))
            if random.random() < 0.2 and len(rows) > 1:
                del rows[at]
            else:
                rows[at][random.integers(len(rows[at]))] = odd[random.integers(len(odd))]
        try:
            forces = model.given(book, workbook=layout in ("SAF", "RFEM")).forces
        except InputError:
            refused += 1
            continue
        for each in [*forces.lines.values(), *(lift.total for own in forces.stacks.values() for lift in own)]:
            assert np.isfinite(each.values).all()
            assert (np.diff(each.x) >= 0).all()
    assert refused < 30


def test_a_table_with_no_station_at_a_carried_beam_is_warned_of():
    model = irregular()
    sticks = model.factored()
    assert not model.given(tables.plain(sticks)).says("has no station where")
    sparse = [stick.at(np.array([0, 0.07, 1]) * stick.length) for stick in sticks.sticks]
    assert model.given(tables.plain(replace(sticks, sticks=sparse))).says("has no station where")
