"""Moving the bars of beams and columns, once all are placed, so that none passes through another.

`site` holds them one by one, for one cage of each lot of `twins`.
`rods` and `leeway` say how far a running bar may go, and `running` frees it
with one of the `nudges`; a column's bars move in `files`. `ladders` orders the stirrups and ties of a cage,
`seats` are the ways in which each can sit, and `sliding` finds their places. `fixer` gives the order.
Nothing here knows of strength: `design.cages.joints` has the moves verified.
"""

from design.detailing.clashes.fixer import Fixer, Made, Move
from design.detailing.clashes.twins import equal_cages

__all__ = ["Fixer", "Made", "Move", "equal_cages"]
