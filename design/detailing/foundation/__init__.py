"""The bars of pads and strips: `cage` places them, with `mats` for the straight ones and `stirrups`."""

from design.detailing.foundation.cage import reinforce_foundation

__all__ = ["reinforce_foundation"]
