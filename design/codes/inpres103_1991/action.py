"""The earthquake for members designed to Part II (1991).

It is that of Part I (2018), reduced by the ductility that the members of 1991 have. The cracked sections
are those of the concrete code, since that Part II gives none.
"""

import numpy as np

from design.codes.clause import clause
from design.codes.formulas import basis
from design.codes.inpres103_2005 import action as part_one
from design.model.lateral import Behaviour, System
from design.model.units import Array

EDITION = part_one.EDITION
ZONES = range(5)
UNUSED_KEYS = part_one.UNUSED_KEYS - {"cirsoc201_82", "special_walls"}

site_class = part_one.site_class
spectrum = part_one.spectrum
importance = part_one.importance
nominal_coefficient = part_one.nominal_coefficient
live_share = part_one.live_share
vertical_share = part_one.vertical_share
overhang_shares = part_one.overhang_shares
orthogonal_share = part_one.orthogonal_share
irregularities = part_one.irregularities
regularity_factor = part_one.regularity_factor
forbidden = part_one.forbidden
flat_slabs_resist = part_one.flat_slabs_resist
needs_soil_springs = part_one.needs_soil_springs
max_period = part_one.max_period
min_coefficient = part_one.min_coefficient
distribution = part_one.distribution
eccentricity = part_one.eccentricity
static_allowed = part_one.static_allowed
modal_ordinates = part_one.modal_ordinates
min_modal_share = part_one.min_modal_share
drift_factor = part_one.drift_factor
drift_follows_design_shear = part_one.drift_follows_design_shear
max_drift = part_one.max_drift
max_stability_index = part_one.max_stability_index
second_order_factor = part_one.second_order_factor


@clause(EDITION, "3.7.1")
def live_factor(*, share: float, live: float) -> float:
    return part_one.live_factor(share=share, live=live)


@clause(EDITION, "8.1.1")
def beam_inertia(*, flanged: Array) -> Array:
    return basis.cracked_beam_inertia() * np.maximum(flanged, 1.0)


@clause(EDITION, "8.1.1")
def column_inertia(*, axial: float) -> float:
    return basis.cracked_column_inertia()


@clause(EDITION, "8.1.1")
def wall_inertia(*, axial: float) -> float:
    return basis.cracked_wall_inertia()


@clause(EDITION, "5.1")
def behaviour(*, system: System, limited: bool, aspect: float, coupling: float = 0.0) -> Behaviour:
    """R and Cd are the global ductility μ of the Part I of 1991, and never more than the R of 2018."""
    later = part_one.behaviour(system=system, limited=limited, aspect=aspect, coupling=coupling)
    ductility = min(
        {System.FRAME: 5.0, System.DUAL: 3.5, System.WALLS: 3.5}.get(system, 3.0), later.reduction
    )
    return Behaviour(reduction=ductility, amplification=ductility, overstrength=later.overstrength)
