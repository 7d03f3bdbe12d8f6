"""What the earthquake asks of a spandrel that couples two piers, and what that hands to the piers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from design.capacity.quake import Quake
from design.model.forces import MY, VZ, N
from design.model.loading import Nature
from design.model.units import Array
from design.model.walls import Pier, Spandrel, WallStack
from design.sections.wall import Curve
from design.sections.wall_concrete import NEAR
from design.sections.wall_loads import Loads, PierLoads, pier_loads, spandrel_loads
from design.sections.wall_strength import SPANDREL_DEPTH

_LEVER = 0.9
"""Over the effective depth."""
_PHI = 0.9
_COUPLED = 1 / 3


@dataclass(frozen=True, eq=False)
class Coupler:
    spandrel: Spandrel
    loads: Loads
    quake: Quake
    reduction: float

    @property
    def shear(self) -> float:
        """VE; or that of the whole combination, under a regulation with no capacity design."""
        return float(np.abs(self._counted[..., VZ]).max())

    @property
    def _counted(self) -> Array:
        return (
            self.loads.values[self.loads.seismic] if self.quake.code.wall_prescriptions else self.loads.shaken
        )

    @property
    def conventional_shear(self) -> float:
        """The most that it may take with no diagonal bars."""
        it = self.spandrel
        stress = self.quake.code.walls.max_conventional_stress(fc=it.spec.fc, span=it.length, h=it.depth)
        most = stress * it.thickness * it.depth
        if prescribed := self.quake.code.wall_prescriptions:
            section = _LEVER * it.spec.fy * it.thickness * (SPANDREL_DEPTH * it.depth) ** 2
            needed = float(np.abs(self._counted[..., MY]).max()) / section
            limit = prescribed.max_conventional_steel(
                fc=it.spec.fc, fy=it.spec.fy, span=it.length, h=it.depth
            )
            return min(most, self.shear * limit / max(needed, 1e-9))
        return most

    def yields(self, section: Curve) -> bool:
        """Its elastic response would take it past its nominal strength."""
        if self.quake.code.wall_prescriptions:
            return True
        ends = (self.loads.values + (self.reduction - 1) * self.loads.shaken)[:, [0, -1], MY]
        return bool(np.abs(ends).max() > min(section.moment_at(0.0, sense) for sense in (0, 1)))

    def capacity_shear(self, section: Curve) -> float:
        """With both ends at their overstrength, and no more than its elastic response."""
        beams, nominal = self.quake.code.beams, sum(float(section.moment_at(0.0, sense)) for sense in (0, 1))
        moments = beams.overstrength_moment(mn=nominal, hardened=beams.overstrength_factor() * nominal)
        resting = float(np.abs((self.loads.values - self.loads.shaken)[self.loads.seismic][..., VZ]).max())
        amplified = beams.capacity_shear(moments=0.0, length=1.0, gravity=0.0, combined=self.shear)
        return max(
            resting + min(float(moments) / self.spandrel.length, self.reduction * self.shear),
            float(amplified),
        )


def coupler_of(wall: WallStack, spandrel: Spandrel, loads: Loads, quake: Quake | None) -> Coupler | None:
    if quake is None or not spandrel.couples or not loads.seismic.any():
        return None
    return Coupler(spandrel, loads, quake, quake.along(wall.angle).behaviour.reduction)


def couplers_over(wall: WallStack, pier: Pier) -> dict[int, int]:
    """By number, those that end on a pier or on one above it: +1 if their shear presses it, else -1."""
    found = {}
    for number, it in enumerate(wall.spandrels):
        ends = (wall.piers[end] for end in (it.start, it.end) if it.couples and end is not None)
        for other, sign in zip(ends, (1, -1), strict=False):
            if other.bottom > pier.bottom - NEAR and other.x0 < (pier.x0 + pier.x1) / 2 < other.x1:
                found[number] = sign
    return found


def at_overstrength(
    wall: WallStack, loads: PierLoads, strengths: Mapping[Spandrel, float], quake: Quake
) -> PierLoads:
    """A pier's loads, with the axial force of its coupling beams once they have all yielded.

    `strengths` are nominal shears. A beam that has none there is taken to have just what it needs.
    """
    over, loading, direction = couplers_over(wall, loads.pier), loads.loading, quake.along(wall.angle)
    factor = quake.code.walls.coupling_overstrength(beams=len(over), coupled=direction.coupling >= _COUPLED)
    if not (over and factor and loads.seismic.any()):
        return loads
    added, shaken = np.zeros(len(loading.cases)), loading.factors({Nature.EARTHQUAKE: 1.0})
    for number, sign in over.items():
        own = quake.forces.walls[wall.name].spandrels[number]
        shear = max(float(np.abs(spandrel_loads(own, loading).shaken[..., VZ]).max()), 1.0)
        raised = factor * strengths.get(wall.spandrels[number], shear / _PHI) / shear
        raised = float(np.clip(raised, 1.0, direction.behaviour.reduction))
        added += sign * (raised - 1) * shaken * own.values[:, 0 if sign > 0 else -1, VZ]
    values, whole = loads.forces.values.copy(), loads.forces.whole.copy()
    values[..., N] += added[:, None]
    whole[..., N] += added[:, None]
    return pier_loads(loads.pier, replace(loads.forces, values=values, whole=whole), loading, loads.code)
