"""The `[soil]` table of the project file."""

from pydantic import Field

from design.model.table import Table


class Soil(Table):
    bearing_kpa: float = Field(200, ge=10, le=5000)
