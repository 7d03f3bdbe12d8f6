"""Modes and spectral forces of an eccentric building with rigid floors, against OpenSeesPy.

The oracle's model is built from the dimensions below, and shares nothing with ours but the stiffness rules.
"""

from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest

from design.analysis.gravity import solve_building
from design.analysis.idealisation import idealise
from design.analysis.lateral.hazard import find_hazard
from design.analysis.lateral.masses import find_masses
from design.analysis.lateral.modes import find_modes
from design.analysis.lateral.stiffness import cracked_frame
from design.analysis.solver import Solver
from design.model.forces import MZ
from design.model.project import Project
from tests.design.analysis.buildings import CODE, Sketch

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError):
    pytest.skip("OpenSeesPy is not installed, or lacks the system's BLAS and LAPACK", allow_module_level=True)

XS, YS, TOPS = (0, 4000, 10_000), (0, 5000, 9000), (3500, 6500, 9500, 12_500)
B, H, SLAB, FINISHES, E, G = 250, 500, 150, 1.5e-3, 4700 * 5, 9806.65
AXES = (0, *(top - H / 2 for top in TOPS))
SETTINGS = {"code": "nec15", "zone": 5, "r": 8, "phi_p": 1, "phi_e": 1, "eccentricity": 0}


def side(x, y):
    """Stouter columns along two adjoining edges put the stiffness off centre both ways."""
    return 600 if x == 0 else 450 if y == 0 else 350


@cache
def ours():
    """A slab that lies on its beams, and so is no flange, keeps the oracle's sections plain."""
    sketch = Sketch()
    for k, (bottom, top) in enumerate(pairwise((0, *TOPS))):
        for x, y in product(XS, YS):
            sketch.column(f"C{x}-{y}-{k}", (x, y), bottom, top, side(x, y), side(x, y))
        for y, (a, b) in product(YS, pairwise(XS)):
            sketch.beam(f"X{a}-{y}-{k}", (a + side(a, y) / 2, y), (b - side(b, y) / 2, y), top, B, H)
        for x, (a, b) in product(XS, pairwise(YS)):
            sketch.beam(f"Y{x}-{a}-{k}", (x, a + side(x, a) / 2), (x, b - side(x, b) / 2), top, B, H)
        sketch.slab(f"L{k}", (0, 0, XS[-1], YS[-1]), top + SLAB, SLAB)
    project = Project(seismic=SETTINGS, analysis={"torsion_stiffness": 0.001})
    return solve_building(idealise(sketch.building(), project), project, CODE)


def floor_mass(k):
    """Mass, centre and polar inertia, from the slab, each beam and half of the columns under and over it."""
    lx, ly = XS[-1], YS[-1]
    parts = [((25e-6 * SLAB + FINISHES) * lx * ly, lx / 2, ly / 2, (lx**2 + ly**2) / 12)]
    height = (AXES[k + 1] - AXES[k]) / 2 + ((AXES[k + 2] - AXES[k + 1]) / 2 if k + 1 < len(TOPS) else H / 2)
    parts += [(25e-6 * side(x, y) ** 2 * height, x, y, 0) for x, y in product(XS, YS)]
    for y, (a, b) in product(YS, pairwise(XS)):
        a, b = a + side(a, y) / 2, b - side(b, y) / 2
        parts.append((25e-6 * B * H * (b - a), (a + b) / 2, y, (b - a) ** 2 / 12))
    for x, (a, b) in product(XS, pairwise(YS)):
        a, b = a + side(x, a) / 2, b - side(x, b) / 2
        parts.append((25e-6 * B * H * (b - a), x, (a + b) / 2, (b - a) ** 2 / 12))
    w, x, y, own = np.transpose(parts)
    cx, cy = np.average([x, y], 1, w)
    return w.sum() / G, cx, cy, w @ ((x - cx) ** 2 + (y - cy) ** 2 + own) / G


def build():
    """Returns the columns of each storey. Floor k has the node 900 + k at its centre of mass."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0, 1, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    node = {key: n for n, key in enumerate(product(range(len(AXES)), XS, YS), 1)}
    for (k, x, y), n in node.items():
        ops.node(n, x, y, AXES[k])
        if k == 0:
            ops.fix(n, *[1] * 6)
    tags, columns = iter(range(1, 999)), []
    for k in range(1, len(AXES)):
        columns.append([])
        for x, y in product(XS, YS):
            columns[-1].append(tag := next(tags))
            inertia = 0.8 * side(x, y) ** 4 / 12
            ends = node[k - 1, x, y], node[k, x, y]
            ops.element(
                "elasticBeamColumn", tag, *ends, side(x, y) ** 2, E, E / 2.4, 1e6, inertia, inertia, 1
            )
        spans = [((a, y), (b, y)) for y, (a, b) in product(YS, pairwise(XS))]
        for start, end in [*spans, *(((x, a), (x, b)) for x, (a, b) in product(XS, pairwise(YS)))]:
            ends = node[k, *start], node[k, *end]
            ops.element(
                "elasticBeamColumn", next(tags), *ends, B * H, E, E / 2.4, 1e6, 0.5 * B * H**3 / 12, 1e6, 2
            )
        mass, cx, cy, polar = floor_mass(k - 1)
        ops.node(900 + k, cx, cy, AXES[k])
        ops.fix(900 + k, 0, 0, 1, 1, 1, 0)
        ops.mass(900 + k, mass, mass, 0, 0, 0, polar)
        ops.rigidDiaphragm(3, 900 + k, *(node[k, x, y] for x, y in product(XS, YS)))
    return columns


@cache
def oracle():
    """Periods, shapes, and by direction and mode the storey shears and the foot moment of the last column."""
    columns, count = build(), 3 * len(TOPS)
    ops.constraints("Transformation")
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", count))
    ops.modalProperties()
    floors = range(901, 901 + len(TOPS))
    shapes = np.array([[ops.nodeEigenvector(n, mode + 1) for n in floors] for mode in range(count)])[
        ..., [0, 1, 5]
    ]
    at = np.linspace(0, 3, 3001)
    ordinates = np.interp(at, [0, 0.1269], [0.48, 1.1904]) * np.minimum(1, 0.6981 / np.maximum(at, 0.1))
    ops.timeSeries("Path", 1, "-time", *at, "-values", *(ordinates * G / 8))
    shears, moments = np.zeros((2, count, len(TOPS))), np.zeros((2, count))
    for axis, mode in product((0, 1), range(count)):
        ops.responseSpectrumAnalysis(1, axis + 1, "-mode", mode + 1)
        shears[axis, mode] = [sum(ops.eleForce(tag)[axis] for tag in storey) for storey in columns]
        moments[axis, mode] = ops.eleForce(columns[0][-1])[4]
    ops.wipe()
    return periods, shapes, shears, moments


def cqc(periods, by_mode):
    r = np.minimum.outer(periods, periods) / np.maximum.outer(periods, periods)
    rho = 0.02 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 0.01 * r * (1 + r) ** 2)
    return np.sqrt(np.einsum("i...,ij,j...->...", by_mode, rho, by_mode))


def test_weight_and_periods():
    quake = ours().lateral.earthquake
    assert quake.weight == pytest.approx(G * sum(floor_mass(k)[0] for k in range(len(TOPS))), rel=0.01)
    assert quake.periods == pytest.approx(oracle()[0], rel=0.01)
    assert min(quake.modes[0].shares) > 0.01


def test_mode_shapes():
    solved = ours()
    hazard = find_hazard(solved.loader.project, solved.loader.project.seismic)
    masses = find_masses(solved, hazard.live_share)
    masses = masses[np.argsort(masses.point[:, 2])]
    found = find_modes(Solver(cracked_frame(solved, hazard)), masses).shapes
    radius = np.array([1, 1, 4000])
    for own, other in zip(found[:6] * radius, oracle()[1][:6] * radius, strict=True):
        own = own * (own * other).sum() / (own * own).sum()
        assert own == pytest.approx(other, abs=0.01 * np.abs(other).max())


@pytest.mark.parametrize("axis", [0, 1])
def test_spectral_storey_shears_and_a_corner_column(axis):
    solved, (periods, _, shears, moments) = ours(), oracle()
    quake = solved.lateral.earthquake
    direction = quake.directions[axis]
    found = [storey.shear[axis] / direction.scale for storey in quake.storeys]
    assert found == pytest.approx(cqc(periods, shears[axis]), rel=0.01)
    (corner,) = [u for u in solved.frame.upright_bars if u.posts[0].element.guid == "C10000-9000-0"]
    values = solved.solution.along(solved.frame.upright_bars[corner][0], np.zeros(1))[0]
    first = solved.loading.index(direction.case)
    moment = abs(values[first : first + 2, 0, MZ].sum()) / direction.scale
    assert moment == pytest.approx(cqc(periods, moments[axis]), rel=0.02)
