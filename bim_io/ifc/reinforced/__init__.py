"""Bars in an IFC file.

`writer` adds armado's to the input's own text, through `records` and `directrix`; `earlier` takes out those
of an earlier run. `reader` reads anybody's, with their `curves`.
"""

from bim_io.ifc.reinforced.reader import read_bars
from bim_io.ifc.reinforced.writer import write_reinforced

__all__ = ["read_bars", "write_reinforced"]
