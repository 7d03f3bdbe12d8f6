"""How near each layout comes to what a regulation with no capacity design prescribes."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.capacity.columns import Hierarchy
from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.members.column.layout import Layout
from design.members.ductile_column.anchorage import highest_hook
from design.members.ductile_column.catalogue import Catalogue
from design.model.structure import Lift
from design.model.units import Array
from design.sections.column_head import head_plan
from design.sections.prescribed import face_steel, widest_pitch

_TABLE_ERROR = 1.005
_BARRED = 1.5
_HOOK_LAYERS = 150.0
"""Under the highest place of a hook, the depth in which the hooks may lie."""
_BEAM_STIRRUP = 5.0
"""What a beam is narrowed by, so that a tail stays inside its stirrups."""
_TURNS = np.radians(np.arange(0, 360, 4))


def prescribed_ratios(hierarchy: Hierarchy, table: Catalogue, index: int, end: int) -> list[Array]:
    """For each entry. A limit of detailing bars an entry only if some other one meets it."""
    rules, section = hierarchy.quake.code.prescriptions, table.section
    if rules is None:
        return []
    found, phi = [], hierarchy.phi_combinations(index)
    for plane in (0, 1):
        pu, mu = hierarchy.amplified(index, end, plane)
        strength = phi * table.nominal(plane, hierarchy.band(index, end, plane), pu / phi)
        found.append(_TABLE_ERROR * (mu / np.maximum(strength, 1.0)).max(axis=1, initial=0.0))
    faces, pitches = _spread(table)
    light = faces < rules.min_face_steel(ag=section.area)
    broken = light | (pitches > rules.max_bar_pitch(side=max(section.b, section.h)))
    return [*found, np.where(broken & ~broken.all(), _BARRED, 0.0)]


@lru_cache(maxsize=128)
def _spread(table: Catalogue) -> tuple[Array, Array]:
    return (
        table.each(lambda entry: face_steel(table.section, entry.layout.points, entry.layout.areas)),
        table.each(lambda entry: widest_pitch(entry.layout.points)),
    )


def prescribed_tails(lift: Lift, diameters: Array, code: SeismicCode) -> list[float]:
    """Of the hooks of these bars; none where the standard hook will do."""
    if code.prescriptions is None:
        return []
    rule = code.prescriptions.column_tail
    return [rule(db=db, fc=lift.spec.fc, fy=lift.spec.fy) for db in diameters.tolist()]


def room_for_tails(lift: Lift, layout: Layout) -> BaseGeometry:
    """At the head of a lift."""
    top = highest_hook(lift, layout)
    return head_plan(lift, top - _HOOK_LAYERS, top, _BEAM_STIRRUP)


def tail_ratio(lift: Lift, layout: Layout, concrete: Code, code: SeismicCode) -> float:
    """Over 1 if the tail of some bar has no way to lie within the joint and its beams."""
    if not (tails := prescribed_tails(lift, layout.diameters, code)):
        return 0.0
    sizes, region = layout.diameters, room_for_tails(lift, layout)
    reach = np.array(tails) + [
        (concrete.mandrel(db=db, stirrup=False) + db) / 2 + 10.0 for db in sizes.tolist()
    ]
    tips = layout.points[:, None] + reach[:, None, None] * np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
    lines = shapely.linestrings(np.stack(np.broadcast_arrays(layout.points[:, None], tips), axis=2))
    core = region.buffer(0.5 - layout.cover - layout.tie - float(sizes.min()) / 2)
    return 0.0 if np.asarray(shapely.covers(core, lines)).any(axis=1).all() else 1.1
