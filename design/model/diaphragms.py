"""A floor as a beam in its own plane, which takes the earthquake to the columns and walls."""

from collections.abc import Mapping
from dataclasses import dataclass

from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class DiaphragmForces:
    """Under the static forces of one direction of the earthquake, as they are for the frame.

    They are not raised to a code's least force on a diaphragm, nor by any overstrength.
    """

    case: str
    angle: float
    """Of the push, in radians from the world's x axis. The cuts run this way, right across the floor."""
    force: float
    """What the floor hands to its supports: its own inertia."""
    stations: Array
    """Rising, along the direction to the left of the push, from the world's origin."""
    shear: Array
    moment: Array
    widths: Array
    """Of slab that each cut goes through."""
    depths: Array
    """Between the two outermost edges on each cut."""
    chords: Array
    """The pull at one of those edges; with the earthquake the other way, at the other."""
    transfers: Mapping[str, float]
    """By the GlobalId of each wall at the floor: the force along it that the floor passes to it and to those
    that it is stacked with. A wall and the one on it give the same force, which acts once."""
