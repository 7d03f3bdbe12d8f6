"""The verdict on the beams of a ductile frame, from concrete, placed bars and forces alone.

`redistribution` finds the moments that the bars can take, and the checks of the concrete code are made on
those. `hinged` sets a span against the overstrength of its own bars; `proportions`, `longitudinal`, `hoops`
and `shear` each hold one family of checks, `prescribed` those of a regulation with no capacity design,
and `line` runs them all. How bars are anchored in a joint is
checked with the joint.
"""

from design.verify.ductile_beam.line import verify_ductile_line

__all__ = ["verify_ductile_line"]
