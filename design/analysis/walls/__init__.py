"""Concrete walls as shells that work with the frame, and the forces on cuts through them.

- `bonds` says which walls are cast together; `sheets` lays those of one plane in one elevation.
- `mesh` divides them into the rectangles of `element`; `ties` joins these to floors, beams and the ground.
- `parts` finds piers and spandrels, and `cuts` sums the forces across them; `shell` is all that, assembled.
- `cracks` says which piers stay uncracked.
- `earth` presses basement walls; `faces` adds what bends a wall between its floors.
- `hosts` gives the walls their forces, with `outlines` for their geometry and `parapets` for those that are
  only load. `coupling` measures what spandrels do in an earthquake.
"""
