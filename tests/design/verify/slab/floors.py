"""Small decks for the tests, made as the member files make them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from design.analysis.plates.lone import AreaLoad, Hold, solve_deck
from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.slab import reinforce_deck
from design.model.bars import BarGroup, Role
from design.model.building import Kind
from design.model.forces import Forces
from design.model.loading import LoadCase, Loading, Nature
from design.model.slabs import Deck, DeckPart, DeckSupport
from design.model.spec import MemberSpec
from design.sections.strips import cuts_of
from design.single import KINDS, set_up
from design.verify.slab import verify_deck


@dataclass(frozen=True)
class Floor:
    deck: Deck
    forces: Forces
    rules: Rules

    @property
    def field(self):
        return self.forces.decks[self.deck.name]

    @property
    def cuts(self):
        return cuts_of(self.deck, self.field, self.rules.code)

    @cached_property
    def bars(self):
        return reinforce_deck(self.deck, self.forces, self.rules, ()).bars

    def checks(self, bars=None):
        return verify_deck(self.deck, self.forces, self.bars if bars is None else bars, self.rules)

    def failures(self, bars=None):
        return {check.criterion.id for check in self.checks(bars) if not check.passes}

    def check(self, criterion, bars=None):
        return next(check for check in self.checks(bars) if check.criterion is criterion)


def member(kind, **keys):
    given = KINDS[kind].keys(kind=kind, **keys)
    code = code_named(given.code)
    job = set_up(given, code)
    return Floor(job.structure.decks[0], job.forces, Rules.of(code))


def support(shape, kind=Kind.COLUMN):
    return DeckSupport(guid="", mark="C", kind=kind, outline=shape, bottom=-3000.0, top=0.0)


def solved(outline, supports, h, dead, live, *, holds, code="aci318-14", fc=25.0, size=None, **more):
    """Loads in kPa, with the slab's own weight."""
    code = code_named(code)
    parts = more.pop("parts", (DeckPart(guid="L", mark="L", outline=outline),))
    deck = Deck(
        name="L",
        storey="",
        origin=(0, 0, 0),
        thickness=h,
        outline=outline,
        parts=parts,
        supports=tuple(supports),
        spec=MemberSpec(fc=fc),
        **more,
    )
    loading = Loading((LoadCase("dead", Nature.DEAD), LoadCase("live", Nature.LIVE, 0)), code.combinations())
    loads = [AreaLoad(0, dead / 1000), AreaLoad(1, live / 1000)]
    field = solve_deck(deck, loading, loads, modulus=code.elastic_modulus(fc=fc), holds=holds, size=size)
    return Floor(deck, Forces(loading, {}, {}, decks={"L": field}), Rules.of(code))


def flat_plate(lx=5500.0, ly=5500.0, c=400.0, h=220.0, dead=7.0, live=2.0, bays=2, turning=3e10, **more):
    xs, ys = np.arange(bays + 1) * lx, np.arange(bays + 1) * ly
    columns = [support(shapely.box(x - c / 2, y - c / 2, x + c / 2, y + c / 2)) for x in xs for y in ys]
    panels = tuple(shapely.box(x, y, x + lx, y + ly) for x in xs[:-1] for y in ys[:-1])
    outline = shapely.box(-c / 2, -c / 2, xs[-1] + c / 2, ys[-1] + c / 2)
    return solved(outline, columns, h, dead, live, holds=Hold(turning=turning), panels=panels, **more)


def mesh(axis, along, across, z, db, pitch):
    """Straight bars between two points `along` an axis, the first half a pitch into `across`."""
    order = [1, 0, 2] if axis else [0, 1, 2]
    places = np.arange(across[0] + pitch / 2, across[1], pitch)
    line = np.array([[end, places[0], z] for end in along])[:, order]
    offsets = np.outer(places - places[0], [0, 1, 0])[:, order]
    return BarGroup(
        cage="L",
        serves=("L",),
        role=Role.BOTTOM,
        diameter=db,
        centreline=line,
        offsets=offsets,
        spacing=pitch,
    )


def without(bars, *roles):
    return [bar for bar in bars if bar.role not in roles]


def changed(bars, role, change):
    return [replace(bar, **change(bar)) if bar.role is role else bar for bar in bars]
