"""All of a DXF file but its blocks and entities. ezdxf makes it, once for the sheets that can share it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from io import StringIO
from uuid import NAMESPACE_OID, uuid5

from ezdxf.document import CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.filemanagement import new
from ezdxf.lldxf.tagwriter import TagWriter
from ezdxf.math import Vec2
from ezdxf.tools.juliandate import juliandate
from ezdxf.units import MM
from ezdxf.version import __version__

from design.messages import Language
from drawing.formats.dxf_records import Blocks, Records
from drawing.formats.dxf_tables import define_tables
from drawing.sheets.sheet import Paper

_NAME, _SEED = "NAME-OF-THE-SHEET", "NEXT-HANDLE"
_GUIDS = {"$FINGERPRINTGUID": "FIRST-GUID", "$VERSIONGUID": "SECOND-GUID"}
"""Each of these stands in the text until a sheet puts its own in their place."""
_CUTS = (
    "  0\nENDTAB\n  0\nENDSEC\n  0\nSECTION\n  2\nBLOCKS\n",
    "  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n",
    "  0\nENDSEC\n  0\nSECTION\n  2\nOBJECTS\n",
)
"""What follows the table of blocks, their definitions, and the entities."""


@dataclass(frozen=True)
class Document:
    parts: tuple[str, ...]
    """The text between the cuts."""
    block_table: str
    model_space: str
    paper_space: str
    first_handle: int

    def spaces(self) -> tuple[Records, Records]:
        """Model space and paper space of a new file."""
        blocks = Blocks(self.block_table, self.first_handle)
        return Records(blocks, self.model_space), Records(blocks, self.paper_space, on_paper=True)

    def filled(self, name: str, fields: Mapping[str, str], model: Records, paper: Records) -> str:
        tables, blocks, entities, objects = self.parts
        definitions = model.blocks.definitions()
        tables = tables.replace(_SEED, next(model.blocks.handles))
        for variable, stand_in in _GUIDS.items():
            guid = uuid5(NAMESPACE_OID, ascii((variable, *fields.values())))
            tables = tables.replace(stand_in, f"{{{guid}}}".upper())
        return (
            f"{tables}{model.blocks.table_entries()}{_CUTS[0]}{blocks}{definitions}{_CUTS[1]}"
            f"{model}{entities}{paper}{_CUTS[2]}{objects.replace(_NAME, name)}"
        )


@lru_cache(maxsize=64)
def document(paper: Paper, scales: tuple[int, ...], language: Language, date: datetime) -> Document:
    doc = new("R2010", units=MM)
    define_tables(doc, scales, language)
    _set_up_layout(doc, paper)
    _set_extents(doc, Vec2(paper.width, paper.height) * max(scales))
    parts = [_text_of(doc, date)]
    for cut in _CUTS:
        parts[-1:] = parts[-1].split(cut)
    spaces = doc.modelspace().block_record_handle, doc.paperspace(_NAME).block_record_handle
    table = doc.block_records.head.dxf.handle
    return Document(tuple(parts), table, *spaces, int(str(doc.entitydb.handles), 16))


def _set_up_layout(doc: Drawing, paper: Paper) -> None:
    doc.layouts.rename("Layout1", _NAME)
    layout = doc.paperspace(_NAME)
    size = (round(paper.width), round(paper.height))
    layout.page_setup(size, (0, 0, 0, 0), "mm", scale=(1, 1), name=f"ISO_full_bleed_{paper.name}")
    layout.set_plot_style("monochrome.ctb")
    layout.use_plot_styles(True)
    layout.print_lineweights(True)


def _set_extents(doc: Drawing, corner: Vec2) -> None:
    low, high = (0, 0, 0), (corner.x, corner.y, 0)
    doc.modelspace().reset_extents(low, high)
    doc.header["$EXTMIN"], doc.header["$EXTMAX"] = low, high
    doc.set_modelspace_vport(corner.y, corner / 2)


def _text_of(doc: Drawing, date: datetime) -> str:
    """What `saveas` writes, less the clock, the random GUIDs and the order of a set."""
    for name in sorted(doc.entitydb.dxf_types_in_use()):
        doc.classes.add_class(name)
    doc.update_all()
    for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
        doc.header[name] = juliandate(date)
    for name, stand_in in (*_GUIDS.items(), ("$HANDSEED", _SEED)):
        doc.header[name] = stand_in
    for name in (CREATED_BY_EZDXF, WRITTEN_BY_EZDXF):
        doc.ezdxf_metadata()[name] = __version__
    text = StringIO()
    doc.export_sections(TagWriter(text, dxfversion=doc.dxfversion))
    return text.getvalue()
