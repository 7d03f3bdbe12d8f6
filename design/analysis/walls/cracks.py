"""Piers that stay uncracked, and so are stiffer in their plane (CIRSOC 201-2005 10.11.1, ACI 318 6.6.3.1.1).

Spandrels, deep beams and all bending across the plane are taken as cracked from the start.
"""

from dataclasses import dataclass, replace

import numpy as np

from design.analysis.bars import Mask
from design.analysis.walls.cuts import as_member_forces
from design.analysis.walls.shell import Shell
from design.codes.protocol import Code
from design.model.forces import MZ, N
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.units import Array


@dataclass(frozen=True, eq=False)
class Piers:
    shell: Shell
    """With all of them cracked."""
    rupture: Array
    gain: float

    @classmethod
    def of(cls, shell: Shell | None, project: Project, code: Code) -> "Piers | None":
        """None where an earthquake or the wind, which are solved later, may crack any of them."""
        if shell is None or not shell.piers or project.seismic or project.wind:
            return None
        specs = (spec_for(project, pier.part.panes[0].post.element) for pier in shell.piers)
        rupture = np.array([code.rupture_modulus(fc=spec.fc) for spec in specs])
        return cls(shell, rupture, code.uncracked_wall_inertia() / code.cracked_wall_inertia())

    def stiffened(self, uncracked: Mask) -> Shell:
        gains = np.ones(len(self.shell.moduli))
        for index in np.flatnonzero(uncracked).tolist():
            gains[self.shell.piers[index].part.cells] = self.gain
        for deep in (part for part in self.shell.spandrels if part.deep):
            gains[deep.cells] = 1.0
        return replace(self.shell, in_plane=gains)

    def uncracked(self, cuts: Array, loading: Loading) -> Mask:
        """Whether each stays under the modulus of rupture, at both its ends and at every level."""
        piers = self.shell.piers
        counts = [len(pier.own) for pier in piers]
        sizes = [(np.ptp(pier.part.x), pier.part.panes[0].thickness) for pier in piers]
        length, thickness = np.repeat(sizes, counts, axis=0).T
        forces = as_member_forces(cuts[:, np.concatenate([pier.own for pier in piers])])
        mean, bending = -forces[..., N] / (length * thickness), 6 * forces[..., MZ] / (thickness * length**2)
        tension = loading.greatest(np.stack([mean + bending, mean - bending], axis=-1)).max(axis=-1)
        return np.asarray(np.maximum.reduceat(tension, np.cumsum(counts) - counts) < self.rupture)
