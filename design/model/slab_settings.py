"""The `[slabs]` table of the project file."""

from typing import Annotated

from pydantic import Field

from design.model.table import Table

Pitch = Annotated[float, Field(ge=100, le=450)]


class Slabs(Table):
    min_bar_mm: float = Field(6, ge=4, le=20)
    """Of a mesh. Top bars that are walked on are never under 8 mm."""
    spacings_mm: Annotated[tuple[Pitch, ...], Field(min_length=1)] = (100, 120, 150, 180, 200, 250)
    top_mesh: bool = False
    """A mesh all over the top face, where otherwise there would be bars over the supports only."""
