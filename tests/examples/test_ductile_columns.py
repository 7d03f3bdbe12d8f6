"""Columns and joints of three worked examples, with their misprints corrected.

"The frame" is INPRES's ten-storey example for Part II of 2005, "Salta" a thesis on a seven-storey building,
and "Ecuador" the five-step column of Caiza and Cevallos. Values are in mm, MPa, kN and kNm unless stated.
"""

import math

import numpy as np
import pytest

from design.codes import aci318_14, cirsoc201_2005
from design.codes.chapters.ductile_columns import Core, End, Level, Shears
from design.codes.chapters.joints import Faces
from design.codes.inpres103_2005 import beams, columns, joints
from design.codes.nec15 import columns as aci
from design.model.bars import bar_area
from design.model.building import Section
from design.model.checks import Check
from design.model.units import KN, KNM
from design.sections.interaction import diagram
from design.verify.ductile_column import criteria

FC, FY = 25.0, 420.0
C3, C403, C903 = (750, 9820), (700, 8404), (550, 6280)
"""Side and steel."""
KGF_CM2, TONNE = 0.0980665, 9806.65
ANY_JOINT = Faces(along=(1.0,), across=(), roof=False)


def near(value, rel=0.005):
    return pytest.approx(value, rel=rel)


def load(pu, area):
    return pu * KN / (FC * area)


def core(ag, ac, ast, fc=FC, fy=FY, circular=False):
    return Core(fc=fc, fy=fy, fyt=fy, ag=ag, ac=ac, ast=ast, held_bars=12, circular=circular)


def shears(**given):
    values = dict.fromkeys(("seismic", "combined", "elastic", "beams", "hinges", "mechanism"), 0.0)
    return Shears(**values | {"first_storey": False, "hinging": False, "space": True} | given)


def stresses(vu, pu, b, h, rho_w, *, middle):
    """vn and vc."""
    vn = vu * KN / (columns.phi_shear() * b * columns.shear_depth(h=h, d=h - 50))
    return vn, float(columns.concrete_shear_stress(fc=FC, rho_w=rho_w, load=load(pu, b * h), middle=middle))


def c3_bars(inset):
    places = np.linspace(inset - 375, 375 - inset, 6)
    points = [(y, z) for y in places for z in places if max(abs(y), abs(z)) > 374 - inset]
    return np.array([(y, z, 491.0, 1.0, 1.0) for y, z in points]).T


def test_frame_steel_limits():
    assert np.array(columns.steel_limits(fy=FY)) * 750**2 == near([4500, 24107, 32143])


@pytest.mark.parametrize(("column", "pn"), [(C3, 15868.9), (C403, 13763.6), (C903, 8932.3)])
def test_frame_axial_limit_with_alpha_capped(column, pn):
    side, steel = column
    most = columns.max_axial_load(fc=FC, fy=FY, ag=side**2, ast=steel, end=End.PROTECTED)
    assert most / KN == near(0.7 * pn)


@pytest.mark.parametrize(
    ("side", "pu", "height", "end", "length"),
    [
        (750, 5063.9, 4100, End.FIRST_HEAD, 1500),
        (750, 5047.4, 4100, End.HINGE, 1500),
        (700, 2425.8, 2750, End.PROTECTED, 700),
        (550, 285.3, 2700, End.PROTECTED, 550),
    ],
)
def test_frame_hinge_lengths(side, pu, height, end, length):
    assert (
        columns.end_zone_length(load=load(pu, side**2), side=side, clear=height, lever=height, end=end)
        == length
    )


@pytest.mark.parametrize(
    ("side", "db", "at_ends", "between"), [(750, 25, 150, 250), (700, 20, 120, 200), (550, 20, 120, 183.3)]
)
def test_frame_hoop_spacings_follow_the_thinnest_bar(side, db, at_ends, between):
    assert columns.max_hoop_spacing(side=side, db=db, middle=False) == at_ends
    assert columns.max_hoop_spacing(side=side, db=db, middle=True) == near(between)


@pytest.mark.parametrize(("db", "spacing", "area"), [(25, 150, 30.7), (20, 120, 19.6), (25, 75, 15.34)])
def test_legs_against_buckling(db, spacing, area):
    """The frame, and then Salta."""
    leg = columns.tie_leg(held=bar_area(db), db=db, fy=FY, fyt=FY, end=End.HINGE, middle=False)
    assert leg * spacing == near(area)


@pytest.mark.parametrize(
    ("column", "pu", "end", "spacing", "ash"),
    [
        (C3, 5063.9, End.FIRST_HEAD, 100, 99.6),
        (C403, 2425.8, End.FIRST_HEAD, 100, -120.4),
        (C903, 285.3, End.FIRST_HEAD, 100, -256.2),
        (C3, 5047.4, End.HINGE, 90, 139.3),
    ],
)
def test_frame_confinement(column, pu, end, spacing, ash):
    """The example gives the whole amount, before the 70 % of a protected end."""
    side, steel = column
    section = core(side**2, (side - 60) ** 2, steel)
    ratio = columns.confinement(core=section, load=load(pu, side**2), end=end, middle=False)
    assert ratio * spacing * (side - 60) == near(ash)


def test_protected_ends_and_the_shaft_take_seventy_per_cent():
    ratios = [
        columns.confinement(core=core(750**2, 690**2, 9820), load=0.4, end=end, middle=middle)
        for end, middle in ((End.FIRST_HEAD, False), (End.PROTECTED, False), (End.PROTECTED, True))
    ]
    assert np.array(ratios) / ratios[0] == near([1.0, 0.7, 0.49])


def test_circular_confinement_by_hand():
    """Equations 2.3-16 and 2.3-17 for Ø600 with 12Ø25 and Pu = 0.4 f'c Ag: ρt·m is capped at 0.4."""
    section = core(bar_area(600), bar_area(540), 12 * bar_area(25), circular=True)
    assert columns.confinement(core=section, load=0.4, end=End.FIRST_HEAD, middle=False) == near(0.002623)
    assert columns.ring_ratio(core=section, diameter=540, db=25, end=End.HINGE, middle=False) == near(
        0.003967
    )


@pytest.mark.parametrize(
    ("side", "vu", "pu", "rho_w", "stress", "av", "widest"),
    [
        (750, 859.8, -1828.9, 0.0065, 1.91, 341, 187.5),
        (700, 850.0, 12.1, 0.0064, 2.17, 361, 175),
        (550, 554.4, 15.6, 0.0078, 2.29, 300, 137.5),
    ],
)
def test_frame_shear_in_end_zones(side, vu, pu, rho_w, stress, av, widest):
    """The example takes the side for d in the limit on spacing."""
    vn, vc = stresses(vu, pu, side, side, rho_w, middle=False)
    assert (vn, vc, vn * side * 100 / FY) == near((stress, 0.0, av))
    assert columns.max_shear_spacing(fc=FC, h=side, d=side, vs=vn, load=load(pu, side**2)) == widest
    assert vn < columns.max_shear_stress(fc=FC, vc=vc) == 4.0


@pytest.mark.parametrize(
    ("side", "vu", "pu", "rho_w", "spacing", "concrete", "av"),
    [
        (700, 850.0, 12.1, 0.0064, 140, 0.67, 349),
        (550, 554.4, 15.6, 0.0078, 170, 0.745, 344),
        (700, 845.8, -670.3, 0.0064, 140, 0.23, 450),
        (750, 859.8, -1828.9, 0.0065, 100, 0.0, 341),
    ],
)
def test_frame_shear_between_the_end_zones(side, vu, pu, rho_w, spacing, concrete, av):
    """The third is the tension that the example overlooks: its 366 mm² at 140 mm are too few."""
    vn, vc = stresses(vu, pu, side, side, rho_w, middle=True)
    assert (vc, (vn - vc) * side * spacing / FY) == near((concrete, av))


@pytest.mark.parametrize(
    ("inset", "pu", "mn"),
    [(55, 5047.4, 1991.8), (55, 3801.9, 1939.1), (55, -1828.9, 758.3), (75, 5047.4, 1928.5)],
)
def test_frame_nominal_moments_of_c3(inset, pu, mn):
    curves = diagram(Section(750, 750), FC, FY, c3_bars(inset), cirsoc201_2005)
    assert [curves.weaker(0, pu * KN) / KNM, curves.stronger(1, pu * KN) / KNM] == near([mn, mn])


@pytest.mark.parametrize(("mn", "mo", "vu"), [(2056.6, 3155.0, 1705.4), (1991.8, 3055.6, 1651.7)])
def test_frame_first_storey_shear(mn, mo, vu):
    most = columns.overstrength_moment(mn=mn, load=load(5047.4, 750**2))
    assert most == near(mo)
    assert columns.design_shear(
        shears=shears(first_storey=True, hinges=2 * most / 3.7, seismic=296.9)
    ) == near(vu)


def test_frame_base_hoops():
    vn, vc = stresses(1705.4, 5047.4, 750, 750, 0.0065, middle=False)
    assert (vn, vc, (vn - vc) * 750 * 100 / FY) == near((3.79, 1.37, 431))


def test_frame_shear_is_never_under_its_floor():
    assert columns.design_shear(shears=shears(first_storey=True, hinges=400.0, seismic=296.9)) == near(504.7)


@pytest.mark.parametrize(
    ("phi", "ve", "vu"), [(1.81, 296.9, 859.8), (2.02, 263.0, 850.0), (1.36, 195.78, 426.0)]
)
def test_shear_between_protected_ends(phi, ve, vu):
    """The frame twice, and Salta."""
    assert columns.design_shear(shears=shears(beams=phi * ve, seismic=ve)) == near(vu)


def test_frame_thrust_of_a_crank():
    """The example rounds the slope of 1 in 6 to 9.5°."""
    thrust = cirsoc201_2005.crank_tie_force(
        bar_force=491 * FY, slope=columns.max_crank_in_joint(end=End.PROTECTED)
    )
    assert thrust / KN == near(51.1)
    assert math.ceil(thrust / (bar_area(10) * FY)) == 2


@pytest.mark.parametrize(
    ("side", "bw", "bj", "db"), [(750, 400, 750, 30), (700, 350, 700, 28), (550, 300, 550, 22)]
)
def test_frame_joint_widths_and_bars(side, bw, bj, db):
    assert joints.effective_width(bc=side, bw=bw, hc=side, offset=0) == bj
    assert joints.max_through_bar(hc=side, fy=FY) == db


def test_wide_and_eccentric_beams():
    """Articles 2.4.1(b) and 2.4.7, by hand."""
    assert joints.effective_width(bc=300, bw=700, hc=400, offset=0) == 500
    assert joints.effective_width(bc=600, bw=300, hc=600, offset=150) == 450


@pytest.mark.parametrize(
    ("steel", "vu", "bj", "hc", "force", "stress"),
    [
        (1457, 579.8, 750, 750, 276.9, 0.492),
        (1005, 511.2, 700, 700, 79.7, 0.163),
        (2 * 1571, 859.8, 750, 750, 987.7, 1.756),
        (515, 407.5, 550, 550, -104.7, -0.346),
        (2 * 1257, 850.0, 700, 700, 628.2, 1.282),
        (2 * 515, 554.4, 550, 550, 51.2, 0.169),
        (1231, 426.0, 300, 500, 297.8, 1.985),
    ],
)
def test_joint_shear(steel, vu, bj, hc, force, stress):
    """The frame's six joints, and Salta's."""
    shear = joints.joint_shear(steel=steel, fy=FY, column_shear=vu * KN)
    assert (shear / KN, shear / (bj * hc)) == near((force, stress))
    assert stress < joints.max_joint_stress(fc=FC, faces=ANY_JOINT) == 4.0


def test_frame_vertical_steel_of_the_joint():
    assert joints.min_vertical_steel(face=6 * 491) < 4 * 491


@pytest.mark.parametrize(("side_cover", "length"), [(30, 400), (60, 280)])
def test_frame_hooks(side_cover, length):
    """The example rounds 0.24·420 to 100."""
    ordinary = cirsoc201_2005.hook_length(
        db=20, fc=FC, fy=FY, side_cover=side_cover, tail_cover=50, pitch=100, in_column=True
    )
    assert joints.hook_length(db=20, fc=FC, fy=FY, ordinary=ordinary) == near(length, 0.01)


@pytest.mark.parametrize(("side_cover", "length"), [(30, 320), (60, 224)])
def test_frame_hooks_take_no_credit_for_ties(side_cover, length):
    """The example's lengths with the further factor of 0.8, which armado leaves on the safe side."""
    ordinary = cirsoc201_2005.hook_length(
        db=20, fc=FC, fy=FY, side_cover=side_cover, tail_cover=50, pitch=60, in_column=True
    )
    assert joints.hook_length(db=20, fc=FC, fy=FY, ordinary=ordinary) == near(length / 0.8, 0.01)


@pytest.mark.parametrize(
    ("required", "bars", "passes"),
    [
        (9843, [25] * 20, False),
        (8575, [25] * 12 + [20] * 8, False),
        (6201, [20] * 20, True),
        (4464, [25] * 8 + [16] * 2, False),
    ],
)
def test_steel_that_falls_short_by_a_little_fails(required, bars, passes):
    """C3, C403 and C903 of the frame, and Salta's C25. The required areas are their chart readings."""
    provided = sum(map(bar_area, bars))
    check = Check(member="", criterion=criteria.MIN_STEEL, clause="", demand=required, capacity=provided)
    assert check.passes is passes


def test_salta_dynamic_factors():
    def omega(height, floors_above):
        level = Level(height=height, first_floor=3000, roof=21_000, floors_above=floors_above)
        return columns.dynamic_factor(period=1.047, space=True, level=level)

    floors = [omega(3000 * floor, 7 - floor) for floor in range(8)]
    assert floors == near([1.1, 1.5, 1.5 + 0.1235 * 3000 / 3300, 1.6235, 1.6235, 1.6235, 1.5, 1.1])


@pytest.mark.parametrize(("omega", "sense", "pu"), [(1.3, 1, 1605.1), (1.3, -1, 161.0), (1.6, 1, 1589.2)])
def test_salta_axial_forces(omega, sense, pu):
    """The thesis reads Rv = 0.91 in the table's first column; for its own ω the table gives 0.89."""
    found = columns.design_axial_load(
        gravity=883.06, combined=0.0, beam_shears=sense * 793.43, omega=omega, floors_above=6
    )
    assert found == near(pu)


@pytest.mark.parametrize(("side", "ash"), [(250, 61.2), (450, 110.2)])
def test_salta_confinement(side, ash):
    ratio = columns.confinement(
        core=core(150_000, 112_500, 4330), load=load(1605.08, 150_000), end=End.FIRST_HEAD, middle=False
    )
    assert ratio * 75 * side == near(ash)


def test_salta_shear_and_why_its_hoops_fail():
    assert beams.concrete_shear_stress(fc=FC, rho_w=0.0115) == near(0.93, 0.006)
    vn, vc = stresses(426, 161.04, 300, 500, 0.0115, middle=False)
    assert (vn, vc, vn * 300 * 75 / FY) == near((3.55, 0.0, 190.2))
    vn, vc = stresses(426, 161.04, 300, 500, 0.0115, middle=True)
    assert vc == near(1.05, 0.006)
    assert (vn - vc) * 300 * 120 / FY == near(214)
    assert 4 * bar_area(8) < 214
    assert columns.max_shear_spacing(fc=FC, h=500, d=300, vs=vn - vc, load=0.043) == 75
    assert stresses(173, 90.71, 300, 450, 0.0086, middle=True)[1] == near(0.84)


def test_salta_beam_bars_are_too_thick_for_its_third_floor():
    assert joints.max_through_bar(hc=500, fy=FY) == 20
    assert joints.max_through_bar(hc=450, fy=FY) < 20


def test_ecuador_presizing():
    """The paper rounds 11.43 cm² a tonne up to 12, which gives 1488 cm²; both lead to 40 × 40."""
    area = aci.presized_area(pu=(1.2 * 50 + 1.6 * 40) * TONNE, fc=210 * KGF_CM2, fy=4200 * KGF_CM2)
    assert math.ceil(area / 100 / 124) == 12
    assert 350 < math.sqrt(area) < math.sqrt(148_800) < 400
    assert aci.steel_limits(fy=FY)[0] * 400**2 < 4 * bar_area(16) + 8 * bar_area(12) == near(1709)


def test_ecuador_confinement():
    """A greatest spacing is not rounded up to 75 mm, and bc is the core's side."""
    assert aci.max_hoop_spacing(side=400, db=12, middle=False) == 72
    section = core(400**2, 320**2, 1709, 210 * KGF_CM2, 4200 * KGF_CM2)
    assert aci.confinement(core=section, load=0.24, end=End.HINGE, middle=False) * 72 * 320 == near(194)
    whole = core(400**2, 400**2, 1709, 210 * KGF_CM2, 4200 * KGF_CM2)
    assert aci.confinement(core=whole, load=0.24, end=End.HINGE, middle=False) * 72 * 320 == near(104)


def test_ecuador_reciprocal_load():
    po = (0.85 * 210 * (1600 - 17.09) + 4200 * 17.09) / 1000
    pn = aci318_14.reciprocal_load(pnx=341.28, pny=206.4, po=po)
    phi = aci.phi_combinations(ordinary=aci318_14.phi_flexure(strain=0.0, fy=FY), fc=25)
    assert (po, pn, phi * pn) == near((354.3, 201.9, 131.2))


def test_ecuador_capacity_shear_is_that_of_the_first_mechanism():
    both = shears(hinges=(20.63 + 20.74) / 2.66, mechanism=(15.45 + 9.89) / 2.88)
    assert (both.hinges, aci.design_shear(shears=both)) == near((15.55, 8.8))


def test_ecuador_shear_steel():
    """With the column's width of 40 cm. The paper's 0.53 and 140 are 2 % from the SI 0.17 and 14."""
    fc, fyt, area = 210 * KGF_CM2, 4200 * KGF_CM2, 400 * aci.shear_depth(h=400, d=342)
    vc = aci.concrete_shear_stress(fc=fc, rho_w=0.0, load=78.57 * TONNE / (fc * 400**2), middle=False)
    assert vc * area / TONNE == near(14.19, 0.025)
    assert 8.8 / aci.phi_shear() - 14.19 == near(0.47, 0.02)
    assert aci318_14.min_stirrups(fc=fc, fyt=fyt, bw=400) / 10 == near(0.034)
    assert aci.max_shear_stress(fc=fc, vc=14.19 * TONNE / area) * area / TONNE == near(56.0)


def test_columns_beside_walls():
    """INPRES-CIRSOC 103 II 4.2.2: ω of figure 4.1 and equation 4-2, Rv of 4-3, and the shear of 4-4."""
    for walls, omega in ((1.0, 1.2), (0.5, 1.45 - 0.5 * (1.45 - 1.2))):
        level = Level(height=15_000, first_floor=3000, roof=30_000, floors_above=5, walls=walls)
        assert columns.dynamic_factor(period=1.0, space=False, level=level) == pytest.approx(omega)
    assert columns.axial_reduction(omega=1.0, floors_above=10) == pytest.approx(1 - 10 / 67, abs=0.002)
    keys = {"beside_walls": True, "beams": 100.0, "hinges": 900.0, "seismic": 10.0}
    for more, vu in (
        ({}, 130),
        ({"top_storey": True}, 200),
        ({"first_storey": True}, 250),
        ({"first_storey": True, "foot": 200.0, "head": 100.0}, 330),
    ):
        assert columns.design_shear(shears=shears(**keys | more)) == pytest.approx(vu)
