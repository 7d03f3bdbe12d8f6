"""Punching of beams that are much wider than their column, on the concrete alone."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import slab_checks as say
from design.model.checks import Check, Criterion, Unit
from design.model.forces import BandHead
from design.sections.deck_plan import frame_of
from design.sections.envelopes import Envelope
from design.sections.perimeters import perimeter

BAND_PUNCHING = Criterion("punching_of_wide_beams", say.BAND_PUNCHING, Unit.MPA)


def band_checks(heads: Iterable[BandHead], designed: Collection[str], code: Code) -> list[Check]:
    """The worst of each beam that is `designed`."""
    own = (head for head in heads if any(beam in designed for beam in head.beams))
    rising = sorted(((_punched(head, code), head) for head in own), key=lambda pair: pair[0].ratio)
    worst = {beam: check.of(beam) for check, head in rising for beam in head.beams if beam in designed}
    return list(worst.values())


def _punched(head: BandHead, code: Code) -> Check:
    """Where the shear is slight, flexure takes all the moment that it may."""
    slabs, d, envelope = code.SLABS, head.d, Envelope.of(head.loading)
    lost = head.loaded.buffer(2 * d) - head.resisting
    section = perimeter(head.loaded, d, head.floor, slabs.opening_reach(h=head.h), taken=lost)
    long, short = frame_of(head.loaded)[2]
    bo, rule = max(section.length, 1.0), slabs.punching_stress
    capacity = code.phi_shear() * rule(fc=head.fc, d=d, bo=bo, beta=long / short, sides=section.sides)
    shear, by = envelope.largest(head.actions[:, :1])
    stress = shear / (bo * d)
    if section.length:
        slight = stress[0] <= slabs.max_shear_for_whole_flexure(sides=section.sides) * capacity
        stress, by = envelope.largest(section.stresses(head.actions, code))
        if slight and stress.max() > capacity:
            stress, by = envelope.largest(replace(section, whole_flexure=True).stresses(head.actions, code))
    return Check(
        member=head.beams[0],
        criterion=BAND_PUNCHING,
        clause=cite(rule),
        demand=float(stress.max()),
        capacity=float(capacity),
        combination=envelope.names[by[stress.argmax()]],
        place=say.AT_COLUMN(column=head.mark, perimeter=say.PERIMETER(length=section.length, d=d)),
        terms=(("Vu", float(shear[0])), ("f'c", head.fc)),
    )
