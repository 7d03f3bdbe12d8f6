"""CPU seconds for one section: armado's kernel, concreteproperties and mento; None for an absent peer."""

import time
from importlib.util import find_spec

import numpy as np
from shapely import box

from design.codes import aci318_19 as code
from design.model.units import Array
from design.sections.column import ColumnSection, at_axial_load

SIDE, FC, FY, BAR = 750.0, 30.0, 420.0, 491.0
BATCH, SAMPLE = 2000, 12


def _bars() -> Array:
    """20Ø25 round the sides."""
    line = np.linspace(-1, 1, 6) * (SIDE / 2 - 60)
    return np.array([(y, z) for y in line for z in line if max(abs(y), abs(z)) > line[-1] - 1]).T


def _loads(count: int) -> tuple[Array, Array]:
    """Axial forces, and directions of bending."""
    rng = np.random.default_rng(0)
    return rng.uniform(0, 0.4, count) * FC * SIDE**2, rng.uniform(-np.pi, np.pi, count)


def our_column() -> float:
    """The strength under an axial force in a given direction, in a batch."""
    (y, z), (axial, angle) = _bars(), _loads(BATCH)
    section = ColumnSection(b=SIDE, h=SIDE, fc=FC, fy=FY, y=y, z=z, area=np.full(len(y), BAR))
    times = []
    for _ in range(3):
        start = time.process_time()
        at_axial_load(section, code, pn=axial, my=np.sin(angle), mz=np.cos(angle))
        times.append(time.process_time() - start)
    return min(times) / BATCH


def concreteproperties_column() -> float | None:
    """It is given the angle of the neutral axis, which ours has to find. Meshing is not counted."""
    if not find_spec("concreteproperties"):
        return None
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry

    block = profiles.RectangularStressBlock(FC, alpha=0.85, gamma=code.beta1(fc=FC), ultimate_strain=0.003)
    concrete = Concrete(
        name="concrete",
        density=2.4e-6,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=4700 * FC**0.5),
        ultimate_stress_strain_profile=block,
        flexural_tensile_strength=3,
        colour="grey",
    )
    plastic = profiles.SteelElasticPlastic(yield_strength=FY, elastic_modulus=200_000, fracture_strain=1)
    steel = SteelBar(name="steel", density=7.85e-6, stress_strain_profile=plastic, colour="black")
    geometry = Geometry(box(-SIDE / 2, -SIDE / 2, SIDE / 2, SIDE / 2), material=concrete)
    for y, z in _bars().T:
        geometry = add_bar(geometry, BAR, steel, y, z)
    section, start = ConcreteSection(geometry), time.process_time()
    for axial, angle in zip(*_loads(SAMPLE), strict=True):
        section.ultimate_bending_capacity(theta=angle, n=axial)
    return (time.process_time() - start) / SAMPLE


def mento_beam() -> float | None:
    """The choice of bars and stirrups for one section, under a sagging and a hogging combination."""
    if not find_spec("mento"):
        return None
    import mento
    from mento import MPa, kN, kNm, mm

    concrete = mento.Concrete_ACI_318_19(name="concrete", f_c=FC * MPa)
    steel, times = mento.SteelBar(name="steel", f_y=FY * MPa), []
    for moment in (60, 100, 140, 180, 220):
        start = time.process_time()
        beam = mento.RectangularBeam(
            label="V", concrete=concrete, steel_bar=steel, width=350 * mm, height=600 * mm, c_c=25 * mm
        )
        forces = [mento.Forces(M_y=share * moment * kNm, V_z=120 * kN) for share in (-1.0, 0.5)]
        mento.Node(section=beam, forces=forces).design()
        times.append(time.process_time() - start)
    return float(np.mean(times[1:]))
