"""What is said of walls."""

from design.messages.text import Text

# Checks

AXIAL_BENDING = Text("Axial force and bending in the plane", "Flexión compuesta en el plano")
BIAXIAL_BENDING = Text("Bending in the plane and out of it", "Flexión en el plano y fuera de él")
OUT_OF_PLANE = Text("Axial force and bending out of the plane", "Flexión compuesta fuera del plano")
SLENDERNESS = Text("Strength with slenderness", "Resistencia con efectos de esbeltez")
SWAY = Text("Sway magnifier of the storey", "Factor de amplificación del piso desplazable")
SHEAR = Text("Shear in the plane", "Corte en el plano")
SHEAR_ACROSS = Text("Shear out of the plane", "Corte fuera del plano")
HORIZONTAL_BENDING = Text("Bending between cross walls", "Flexión horizontal entre apoyos")
BEARING = Text("Bearing under a beam", "Aplastamiento bajo una viga")
MIN_VERTICAL = Text("Minimum vertical steel", "Armadura vertical mínima")
MIN_HORIZONTAL = Text("Minimum horizontal steel", "Armadura horizontal mínima")
MAX_STEEL = Text("Maximum vertical steel, with laps", "Armadura vertical máxima, con empalmes")
VERTICAL_SPACING = Text("Spacing of vertical bars", "Separación de barras verticales")
HORIZONTAL_SPACING = Text("Spacing of horizontal bars", "Separación de barras horizontales")
CURTAINS = Text("Curtains of bars", "Cantidad de mallas")
TRIMMING = Text("Bars along an opening", "Armadura de borde de vanos")
FLEXURE = Text("Bending of a spandrel", "Flexión del dintel o antepecho")
SPANDREL_SHEAR = Text("Shear of a spandrel", "Corte del dintel o antepecho")
ENVELOPE = Text("Envelope of moments over the hinge", "Envolvente de momentos sobre la rótula")
CAPACITY_SHEAR = Text("Shear by capacity", "Corte por capacidad")
JOINT = Text("Sliding at the construction joint", "Deslizamiento en la junta de hormigonado")
SLIDING = Text("Sliding of a squat wall", "Deslizamiento del tabique poco esbelto")
EDGE_THICKNESS = Text("Thickness of the edge in the hinge zone", "Espesor del borde en la zona de rótula")
EDGE_STEEL = Text("Minimum steel of the edge", "Armadura mínima del borde")
BAR_DIAMETER = Text("Greatest diameter for the thickness", "Diámetro máximo para el espesor")
HINGE_LAPS = Text("Bars lapped together in the hinge zone", "Barras empalmadas a la vez en la zona de rótula")
CONFINEMENT = Text("Confinement of the edge", "Confinamiento del borde")
CONFINED_LENGTH = Text("Confined length of the edge", "Longitud confinada del borde")
HOOP_SPACING = Text("Spacing of hoops", "Separación de estribos de borde")
HOOP_LEG = Text("Hoops against bar buckling", "Estribos contra el pandeo de barras")
COUPLING_SHEAR = Text("Earthquake shear of a coupling beam", "Corte sísmico de la viga de acoplamiento")
NEEDS_DIAGONALS = Text(
    "Shear of a coupling beam with no diagonals", "Corte de la viga de acoplamiento sin diagonales"
)
COUPLING_ANCHORAGE = Text(
    "Anchorage of a coupling beam's bars", "Anclaje de las barras de la viga de acoplamiento"
)
DIAGONAL_BARS = Text("Bars in each diagonal", "Barras de cada diagonal")
MAX_CONCRETE_STRENGTH = Text("Maximum concrete strength", "Resistencia máxima del hormigón")
STEEL_GRADE = Text("Maximum yield strength", "Tensión de fluencia máxima")

IN_PIER = Text(
    "pier from x = {x0:.2f} to {x1:.2f} m, level {level:.2f} m",
    "paño de x = {x0:.2f} a {x1:.2f} m, nivel {level:.2f} m",
)
IN_SPANDREL = Text(
    "spandrel from x = {x0:.2f} to {x1:.2f} m, level {level:.2f} m",
    "dintel de x = {x0:.2f} a {x1:.2f} m, nivel {level:.2f} m",
)

# Assumptions and remedies

JOINTS = Text(
    "Construction joints in walls are taken as clean, and roughened to 6 mm",
    "Las juntas de hormigonado de los tabiques se suponen limpias y con rugosidad de 6 mm",
)
STOREY_FORCES = Text(
    "Over the base, the wall's floors weigh alike and push in proportion to their height",
    "Sobre la base, los pisos del tabique pesan lo mismo y empujan en proporción a su altura",
)
THICKER = Text(
    "Under the same forces, a thickness of {thickness:.0f} mm would do",
    "Con los mismos esfuerzos cumple un espesor de {thickness:.0f} mm",
)
TRY_THICKER = Text(
    "Try a thickness of {thickness:.0f} mm, an estimate that was not verified",
    "Probar con un espesor de {thickness:.0f} mm, estimación no verificada",
)
NO_THICKNESS = Text(
    "No thickness tried, up to {thickness:.0f} mm, cures it: lengthen the pier, "
    "deepen what anchors its bars, or add walls",
    "Ningún espesor probado, hasta {thickness:.0f} mm, lo resuelve: alargar el paño, "
    "dar más altura al anclaje de sus barras o agregar tabiques",
)

# Sheets

ELEVATION = Text("Wall {marks}", "Tabique {marks}")
SECTIONS = Text("Wall {name}: sections", "Tabique {name}: cortes")
THICKNESS = Text("t={thickness}", "e={thickness}")
COUNTS = Text("counts include both faces and both ends", "las cantidades incluyen ambas caras y ambos bordes")
ONE_CURTAIN = Text(
    "one central curtain, counts include both ends", "una malla central, las cantidades incluyen ambos bordes"
)
ROUGH_JOINTS = Text("clean, rough construction joints", "juntas de hormigonado limpias y rugosas")
PLAN_CUT = Text("Plan at {levels}", "Planta en {levels}")
UPRIGHT_CUT = Text("Section {name}", "Corte {name}")
RUNS = {
    "edge starters": Text("edge starters", "esperas de bordes"),
    "vertical starters": Text("starters", "esperas"),
    "edge": Text("edges", "bordes"),
    "vertical": Text("vert.", "vert."),
    "horizontal": Text("horiz.", "horiz."),
    "caps": Text("closing U", "U de cierre"),
    "ends": Text("edge U", "U de borde"),
    "corner": Text("corner", "esquinero"),
    "top": Text("top", "sup."),
    "bottom": Text("bottom", "inf."),
    "diagonal ties": Text("on diagonal", "en diagonal"),
    "diagonal": Text("diagonal", "diagonal"),
}
"""By the start of the name that detailing gives to a run of bars."""
