"""The slabs whose forces the analysis cannot vouch for, each with its reason."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.analysis.cases import DOUBTFUL
from design.analysis.decks.layout import Laid, is_designable
from design.analysis.floors import is_solid
from design.analysis.load_path import Parcels
from design.analysis.plan import GAP, Finder
from design.analysis.plates.bearers import Bearers
from design.analysis.plates.facing import is_planar
from design.analysis.plates.rigidity import drop_panels
from design.analysis.solved import Solved
from design.messages import Message
from design.messages import analysis as text
from design.model.building import Element, Kind, Material, Slab
from design.model.checks import Exclusion, Status
from design.model.slabs import Deck, DeckSupport, Neighbour
from design.model.units import KN

_NOTICEABLE = 1 * KN
_BAR_ZONE = 45.0
_THICKEST_SCREED = 105.0
_LEAST_STEP, _LONGEST_STEP = 15.0, 600.0


def slab_doubts(solved: Solved) -> dict[str, Exclusion]:
    """Of the slabs that make no deck at all."""
    model, tributaries = solved.model, solved.loader.path.tributaries
    layers = [element for element in model.bodies if element in model.layers]
    drops = {drop for floor in model.floors if floor in tributaries for drop in drop_panels(floor, layers)}
    reasons: dict[Element, Message] = {}
    for element in (
        element for element in model.bodies if element.kind is Kind.SLAB and element not in drops
    ):
        if element.guid not in model.stairs.guids:
            reasons[element] = text.LIES_ON_A_SLAB() if element in model.layers else text.SLAB_NOT_HELD()
    for floor in model.floors:
        for slab in floor.slabs:
            if floor not in tributaries:
                reasons[slab] = text.SLAB_NOT_HELD()
            elif not (is_planar(slab) and (slab.topping or is_solid(slab))):
                reasons[slab] = text.ODD_SLAB()
    reasons.update(
        {slab: text.ODD_SLAB() for slab in model.ground_slabs if not (is_planar(slab) and is_solid(slab))}
    )
    found = {e.guid: Exclusion(Status.NOT_DESIGNED, why) for e, why in reasons.items() if is_designable(e)}
    for layer in (
        e for e in layers if e.guid in found and isinstance(e, Slab) and e.thickness < _THICKEST_SCREED
    ):
        found[layer.guid] = Exclusion(Status.SKIPPED, text.SCREED())
    return found


def floor_doubts(solved: Solved, bearers: Bearers, laid: Sequence[Laid]) -> dict[str, Exclusion]:
    found = {}
    for each in laid:
        for reason in _reasons(solved, bearers, each):
            found.update(dict.fromkeys(each.deck.guids, Exclusion(Status.NOT_DESIGNED, reason)))
            break
    return found


def _reasons(solved: Solved, bearers: Bearers, laid: Laid) -> Iterator[Message]:
    skeleton, floor, outline = solved.model.skeleton, bearers.floor, laid.deck.outline
    own = solved.loaded.own_plates.get(floor)
    if own and shapely.dwithin(outline, shapely.points(own.solvable.fallen), GAP).any():
        yield text.SLAB_NOT_HELD()
    if step := _bare_step(laid.deck):
        yield text.STEPPED_SLAB(mark=step.name)
    if beam := _over(laid.deck):
        yield text.HANGS_UNDER_A_BEAM(mark=beam.mark)
    joints = {patch.joint for patch in bearers.patches}
    joints.update(stop.joint for run in bearers.runs for stop in skeleton.stops[run])
    if not joints.isdisjoint(solved.sway.unstable):
        yield text.UNSTABLE()
    parcels = solved.loader.path.passed.get(floor, Parcels.joined([]))
    traced = parcels[parcels.source == solved.loaded.case_of[DOUBTFUL]]
    traced = traced[
        np.asarray(shapely.dwithin(outline, shapely.points(bearers.facing.local(traced.point)), GAP))
    ]
    if traced.force.sum() > _NOTICEABLE and solved.loader.loose:
        place = shapely.Point(traced.point[np.argmax(traced.force)])
        above = [e for e in solved.loader.loose if e.top > floor.top] or solved.loader.loose
        yield text.UNDER_A_LOOSE_PART(
            mark=min(above, key=lambda e: (round(e.footprint.distance(place)), e.bottom)).mark
        )
    for column in _planted(solved, laid):
        yield text.UNDER_A_PLANTED_COLUMN(mark=column.mark)
    pushed = not all(case.nature.gravity for case in solved.loading.cases)
    bare = [patch for patch in laid.columns.values() if patch.joint in solved.loader.path.flat_joints]
    if pushed and any(patch.upright.posts[0].element.material is Material.CONCRETE for patch in bare):
        yield text.SWAYS_WITH_COLUMNS()


def _bare_step(deck: Deck) -> Neighbour | None:
    """One that it meets with less than the thinner one's depth in common, away from any beam or wall."""
    for other in deck.neighbours:
        common = min(other.top, 0.0) - max(other.bottom, -deck.thickness)
        if common < min(deck.thickness, other.top - other.bottom) - _LEAST_STEP:
            held = shapely.union_all([each.outline for each in deck.supports]).buffer(2 * GAP)
            contact = deck.outline.boundary & other.outline.buffer(GAP)
            if (contact - held).length > _LONGEST_STEP:
                return other
    return None


def _over(deck: Deck) -> DeckSupport | None:
    """An upstand beam that stops short of the bottom bars of a level slab, and so cannot hang it."""
    beams = (each for each in deck.supports if each.kind is Kind.BEAM and deck.normal[2] == 1)
    return next((it for it in beams if it.top > GAP and it.bottom > _BAR_ZONE - deck.thickness), None)


def _planted(solved: Solved, laid: Laid) -> Iterator[Element]:
    """Columns that stand on it, outside the frame, with a floor at their head that would lean on them."""
    columns = [e for e in solved.model.bodies if e.kind is Kind.COLUMN and e.material is not Material.OTHER]
    if not columns:
        return
    slabs, floors = Finder(laid.slabs), Finder(solved.model.floors)
    beams = Finder(e for e in solved.model.building.elements if e.kind is Kind.BEAM and e.footprint.area)
    for column in columns:
        stands = slabs.near(column.footprint, column.bottom - 3 * GAP, column.bottom + GAP)
        head = max(e.top for e in (column, *beams.near(column.footprint, column.top - GAP, column.top + GAP)))
        if stands and floors.near(column.footprint, max(s.top for s in stands) + 10 * GAP, head + GAP):
            yield column
