"""The regions of a beam line, whose bars join its cage."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from design.codes.rules import Rules
from design.detailing.region.corners import round_corner
from design.detailing.region.haunches import round_haunch
from design.detailing.region.openings import round_openings
from design.detailing.region.site import Site
from design.detailing.region.threading import Thicket
from design.members.beam.envelope import Envelope
from design.model.bars import BarGroup
from design.model.structure import BeamLine
from design.sections.truss.corners import Corner
from design.sections.truss.haunches import Haunch

if TYPE_CHECKING:
    from design.detailing.beam.obstacles import Obstacles


def with_regions(
    bars: list[BarGroup], line: BeamLine, envelopes: Sequence[Envelope], others: "Obstacles", rules: Rules
) -> list[BarGroup]:
    """The corners of a ductile frame have the rules of its joints."""
    site = Site(line, Thicket(others.start, others.end, others.radius), rules)
    for envelope in envelopes:
        for corner in () if envelope.hinging else Corner.of(line, envelope.span):
            at = -(corner.side > 0)
            bars = round_corner(site, bars, corner, float(envelope.hogging[at]), float(envelope.sagging[at]))
        for pierced in envelope.pierced:
            bars = round_openings(site, bars, pierced)
        for haunch in Haunch.of(envelope.span):
            bars = round_haunch(site, bars, haunch, envelope)
    return bars
