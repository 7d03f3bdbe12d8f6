"""Columns under beams much wider than they are, which they may punch through."""

from collections.abc import Iterator

import numpy as np
import shapely

from design.analysis.decks.layout import Laid
from design.analysis.plan import GAP, left_of
from design.analysis.runs import Run
from design.analysis.skeleton import Stop
from design.analysis.solved import Solved
from design.model.building import Kind, Material
from design.model.slabs import BandHead, Deck, DeckSupport
from design.model.units import Array

_INSET = 60.0
"""From the face of a beam to the middle of two layers of its bars."""
_DEEP = 1.5


def band_heads(solved: Solved, laid: Laid) -> Iterator[BandHead]:
    """A beam no wider than the column and a depth lies within the perimeter: its own shear covers it."""
    deck, skeleton, frame = laid.deck, solved.model.skeleton, solved.frame
    for index, patch in laid.columns.items():
        column, meeting = deck.supports[index], skeleton.runs_at.get(patch.joint, [])
        wide = [(run, stop) for run, stop in meeting if _is_wide(run, stop, column, deck)]
        guids = {piece.beam.guid for run, _ in wide for piece in run.pieces}
        beams = [
            i
            for i, each in enumerate(deck.supports)
            if each.kind is Kind.BEAM and each.guid in guids and each.outline.dwithin(column.outline, GAP)
        ]
        if not beams:
            continue
        lifts = [
            bar for upright, _ in skeleton.uprights_at[patch.joint] for bar in frame.upright_bars[upright]
        ]
        narrow = [bar for run, stop in meeting if (run, stop) not in wide for bar in frame.beam_bars[run]]
        centre = deck.to_world(np.array([*column.outline.centroid.coords[0], 0.0]))
        force, moment = _on_joint(solved, patch.joint, [*lifts, *narrow], centre)
        yield BandHead(
            column=index,
            beams=tuple(beams),
            d=min(run.piece_at(stop.x).h for run, stop in wide) - _INSET,
            loading=solved.loading,
            actions=np.column_stack([force @ deck.axes[2], moment @ deck.axes[:2].T]),
        )


def _is_wide(run: Run, stop: Stop, column: DeckSupport, deck: Deck) -> bool:
    piece, across = run.piece_at(stop.x), deck.axes[:2, :2] @ left_of(run.along)
    side = np.ptp(shapely.get_coordinates(column.outline) @ across)
    if piece.beam.material is not Material.CONCRETE or piece.b <= side + piece.h - _INSET + 1.0:
        return False
    # Its whole width may rest on a deep beam or a wall that crosses it there.
    deep = [each for each in deck.supports if each.kind is not Kind.COLUMN and -each.bottom > _DEEP * piece.h]
    end = deck.to_local(run.point(stop.x, piece))[:2] + np.outer([-0.5, 0.5], piece.b * across)
    seats = shapely.union_all([column.outline, *(each.outline for each in deep)]).buffer(piece.h / 2)
    return not seats.covers(shapely.LineString(end).intersection(deck.outline))


def _on_joint(solved: Solved, joint: int, bars: list[int | None], centre: Array) -> tuple[Array, Array]:
    """What those of the bars that end at a joint put on it, about a point in plan; shapes (case, 3)."""
    frame = solved.frame.frame
    force, moment = np.zeros((2, len(solved.loading.cases), 3))
    about = np.array([*centre[:2], frame.points[joint, 2]])
    for bar in (bar for bar in bars if bar is not None):
        for end in np.flatnonzero(frame.bars.nodes[bar] == joint):
            own = -solved.solution.end_forces[:, bar].reshape(-1, 2, 2, 3)[:, end] @ frame.bars.axes[bar]
            force += own[:, 0]
            moment += own[:, 1] + np.cross(frame.bars.ends[bar, end] - about, own[:, 0])
    return force, moment
