"""From a building to its structure and forces. `gravity.analyse` lists the steps.

- `idealisation`: `runs`, `uprights`, `floors` and `ground` sort the elements; `meetings` and `skeleton` join
  them. `movement_joints` keeps blocks apart, and `grazing` finds beams that barely meet a support.
  `stretches` divides a beam whose section changes into prisms.
- Loads: `weights`, `loads` and `added_loads` apply them; `tributary`, `bodies` and `load_path` hand them
  down; `cases` splits the live load.
- Solution: `frame` and `frame_loads` feed `solver` and `bars`, which know nothing of buildings.
- `plates` makes floors that rest straight on columns bend with the frame.
- `walls` makes concrete walls shells, and cuts them into piers and spandrels.
- `cracking` softens the beams that crack in torsion and the piers that crack in bending.
- `stated` adds the supports, releases, loads and combinations of an analysis model.
- Results: `supports`, `lines`, `flanges`, `stacks`, `necks`, `band_heads`, `diagrams` and `sway`; `doubts`
  and `notes` say what is not known.
"""

from design.analysis.gravity import analyse

__all__ = ["analyse"]
