"""What a slab with no beams owes its columns: top bars long enough, and bottom bars to hang from."""

import numpy as np
import shapely

from design.model.slabs import DeckSupport
from design.model.units import Array
from design.sections.column_strips import ColumnStrip, column_strips
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, loaded_area, plan_of
from design.sections.slab import section_of
from design.sections.slices import Bands
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way
from design.verify.slab.layers import Layer
from design.verify.slab.report import along

_CORE = 40.0
"""From a column's face to the axis of its bars, at the least."""


def check_columns(cage: DeckCage) -> None:
    deck, rule = cage.deck, cage.code.SLABS.integrity_bars
    strips = column_strips(deck, cage.code)
    columns = [
        each
        for each in plan_of(deck).bare_columns
        if each.bottom < -deck.thickness - TOUCH and not deck.on_soil
    ]
    centres = cage.report.places(shapely.get_coordinates([each.outline.centroid for each in columns]))
    for way in cage.ways:
        counts = np.array([_through(way.layer, column) for column in columns])
        cage.report.add(
            criteria.INTEGRITY_BARS, rule, rule(), counts, centres.about(along(way.cuts.axis, top=False))
        )
        if own := [strip for strip in strips if strip.axis == way.cuts.axis]:
            _strips(cage, way, own)


def _through(layer: Layer, column: DeckSupport) -> int:
    """Bottom bars in its core that are developed beyond each face, or hooked where the slab ends first."""
    box = np.reshape(loaded_area(column).bounds, (2, 2))
    faces, sides = box[:, layer.axis], box[:, 1 - layer.axis]
    own = np.arange(*np.searchsorted(layer.across, sides + np.array([_CORE, -_CORE])))
    middle = faces.mean()
    own = own[layer.faces[0, own] & (layer.ends[own, 0] < middle) & (layer.ends[own, 1] >= middle)]
    beyond = (layer.runs[own] - faces) * [-1, 1] >= layer.development[own, None] - 1.0
    within = (layer.ends[own] - faces[::-1]) * [-1, 1] >= layer.development[own, None]
    anchored = beyond | layer.lapped[own] | (layer.at_edge[own] & (layer.hooked[own] | within))
    own = own[anchored.all(axis=1)]
    # Two bars lapped over the column are one.
    return len(own) - int((np.isin(layer.laps.first, own) & np.isin(layer.laps.second, own)).sum())


def _strips(cage: DeckCage, way: Way, strips: list[ColumnStrip]) -> None:
    slabs, axis, plan = cage.code.SLABS, way.cuts.axis, plan_of(cage.deck)
    face, side, clear, low, high = np.array([[s.face, s.side, s.clear, s.low, s.high] for s in strips]).T
    at_face, in_span = _needs(way, strips)

    def placed(at: Array, top: bool) -> Array:
        concrete = section_of(cage.deck, axis, np.full(len(at), cage.deck.thickness), np.ones(len(at), bool))
        cuts = Cuts.of(axis, (), np.column_stack([at, low, high]), concrete)
        return np.asarray(way.layer.steel(cuts).present[int(top)] * cuts.width)

    places = cage.report.places(way.layer.in_plan(face, (low + high) / 2), along(axis, top=False))
    share = slabs.continuous_bottom_steel
    cage.report.add(criteria.CONTINUOUS_BOTTOM, share, share() * in_span, placed(face, top=False), places)
    thickness = plan.thickness_at(shapely.get_coordinates([s.support.outline.centroid for s in strips]))[0]
    reaches = [
        slabs.top_extensions(clear_span=strip.longer, d=0.85 * h, drop_panels=h > cage.deck.thickness)
        for strip, h in zip(strips, thickness, strict=True)
    ]
    for part, reach in zip((0.5, 1.0), np.transpose(reaches), strict=True):
        steel = placed(face + side * (np.minimum(reach, clear) - 1.0), top=True)
        cage.report.add(
            criteria.TOP_EXTENSION,
            slabs.top_extensions,
            part * at_face,
            steel,
            places.about(along(axis, top=True)),
        )


def _needs(way: Way, strips: list[ColumnStrip]) -> tuple[Array, Array]:
    """Over the width of each strip: the top steel that the face needs, and the most bottom steel."""
    stations, line = np.unique(way.cuts.at, return_inverse=True)
    spans = [np.searchsorted(stations, sorted([s.face, s.face + s.side * s.clear])) for s in strips]
    lines = [np.arange(*span)[:: s.side] for s, span in zip(strips, spans, strict=True)]
    owner = np.repeat(np.arange(len(strips)), [len(each) for each in lines])
    low, high = np.array([[s.low, s.high] for s in strips])[owner].T
    sums = Bands(line, way.cuts.low, way.cuts.high).sums(
        way.needed.T, Bands(np.concatenate(lines), low, high)
    )
    at_face, in_span = np.zeros((2, len(strips)))
    at_face[owner[::-1]] = sums[::-1, 1]
    np.maximum.at(in_span, owner, sums[:, 0])
    return at_face, in_span
