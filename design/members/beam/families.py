"""The needs of equal lines that share one cage, as one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from design.capacity.beam_sway import Gravity
from design.capacity.beams import BeamStrengths
from design.codes.protocol import Code
from design.members.beam.deflection import Deflection
from design.members.beam.envelope import DeepNeed, Envelope, Hinging, PointLoad, envelopes
from design.members.beam.hinges import with_strength
from design.members.region.spans import with_truss
from design.model.forces import Forces
from design.model.twins import Family, Twin
from design.model.units import Array
from design.sections.truss.actions import region_loading
from design.sections.truss.openings import Pierced


def family_spans(
    family: Family, forces: Forces, code: Code, strengths: BeamStrengths | None
) -> list[Deflection]:
    """For each span of the first line: the envelope of them all, under the service loads of the heaviest."""
    own = [_spans(twin, forces, code, strengths) for twin in family]
    if len(own) == 1:
        return own[0]
    return [
        replace(max(spans, key=_service_moment), envelope=_merged([each.envelope for each in spans]))
        for spans in zip(*own, strict=True)
    ]


def _spans(twin: Twin, forces: Forces, code: Code, strengths: BeamStrengths | None) -> list[Deflection]:
    own = twin.forces(forces)
    every = envelopes(twin.line, own, forces.loading, code, strengths)
    if own.least_strength is not None:
        every = [with_strength(each, mn) for each, mn in zip(every, own.least_strength, strict=True)]
    every = [with_truss(each, twin.line, own, region_loading(forces), code) for each in every]
    return [
        Deflection(each, own, forces.loading, (i > 0, i < len(every) - 1), code)
        for i, each in enumerate(every)
    ]


def _service_moment(span: Deflection) -> float:
    return round(float(span.moments[-1].max()), -3) if span.matters else 0.0


def _merged(every: Sequence[Envelope]) -> Envelope:
    first = every[0]

    def along(values: Sequence[Array]) -> Array:
        return np.array([np.interp(first.x, each.x, own) for each, own in zip(every, values, strict=True)])

    def greatest(name: str) -> Array:
        return np.asarray(along([getattr(each, name) for each in every]).max(axis=0))

    loads = {round(load.x): load for load in sorted(_loads(every), key=lambda load: load.force)}
    start, end = (all(each.simple_ends[side] for each in every) for side in (0, 1))
    hingings = [each.hinging for each in every if each.hinging]
    return replace(
        first,
        sagging=greatest("sagging"),
        hogging=greatest("hogging"),
        rising_shear=greatest("rising_shear"),
        falling_shear=greatest("falling_shear"),
        torsion=greatest("torsion"),
        least_torsion=along([each.least_torsion for each in every]).min(axis=0),
        tension=greatest("tension"),
        compression=greatest("compression"),
        hung=greatest("hung"),
        point_loads=tuple(loads[x] for x in sorted(loads)),
        simple_ends=(start, end),
        deep=_deep([each.deep for each in every if each.deep]),
        pierced=tuple(
            reduce(Pierced.joined, own) for own in zip(*(each.pierced for each in every), strict=True)
        ),
        hinging=_hinging(hingings) if hingings else None,
        elastic_hogging=None if first.elastic_hogging is None else greatest("elastic_hogging"),
    )


def _deep(every: Sequence[DeepNeed]) -> DeepNeed | None:
    if not every:
        return None
    bottom, top = np.max([(each.bottom, each.top) for each in every], axis=0)
    return replace(every[0], bottom=bottom, top=top, upright=max(each.upright for each in every))


def _loads(every: Sequence[Envelope]) -> list[PointLoad]:
    return [load for each in every for load in each.point_loads]


def _hinging(every: Sequence[Hinging]) -> Hinging:
    slabs = np.array([each.slab for each in every])
    return replace(
        every[0],
        gravity=Gravity.joined([each.gravity for each in every]),
        slab=tuple(slabs.max(axis=0).tolist()),
        least_slab=tuple(slabs.min(axis=0).tolist()),
    )
