"""The cages of beam lines.

`building` puts the lines in order, and `line` repeats a `draft` of each until it holds. In a draft, `cage`
fixes the stirrup's sides, `choice` picks bars from the places that `layers` offers each of the `runs`,
`stirrups` spaces the hoops, and `curtailment` and `anchorage` end the bars. Then `cutting` laps and rounds
them, with their `hooks` kept apart, and `side_bars` and `flange_bars` add light steel. `obstacles` holds
the bars already in the joints, and `retries` tries other bars where crowded hooks fail.

In a ductile frame, `hinges` lengthens the bars that enter a joint, and `leaning` turns their hooks aside.
Once they are final, `overstrength` adds `diagonals` and has `confinement` close up the stirrups.
"""

from design.detailing.beam.building import reinforce_beams

__all__ = ["reinforce_beams"]
