"""Strength of cross-sections by strain compatibility, for many sections and loads in one call.

`beam` bends about one axis and `column` about two; `nominal` serves the `section` command. Bars are the last
axis of an array and everything else broadcasts. Axial force is positive in compression.

For decks, `strips` turns the forces of a plate into `cuts`, of which `slab` gives the strength; `punching`
and `perimeters` hold two-way shear, and `panels` and `sags` deflection.
"""
