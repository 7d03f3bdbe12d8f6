"""What the earthquake asks of a spandrel that couples two piers."""

from dataclasses import dataclass

import numpy as np

from design.capacity.quake import Quake
from design.model.forces import MY, VZ
from design.model.units import Array
from design.model.walls import Spandrel, WallStack
from design.sections.wall import Curve
from design.sections.wall_loads import Loads
from design.sections.wall_strength import SPANDREL_DEPTH

_LEVER = 0.9
"""Over the effective depth."""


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
