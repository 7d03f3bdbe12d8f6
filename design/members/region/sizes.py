"""Diameters and counts for each set of bars of a region."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.model.bars import bar_area
from design.model.regions import Course, Hoops, Layout, Pull, Region, Tie
from design.model.units import Array
from design.sections.truss.bond import hooked_share, straight_share

LAYER_PITCH = 55.0
_LEAST_MAIN_BAR = 10.0
_LEAST_HOOP = 8.0
_GOOD_PITCH = 70.0
_FRESH_CONCRETE = 300.0
_PER_BAR = 12.0
"""The area that is worth spending to save a bar."""


@dataclass(frozen=True)
class Need:
    tie: Tie
    layout: Layout
    area: float
    """Of bars that are fully anchored."""


def needs(region: Region, index: int, code: Code) -> list[Need]:
    """Of the ties that one set of bars makes, each under its worst combination."""
    steel, spec = region.steel[index], region.spec
    fy = min(spec.fyt, spec.fy) if isinstance(steel, Hoops) else spec.fy
    stress = float(code.TRUSSES.tie_strength(area=1.0, fy=fy))
    if isinstance(region.form, Pull):
        stress = float(code.phi_flexure(strain=1.0, fy=fy)) * fy
    pulls, layout = np.max([truss.pulls for truss in region.trusses], axis=0), region.trusses[0].layout
    return [
        Need(tie, layout, pull / stress - tie.tendon / fy)
        for tie, pull in zip(layout.ties, pulls.tolist(), strict=True)
        if tie.steel == index and pull > 0
    ]


def _sizes(least: float, largest: float, rules: Rules) -> list[float]:
    fitting = [db for db in rules.diameters if least <= db <= largest]
    return fitting or [min(rules.diameters, key=lambda db: abs(db - least))]


def size_hoops(hoops: Hoops, own: list[Need], width: float, rules: Rules) -> tuple[float, list[Array]]:
    """The diameter, and the places of each evenly spaced run: the thinnest that leaves a good pitch."""
    sizes = _sizes(_LEAST_HOOP, hoops.largest, rules)
    choices = [(db, list(_runs(hoops, own, 2 * bar_area(db), width))) for db in sizes]
    return max(
        choices, key=lambda it: min([_GOOD_PITCH, *(gap for run in it[1] for gap in np.diff(run).round())])
    )


def _runs(hoops: Hoops, own: list[Need], area: float, width: float) -> Iterator[Array]:
    """An even pitch, closer within the bands of the ties that it would leave short."""
    low, high = hoops.spread
    density = max(1.05 * hoops.ratio * width, hoops.area / (high - low), 1e-9)
    pitch, bands = min(hoops.pitch, area / density), dict[tuple[float, float], int]()
    for need in own:
        middle = need.layout.nodes[need.tie.start].at[0 if hoops.upright else 2]
        band = (max(middle - need.tie.band, low), min(middle + need.tie.band, high))
        bands[band] = max(bands.get(band, 0), math.ceil(need.area / area))
    closer = {band: count for band, count in bands.items() if count > (band[1] - band[0]) // pitch}
    edges = sorted({low, high, *(edge for band in closer for edge in band)})
    for start, end in pairwise(edges):
        if end - start > 0.04 * pitch:
            count = max(math.ceil((end - start) / pitch - 1e-9), closer.get((start, end), 0))
            yield start + (np.arange(count) + 0.5) * (end - start) / count


def size_course(
    course: Course, own: list[Need], room: float, region: Region, rules: Rules
) -> tuple[float, int]:
    """The diameter, and the bars in each layer. `room` is the width for them, outside to outside."""
    code, choices = rules.code, []
    for db, count in product(_sizes(_LEAST_MAIN_BAR, course.largest, rules), range(2, 2 + int(room // 35))):
        pitch = (room - db) / (count - 1)
        clear = code.min_clear_spacing(db=db, aggregate=region.spec.aggregate, column=False)
        if count != (course.count or count) or (pitch < db + clear and count > 2):
            continue
        area, side = count * course.layers * bar_area(db), (region.width - room) / 2
        shares = [_anchored(course, need, db, side, pitch, region, code) for need in own]
        asked = [
            course.area,
            *(need.area / max(share, 1e-3) for need, share in zip(own, shares, strict=True)),
        ]
        wide = pitch > course.pitch and course.count is None
        choices.append((max(max(asked) / area, 1.0), wide, area + _PER_BAR * count, db, count))
        if max(asked) <= area / 3 and not wide and db == choices[0][3]:
            break
    return min(choices)[3:] if choices else (_sizes(_LEAST_MAIN_BAR, course.largest, rules)[0], 2)


def _anchored(
    course: Course, need: Need, db: float, side: float, pitch: float, region: Region, code: Code
) -> float:
    """The lesser share of the two ends, by the length of the path beyond each."""
    path, spec, shares = np.array(course.path), region.spec, []
    along = np.r_[0.0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))]
    nodes = [need.layout.nodes[node] for node in (need.tie.start, need.tie.end)]
    places = sorted((_place(course, path, along, node.at), node.reach) for node in nodes)
    lengths = places[0][0] + places[0][1], along[-1] - places[1][0] + places[1][1]
    side = region.cover if region.massive else side
    for hook, length in zip(course.hooks, lengths, strict=True):
        if hook:
            nested = LAYER_PITCH * np.arange(course.layers)
            shares.append(
                float(np.mean([hooked_share(length - by, db, side, pitch, spec, code) for by in nested]))
            )
        else:
            top = path[:, 1].max() - region.outline.bounds[1] > _FRESH_CONCRETE
            cb = min(region.cover + db / 2, pitch / 2, LAYER_PITCH / 2 if course.layers > 1 else np.inf)
            shares.append(straight_share(length - course.mandrel / 4, db, cb, top, spec, code))
    return float(min(shares))


def _place(course: Course, path: Array, along: Array, at: tuple[float, float, float]) -> float:
    """The distance along the path to the point of it that is nearest a node."""
    u = (at[0] - course.origin[0]) * math.cos(course.angle) + (at[1] - course.origin[1]) * math.sin(
        course.angle
    )
    steps, relative = np.diff(path, axis=0), np.array([u, at[2]]) - path[:-1]
    share = np.clip((relative * steps).sum(axis=1) / (steps**2).sum(axis=1), 0, 1)
    leg = int(np.linalg.norm(relative - share[:, None] * steps, axis=1).argmin())
    return float(along[leg] + share[leg] * (along[leg + 1] - along[leg]))
