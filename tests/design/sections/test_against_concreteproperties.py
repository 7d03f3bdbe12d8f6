"""Seeded random sections against concreteproperties, which meshes the concrete with a hole for each bar."""

import numpy as np
import pytest

from design.codes import aci318_19 as code
from design.model.column_shapes import of_limbs, outline
from design.model.spec import MemberSpec
from design.sections.beam import BeamSection, cracked_inertia, flexural_capacity, gross_properties
from design.sections.column import ColumnSection, at_axial_load, at_eccentricity, squash_load
from design.sections.nominal import section_capacity

pytest.importorskip("concreteproperties")

from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.geometry import Geometry
from shapely import Point, box

TOLERANCE = 0.005


def oracle(outline, fc, fy, y, z, area):
    concrete = Concrete(
        name="concrete",
        density=2.4e-6,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=4700 * fc**0.5),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(
            compressive_strength=fc, alpha=0.85, gamma=code.beta1(fc=fc), ultimate_strain=0.003
        ),
        flexural_tensile_strength=3,
        colour="grey",
    )
    profile = profiles.SteelElasticPlastic(yield_strength=fy, elastic_modulus=200_000, fracture_strain=1)
    steel = SteelBar(name="steel", density=7.85e-6, stress_strain_profile=profile, colour="black")
    geometry = Geometry(outline, material=concrete)
    for bar in zip(area, y, z, strict=True):
        geometry = add_bar(geometry, bar[0], steel, bar[1], bar[2], n=8)
    return ConcreteSection(geometry, moment_centroid=(0, 0))


def materials(rng):
    return float(rng.choice([20, 25, 35, 45, 60])), float(rng.choice([280, 420, 500]))


def random_column(rng, circular=False):
    """Bars of mixed sizes, so that no layout is symmetrical."""
    b, h = rng.uniform(220, 500), rng.uniform(300, 1000)
    if circular:
        b, around = h, np.linspace(0, 2 * np.pi, 6, endpoint=False) + rng.uniform(0, 1)
        y, z = (h / 2 - 50) * np.array([np.cos(around), np.sin(around)])
        outline = Point(0, 0).buffer(h / 2, quad_segs=32)
    else:
        y, z = (
            np.array([-1, 1] * 3) * (b / 2 - 50),
            np.repeat([-1, rng.uniform(-0.5, 0.5), 1], 2) * (h / 2 - 50),
        )
        outline = box(-b / 2, -h / 2, b / 2, h / 2)
    (fc, fy), area = materials(rng), rng.choice([113.0, 201.0, 314.0, 491.0], size=6)
    section = ColumnSection(b=b, h=h, circular=circular, fc=fc, fy=fy, y=y, z=z, area=area)
    axial = rng.uniform(-0.4 * fy * area.sum(), 0.6 * squash_load(section))
    return section, axial, oracle(outline, fc, fy, y, z, area)


@pytest.mark.parametrize("seed", range(5))
def test_rectangle_about_one_axis(seed):
    section, axial, theirs = random_column(np.random.default_rng(seed))
    bars = list(zip(section.y + section.b / 2, section.z + section.h / 2, section.area, strict=True))
    ours = section_capacity(
        code, b=section.b, h=section.h, fc=section.fc, fy=section.fy, bars=bars, axial=axial
    )
    result = theirs.ultimate_bending_capacity(theta=0, n=axial)
    assert (ours.mn, ours.c) == pytest.approx((result.m_x, result.d_n), rel=TOLERANCE)


@pytest.mark.parametrize(("seed", "circular"), [(seed, seed >= 17) for seed in range(10, 20)])
def test_column_about_both_axes(seed, circular):
    rng = np.random.default_rng(seed)
    section, axial, theirs = random_column(rng, circular)
    result = theirs.ultimate_bending_capacity(theta=rng.uniform(-np.pi, np.pi), n=axial)
    moments = {"my": result.m_x, "mz": result.m_y}
    level = at_axial_load(section, code, pn=axial, **moments)
    radial = at_eccentricity(section, code, pu=axial, **moments)
    for ours in (level, radial):
        assert (ours.pn, ours.mny, ours.mnz) == pytest.approx((axial, *moments.values()), rel=TOLERANCE)


@pytest.mark.parametrize("seed", range(20, 25))
def test_t_beam(seed):
    rng = np.random.default_rng(seed)
    (fc, fy), b, h = materials(rng), rng.uniform(220, 300), rng.uniform(400, 800)
    width, hf = b + rng.uniform(100, 600), rng.uniform(50, 100)
    section = BeamSection(b=b, h=h, fc=fc, fy=fy, flange_width=width, flange_depth=hf)
    depth, area = np.repeat([h - 50, h - 110, 35], 2), np.repeat([804, rng.uniform(300, 804), 113], 2)
    outline = box(-b / 2, -h, b / 2, 0).union(box(-width / 2, -hf, width / 2, 0))
    theirs = oracle(outline, fc, fy, np.tile([-50, 50], 3), -depth, area)
    ours = flexural_capacity(section, code, depth=depth, area=area)
    result = theirs.ultimate_bending_capacity(theta=0, n=0)
    assert (ours.mn, ours.c) == pytest.approx((result.m_x, result.d_n), rel=TOLERANCE)
    cracked = theirs.calculate_cracked_properties(theta=0).e_iuu_cr / (4700 * fc**0.5)
    assert cracked_inertia(section, code, depth=depth, area=area) == pytest.approx(cracked, rel=TOLERANCE)
    gross = gross_properties(section)
    assert (gross.area, gross.centroid) == pytest.approx((outline.area, -outline.centroid.y))


@pytest.mark.parametrize(
    "limbs",
    [[(0, 0, 700, 200), (0, 0, 250, 500)], [(0, 0, 800, 250), (200, 0, 450, 700)]],
    ids=["L", "T"],
)
def test_two_limbs_under_any_load(limbs):
    """Each point found on a load's ray has that load's proportions, and is on the oracle's surface."""
    rng, (shape, _) = np.random.default_rng(1), of_limbs(np.array(limbs, dtype=float))
    y, z = np.array(outline(shape).buffer(-50, join_style="mitre").exterior.coords)[:-1].T
    area, whole = np.full(len(y), 314.0), np.ones(len(y))
    section = ColumnSection.of(shape, MemberSpec(), np.array([y, z, area, whole, whole]), spiral=False)
    loads = rng.normal(size=(200, 3)) * [1, 100, 100] * 10 ** rng.uniform(-2, 1, size=(200, 3))
    loads[:3] = [(1, 300, 200), (1, -250, 100), (1, 0, -400)]
    ours = at_eccentricity(section, code, pu=loads[:, 0], my=loads[:, 1], mz=loads[:, 2])
    found, sought = np.column_stack([500 * ours.pn, ours.mny, ours.mnz]), loads * [500, 1, 1]
    cosines = (found * sought).sum(axis=1) / np.linalg.norm(found, axis=1) / np.linalg.norm(sought, axis=1)
    assert cosines.min() > 1 - 1e-6
    theirs = oracle(outline(shape), 25, 420, y, z, area)
    for row in range(3):
        turn = (ours.angle[row] + np.pi / 2) % (2 * np.pi) - np.pi
        result = theirs.ultimate_bending_capacity(theta=turn, n=ours.pn[row])
        moments = np.array([ours.mny[row], ours.mnz[row]])
        assert np.linalg.norm(moments - [result.m_x, result.m_y]) < TOLERANCE * np.linalg.norm(moments)
