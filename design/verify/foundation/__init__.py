"""Checks on foundations: `soil` for the ground under them; `placed` reads the bars for all the others."""

from design.verify.foundation.footing import verify_foundation

__all__ = ["verify_foundation"]
