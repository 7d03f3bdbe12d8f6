"""Moving bars, once all are placed, so that none passes through another.

`site` holds them one by one. `running` frees a running bar with one of the `nudges`. `sliding` deals with a
whole run of stirrups, ties or mesh bars: `seats` are the ways in which each can sit, and `spacing` finds
their places. `cover` keeps them in the concrete, and `fixer` gives the order. Nothing here knows of strength:
`design.untangling` has the moves verified.
"""

from design.detailing.clashes.cover import Concrete
from design.detailing.clashes.fixer import Fixer
from design.detailing.clashes.site import Move, Room

__all__ = ["Concrete", "Fixer", "Move", "Room"]
