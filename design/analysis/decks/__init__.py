"""Slabs, and the forces in them.

- `layout` makes decks of a floor, with `supports` and `panels`.
- `worked` solves a floor under its `own_loads`, or takes the frame's, and cuts out each deck's forces.
  `parapets` adds their moments.
- `ground` has the slabs on the soil, `masonry` those that lift off a wall, and `doubts` those left out.
- `earthquake` adds the vertical action on cantilevers, and the forces of `diaphragms`.
"""

from collections.abc import Iterator
from dataclasses import replace

from design.analysis.decks.doubts import floor_doubts, slab_doubts
from design.analysis.decks.earthquake import shaken
from design.analysis.decks.ground import ground_deck
from design.analysis.decks.layout import is_designable, lay_out
from design.analysis.decks.masonry import settles
from design.analysis.decks.worked import Worker
from design.analysis.notes import about
from design.analysis.overturning import parapets_of
from design.analysis.plan import HAIRLINE
from design.analysis.plates.bearers import find_bearers, is_masonry
from design.analysis.solved import Solved
from design.messages import analysis as text
from design.mishaps import MISHAPS, broken
from design.model.checks import Exclusion, Status
from design.model.forces import Forces
from design.model.slabs import Deck, DeckForces
from design.model.structure import Structure


def with_decks(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    exclusions, by_guid = slab_doubts(solved), solved.model.building.by_guid
    taken = {host.name for host in structure.hosts}
    decks, fields = [], dict(forces.decks)
    worker = Worker(solved, parapets_of(structure, forces, solved), dict(solved.loaded.own_plates))
    for deck, found in _decks(worker, exclusions, taken):
        decks.append(deck)
        fields[deck.name] = found
    guessed = (by_guid[part.guid] for deck in decks if deck.ribs and deck.ribs.assumed for part in deck.parts)
    propped = (
        slab
        for floor, own in solved.loaded.own_plates.items()
        if any(map(is_masonry, own.bearers.walls))
        for slab in floor.slabs
        if is_designable(slab) and slab.guid not in exclusions
    )
    short = (
        piece.beam
        for floor, own in solved.loaded.own_plates.items()
        for run in own.bearers.runs
        if not floor.footprint.dwithin(run.footprint, HAIRLINE)
        for piece in run.pieces
    )
    notes = about(text.RIBS_ASSUMED, guessed) + about(text.SLABS_ON_MASONRY, propped)
    structure = replace(
        structure,
        decks=(*structure.decks, *decks),
        exclusions={**structure.exclusions, **exclusions},
        notes=(*structure.notes, *notes, *about(text.SHORT_OF_A_SLAB, short)),
    )
    return structure, replace(forces, decks=shaken(decks, fields, solved))


def _decks(
    worker: Worker, exclusions: dict[str, Exclusion], taken: set[str]
) -> Iterator[tuple[Deck, DeckForces]]:
    """Adds to `exclusions` and to the names that are `taken`."""
    solved, path = worker.solved, worker.solved.loader.path
    rafts = {upright.footing for upright in solved.model.skeleton.zones}
    for slab in solved.model.ground_slabs:
        if slab not in rafts and slab.guid not in exclusions and is_designable(slab):
            try:
                yield ground_deck(solved, slab, taken)
            except MISHAPS as error:
                exclusions.update(broken([slab.guid], error))
    for floor in solved.model.floors:
        if floor not in worker.plates and not (floor in path.plates and floor in path.tributaries):
            continue
        tips = floor in worker.plates and not settles(worker, floor)
        own = worker.plates.get(floor)
        bearers = own.bearers if own else find_bearers(path, floor)
        laid = lay_out(solved, bearers, own.drops if own else path.plates[floor].drops, taken)
        tipping = Exclusion(Status.NOT_DESIGNED, text.SLAB_TIPS())
        exclusions.update({guid: tipping for each in laid if tips for guid in each.deck.guids})
        exclusions.update(floor_doubts(solved, bearers, laid))
        for each in laid:
            if not any(guid in exclusions for guid in each.deck.guids):
                yield each.deck, worker.forces(bearers, each)
