"""Opening a table of forces, and telling its layout from its headings."""

from pathlib import Path

from bim_io.forces import csi, plain, rfem, robot, saf
from bim_io.forces.blocks import Block, find_blocks
from bim_io.forces.model import ForeignModel
from bim_io.forces.sheets import Sheet, read_sheets
from design.model.errors import InputError
from design.model.force_settings import ForceSettings
from design.model.force_table import ForceTable

_VOCABULARY = frozenset(" ".join([csi.WORDS, saf.WORDS, robot.WORDS, rfem.WORDS, plain.WORDS]).split())
_EXPECTED = (
    "Expected `Element Forces - Beams`, `- Columns` or `- Frames` from ETABS or SAP2000, SAF's "
    "`ResultInternalForce1D`, Robot's `Bar/Node/Case`, RFEM's `Members - Internal Forces`, or the columns "
    "member, case, x_m, n_kn, vz_kn and my_knm"
)


def read_force_table(path: Path, settings: ForceSettings) -> ForceTable:
    """Read the member forces of a workbook or a text file. Raises `InputError`."""
    files = [path, *(path.parent / name for name in settings.geometry)]
    sheets = [sheet for file in files for sheet in read_sheets(file)]
    blocks = [block for sheet in sheets for block in find_blocks(sheet, _VOCABULARY, settings) if block.lines]
    model = _read_layout(blocks, sheets)
    if model is None or not model.has_forces():
        only = ", only mode shapes" if model and model.modes else ""
        raise InputError(path, f"has no forces of beams or columns{only}. {_EXPECTED}")
    return model.table(path)


def _read_layout(blocks: list[Block], sheets: list[Sheet]) -> ForeignModel | None:
    if any(map(csi.holds_forces, blocks)):
        return csi.read(blocks)
    if any(map(saf.holds_forces, blocks)):
        return saf.read(blocks, sheets)
    if any(map(robot.holds_forces, blocks)):
        return robot.read(blocks)
    if any(map(rfem.holds_forces, blocks)):
        return rfem.read(blocks)
    return plain.read(blocks) if any(map(plain.holds_forces, blocks)) else None
