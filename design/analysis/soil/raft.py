"""A raft: the deck that takes its bars, and the plate on springs that gives its forces."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from design.analysis.plan import polygons_of
from design.analysis.plates.lone import AreaLoad, DeckLoad, PointLoads, solve_on_soil
from design.analysis.soil.bed import point_loads, tilt_of
from design.analysis.soil.blocks import Block
from design.analysis.soil.rows import Rows, resultants
from design.analysis.soil.shapes import in_axes
from design.analysis.soil.standing import Standing
from design.codes.rules import Rules
from design.model.foundations import Bed, Foundation, State
from design.model.loading import Factored
from design.model.slabs import Deck, DeckForces, DeckPart, DeckSupport, Thickening
from design.model.units import Array

SOIL_SUFFIX = " (soil)"
"""Tells a raft's `Foundation` from its deck. No bar and no sheet bears it."""
_OVERSTRENGTH_RELIEF = 0.9
"""Rows at overstrength need no φ, but a deck's checks apply it. The least relief is that of bending."""


def deck_name(foundation: Foundation) -> str:
    return foundation.name.removesuffix(SOIL_SUFFIX)


def raft_deck(foundation: Foundation, block: Block, standing: Sequence[Standing]) -> Deck:
    parts, left = [], foundation.outline.buffer(0)
    for element in block.elements:
        own = (
            left
            if element is block.elements[-1]
            else left.intersection(in_axes(foundation, element.footprint))
        )
        left = shapely.MultiPolygon(polygons_of(left.difference(own))).buffer(0)
        parts.append(
            DeckPart(guid=element.guid, mark=element.mark, outline=shapely.MultiPolygon(polygons_of(own)))
        )
    supports = tuple(
        DeckSupport(
            guid=seat.guid,
            mark=seat.mark,
            kind=seat.kind,
            outline=seat.outline,
            bottom=0.0,
            top=each.element.top - block.top,
            circular=seat.circular,
        )
        for seat, each in zip(foundation.seats, standing, strict=True)
        if not seat.masonry
    )
    thickenings = tuple(
        Thickening(guid=e.guid, outline=in_axes(foundation, e.footprint), thickness=block.top - e.bottom)
        for e in block.under
    )
    x, y, _ = foundation.origin
    return Deck(
        name=deck_name(foundation),
        storey=foundation.storey,
        origin=(x, y, block.top),
        x_axis=(float(np.cos(foundation.angle)), float(np.sin(foundation.angle)), 0.0),
        thickness=foundation.thickness,
        outline=foundation.outline,
        parts=tuple(parts),
        supports=supports,
        thickenings=thickenings,
        on_soil=True,
        raft=True,
        spec=foundation.spec,
    )


def solve_raft(foundation: Foundation, deck: Deck, rows: Rows, rules: Rules) -> tuple[Bed, DeckForces]:
    burden, count = rows.burden, len(rows.names)
    pressures = burden.spread @ [1.0, foundation.thickness]
    total = resultants(burden)
    total[:, 0] += pressures * foundation.outline.area
    loads: list[DeckLoad] = [AreaLoad(row, pressure) for row, pressure in enumerate(pressures.tolist())]
    loads.append(PointLoads(*point_loads(burden)))
    tilt = tilt_of(foundation, total)
    bedded = solve_on_soil(
        deck,
        Factored(rows.names, np.diag((tilt < 1).astype(float))),
        loads,
        modulus=rules.code.elastic_modulus(fc=foundation.spec.fc),
        subgrade=rules.soil.subgrade,
    )
    stable = bedded.stable & (tilt < 1)
    peak = bedded.soil.max(axis=1) * stable
    bed = Bed(
        names=rows.names,
        states=rows.states,
        burden=burden,
        weight=total[:, 0],
        peak=peak,
        even=peak,
        contact=(bedded.soil > 0) @ bedded.areas / bedded.areas.sum(),
        tilt=tilt,
        stable=stable,
    )
    relief = np.where(bed.among(State.CAPACITY), _OVERSTRENGTH_RELIEF, np.ones(count)) * stable
    return bed, _factored(bedded.forces, np.flatnonzero(bed.factored).tolist(), relief)


def _factored(forces: DeckForces, rows: list[int], relief: Array) -> DeckForces:
    def kept(values: Array) -> Array:
        return np.asarray((values[rows].T * relief[rows]).T)

    return replace(
        forces,
        loading=replace(forces.loading, cases=tuple(forces.loading.cases[row] for row in rows)),
        moments=kept(forces.moments),
        shears=kept(forces.shears),
        deflections=kept(forces.deflections),
        pressures=kept(forces.pressures),
        reactions=None if forces.reactions is None else kept(forces.reactions),
        transfers={index: kept(values) for index, values in forces.transfers.items()},
    )
