"""Steel, concrete and formwork, by storey and kind of member."""

import math
from collections import Counter
from dataclasses import dataclass

from design.model.building import Beam, Column, Element, Footing, Kind, Material, Wall
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.stairs import StairBody


@dataclass(frozen=True, kw_only=True)
class Quantity:
    storey: str
    kind: Kind
    members: int
    steel_kg: float
    concrete: float
    formwork: float


def quantities(outcome: Outcome) -> list[Quantity]:
    """Of all structural concrete, designed or not, from the lowest storey up."""
    steel = Counter[str]()
    for bar in outcome.bars:
        steel.update({bar.member: round(1000 * bar.mass_kg)})
    groups: dict[tuple[str, Kind], list[Element]] = {}
    for element in outcome.building.elements:
        if (
            element.material is Material.CONCRETE
            and outcome.verdicts[element.guid].status is not Status.SKIPPED
        ):
            groups.setdefault((element.storey, element.kind), []).append(element)
    order = {storey.name: index for index, storey in enumerate(outcome.building.storeys)}
    structure = outcome.structure
    on_soil = {guid for deck in structure.decks if deck.on_soil for guid in deck.guids}
    flanges = {
        g: s.flange.thickness for line in structure.lines for s in line.spans if s.flange for g in s.guids
    }
    return [
        Quantity(
            storey=storey,
            kind=kind,
            members=len(members),
            steel_kg=sum(steel[each.guid] for each in members) / 1000,
            concrete=sum(structure.volumes.get(each.guid, each.volume) for each in members),
            formwork=sum(
                _formwork(each, each.guid in on_soil, flanges.get(each.guid, 0.0)) for each in members
            ),
        )
        for (storey, kind), members in sorted(
            groups.items(), key=lambda it: (order.get(it[0][0], -1), it[0][1])
        )
    ]


def _formwork(element: Element, on_soil: bool, slab: float) -> float:
    """The faces that a form holds, with nothing taken off where another member meets them."""
    plan, rim = element.footprint.area, element.footprint.length
    depth = element.volume / plan if plan else 0.0
    match element:
        case Beam(section=section):
            return math.dist(element.start, element.end) * (section.b + 2 * max(section.h - slab, 0.0))
        case Column() | Wall():
            return rim * depth
        case Footing():
            return rim * element.edge_thickness
        case StairBody(waists=waists):
            soffit = sum(each.outline.area * math.hypot(1.0, *each.gradient) for each in waists)
            risers = sum(each.outline.area * math.hypot(*each.gradient) for each in waists)
            return (soffit or plan) + risers + rim * depth
    upright = on_soil or element.kind in (Kind.WALL, Kind.COLUMN, Kind.FOOTING)
    return 0.0 if element.kind is Kind.PILE else rim * depth + (0.0 if upright else plan)
