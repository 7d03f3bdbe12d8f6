"""Checks on the bars placed in columns, which are read by their shape and place alone.

`strands` follows the vertical bars and `hoops` the steel round them; the other modules hold the checks.
"""

from design.verify.column.stack import Readings, verify_columns

__all__ = ["Readings", "verify_columns"]
