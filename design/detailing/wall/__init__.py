"""Placing the bars of a wall.

`draft` keeps them clear of one another. `verticals` rise through the piers with their laps and starters,
`horizontals` close their ends, and `spandrels` and `diagonals` span between them.
"""

from design.codes.rules import Rules
from design.detailing.wall.diagonals import place_diagonals
from design.detailing.wall.draft import Draft
from design.detailing.wall.horizontals import place_horizontals
from design.detailing.wall.spandrels import place_spandrel
from design.detailing.wall.verticals import place_verticals
from design.members.wall.layout import WallSteel
from design.model.bars import BarGroup
from design.model.walls import WallStack
from design.sections.wall_concrete import Concrete


def detail_wall(wall: WallStack, steel: WallSteel, rules: Rules) -> tuple[BarGroup, ...]:
    draft = Draft(wall, Concrete(wall), steel.layers, rules)
    for index, own in enumerate(steel.piers):
        if own.lift[0] == index:
            place_verticals(draft, own)
        place_horizontals(draft, index, own)
    for index, spanning in enumerate(steel.spandrels):
        place_spandrel(draft, index, spanning)
        if spanning.diagonals:
            place_diagonals(draft, index, spanning.diagonals, spanning.anchorage)
    return tuple(draft.bars)
