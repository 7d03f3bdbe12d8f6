"""The scales of a member's drawing."""

from typing import NamedTuple


class Scales(NamedTuple):
    elevation: int
    section: int

    def smaller(self) -> "Scales":
        return Scales(self.elevation * 2, max(self.section, 20))


USUAL = Scales(50, 20)
COMPACT = Scales(75, 20)
"""For columns that are just too tall for two rows on a sheet."""
DETAILED = Scales(50, 10)
MEDIUM = Scales(25, 20)
LARGE = Scales(25, 10)
"""For a job so small that it would leave most of a sheet empty."""
