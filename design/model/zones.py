"""The lengths of a ductile column that have hoops of their own."""

from enum import StrEnum


class Zone(StrEnum):
    """It is the `run` of the hoops placed there, so that sheets can name it. No check reads it."""

    HINGE = "hinge"
    """An end where the column may yield."""
    END = "end"
    """An end that is confined, though it is stronger than the beams."""
    LAP = "lap"
    SHAFT = "shaft"
    JOINT = "joint"
