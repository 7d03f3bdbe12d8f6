"""Strengths follow from the designations: 1 kgf/cm² = 0.0981 MPa, 1000 psi = 6.895 MPa."""

import pytest

from bim_io.ifc.materials import material_named, strength_named
from bim_io.ifc.names import clean
from design.model.building import Material
from design.model.checks import Status
from fixtures.frames import Frame


def beam_of(read, **details):
    frame = Frame()
    frame.beam((0, 0), (5000, 0), 3000, **details)
    building = read(frame)
    return building.elements[0], " ".join(map(str, building.notes))


@pytest.mark.parametrize(
    ("name", "fc"),
    [
        ("Hormigón H-25", 25),
        ("H30", 30),
        ("HA-25, Yc=1.5", 25),
        ("C30/37", 30),
        ("Hormigón f'c 210", 20.6),
        ("Concreto f'c=280 kg/cm2", 27.5),
        ("Concrete - Cast-in-Place Concrete - 35 MPa", 35),
        ("Concrete 4000 psi", 27.6),
        ("Concreto fck 27,5", 27.5),
        ("Concrete, Cast-in-Place gray", None),
        ("Hormigón H-4", None),
        ("Hormigón armado 2400 kg/m3", None),
        ("Hormigón armado H-25, acero 420 MPa", 25),
        ("Hormigón h=30cm", None),
        ("Hormigón h 20 cm", None),
    ],
)
def test_strength_in_a_name(name, fc):
    assert strength_named(name) == fc


@pytest.mark.parametrize(
    ("name", "material"),
    [
        ("Stahlbeton", Material.CONCRETE),
        ("HORMIGON_ARMADO", Material.CONCRETE),
        ("HA-25", Material.CONCRETE),
        ("Concrete Masonry Units", Material.MASONRY),
        ("Bloque de hormigón", Material.MASONRY),
        ("21_2 Kalkzandsteen", Material.MASONRY),
        ("Hormigón celular curado en autoclave", Material.MASONRY),
        ("Hormigón de limpieza HL-150", Material.OTHER),
        ("Pino Paraná", Material.TIMBER),
        ("S275", Material.STEEL),
        ("Metal - Steel - 345 MPa", Material.STEEL),
        ("Aço", Material.STEEL),
        ("Madera de pino C24", Material.TIMBER),
        ("Aluminium", Material.OTHER),
        ("<Unnamed>", None),
    ],
)
def test_material_in_a_name(name, material):
    assert material_named(name) is material


@pytest.mark.parametrize(
    ("properties", "fc"),
    [
        ({"CompressiveStrength": 30e6}, 30),
        ({"CompressiveStrength": 30}, 30),
        ({"f'c": 280}, 27.5),
        ({"StrengthClass": "C35/45"}, 35),
        ({"CompressiveStrength": 0}, 25),
    ],
)
def test_property_wins_over_the_name_of_the_material(read, properties, fc):
    assert beam_of(read, material="H-25", properties=properties)[0].fc == fc


def test_name_of_a_member_is_not_a_grade(read):
    assert beam_of(read, material="Hormigón", name="C30 H-40 cm")[0].fc is None


@pytest.mark.parametrize("material", [None, "<Unnamed>"])
def test_missing_material_is_concrete_and_noted(read, material):
    beam, notes = beam_of(read, material=material, name="Viga Bloque A")
    assert (beam.material, beam.fc, beam.exclusion) == (Material.CONCRETE, None, None)
    assert f"concrete assumed: {beam.mark}" in notes


@pytest.mark.parametrize(
    ("details", "material"),
    [
        ({"material": "Acero F-24"}, Material.STEEL),
        ({"material": None, "name": "IPE 300"}, Material.STEEL),
        ({"material": "Madera"}, Material.TIMBER),
        ({"material": "Ladrillo"}, Material.MASONRY),
    ],
)
def test_other_materials_are_skipped_but_weigh(read, details, material):
    beam, _ = beam_of(read, **details)
    assert (beam.material, beam.exclusion.status, beam.weightless) == (material, Status.SKIPPED, False)
    assert beam.volume == pytest.approx(250 * 500 * 5000)


def test_precast_is_designed_with_a_note(read):
    beam, notes = beam_of(read, material="Precast concrete")
    assert beam.exclusion is None
    assert "designed as cast in place" in notes


def test_names_are_cleaned(read):
    assert beam_of(read, name="Viga\x07 1\n\u202eñ")[0].name == "Viga 1 ñ"
    assert clean("コンクリート".encode("shift_jis").decode("latin-1")) == "コンクリート"


def test_long_note_counts_the_rest(read):
    frame = Frame()
    for i in range(15):
        frame.beam((0, 1000 * i), (5000, 1000 * i), 3000, material=None)
    assert read(frame).notes[0].render("es").endswith("V011, V012 y 3 más")
