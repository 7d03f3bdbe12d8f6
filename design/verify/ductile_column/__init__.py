"""Checks that a ductile frame asks of its columns and joints, on top of those of the concrete code.

`section` reads a lift zone by zone; `strength`, `hoops`, `bars` and `joint` hold the checks.
"""

from design.verify.ductile_column.beam_bars import verify_beam_bars
from design.verify.ductile_column.stack import verify_ductile_stack

__all__ = ["verify_beam_bars", "verify_ductile_stack"]
