"""Slabs as plates in bending. The rigid floor takes what acts in their plane.

- `element` and `mesh` know nothing of buildings, nor do `recovery` and `faces`, which find the forces.
- `rigidity` and `ribs` give a slab's stiffness, `facing` its axes and `bearers` its supports.

With the frame:

- `choice` says which floors bend with it, and gives their beams the nodes that they need.
- `ties` joins a mesh to the frame, `plate` puts them together, and `assembly` adds the result to the frame.
- `bays` divides the live load, and `restraint` finds how firmly a plate holds its columns.
- `smoothing` takes the steps of the mesh out of the forces in beams.

Apart from it, on a `grillage`:

- `on_beams` is any other floor, and `surplus` what it puts on a beam beyond the tributary area.
- `overhangs` is the part of a cantilever's moment that such a plate gives to the frame.
- `lone` is a deck with given supports and loads, or on soil.
"""
