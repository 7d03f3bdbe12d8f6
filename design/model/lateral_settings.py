"""The `[seismic]` and `[wind]` tables of the project file."""

from typing import Literal

from design.model.table import Table


class Seismic(Table):
    code: Literal["inpres103-2005", "nec15"] = "inpres103-2005"
    zone: int
    site_class: str = "SD"
    method: Literal["modal", "static"] = "modal"
    ductility: Literal["full", "limited"] = "full"


class Wind(Table):
    pass
