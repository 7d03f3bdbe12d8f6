"""The verdict on beams, from concrete, placed bars and forces alone.

`concrete`, `bars`, `stirrups` and `anchorage` read a cage by its geometry; `stations` sets it against the
forces; the other modules each hold one family of checks, and `line` runs them all.
"""

from design.verify.beam.line import verify_beams, verify_line

__all__ = ["verify_beams", "verify_line"]
