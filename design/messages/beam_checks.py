"""Titles of the checks on beams, and where along a beam a check governs."""

from design.messages.text import Text

AT = Text("span {span}, at {x:.2f} m of the clear span", "tramo {span}, a {x:.2f} m de la luz libre")
IN_SPAN = Text("span {span}", "tramo {span}")

NO_BARS = Text("Longitudinal bars in the span", "Barras longitudinales en el tramo")
SAGGING = Text("Flexure, sagging", "Flexión, momento positivo")
HOGGING = Text("Flexure, hogging", "Flexión, momento negativo")
BIAXIAL_BENDING = Text("Bending about both axes", "Flexión oblicua")
STRAIN = Text("Least strain of the tension steel", "Deformación mínima de la armadura traccionada")
MIN_STEEL = Text("Minimum flexural steel", "Armadura mínima de flexión")
AXIAL_LOAD = Text("Greatest axial load for a beam", "Carga axial máxima para una viga")
AXIAL_TENSION = Text(
    "Axial tension anchored at a simple support", "Tracción axial anclada en un apoyo simple"
)
COMPRESSION_TIES = Text("Stirrup spacing at compression bars", "Separación de estribos en barras comprimidas")
COMPRESSION_TIE_SIZE = Text("Stirrup size at compression bars", "Diámetro de estribos en barras comprimidas")
COMPRESSION_BAR_HOLD = Text(
    "Distance from a compression bar to a held one", "Distancia de una barra comprimida a otra arriostrada"
)
BRACING = Text("Distance between lateral supports", "Distancia entre apoyos laterales")

BIAXIAL_SHEAR = Text("Shear along both axes", "Corte en las dos direcciones")
LEG_SPACING = Text("Spacing of stirrup legs across the web", "Separación de ramas de estribos en el ancho")
HANGER = Text("Hanger steel under a carried beam", "Armadura de suspensión en un apoyo indirecto")
HUNG_SLAB = Text("Stirrups for shear and to hang a low slab", "Estribos por corte y para colgar la losa")
SLINGS = Text(
    "Hoops that hang it from a beam with a higher soffit",
    "Estribos que la cuelgan de una viga de fondo más alto",
)
SHELF_HOOPS = Text(
    "Hoops of a widening that rests on a column", "Estribos de un ensanche apoyado en una columna"
)
SHELF_TORSION = Text("Torsion at the root of a widening", "Torsión en el arranque de un ensanche")

TORSION = Text("Closed stirrups for torsion", "Estribos cerrados por torsión")
TORSION_SECTION = Text("Greatest shear and torsion for the section", "Corte y torsión máximos de la sección")
TORSION_STEEL = Text(
    "Longitudinal steel for torsion and flexure", "Armadura longitudinal de torsión y flexión"
)
TORSION_SPACING = Text("Spacing of torsion stirrups", "Separación de estribos de torsión")
TORSION_BAR_SPACING = Text("Spacing of torsion bars", "Separación de barras de torsión")

CUT_IN_TENSION = Text("Shear where a bar ends in tension", "Corte donde se interrumpe una barra traccionada")
BAR_EXTENSION = Text("Extension past the theoretical cut-off", "Prolongación desde el punto teórico de corte")
CONTINUING_BARS = Text("Embedment of the bars that go on", "Anclaje de las barras que continúan")
INTO_SUPPORT = Text("Bottom steel into the support", "Armadura inferior prolongada hasta el apoyo")
PAST_INFLECTION = Text(
    "Top steel past the point of inflection", "Armadura superior más allá del punto de inflexión"
)
ZERO_MOMENT = Text("Development length at zero moment", "Longitud de anclaje en puntos de momento nulo")
END_ANCHORAGE = Text("Force anchored at a simple support", "Fuerza anclada en un apoyo simple")
INTEGRITY_TOP = Text("Structural integrity, top steel", "Integridad estructural, armadura superior")
INTEGRITY_BOTTOM = Text("Structural integrity, bottom steel", "Integridad estructural, armadura inferior")
INTEGRITY_STIRRUPS = Text(
    "Structural integrity, closed stirrups", "Integridad estructural, estribos cerrados"
)

CRACK_SPACING = Text("Bar spacing for crack control", "Separación de barras por fisuración")
SKIN_STEEL = Text("Spacing of skin steel", "Separación de la armadura de piel")
FLANGE_STEEL = Text("Spacing of steel in a tension flange", "Separación de la armadura en el ala traccionada")

BAR_CLASH = Text("Distance between a hook and another bar", "Distancia entre un gancho y otra barra")
CORNER_BARS = Text("A bar in each corner of the stirrups", "Una barra en cada esquina de los estribos")

MIN_DEPTH = Text("Least depth for deflection", "Altura mínima por flechas")
LIVE_DEFLECTION = Text("Immediate deflection under live load", "Flecha instantánea por sobrecarga")
LONG_TERM_DEFLECTION = Text("Long-term deflection", "Flecha diferida")

DEFLECTION_EXCUSED = Text(
    "the table excuses a computed deflection of {computed:.1f} mm, against a limit of {limit:.1f} mm",
    "la tabla exime de una flecha calculada de {computed:.1f} mm, frente a un límite de {limit:.1f} mm",
)
