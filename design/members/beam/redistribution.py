"""Evening out the moments of an earthquake along a line, so that the same bars serve more hinges.

Each span gets a straight line added to its moments, which keeps it in equilibrium with its load. First the
spans share the storey's shear by their size. Then each eases its hogging face at the cost of its sagging
one, whose bars are there anyway.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from design.model.structure import Span
from design.model.units import Array

_USED = 0.93
"""Of the regulation's limit."""
_MOST_SHARED = 0.5
"""Of that, between spans."""


def level_moments(means: Array, weights: Array, sizes: Array) -> Array:
    """Means of the two face moments, in proportion to `sizes`, with the same weighted sum.

    The span is the last axis.
    """
    return np.asarray((means @ weights / (sizes @ weights))[..., None] * sizes)


def redistribution(
    spans: Sequence[Span], stations: Array, moments: Array, shaken: NDArray[np.bool_], limit: float
) -> Array:
    """What is added at the two faces of each span; shape (span, row, side).

    `moments` has the shape (row, station). Only the `shaken` rows change.
    """
    limit *= _USED
    at_faces = [(span.x0 + 0.01, span.x1 - 0.01) for span in spans]
    faces = np.array([np.interp(at_faces, stations, row) for row in moments]).swapaxes(0, 1)
    tilts = _tilts(spans, (faces[..., 0] - faces[..., 1]).T / 2, _MOST_SHARED * limit).T * shaken
    added = tilts[..., None] * [1.0, -1.0]
    for i, span in enumerate(spans):
        inside = (stations > span.x0) & (stations < span.x1)
        slope = 1 - 2 * (stations[inside] - span.x0) / span.clear
        along = np.hstack([faces[i] + added[i], moments[:, inside] + tilts[i, :, None] * slope])
        added[i] += _shift(along, added[i], limit * np.abs(faces[i]).max(axis=1), shaken)[:, None]
    return np.asarray(added)


def _tilts(spans: Sequence[Span], means: Array, limit: float) -> Array:
    """A face moment counts in the storey's shear as it grows on the way to the column's axis."""
    weights, sizes = np.array([(span.length / span.clear, span.b * span.h**2) for span in spans]).T
    most = limit * np.abs(means)
    wanted = np.clip(level_moments(means, weights, sizes) - means, -most, most)
    up, down = np.maximum(wanted, 0.0), np.maximum(-wanted, 0.0)
    moved = np.minimum(up @ weights, down @ weights)
    up, down = (part * (moved / np.maximum(part @ weights, 1e-9))[:, None] for part in (up, down))
    return np.asarray(up - down)


def _shift(along: Array, tilted: Array, allowed: Array, shaken: NDArray[np.bool_]) -> Array:
    """Until hogging is no more than sagging, or than gravity alone asks. `along` starts with the faces."""
    hogging, sagging = -along[:, :2], along.max(axis=1, keepdims=True)
    room = np.maximum(allowed[:, None] - tilted, 0.0) * shaken[:, None]
    target = (hogging - np.clip((hogging - sagging) / 2, 0.0, room)).max(axis=0)
    wanted = np.maximum(hogging - target, 0.0).max(axis=1)
    return np.asarray(np.minimum(wanted, np.where(hogging > 0, room, np.inf).min(axis=1)) * shaken)
