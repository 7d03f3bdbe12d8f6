"""Earthquake and wind: load cases that are added to a frame already solved under gravity.

- `masses` and `blocks` give what moves, level by level; `gauges` measures its drift.
- `hazard` is the site's earthquake; `stiffness` the cracked frame on its soil; `modes` its vibration.
- `shape` measures regularity; `response` is the static and the modal method on one block, and `earthquake`
  joins the blocks; `findings` says what fails and what was assumed.
- `marked` puts the earthquake of an analysis model in the place of ours.
- `diaphragms` gives the forces in the plane of each floor.
- `wind` turns pressures into storey forces.
- `action`, `combinations` and `pushes` add the cases to the solution; `overhangs` shakes cantilevers.
"""

from design.analysis.lateral.overhangs import with_overhangs
from design.analysis.lateral.pushes import with_lateral

__all__ = ["with_lateral", "with_overhangs"]
