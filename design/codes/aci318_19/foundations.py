"""Foundations to ACI 318-19."""

import numpy as np

from design.codes.aci318_14 import slabs
from design.codes.clause import clause
from design.codes.formulas import flexure, foundations
from design.codes.formulas.basis import root_strength
from design.model.units import Values

EDITION = "ACI 318-19"

allowed_pressure = clause(EDITION, "13.3.1.1")(foundations.allowed_pressure)
stability_limit = clause(EDITION, "13.2.6.1")(foundations.stability_limit)
min_depth = clause(EDITION, "13.3.1.2")(foundations.min_depth)
band_share = clause(EDITION, "13.3.3.3")(foundations.band_share)
flexural_strength = clause(EDITION, "13.2.7.1")(flexure.flexural_strength)
uneven_depth = clause(EDITION, "14.5.1.7")(foundations.uneven_depth)
punching_stress = clause(EDITION, "13.2.6.2, 22.6.5.2")(slabs.punching_stress)
anchored_length = clause(EDITION, "13.2.8")(foundations.anchored_length)
bearing_strength = clause(EDITION, "22.8.3.2")(foundations.bearing_strength)


@clause(EDITION, "14.5.2.1")
def plain_moment(*, fc: float, modulus: Values) -> Values:
    return foundations.plain_moment(fc=fc, modulus=modulus, phi=0.60)


@clause(EDITION, "13.2.6.2, 22.5.5.1")
def one_way_shear(*, fc: float, area: Values, rho_w: Values, beam_depth: Values | None = None) -> Values:
    """Here and in punching, a footing is spared the size effect."""
    return np.minimum(0.66 * np.cbrt(rho_w), 0.42) * root_strength(fc) * area
