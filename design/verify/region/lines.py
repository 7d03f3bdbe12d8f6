"""The regions of a span of a beam line."""

from collections.abc import Iterator, Sequence
from functools import reduce

from design.model.checks import Check
from design.model.forces import Forces
from design.model.twins import Family
from design.sections.truss.actions import may_yield, region_loading
from design.sections.truss.corners import Corner
from design.sections.truss.haunches import Haunch
from design.sections.truss.openings import Pierced
from design.sections.truss.spans import DeepSpan
from design.verify.beam.stations import SpanCage
from design.verify.cage import Bent
from design.verify.region.corners import corner_checks
from design.verify.region.haunches import haunch_checks
from design.verify.region.openings import opening_checks
from design.verify.region.spans import deep_span_checks


def region_checks(
    cage: SpanCage, bents: Sequence[Bent], outer: Sequence[Bent], family: Family, forces: Forces
) -> Iterator[Check]:
    """`outer` are the bars of haunches. The corners of a ductile frame are checked with its joints."""
    line, span, code, loading = cage.line, cage.span, cage.code, region_loading(forces)
    every = [twin.forces(forces) for twin in family]
    for own in every:
        if deep := DeepSpan.of(line, span, own, loading, code):
            yield from deep_span_checks(cage, deep)
    for each in zip(*(Pierced.of(line, span, own, loading, code) for own in every), strict=True):
        yield from opening_checks(cage, bents, reduce(Pierced.joined, each))
    for haunch in Haunch.of(span):
        yield from haunch_checks(cage, outer, haunch)
    for corner in () if may_yield(span, loading) else Corner.of(line, span):
        yield from corner_checks(cage, bents, corner)
