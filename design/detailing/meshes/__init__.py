"""The bars of slabs, walls, footings and stairs, laid in the lanes that the others leave free.

A `curtain` is the bars of one cage that run the same way. `lanes` finds where each may lie, and `links` what
ties it to its neighbours. `pushing` slides bars across their run, and `easing` changes the `pose` of those
that find no lane, each after a `trial`. `merging` gives near-equal bars one length, here and in the frame.
`cover` keeps them in the concrete, `settings` are those of each kind of member, and `yard` gives the order.
Nothing here knows of strength: `design.cages.untangling` has the moves verified.
"""

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.pose import Move, size
from design.detailing.meshes.settings import settings_of
from design.detailing.meshes.yard import Yard

__all__ = ["Curtain", "Move", "Yard", "settings_of", "size"]
