"""Which rules hold for foundations in an earthquake."""

from design.codes.chapters.foundations import SeismicFoundations
from design.codes.inpres103_2005 import foundations as inpres
from design.codes.nec15 import foundations as nec
from design.model.lateral_settings import Seismic

_CODES: dict[str, SeismicFoundations] = {"inpres103-2005": inpres, "inpres103-1991": inpres, "nec15": nec}


def seismic_foundations(seismic: Seismic | None) -> SeismicFoundations:
    """With no `[seismic]` table, the earthquake cases of an analysis model take the Argentine rules."""
    return _CODES[seismic.code] if seismic else inpres
