"""Column stacks and their forces, built by hand. Forces are in kN and kNm, lengths in mm."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.column import reinforce_columns
from design.model.bars import Role
from design.model.building import Kind, Section
from design.model.forces import MY, MZ, VY, VZ, Forces, LiftForces, MemberForces, N
from design.model.loading import LoadCase, Loading, Nature
from design.model.project import Detailing
from design.model.spec import MemberSpec
from design.model.structure import Base, ColumnStack, FramingBeam, Lift, Restraint, Structure
from design.model.units import KN, KNM
from design.verify.column import verify_columns

CODES = ("cirsoc201-2005", "aci318-14", "aci318-19")


@dataclass(frozen=True)
class Load:
    """Moments are at the foot and the head, of one sign in single curvature."""

    n: float
    my: tuple = (0, 0)
    mz: tuple = (0, 0)
    nature: Nature = Nature.FACTORED
    part: int | None = None
    q: float = 0.0
    sway: float = 0.0
    """Share of the moments that is due to sway."""


@dataclass(frozen=True)
class Storey:
    section: Section
    loads: tuple
    height: float = 3000
    joint: float = 500
    shift: tuple = (0, 0)
    turn: float = 0.0
    psi: tuple = (1.0, 1.0)
    free: bool = False
    spec: MemberSpec = field(default_factory=MemberSpec)


def storey(b, h, *loads, **options):
    """A circle if `h` is None."""
    return Storey(Section(b, h or b, circular=h is None), loads, **options)


@dataclass(frozen=True)
class Column:
    structure: Structure
    forces: Forces
    rules: Rules
    bars: tuple = ()
    notes: tuple = ()

    @property
    def stack(self):
        return self.structure.stacks[0]

    def designed(self):
        steel = reinforce_columns(self.structure, self.forces, self.rules)
        assert not steel.exclusions, [str(exclusion.reason) for exclusion in steel.exclusions.values()]
        return replace(self, bars=steel.bars, notes=steel.notes)

    def checks(self, member="C1"):
        checks = verify_columns(self.structure, self.forces, self.bars, self.rules)
        return {check.criterion.id: check for check in checks if check.member == member}

    def failures(self):
        checks = verify_columns(self.structure, self.forces, self.bars, self.rules)
        return {(check.member, check.criterion.id) for check in checks if not check.passes}

    def of(self, role, member=None):
        return [bar for bar in self.bars if bar.role is role and member in (None, bar.member)]

    def diameters(self, member="C1"):
        return sorted(bar.diameter for bar in self.of(Role.LONGITUDINAL, member) for _ in bar.offsets)

    def swapped(self, old, *new):
        return replace(self, bars=(*(bar for bar in self.bars if bar is not old), *new))


def column(*storeys, code=CODES[0], base=(1500, 1500, 600), angle=0.0, origin=(0.0, 0.0), **detailing):
    """`base` is the plan and depth of the footing, or None. Lifts are C1, C2, ... from the bottom."""
    rules = Rules.of(code_named(code), Detailing(**detailing))
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    lifts, level = [], 0.0
    for number, given in enumerate(storeys, 1):
        top = level + given.height
        restraint = Restraint(
            length=given.height - given.joint, psi_bottom=given.psi[0], psi_top=given.psi[1], free=given.free
        )
        beam = FramingBeam(mark="V1", angle=angle, b=200, bottom=top - given.joint, top=top)
        lifts.append(
            Lift(
                guids=(f"C{number}",),
                storey=f"L{number}",
                centre=tuple(np.array(given.shift) @ turn + origin),
                angle=angle + given.turn,
                section=given.section,
                bottom=level,
                foot=level,
                head=top - given.joint,
                top=top,
                restraint_y=restraint,
                restraint_z=restraint,
                beams=(beam,) if given.joint >= 250 else (),
                spec=given.spec,
            )
        )
        level = top
    footing = None
    if base is not None:
        plan = shapely.box(-base[0] / 2, -base[1] / 2, base[0] / 2, base[1] / 2)
        plan = shapely.transform(plan, lambda points: points @ turn + origin)
        footing = Base(guid="F", mark="F", kind=Kind.FOOTING, bottom=-base[2], footprint=plan, fc=25)
    cases = tuple(LoadCase(f"case {i}", load.nature, load.part) for i, load in enumerate(storeys[0].loads))
    loading = Loading(cases, rules.code.combinations())
    by_lift = tuple(_forces(lift, given.loads) for lift, given in zip(lifts, storeys, strict=True))
    stack = ColumnStack(name="S", lifts=tuple(lifts), base=footing)
    return Column(Structure((), (stack,)), Forces(loading, {}, {"S": by_lift}), rules)


def _forces(lift, loads):
    values, clear = np.zeros((len(loads), 2, 6)), lift.head - lift.foot
    for case, load in zip(values, loads, strict=True):
        case[:, N] = load.n * KN
        case[:, MY], case[:, MZ] = np.array(load.my) * KNM, np.array(load.mz) * KNM
        case[:, VZ], case[:, VY] = np.diff(case[:, MY]) / clear, np.diff(case[:, MZ]) / clear
    sway = values * np.array([load.sway for load in loads])[:, None, None]
    sway[..., N] = 0
    stability = np.array([[load.q, load.q] for load in loads])
    return LiftForces(MemberForces(np.array([lift.foot, lift.head]), values), sway, stability)


def random_column(rng, code, *, load=1.0, **options):
    """Two to four roomy storeys that may step, shift, turn and change shape, under gravity loads."""
    storeys, b, h = [], *rng.choice([400, 450, 500, 600], 2).tolist()
    count, round_from = rng.integers(2, 5), rng.choice([0, 2, 9, 9, 9])
    spec = MemberSpec(fc=float(rng.choice([25, 30])), spiral=bool(rng.integers(2)))
    for i in range(count):
        circular = i >= round_from
        axial = load * 0.05 * (count - i) / count * 25 * b * (b if circular else h) / 1e3
        loads = []
        for nature, part, share in ((Nature.DEAD, None, 2.2), (Nature.LIVE, 0, 0.6), (Nature.LIVE, 1, 0.6)):
            my, mz = (load * rng.uniform(-1, 1, 2) * share * b * h * min(b, h) / 6e6 for _ in range(2))
            loads.append(Load(axial * share, tuple(my), tuple(mz), nature, part))
        height, joint = float(rng.choice([1300, 2800, 3000, 3600])), float(rng.choice([400, 500, 600]))
        shift = (float(rng.choice([0, 0, 0, 25])), 0.0)
        storeys.append(
            storey(b, None if circular else h, *loads, height=height, joint=joint, shift=shift, spec=spec)
        )
        b, h = (max(350, side - int(rng.choice([0, 0, 50, 200]))) for side in (b, h))
    return column(*storeys, code=code, **options)
