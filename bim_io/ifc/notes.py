"""The notes that say what reading assumed or repaired, each with the marks that it concerns."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from bim_io.ifc.marks import listing_order
from bim_io.ifc.parts import Part
from design.messages import Message, Text
from design.messages import reading as say
from design.messages.shortlist import shortlist
from design.model.building import Element, Kind, Slab, Wall
from design.model.checks import Status


def notes_on(
    parts: Sequence[Part], elements: Sequence[Element], repairs: Mapping[str, Text]
) -> Iterator[Message]:
    """`parts` and `elements` are in the same order; `repairs` is what fitting did, by GlobalId."""
    marks: dict[Text, list[str]] = defaultdict(list)
    for part, element in sorted(zip(parts, elements, strict=True), key=lambda pair: listing_order(pair[1])):
        for text in _remarks(part, element):
            marks[text].append(element.mark)
        if element.guid in repairs and element.kind is Kind.BEAM:
            marks[repairs[element.guid]].append(element.mark)
    for text, named in marks.items():
        yield text(marks=shortlist(named))


def _remarks(part: Part, element: Element) -> list[Text]:
    skipped = element.exclusion is not None and element.exclusion.status is Status.SKIPPED
    counted = part.solid is not None and not skipped
    member = element.kind in (Kind.BEAM, Kind.COLUMN) and element.exclusion is None
    retyped = element.kind not in (part.declared, Kind.OTHER) and part.predefined != "BASESLAB"
    applies = {
        say.ASSUMED_CONCRETE: counted and part.substance.assumed,
        say.RECLASSIFIED: counted and retyped,
        say.PRECAST: counted and member and part.substance.precast,
        say.LAYERED: counted and part.declared is Kind.SLAB and any(part.substance.finishes),
        say.ON_ITS_CORE: counted
        and isinstance(element, Wall)
        and element.thickness < part.body.box.width - 1,
        say.VOIDED: isinstance(element, Slab) and element.topping is not None,
        say.DUPLICATES: element.weightless,
        say.BODILESS: part.solid is None,
        say.PARTLY_READ: counted and part.incomplete,
        say.REPEATED_IDS: part.renamed,
    }
    return [text for text, holds in applies.items() if holds]
