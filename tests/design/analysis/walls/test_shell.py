"""Walls under given forces, against closed forms and an independent model."""

from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
import shapely

from design.analysis import analyse
from design.analysis.gravity import solve_building
from design.analysis.idealisation import idealise
from design.model.forces import MY, MZ, VY, VZ, N
from design.model.project import Project
from tests.design.analysis.buildings import CODE, Sketch

try:
    import openseespy.opensees as ops
except (ImportError, RuntimeError):
    ops = None

E, G = 4700 * 5, 4700 * 5 / 2.4
STOREY, PUSH = 3000, 100e3
UNCRACKED = SimpleNamespace(**vars(CODE) | {"cracked_wall_inertia": lambda: 1.0})


def pushed(sketch, storeys, code=CODE):
    """With 100 kN along x on each floor: the top's movement, and the walls with their forces."""
    forces = [{"storey": f"{STOREY * (k + 1)}", "x_kn": PUSH / 1e3, "y_kn": 1} for k in range(storeys)]
    project, building = Project(wind={"forces": forces}), sketch.building()
    solved = solve_building(idealise(building, project), project, code)
    case, frame = solved.loading.index("Wx"), solved.frame.frame
    top = max(frame.diaphragms, key=lambda each: each.level)
    structure, found = analyse(building, project, code)
    return SimpleNamespace(
        top=solved.solution.displacements[case, top.nodes, 0].mean(),
        levels=sorted(each.level for each in frame.diaphragms),
        walls={wall.name: (wall, found.walls[wall.name]) for wall in structure.walls},
        case=case,
    )


def twins(storeys, length, elevation=None):
    """Two equal walls along x, 4 m apart, which share the load."""
    sketch = Sketch()
    for k, (name, y) in product(range(storeys), (("A", 0), ("B", 4000))):
        shape = elevation(k * STOREY) if elevation else None
        sketch.wall(f"{name}{k}", (0, y), (length, y), k * STOREY, (k + 1) * STOREY, elevation=shape)
    for k in range(storeys):
        sketch.slab(f"L{k}", (0, -100, length, 4100), (k + 1) * STOREY, 40)
    return sketch


@pytest.mark.parametrize(("storeys", "length"), [(6, 3000), (2, 6000)])
def test_a_cantilever_wall_is_a_timoshenko_beam(storeys, length):
    """Each load P at a height a moves the top by Pa²(3H − a)/6EI + Pa/(5GA/6)."""
    found = pushed(twins(storeys, length), storeys)
    a, height = np.array(found.levels), storeys * STOREY
    bending = a**2 * (3 * height - a) / (6 * 0.35 * E * 200 * length**3 / 12)
    assert found.top == pytest.approx(PUSH / 2 * (bending + a / (5 / 6 * G * 200 * length)).sum(), rel=0.03)
    base = found.walls["A0"][1].piers[0].values[found.case, 0]
    assert base[MZ] == pytest.approx(PUSH / 2 * a.sum(), rel=1e-3)
    assert base[VY] == pytest.approx(-PUSH / 2 * storeys, rel=1e-3)


def with_a_door(bottom):
    return shapely.box(0, bottom, 7500, bottom + STOREY) - shapely.box(3000, bottom, 4500, bottom + 2100)


def in_opensees(storeys, step=150):
    """The same wall in plane stress, with its load spread along each floor."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    ops.nDMaterial("ElasticIsotropic", 1, float(E), 0.2)
    nodes, rows = {}, storeys * STOREY // step
    for tag, (i, j) in enumerate(product(range(7500 // step), range(rows)), 1):
        if 3000 <= i * step < 4500 and j * step % STOREY < 2100:
            continue
        corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
        for corner in (corner for corner in corners if corner not in nodes):
            nodes[corner] = len(nodes) + 1
            ops.node(nodes[corner], *(float(step * each) for each in corner))
        ops.element("quad", tag, *(nodes[corner] for corner in corners), 200.0, "PlaneStress", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for (_, j), node in nodes.items():
        if j == 0:
            ops.fix(node, 1, 1)
        elif j * step % STOREY == 0:
            ops.load(node, PUSH / 2 / (7500 // step + 1), 0.0)
    ops.system("UmfPack")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.reactions()
    x, shear, up = np.array(
        [(i * step, *ops.nodeReaction(node)) for (i, j), node in nodes.items() if j == 0 and i * step <= 3000]
    ).T
    top = np.mean([ops.nodeDisp(node, 1) for (_, j), node in nodes.items() if j == rows])
    return top, up.sum(), shear.sum(), up @ (x - 1500)


@pytest.mark.skipif(ops is None, reason="needs OpenSeesPy")
def test_a_coupled_wall_agrees_with_opensees():
    top, axial, shear, moment = in_opensees(6)
    found = pushed(twins(6, 7500, with_a_door), 6, UNCRACKED)
    wall, forces = found.walls["A0"]
    assert found.top == pytest.approx(top, rel=0.03)
    assert forces.piers[0].values[found.case, 0, [N, VY, MZ]] == pytest.approx(
        [axial, shear, moment], rel=0.03
    )
    assert [(each.depth, each.length, each.couples) for each in wall.spandrels] == [(900, 1500, True)] * 6
    shears = [each.values[found.case, 0, VZ] for each in forces.spandrels]
    assert sum(shears) == pytest.approx(axial, rel=0.03)


def test_a_channel_bends_as_one_section():
    """Plane sections give the flanges of a slender channel the forces M·A·y/I."""
    sketch, storeys = Sketch(), 8
    for k, y in product(range(storeys), (0, 8000)):
        levels, inwards = (k * STOREY, (k + 1) * STOREY), 1 if y == 0 else -1
        sketch.wall(f"W{k}-{y}", (-100, y), (3100, y), *levels)
        for x in (0, 3000):
            sketch.wall(f"F{k}-{x}-{y}", (x, y + 100 * inwards), (x, y + 1000 * inwards), *levels)
    for k in range(storeys):
        sketch.slab(f"L{k}", (-100, -100, 3100, 8100), (k + 1) * STOREY, 40)
    found = pushed(sketch, storeys)
    wall, forces = found.walls["W0-0"]
    assert sorted(leg.x for leg in wall.piers[2].legs) == [100, 3100]
    moment = PUSH / 2 * sum(level - 7500 for level in found.levels[2:])
    assert np.interp(7500, forces.piers[2].z, forces.piers[2].whole[found.case, :, MZ]) == pytest.approx(
        moment, rel=1e-3
    )
    flange, inertia = found.walls["F0-3000-0"][1].piers[2], 200 * 3000**3 / 12 + 2 * 200e3 * 1500**2
    axial = np.interp(7500, flange.z, flange.values[found.case, :, N])
    assert axial == pytest.approx(moment * 200e3 * 1500 / inertia, rel=0.06)


def test_soil_bends_a_long_basement_wall_as_a_propped_cantilever():
    """Under a triangle of peak q, the fixed foot takes qh²/15 and the shear 2qh/5."""
    sketch = Sketch().slab("L", (0, -100, 6000, 4100), 0, 40)
    for name, y in (("A", 0), ("B", 4000)):
        sketch.wall(name, (0, y), (6000, y), -3000, 0)
    result = sketch.analysed(soil={"surcharge_kpa": 0}).assert_sound()
    assert [wall.piers[0].retains for wall in result.structure.walls] == [-1, 1]
    foot, peak = result.of_case(result.forces.walls["A"].piers[0].values, "earth")[0], 0.5 * 18e-6 * 3000
    assert foot[MY] == pytest.approx(6000 * peak * 3000**2 / 15, rel=0.03)
    assert foot[VZ] == pytest.approx(-6000 * peak * 3000 * 2 / 5, rel=0.03)
    loading = result.forces.loading
    assert loading.combine(np.zeros((len(loading.cases), 1))).factors[:, loading.index("earth")].max() == 1.6


def test_a_wall_between_two_columns_spans_as_a_deep_beam():
    """Whatever its depth, the moment at mid-span less the mean of those at the ends is wL²/8."""
    sketch = Sketch().wall("W", (150, 0), (5850, 0), 3000, 6000)
    for x in (0, 6000):
        sketch.column(f"C{x}", (x, 0), 0, 6000).beam(f"B{x}", (x, 150), (x, 3850), 6000)
        sketch.column(f"D{x}", (x, 4000), 0, 6000)
    sketch.slab("L", (0, -100, 6000, 1000), 6000, 100)
    result = sketch.analysed().assert_sound()
    (wall,) = result.structure.walls
    (beam,), (forces,) = wall.spandrels, result.forces.walls["W"].spandrels
    assert beam.deep and not wall.piers[0].founded
    values = result.of_case(forces.values, None)
    load = values[1, VZ] - values[-2, VZ]
    assert load > 25e-6 * 200 * 3000 * 5000
    free = np.interp(forces.x.mean(), forces.x, values[:, MY]) - values[[1, -2], MY].mean()
    assert free == pytest.approx(load * (forces.x[-2] - forces.x[1]) / 8, rel=0.1)
    assert np.abs(values[:, N]).max() < 0.1 * load


def test_a_floor_spans_between_its_walls_as_a_simple_beam():
    """An even load F gives F/2 at each wall and FL/8 in the middle."""
    sketch = Sketch().slab("L", (0, -100, 4000, 12_100))
    for name, y in (("A", 0), ("B", 12_000)):
        sketch.wall(name, (0, y), (4000, y))
    forces = sketch.analysed(seismic={"zone": 2, "method": "static"}).forces
    floor, force = forces.diaphragms["L"][0], forces.lateral.earthquake.directions[0].base_shear
    assert floor.force == pytest.approx(force)
    assert floor.transfers == pytest.approx({"A": force / 2, "B": force / 2})
    assert np.abs(floor.shear).max() == pytest.approx(force / 2, rel=0.03)
    assert floor.chords.max() == pytest.approx(force * 12_000 / 8 / (0.9 * 4000), rel=0.03)
    assert np.abs(floor.moment[[0, -1]]).max() < 0.01 * force * 12_000 / 8


def test_a_pier_on_a_column_hands_its_shear_to_the_floor():
    """It is read above the lowest cells, which the joint with the column reaches into."""
    sketch = Sketch()
    for y in (0, 4000):
        sketch.column(f"C{y}", (1000, y), 0, STOREY, 800, 300)
        sketch.wall(f"W{y}", (400, y), (1600, y), STOREY, 2 * STOREY)
    for k in (1, 2):
        sketch.slab(f"L{k}", (0, -150, 2000, 4150), k * STOREY)
    found = pushed(sketch, 2)
    assert found.walls["W0"][1].piers[0].values[found.case, 2, VY] == pytest.approx(-PUSH / 2, rel=0.01)
