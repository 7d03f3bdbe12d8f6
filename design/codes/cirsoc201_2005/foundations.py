"""Foundations to CIRSOC 201-2005."""

from design.codes.cirsoc201_2005 import slabs
from design.codes.clause import clause
from design.codes.formulas import flexure, foundations
from design.codes.formulas.basis import root_strength
from design.model.units import Values

EDITION = "CIRSOC 201-2005"

allowed_pressure = clause(EDITION, "15.2.2")(foundations.allowed_pressure)
stability_limit = clause(EDITION, "15.2.1")(foundations.stability_limit)
min_depth = clause(EDITION, "15.7")(foundations.min_depth)
band_share = clause(EDITION, "15.4.4.2")(foundations.band_share)
flexural_strength = clause(EDITION, "15.4")(flexure.flexural_strength)
uneven_depth = clause(EDITION, "22.4.8")(foundations.uneven_depth)
punching_stress = clause(EDITION, "15.5, 11.12.2.1")(slabs.punching_stress)
anchored_length = clause(EDITION, "15.6")(foundations.anchored_length)
bearing_strength = clause(EDITION, "10.17.1")(foundations.bearing_strength)


@clause(EDITION, "22.5.1")
def plain_moment(*, fc: float, modulus: Values) -> Values:
    return foundations.plain_moment(fc=fc, modulus=modulus, phi=0.55)


@clause(EDITION, "15.5, 11.3.1.1")
def one_way_shear(*, fc: float, area: Values, rho_w: Values, beam_depth: Values | None = None) -> Values:
    return root_strength(fc) / 6 * area
