"""The bars of regions.

`cage` makes those of a region of its own: upright hoops outermost, level ones inside them, and the main bars
inside both. `corbels` fits them among a column's, and `meshes` among its starters. `threading`
finds a free place for a bar.
"""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.detailing.region.cage import Cage
from design.detailing.region.corbels import among_column_bars
from design.detailing.region.meshes import among_starters
from design.model.bars import BarGroup, Reinforcement
from design.model.forces import Forces
from design.model.regions import Corbel, Region


def reinforce_region(
    region: Region, _: Forces, rules: Rules, placed: Sequence[BarGroup] = ()
) -> Reinforcement:
    """Its forces are in its trusses."""
    cage = Cage(region, rules)
    threaded = among_column_bars if isinstance(region.form, Corbel) else among_starters
    return Reinforcement(tuple(threaded(cage, placed) if placed else cage.bars()))
