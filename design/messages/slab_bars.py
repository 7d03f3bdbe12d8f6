"""What would cure a slab that fails."""

from design.messages.text import Text

THICKER = Text(
    "Under the same loads and its own added weight, a thickness of {h:.0f} mm would do",
    "Con las mismas cargas y su mayor peso propio, cumple un espesor de {h:.0f} mm",
)
THICKER_TOPPING = Text(
    "Under the same loads and its own added weight, {h:.0f} mm with a topping of {topping:.0f} mm would do",
    "Con las mismas cargas y su mayor peso propio, cumplen {h:.0f} mm con capa de compresión de "
    "{topping:.0f} mm",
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
FAR_THICKER = Text(
    "By its ratios it would need a thickness of some {h:g} mm, which was not tried: look first at the layout "
    "and the supports",
    "Según sus relaciones necesitaría un espesor de unos {h:g} mm, que no se probó: revise primero la "
    "disposición y los apoyos",
)
