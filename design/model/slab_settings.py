"""The `[slabs]` table of the project file."""

from design.model.table import Table


class Slabs(Table):
    pass
