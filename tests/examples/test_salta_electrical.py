"""The electrical chapter of the Salta thesis, with 3300 VA for each TUE circuit as its own table asks."""

import pytest

from design.electrical import aea771
from design.electrical.conductors import CONDUITS, conduit_fill, voltage_drop
from design.electrical.model import Grade, Service
from design.model.electrical_settings import Occupancy

IUG, TUG, IUE, TUE = list(Service)[:4]


def dpms(circuits, *, homely=True):
    return sum(
        aea771.circuit_demand(service=service, outlets=count, homely=homely) for service, count in circuits
    )


@pytest.mark.parametrize(
    ("area", "circuits", "demand", "by_area", "final"),
    [
        (
            188.37,
            [(IUG, 13), (IUG, 11), (IUE, 1), (TUG, 12), (TUG, 9), (TUG, 14), *[(TUE, 1)] * 3],
            19206,
            2,
            3,
        ),
        (72.25, [(IUG, 8), (TUG, 13), (TUE, 1), (TUE, 1)], 9592, 1, 2),
    ],
)
def test_both_flats_go_up_one_grade(area, circuits, demand, by_area, final):
    assert dpms(circuits) == pytest.approx(demand)
    assert aea771.grade_by_area(use=Occupancy.DWELLING, area=area) == by_area
    assert aea771.grade_by_demand(use=Occupancy.DWELLING, dpms=demand) == final


def test_the_offices_take_all_their_lighting():
    assert dpms([(IUG, 7), (TUG, 13), *[(TUE, 1)] * 3], homely=False) == 13150
    assert aea771.grade_by_area(use=Occupancy.OFFICE, area=72.6) is Grade.MEDIO
    assert aea771.grade_by_demand(use=Occupancy.OFFICE, dpms=13150) is Grade.SUPERIOR


@pytest.mark.parametrize(
    ("area", "circuits", "demand", "least"),
    [
        (107, [(IUG, 13), (TUG, 8)], 3487, 5),
        (379, [(IUG, 10), (IUG, 9), (IUG, 12), (IUG, 10), (TUG, 12)], 6259, 6),
    ],
)
def test_the_halls_have_fewer_circuits_than_their_area_asks(area, circuits, demand, least):
    assert dpms(circuits) == pytest.approx(demand)
    assert (
        aea771.least_circuits(grade=aea771.grade_by_area(use=Occupancy.COMMON, area=area))[0]
        == least
        > len(circuits)
    )


@pytest.mark.parametrize(
    ("watts", "length", "section", "current", "drop"),
    [(624, 32, 1.5, 3.34, 1.29), (1440, 20, 2.5, 7.70, 1.12)],
)
def test_the_load_schedule(watts, length, section, current, drop):
    assert watts / 0.85 / 220 == pytest.approx(current, abs=0.005)
    assert voltage_drop(
        current=watts / 0.85 / 220, length=length, section=section, phases=1
    ) == pytest.approx(drop, abs=0.005)


def test_a_conduit_of_19_takes_four_wires_of_2_5_and_not_five():
    fills = [conduit_fill(section=2.5, wires=wires, protective=2.5) for wires in (3, 4)]
    assert fills[0] <= CONDUITS["RS 19"] < fills[1]
