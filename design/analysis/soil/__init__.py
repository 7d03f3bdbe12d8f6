"""Foundations, and the soil under them.

- `hosts.with_foundations` finds them: `blocks` gathers their concrete, `shapes` tells pads, strips and rafts
  apart, and `standing` and `burden` collect their loads, with those of `overlaps`. `bare` stands in for those
  that the model lacks.
- `ties` and `rocking` deal with the ground beams.
- `answer.on_soil` solves them for the `rows` of loads: `bed` with `underside`, `springs`, `rigidity` and
  `cuts` for a pad or a strip, and `raft` for a plate.
"""

from design.analysis.soil.answer import on_soil
from design.analysis.soil.hosts import with_foundations

__all__ = ["on_soil", "with_foundations"]
