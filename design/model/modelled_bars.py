"""Bars that a model already holds."""

from dataclasses import dataclass

from design.model.bars import BarGroup


@dataclass(frozen=True, kw_only=True, eq=False)
class ModelledBars:
    own: tuple[BarGroup, ...] = ()
    """Those that armado wrote, which say what they serve."""
    others: tuple[BarGroup, ...] = ()
    """They have no cage and no member yet, and a corner that was drawn sharp has a mandrel of NaN."""
    unread: int = 0
    """Elements whose bars have no axis that can be read: meshes, fabric, and bodies of other kinds."""
