"""Headings of the schedule workbook."""

from design.messages.text import Text

SCHEDULE = Text("Schedule", "Planilla")
TOTALS = Text("Totals", "Resumen")
TOTAL = Text("Total", "Total")

MARK = Text("Mark", "Posición")
MEMBER = Text("Member", "Elemento")
STOREY = Text("Storey", "Nivel")
STATUS = Text("Status", "Estado")
DIAMETER = Text("Ø (mm)", "Ø (mm)")
COUNT = Text("Count", "Cantidad")
LEGS = Text("Outside dimensions (mm)", "Medidas exteriores (mm)")
BENDS = Text("Bends (°)", "Doblados (°)")
MANDREL = Text("Mandrel (mm)", "Mandril (mm)")
CUT_LENGTH = Text("Cut length (mm)", "Longitud de corte (mm)")
TOTAL_LENGTH = Text("Total length (m)", "Longitud total (m)")
MASS = Text("Mass (kg)", "Peso (kg)")

STATUSES = {
    "ok": Text("ok", "cumple"),
    "fails": Text("FAILS", "NO CUMPLE"),
    "not_designed": Text("NOT DESIGNED", "SIN DIMENSIONAR"),
    "skipped": Text("skipped", "omitido"),
}

SHAPE = Text("Shape", "Forma")
SHAPES = Text("Shapes", "Despiece")
CUTTING = Text("Cutting", "Corte")
QUANTITIES = Text("Quantities", "Cómputo")
STOCK_BARS = Text("Stock bars", "Barras comerciales")
LEAST_STOCK = Text("Fewest possible", "Mínimo posible")
WASTE = Text("Waste (m)", "Desperdicio (m)")
OFFCUT = Text("Offcut (mm)", "Sobrante (mm)")
PIECES = Text("Pieces from each, with their marks (mm)", "Piezas de cada una, con sus posiciones (mm)")
KIND = Text("Kind", "Tipo")
MEMBERS = Text("Members", "Elementos")
STEEL = Text("Steel (kg)", "Acero (kg)")
CONCRETE = Text("Concrete (m³)", "Hormigón (m³)")
FORMWORK = Text("Formwork (m²)", "Encofrado (m²)")
STEEL_RATIO = Text("kg/m³", "kg/m³")
KINDS = {
    "beam": Text("Beams", "Vigas"),
    "column": Text("Columns", "Columnas"),
    "slab": Text("Slabs", "Losas"),
    "wall": Text("Walls", "Tabiques"),
    "footing": Text("Foundations", "Fundaciones"),
    "pile": Text("Piles", "Pilotes"),
    "stair": Text("Stairs", "Escaleras"),
    "other": Text("Other", "Otros"),
}
WITHHELD = Text("Not to be made yet", "No fabricar aún")
