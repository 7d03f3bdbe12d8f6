"""What an earthquake adds to the decks: forces in their plane, and the vertical action on cantilevers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Mask
from design.analysis.decks.diaphragms import membranes_of
from design.analysis.lateral.hazard import Hazard, find_hazard
from design.analysis.lateral.overhangs import CASE, overhang_combinations
from design.analysis.solved import Solved
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.model.loading import LoadCase, Loading, Nature
from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.deck_plan import inside, plan_of
from design.sections.panels import Panel, panels_of

_LEDGE = 500.0
"""A slab that stands out less is no cantilever."""
_BEHIND = 700.0
"""The root of a cantilever, and the slab that holds it down, are shaken with it this far."""


def shaken(decks: Sequence[Deck], fields: Mapping[str, DeckForces], solved: Solved) -> dict[str, DeckForces]:
    """Equal floors go on sharing one field, which holds the membranes of them all."""
    project, quake = solved.loader.project, solved.lateral.earthquake if solved.lateral else None
    code = seismic_code(Rules.of_project(solved.loader.code, project))
    if not (project.seismic and quake and code):
        return dict(fields)
    hazard = find_hazard(project, project.seismic)
    membranes = membranes_of(decks, solved, hazard, quake, code.diaphragms)
    sharing: dict[DeckForces, list[Deck]] = defaultdict(list)
    for deck in (deck for deck in decks if not deck.on_soil):
        sharing[fields[deck.name]].append(deck)
    found = dict(fields)
    for field, own in sharing.items():
        planes = tuple(membranes[deck.name] for deck in own if deck.name in membranes)
        whole = replace(_with_cantilevers(own[0], field, hazard), membranes=planes)
        found.update({deck.name: whole for deck in own})
    return found


def _with_cantilevers(deck: Deck, field: DeckForces, hazard: Hazard) -> DeckForces:
    """As for beams: a case that holds the forces of the seismic weight there, and nothing elsewhere."""
    cantilevers, loading = _cantilevers(deck), field.loading
    if cantilevers.is_empty:
        return field
    near = inside(cantilevers.buffer(_BEHIND), field.nodes[field.triangles].mean(axis=1))
    weight = loading.factors({Nature.DEAD: 1.0, Nature.LIVE: hazard.live_share})
    kept = [i for i, case in enumerate(loading.cases) if case.name != CASE]

    def added(by_case: Array, share: Mask | float = 0.0) -> Array:
        own = (np.tensordot(weight, by_case, axes=1).T * share).T
        return np.concatenate([by_case[kept], own[None]])

    loads, others = field.concentrated, (each for each in loading.combinations if CASE not in each.by_case)
    return replace(
        field,
        loading=Loading(
            (*(loading.cases[i] for i in kept), LoadCase(CASE, Nature.OTHER, static=False)),
            (*others, *overhang_combinations(hazard)),
            loading.service_loads_given,
        ),
        moments=added(field.moments, near),
        shears=added(field.shears, near),
        deflections=added(field.deflections),
        pressures=added(field.pressures),
        reactions=None if field.reactions is None else added(field.reactions),
        concentrated=loads
        and replace(
            loads, forces=added(loads.forces), patches=tuple((s, added(f)) for s, f in loads.patches)
        ),
        transfers={index: added(actions) for index, actions in field.transfers.items()},
    )


def _cantilevers(deck: Deck) -> BaseGeometry:
    """What lies beyond the outermost supports, and the panels that span to none across from their root."""
    beyond = deck.outline.difference(plan_of(deck).held.convex_hull)
    whole = shapely.union_all([beyond, *(each.outline for each in panels_of(deck) if _hangs(each))])
    return whole.buffer(-_LEDGE / 2, join_style="mitre").buffer(_LEDGE / 2, join_style="mitre")


def _hangs(panel: Panel) -> bool:
    lined = [side.lined for side in panel.sides]
    return any(lined) and not (all(lined[:2]) or all(lined[2:]) or panel.on_columns)
