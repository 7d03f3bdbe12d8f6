"""The verdict on the beams of a ductile frame."""

from design.verify.ductile_beam.line import verify_ductile_line

__all__ = ["verify_ductile_line"]
