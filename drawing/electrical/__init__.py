"""The sheets and the report of an electrical design: `plans`, `diagrams` and their `symbols`."""

from drawing.electrical.report import write_electrical_report
from drawing.electrical.sheet_set import write_electrical_sheets

__all__ = ["write_electrical_report", "write_electrical_sheets"]
