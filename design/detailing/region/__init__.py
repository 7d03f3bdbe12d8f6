"""The cage of a region: upright hoops outermost, level ones inside them, and the main bars inside both."""

from design.detailing.region.cage import reinforce_region

__all__ = ["reinforce_region"]
