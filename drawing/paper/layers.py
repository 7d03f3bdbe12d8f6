"""The layers, each with its colour, pen and line type."""

from enum import Enum


class Dashes(Enum):
    """Lengths of dash and gap in turn, on paper. LibreCAD goes by these names, not by the lengths."""

    # Early releases of Python 3.11 lose an empty tuple as the value of a member.
    CONTINUOUS = None
    DASHEDTINY = (2.0, 1.0)
    DOTTINY = (0.4, 0.8)
    CENTERTINY = (7.0, 1.0, 1.0, 1.0)

    @property
    def lengths(self) -> tuple[float, ...]:
        return self.value or ()


class Layer(Enum):
    BARS = ("S-BARS", 1, 0.50)
    STIRRUPS = ("S-STIRRUPS", 5, 0.35)
    STIRRUPS_BEYOND = ("S-STIRRUPS-ELEVATION", 5, 0.18)
    CONCRETE = ("S-CONCRETE", 7, 0.25)
    BEYOND = ("S-CONCRETE-OTHER", 8, 0.18)
    CROSSING = ("S-CROSSING-BEAMS", 8, 0.25, Dashes.DASHEDTINY)
    NOT_DESIGNED = ("S-NOT-DESIGNED", 8, 0.25, Dashes.DASHEDTINY)
    PROPOSED = ("S-PROPOSED", 30, 0.35, Dashes.CENTERTINY)
    HATCH = ("S-HATCH", 8, 0.13)
    FAILS = ("S-FAILS", 6, 0.35)
    AXES = ("S-AXES", 8, 0.13, Dashes.CENTERTINY)
    GUIDES = ("S-GUIDES", 8, 0.13, Dashes.DOTTINY)
    DIMENSIONS = ("S-DIMENSIONS", 94, 0.13)
    LEADERS = ("S-LEADERS", 8, 0.13)
    SPREADS = ("S-BAR-SPREADS", 1, 0.13)
    MARKS = ("S-BAR-MARKS", 7, 0.18)
    CUTS = ("S-CUTS", 7, 0.35)
    TEXT = ("S-TEXT", 7, 0.18)
    TITLES = ("S-TITLES", 7, 0.35)
    TABLES = ("S-TABLES", 7, 0.13)
    MODEL = ("S-MODEL", 5, 0.50)
    SYMBOLS = ("E-SYMBOLS", 7, 0.25)
    BUSBARS = ("E-BUSBARS", 7, 0.70)
    LIGHTING = ("E-LIGHTING", 1, 0.35)
    POWER = ("E-SOCKETS", 5, 0.35, Dashes.DASHEDTINY)
    SIGNALS = ("E-LOW-CURRENT", 94, 0.18, Dashes.DOTTINY)
    FRAME = ("S-FRAME", 7, 0.50)

    def __init__(self, title: str, colour: int, pen: float, dashes: Dashes = Dashes.CONTINUOUS) -> None:
        self.title, self.colour, self.pen, self.dashes = title, colour, pen, dashes
