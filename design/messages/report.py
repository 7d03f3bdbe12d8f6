"""The words of the calculation report, by the name that its template gives each."""

from design.messages.text import Text

WORDS = {
    "title": Text("Calculation report", "Memoria de cálculo"),
    "revision": Text("Revision", "Revisión"),
    "review": Text(
        "An engineer must review and sign this design.",
        "Un profesional habilitado debe revisar y firmar este proyecto.",
    ),
    "summary": Text("Summary", "Resumen"),
    "building_fails": Text("The building does not comply", "El edificio no cumple"),
    "fails": Text("Members that fail", "Elementos que no cumplen"),
    "not_designed": Text("Members that are not designed", "Elementos sin dimensionar"),
    "none": Text("None.", "Ninguno."),
    "assumptions": Text("Assumptions", "Hipótesis"),
    "editions": Text("Regulations cited", "Reglamentos citados"),
    "loads": Text("Loads", "Cargas"),
    "case": Text("Case", "Estado"),
    "applied": Text("Applied: x, y, z", "Aplicada: x, y, z"),
    "reactions": Text("Reactions: x, y, z", "Reacciones: x, y, z"),
    "combinations": Text("Combinations", "Combinaciones"),
    "earthquake": Text("Earthquake", "Sismo"),
    "wind": Text("Wind, before its load factor", "Viento, sin mayorar"),
    "spectrum": Text("Elastic spectrum", "Espectro elástico"),
    "weight": Text("Weight", "Peso"),
    "site": Text("Site class", "Clase de sitio"),
    "period": Text("Period (s)", "Período (s)"),
    "coefficient": Text("Seismic coefficient", "Coeficiente sísmico"),
    "static_shear": Text("Static base shear", "Corte basal estático"),
    "base_shear": Text("Design base shear", "Corte basal de diseño"),
    "mode": Text("Mode", "Modo"),
    "mass": Text("Share of the mass: x, y, turning", "Masa participante: x, y, giro"),
    "storey": Text("Storey", "Nivel"),
    "storey_shear": Text("Shear: x, y", "Corte: x, y"),
    "drift": Text("Drift: x, y", "Distorsión: x, y"),
    "limit": Text("Limit", "Límite"),
    "model": Text("Model", "Modelo"),
    "hint": Text(
        "Drag to turn, scroll to zoom, click a member to see its cage and checks. Colour is the greatest "
        "utilisation in strength or deflection.",
        "Arrastrar para girar, rueda para acercar, clic en un elemento para ver su armadura y sus "
        "verificaciones. El color indica el mayor aprovechamiento en resistencia o deformación.",
    ),
    "up_to": Text("Up to", "Hasta"),
    "members": Text("Members", "Elementos"),
    "filter": Text("Filter", "Filtrar"),
    "print": Text(
        "Show the checks of the listed members, to print", "Mostrar sus verificaciones, para imprimir"
    ),
    "close": Text("Close", "Cerrar"),
    "mark": Text("Mark", "Elemento"),
    "kind": Text("Kind", "Tipo"),
    "section": Text("Section (mm)", "Sección (mm)"),
    "status": Text("Status", "Estado"),
    "reason": Text("Reason", "Motivo"),
    "governing": Text("Governing check", "Verificación determinante"),
    "check": Text("Check", "Verificación"),
    "clause": Text("Clause", "Artículo"),
    "formula": Text("Condition", "Condición"),
    "place": Text("Where", "Dónde"),
    "ratio": Text("Ratio", "Relación"),
    "demand": Text("demand", "demanda"),
    "capacity": Text("capacity", "capacidad"),
    "steel": Text("Steel", "Acero"),
}
ABOUT = Text("Interaction, moment about {axis}", "Interacción, momento alrededor de {axis}")
COMPARED = Text("demand ≤ capacity", "demanda ≤ capacidad")
