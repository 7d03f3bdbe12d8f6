"""A deck with its bars, as every check sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.slab import least_steel, steel_for
from design.sections.slices import keys
from design.sections.strips import cuts_of
from design.verify.slab.bars import DeckBars
from design.verify.slab.layers import Layer, Steel
from design.verify.slab.report import Places, Report

_MARGIN = 100.0
"""By which the first bar of a mesh may stand more than half a pitch from a support or an edge."""


@dataclass(frozen=True, eq=False)
class Way:
    """One direction of the deck."""

    layer: Layer
    cuts: Cuts
    steel: Steel
    places: Places

    @cached_property
    def needed(self) -> Array:
        """Shape (2, cut): the steel that the moments ask at the depth of the bars."""
        spec, code = self.layer.deck.spec, self.layer.code
        faces = [(self.cuts.moment(top=top), self.steel.depth[int(top)], top) for top in (False, True)]
        found = np.array([steel_for(moment, d, self.cuts, spec, code, top=top) for moment, d, top in faces])
        return np.where(np.isfinite(found), found, self.steel.present)

    def least(self, *, top: bool) -> Array:
        deck, cuts = self.layer.deck, self.cuts
        return least_steel(
            cuts.moment(top=top), self.steel.depth[int(top)], cuts, deck.spec, self.layer.code, top=top
        )

    def spread(self, steel: Array, mesh: Array) -> Array:
        """A mesh that starts a little away from a support or an edge has its own ratio there too."""
        return np.maximum(steel, np.minimum(steel * self.margins, mesh))

    @cached_property
    def margins(self) -> Array:
        """The width of each strip over that which a mesh is bound to cover."""
        cuts, line = self.cuts, self.cuts.line
        meets = np.abs(keys(line, cuts.low)[1:] - keys(line, cuts.high)[:-1]) < 1.0
        ends = 2 - np.r_[False, meets][: len(cuts)].astype(int) - np.r_[meets, False][: len(cuts)]
        ribs = self.layer.deck.ribs
        margin = np.where(cuts.solid, _MARGIN, ribs.spacing / 2 if ribs else 0.0)
        return np.asarray(cuts.width / np.maximum(cuts.width - ends * margin, cuts.width / 2))


@dataclass(frozen=True, eq=False)
class DeckCage:
    deck: Deck
    forces: DeckForces
    groups: Sequence[BarGroup]
    rules: Rules
    drift: float = 0.0

    @property
    def code(self) -> Code:
        return self.rules.code

    @cached_property
    def report(self) -> Report:
        return Report(self.deck)

    @cached_property
    def bars(self) -> DeckBars:
        return DeckBars(self.deck, self.groups, self.code)

    @cached_property
    def ways(self) -> list[Way]:
        found = []
        for cuts in cuts_of(self.deck, self.forces, self.code):
            layer = Layer.of(self.bars.lengths, cuts.axis, self.deck, self.code)
            found.append(Way(layer, cuts, layer.steel(cuts), self.report.of_cuts(cuts, everyone=True)))
        return found
