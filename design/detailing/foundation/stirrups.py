"""The stirrups of a strip, and the skin bars of one that is deep or twisted."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.codes.rules import Rules
from design.detailing.bends import closed_stirrup
from design.detailing.foundation.mats import dodged, mat_bars
from design.members.foundation.cage import Cage
from design.model.bars import BarGroup, Role
from design.model.foundations import Foundation, X
from design.model.units import Array

_SKIN_BAR = 10.0


def stirrup_bars(foundation: Foundation, cage: Cage, starters: Array, rules: Rules) -> Iterator[BarGroup]:
    """Those at a column's starters are moved aside; the column holds the strip together there."""
    links, (low, high) = cage.links, cage.link_levels
    if links is None:
        return
    for number, (start, end, pitch) in enumerate(links.stretches):
        places = np.linspace(start, end, math.ceil((end - start) / pitch) + 1)
        places = places if number == len(links.stretches) - 1 else places[:-1]
        places = dodged(np.r_[start - pitch, places, end + pitch], 3 * links.diameter, starters[:, [X, 2]])[
            1:-1
        ]
        for index, (near, far) in enumerate(links.hoops):
            first = places[0] + links.diameter * (index > 0)
            corners, mandrels = closed_stirrup(far - near, high - low, links.diameter, rules.code)
            middle = np.array([(near + far) / 2, (low + high) / 2])
            yield BarGroup(
                cage=foundation.name,
                serves=foundation.guids,
                role=Role.STIRRUP,
                diameter=links.diameter,
                centreline=foundation.to_world(np.insert(corners + middle, 0, first, axis=1)),
                mandrels=mandrels,
                offsets=np.outer(places - places[0], foundation.axes[X]),
                spacing=pitch,
            )


def skin_bars(foundation: Foundation, cage: Cage, rules: Rules) -> Iterator[BarGroup]:
    if cage.links is None or not (
        cage.links.torsion_steel or foundation.thickness > rules.code.skin_steel_depth()
    ):
        return
    bottom, top = cage.mats[-2:]
    db = min((each for each in rules.diameters if each >= _SKIN_BAR), default=rules.diameters[-1])
    sides = np.array([cage.links.corners[0] + db / 2, cage.links.corners[1] - db / 2])
    cracks = rules.code.crack_control_spacing(fy=foundation.spec.fy, clear_cover=rules.code.footing_cover())
    pitch = min(float(cracks), rules.code.max_torsion_bar_spacing())
    low, high, end = bottom.layers[-1].level, top.layers[-1].level, top.layers[-1].end + 2 * top.diameter
    levels = np.linspace(low, high, math.ceil((high - low) / pitch) + 1)
    for level in levels[1:-1].tolist():
        mat = replace(top, top=False, diameter=db, level=level, end=end, hook=0, runs=(sides,), behind=0.0)
        for group in mat_bars(foundation, mat, 1, np.zeros((0, 3)), rules):
            yield replace(group, role=Role.SKIN, spacing=None, run="")
