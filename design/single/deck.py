"""What the member files of a panel and of a slab-column connection share."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, model_validator
from shapely import MultiPolygon, Polygon

from design.messages import Message
from design.model.building import Building, Kind, Slab
from design.model.forces import Forces
from design.model.job import Job
from design.model.precedence import spec_for
from design.model.project import ChosenBars
from design.model.single_member import SingleMember
from design.model.slabs import Deck, DeckForces, DeckPart
from design.model.structure import Structure

Thickness = Annotated[float, Field(ge=60, le=3000)]


class SingleDeck(SingleMember):
    h_mm: Thickness

    @model_validator(mode="after")
    def _no_chosen_bars(self) -> Self:
        if self.bars != ChosenBars():
            raise ValueError("the bars of a slab cannot be chosen")
        return self


def deck_of(
    member: SingleDeck, outline: Polygon | MultiPolygon, mean_thickness: float, **more: Any
) -> tuple[Deck, Slab]:
    """`more` are other fields of the deck."""
    mark, h = member.mark or "L1", member.h_mm
    element = Slab(
        guid=mark,
        kind=Kind.SLAB,
        mark=mark,
        footprint=outline,
        bottom=-h,
        top=0.0,
        volume=outline.area * mean_thickness,
        thickness=h,
    )
    part = DeckPart(guid=mark, mark=mark, outline=outline)
    deck = Deck(
        name=mark, storey="", origin=(0.0, 0.0, 0.0), thickness=h, outline=outline, parts=(part,), **more
    )
    return replace(deck, spec=spec_for(member.project(mark), element)), element


def deck_job(
    member: SingleDeck, deck: Deck, element: Slab, forces: DeckForces, notes: tuple[Message, ...]
) -> Job:
    return Job(
        member.project(deck.name),
        Building(deck.name, (element,), ()),
        Structure(decks=(deck,), notes=notes),
        Forces(forces.loading, {}, {}, decks={deck.name: forces}),
    )
