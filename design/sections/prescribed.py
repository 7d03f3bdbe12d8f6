"""How the bars of a column are spread, as the rules on its least steel see it."""

import numpy as np

from design.model.building import Section
from design.model.units import Array


def face_steel(section: Section, plan: Array, areas: Array) -> float:
    """The least on any side: the bars beyond the middle third of the depth, or half of those of a circle."""
    if section.circular:
        return float(areas.sum()) / 2
    depths = (section.b, section.h)
    return min(float(areas[way * plan[:, p] > depths[p] / 6].sum()) for p in (0, 1) for way in (-1, 1))


def widest_pitch(plan: Array) -> float:
    """Between neighbours round the section."""
    ring = plan[np.argsort(np.arctan2(plan[:, 1], plan[:, 0]))]
    return float(np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1).max())
