"""IFC models in: `read_building` turns a file into a `Building`.

`source`, `placement`, `parts`, `meshing`, `materials` and `layout` ask ifcopenshell what the file says.
`solid`, `kinds`, `beams`, `columns`, `plates`, `walls` and `overlaps` tell from geometry what each one is.
`cells` and `haunches` measure the section of a beam along its length.
`storeys` and `marks` place and name the elements, `notes` says what was assumed, and `reader` joins the
steps. `analytical` gives them solids, with supports and loads, where a file has only an analysis model.
"""

from bim_io.ifc.reader import read_building

__all__ = ["read_building"]
