"""What lies behind a check, kept for the diagrams of the report."""

from dataclasses import dataclass

from design.model.building import Section
from design.model.spec import MemberSpec
from design.model.units import Array


@dataclass(frozen=True, eq=False)
class Along:
    """Demand and capacity at each station of a span, under the combination that governs there."""

    x: Array
    """From the start of the clear span."""
    demand: Array
    capacity: Array
    """NaN where there is nothing to resist."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Interaction:
    """The governing section of a column, with the loads that it was checked for."""

    section: Section
    spec: MemberSpec
    bars: Array
    """Rows are y, z, area, and the shares of fy in tension and in compression."""
    loads: Array
    """Shape (row, 3): N, MY and MZ."""
