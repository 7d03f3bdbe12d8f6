"""The bars of a stair: `main_bars` along each strip, with their `ends`, and `cross_bars` over them."""

from design.detailing.stair.cage import reinforce_stair

__all__ = ["reinforce_stair"]
