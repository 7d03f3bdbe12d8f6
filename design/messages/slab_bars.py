"""What the detailing of slabs assumes, and what would cure one that fails."""

from design.messages.text import Text

SOLID_EDGES = Text(
    "The free edges and openings of {slab} need a solid rib, 200 mm wide, for their trimming bars",
    "Los bordes libres y huecos de {slab} llevan un nervio macizo de 200 mm para las barras de borde",
)
THICKER = Text(
    "Under the same loads and its own added weight, a thickness of {h:.0f} mm would do",
    "Con las mismas cargas y su mayor peso propio, cumple un espesor de {h:.0f} mm",
)
THICKER_TOPPING = Text(
    "Under the same forces, a topping of {topping:.0f} mm would do",
    "Con los mismos esfuerzos cumple una capa de compresión de {topping:.0f} mm",
)
DROP_PANELS = Text(
    "Under the same forces, drop panels {side:.0f} mm square and {h:.0f} mm deep overall would do",
    "Con los mismos esfuerzos cumple con ábacos de {side:.0f} mm de lado y {h:.0f} mm de espesor total",
)
STRONGER = Text(
    "Under the same forces, concrete of f'c = {fc:g} MPa would do",
    "Con los mismos esfuerzos cumple con hormigón de f'c = {fc:g} MPa",
)
EITHER = Text("{first}. {second}", "{first}. {second}")
NO_THICKNESS = Text(
    "No thickness tried, up to {h:.0f} mm, cures it: change the layout or the supports",
    "Ningún espesor probado, hasta {h:.0f} mm, lo resuelve: modificar el esquema o los apoyos",
)
