"""Beams of the worked frame of INPRES-CIRSOC 103 II (2005), the Salta building and the Ecuador paper.

The first two take Mn as As·fy·(d - d'). armado solves the section, so their Mn is an input where it matters.
"""

from dataclasses import replace

import numpy as np
import pytest

from design.capacity.beam_frames import HOGGING, SAGGING
from design.capacity.beam_sway import Gravity, Sway
from design.capacity.beams import BeamStrengths
from design.codes.inpres103_2005 import beams as inpres
from design.members.beam.redistribution import level_moments
from design.model.bars import BarGroup, Role, bar_area
from design.model.forces import MY, VZ, MemberForces
from design.model.spec import BarCount, FixedBars, FixedStirrups, MemberSpec
from design.model.structure import Structure
from design.model.units import KN, KNM
from design.sections.beam import bar_moment
from tests.design.detailing.beam.lines import line_of, with_span
from tests.design.verify.ductile_beam.frames import INPRES, NEC, Ductile, ductile, swaying

SALTA_BARS = (BarCount(2, 20), BarCount(3, 16))
SALTA_FACES = [
    (209.0, 189.7),
    (214.0, 233.9),
    (137.6, 222.7),
    (77.6, 144.4),
    (186.3, 251.3),
    (124.2, 208.6),
    (135.2, 201.6),
    (58.2, 127.4),
]


def near(value):
    return pytest.approx(value, rel=0.005)


def through(line, z, diameters):
    x0, x1 = -2000.0, line.spans[-1].x1 + 2000
    return [
        BarGroup(
            cage=line.name,
            serves=line.guids,
            role=Role.TOP,
            diameter=db,
            centreline=np.array([(x0, 45.0 * i - 90, z), (x1, 45.0 * i - 90, z)]),
        )
        for i, db in enumerate(diameters)
    ]


def ends_of(line, bars, rules=INPRES):
    return BeamStrengths(Structure((line,)), bars, rules).of(line)


def sway_of(span, q, sagging, hogging):
    """With these overstrengths at the faces, in kNm, under a uniform load."""
    x = np.linspace(span.x0, span.x1, 21)
    values = np.zeros((1, len(x), 6))
    values[0, :, MY], values[0, :, VZ] = q * (x - x[0]) * (x[-1] - x) / 2, q * (x.mean() - x)
    most = np.array([(sagging, hogging)] * 2) * KNM
    return Sway(Gravity.of(span, MemberForces(x, values), np.ones((1, 1))), most / 1.4, most, inpres)


@pytest.mark.parametrize(("mu", "lever", "area"), [(227.3, 600, 1002), (170.1, 400, 1125)])
def test_steel_for_the_redistributed_moment(mu, lever, area):
    """Beam 548 of the worked frame, and V21 of the Salta building."""
    assert mu * KNM / bar_moment(INPRES.code, area=1.0, fy=420, lever=lever) == near(area)


@pytest.mark.parametrize(
    ("h", "bars", "slab", "sagging", "hogging"),
    [(700, [16] * 5, 377, 253.3, 348.3), (500, [20, 16, 16, 16, 20], 402, 206.8, 274.3)],
)
def test_the_solved_section_is_a_little_stronger_than_the_steel_couple(h, bars, slab, sagging, hogging):
    line = line_of([4500], 300, h, column=500, spec=MemberSpec(slab_steel=slab))
    end = ends_of(line, through(line, -50, bars) + through(line, 50 - h, bars))[0]
    area = sum(map(bar_area, bars))
    assert end.steel == near((area, area + slab))
    assert all(1.0 <= ratio <= 1.04 for ratio in np.divide(end.nominal, (sagging * KNM, hogging * KNM)))
    assert end.overstrength == near(tuple(1.4 * mn for mn in end.nominal))


@pytest.mark.parametrize(
    ("clear", "columns", "mn", "slab", "q", "me", "faces", "axes", "phi"),
    [
        (3750, (700, 800), 253.3, 377 * 420 * 600, 21.67, 273.0, (354.7, 487.6), (419.1, 593.7), 1.54),
        (4000, (500, 500), 206.8, 402 * 420 * 400, 5.89, 241.3, (289.5, 384.1), (328.7, 429.1), 1.36),
    ],
)
def test_overstrength_at_faces_and_axes(clear, columns, mn, slab, q, me, faces, axes, phi):
    """Beam 548, and V21 with the sign of the sagging increment put right: 328.7, not the table's 244.5."""
    line = line_of([clear + sum(columns) / 2], 300, 500, column=columns[0])
    far = replace(line.spans[0].end, x0=line.spans[0].x0 + clear)
    line = with_span(line, 0, end=far, x1=far.x0)
    most = inpres.overstrength_moment(mn=np.array([mn * KNM, mn * KNM + slab]), hardened=0.0)
    assert most / KNM == near(faces)
    shear = inpres.capacity_shear(moments=most.sum(), length=clear, gravity=0.0)
    start, end = (replace(each, overstrength=tuple(most), shear=(shear, shear)) for each in ends_of(line, []))
    gravity = sway_of(line.spans[0], q, *faces).gravity.shear(np.array([line.spans[0].x0]))[0, 0]
    sagging = start.at_axis[SAGGING] - gravity * columns[0] / 2
    hogging = end.at_axis[HOGGING] + gravity * columns[1] / 2
    assert (sagging / KNM, hogging / KNM) == near(axes)
    assert sagging / KNM / me == near(phi)


@pytest.mark.parametrize(("count", "mpr"), [(5, 15.45), (3, 9.89)])
def test_probable_moments_of_the_ecuador_beam(count, mpr):
    """30×40 cm with d 34.2 cm, f'c 210 and fy 4200 kgf/cm², in tonne-metres."""
    kgf = 9.80665
    line = line_of([5000], 300, 400, spec=MemberSpec(fc=2.1 * kgf, fy=42 * kgf))
    end = ends_of(line, through(line, -58, [16] * count), NEC)[0]
    assert end.overstrength[HOGGING] / KNM / kgf == near(mpr)


def test_salta_proportions_and_steel_ratios():
    assert inpres.min_web_width(clear_span=4000, h=500, flanged=False, cantilever=False) == 200
    assert 100 * 500 / inpres.max_depth(bw=300, clear_span=4000, cantilever=False) == near(22.22)
    assert inpres.min_steel(fc=25, fy=420, bw=1, d=1) == pytest.approx(0.0030, abs=5e-5)
    assert inpres.max_steel_ratio(fc=25, fy=420) == near(0.0139)
    assert sum(each.count * bar_area(each.diameter) for each in SALTA_BARS) / (300 * 450) == near(0.0091)


def test_salta_overstrength_at_the_axes_without_gravity():
    """V21: 289.5 and 384.1 kNm at the faces of columns of 500 mm, 4 m apart."""
    most = (289.5 * KNM, 384.1 * KNM)
    shear = inpres.capacity_shear(moments=sum(most), length=4000, gravity=0.0)
    end = replace(
        ends_of(line_of([4500], 300, 500, column=500), [])[0], overstrength=most, shear=(shear,) * 2
    )
    assert np.array(end.at_axis) / KNM == near([331.6, 426.2])


def test_salta_level_moment():
    assert level_moments(np.mean(SALTA_FACES, axis=1), np.ones(8), np.ones(8)) == near([170.1] * 8)


def salta_line(bars):
    """Frame X5 of level 1, swaying one way with the face moments of its table R1.1."""
    spec = MemberSpec(bars=FixedBars(top=bars, bottom=bars), slab_steel=402)
    line = line_of([4500, 3500, 4500, 4600, 4600, 4500, 3500, 4500], 300, 500, column=500, spec=spec)
    forces = swaying(line, INPRES, 0.1, 0.0, 1.0)
    own = forces.lines[line.name]
    sway = own.values[-1]
    for span, (sagging, hogging) in zip(line.spans, SALTA_FACES, strict=True):
        inside = np.isclose(sway[:, VZ], -2 * KNM / span.length) & (
            np.abs(own.x - span.x0 - span.clear / 2) <= span.length / 2
        )
        inside &= np.isclose(sway[:, MY], KNM * (1 - 2 * (own.x - span.start.x) / span.length), atol=10)
        sway[inside, VZ] = -(sagging + hogging) * KNM / span.clear
        sway[inside, MY] = sagging * KNM + sway[inside, VZ] * (own.x[inside] - span.x0)
    return Ductile(line, forces, INPRES)


def test_salta_bars_do_by_redistribution_and_lighter_ones_do_not():
    """2Ø20 + 3Ø16 give about 190 kNm against an elastic 251.3. With 2Ø20 + 1Ø16 the mean is out of reach."""
    checks = [
        each for each in salta_line(SALTA_BARS).checks() if each.criterion.id in ("flexure", "redistribution")
    ]
    assert all(each.passes for each in checks)
    assert 0.2 < max(each.demand for each in checks if each.criterion.id == "redistribution") <= 0.3
    assert "flexure" in salta_line((BarCount(2, 20), BarCount(1, 16))).failing()


def test_salta_legs_against_buckling():
    assert inpres.tie_leg(held=314.2, db=20, fy=420, fyt=420) * 120 == near(19.6)
    assert inpres.tie_leg(held=301.7, db=16, fy=420, fyt=420) * 96 == near(18.86)
    assert inpres.max_hoop_spacing(d=450, h=500, db=16, reversing=True) == 96


def test_salta_hoops_at_120_fail():
    """They were spaced by the Ø20 bars. The Ø16 ones govern."""
    bars = FixedBars(top=SALTA_BARS, bottom=SALTA_BARS, stirrups=FixedStirrups(8, 120, 3))
    beam = ductile(line_of([4500], 300, 500, column=500, spec=MemberSpec(bars=bars)), 5, 0, 170)
    (spacing,) = (each for each in beam.checks() if each.criterion.id == "hinge_hoop_spacing")
    assert (spacing.capacity, spacing.passes) == (96, False)


def test_salta_capacity_shear_and_stirrups():
    """V22, which the source works between the axes."""
    span = line_of([3500], 300, 500, column=0).spans[0]
    shears = sway_of(span, 3.64, 344.3, 441.6).shears(np.array([0.0, 3500.0]))[1, 0]
    assert -shears / KN == near([218.2, 230.9])
    vc = inpres.concrete_shear_stress(fc=25, rho_w=1030.5 / (300 * 450))
    assert vc == near(0.73)
    unit = INPRES.code.stirrup_shear(av_s=1.0, fyt=420, d=450) * inpres.phi_capacity_shear()
    assert (230.0 * KN - inpres.hinge_concrete_share(sway_share=0.9) * vc * 300 * 450) / unit * 100 == near(
        121.7
    )
    assert (226.4 * KN - vc * 300 * 450) / unit * 150 == near(101.3)


def test_salta_diagonal_bars():
    """V22 with the stress in the bracket: 113.6 kN, not 68.4. Its 2Ø12 fall short of either."""
    sway = sway_of(line_of([3500], 300, 500, column=500).spans[0], 3.64, 289.5, 384.1)
    assert np.abs(sway.shears(np.array([250.0]))[:, 0, 0]) / KN == near([230.0, 219.1])
    assert inpres.max_sliding_stress(fc=25, r=-219.1 / 230.0) == near(1.31)
    assert sway.diagonal_shear(0, 450) / KN == near(113.6)
    area = sway.diagonal_shear(0, 450) / (420 * np.sin(np.pi / 4))
    assert area == near(382.5)
    assert 2 * bar_area(12) < area


def test_salta_v21_needs_no_diagonal_bars():
    """Its table has vn 1.33 against 1.41."""
    sway = sway_of(line_of([4500], 300, 500, column=500).spans[0], 5.89, 289.5, 384.1)
    assert sway.shear(np.array([250.0])) / KN == near([180.2])
    assert sway.diagonal_shear(0, 450) == 0
