"""How stiff a footing is beside the soil under it."""

import numpy as np

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.foundations import Form, Foundation, X
from design.sections.footing import Profile

_RIGID_LEDGE = np.pi / 4
"""Of the elastic length."""


def flexural_rigidity(foundation: Foundation, axis: int, code: Code) -> float:
    """EI of the gross section, the mean along an axis."""
    low, high = foundation.bounds[:, 1 - axis]
    at = foundation.bounds[0, axis] + foundation.size[axis] * np.linspace(0.1, 0.9, 5)
    inertia = Profile.through(foundation, axis, (low, high), at).inertia.mean()
    return code.elastic_modulus(fc=foundation.spec.fc) * float(inertia)


def elastic_length(foundation: Foundation, axis: int, subgrade: float, code: Code) -> float:
    width = foundation.outline.area / foundation.size[axis]
    return float((4 * flexural_rigidity(foundation, axis, code) / (subgrade * width)) ** 0.25)


def longest_ledge(foundation: Foundation, axis: int) -> float:
    faces = np.array([seat.faces[:, axis] for seat in foundation.seats])
    low, high = foundation.bounds[:, axis]
    return float(max(faces.min() - low, high - faces.max()))


def rigid_span(foundation: Foundation, subgrade: float, code: Code) -> tuple[float, float]:
    """The mean distance between the columns of a strip, and the greatest at which it counts as rigid."""
    faces = np.array([seat.faces[:, X] for seat in foundation.seats if seat.kind is Kind.COLUMN])
    spacing = float(np.ptp(faces.mean(axis=1))) / (len(faces) - 1)
    side = float(np.ptp(faces, axis=1).min())
    return spacing, np.pi / 2 * elastic_length(foundation, X, subgrade, code) + side


def stays_plane(foundation: Foundation, subgrade: float, code: Code) -> bool:
    """A pad, or a combined footing that is rigid. A longer strip bends, however stiff each span is."""
    if foundation.form is Form.PAD:
        return True
    if not foundation.columns == len(foundation.seats) == 2:
        return False
    spacing, limit = rigid_span(foundation, subgrade, code)
    ledge = longest_ledge(foundation, X) / elastic_length(foundation, X, subgrade, code)
    return spacing <= limit and ledge <= _RIGID_LEDGE


def concentration(foundation: Foundation, axis: int, subgrade: float, code: Code) -> float:
    """The peak pressure under flexible ledges over that under rigid ones: Hetényi's beam under one load."""
    ratio = longest_ledge(foundation, axis) / elastic_length(foundation, axis, subgrade, code)
    if ratio <= _RIGID_LEDGE:
        return 1.0
    whole = min(2 * ratio, 50.0)
    return float(ratio * (np.cosh(whole) + np.cos(whole) + 2) / (np.sinh(whole) + np.sin(whole)))
