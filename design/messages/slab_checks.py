"""Titles of the checks on slabs, and where in a slab a check governs."""

from design.messages.text import Text

AT = Text("at x = {x:.2f} m, y = {y:.2f} m", "en x = {x:.2f} m, y = {y:.2f} m")
NEAR = Text("{place}, near {mark}", "{place}, cerca de {mark}")
WITH = Text("{subject}, {place}", "{subject}, {place}")
BARS_ALONG = Text("bars along {axis}", "barras según {axis}")
TOP_ALONG = Text("top bars along {axis}", "barras superiores según {axis}")
BOTTOM_ALONG = Text("bottom bars along {axis}", "barras inferiores según {axis}")
PERIMETER = Text("b0 = {length:.0f} mm, d = {d:.0f} mm", "b0 = {length:.0f} mm, d = {d:.0f} mm")
BAR_MARK = Text("Ø{diameter:g} bar", "barra Ø{diameter:g}")

SHRINKAGE = Text("Shrinkage and temperature steel", "Armadura de contracción y temperatura")
SPACING = Text("Bar spacing", "Separación de barras")
ONE_WAY_SHEAR = Text("One-way shear", "Corte en una dirección")
CORNER_STEEL = Text("Torsion steel at a corner", "Armadura de torsión en una esquina")
TRIMMING = Text("Anchorage of the bars beside an opening", "Anclaje de los refuerzos de una abertura")

PUNCHING = Text("Punching", "Punzonamiento")
BAND_PUNCHING = Text(
    "Punching of wide beams, whose stirrups are not counted",
    "Punzonamiento de vigas cinta, sin contar sus estribos",
)
AT_COLUMN = Text("at {column}, {perimeter}", "en {column}, {perimeter}")
DEEPER_BANDS = Text(
    "It needs more depth, a larger column or a capital there",
    "Necesita más altura, una columna mayor o un capitel en ese apoyo",
)
PUNCHING_LIMIT = Text("Greatest punching stress with links", "Tensión máxima de punzonamiento con estribos")
BEYOND_LINKS = Text("Punching beyond the links", "Punzonamiento fuera de los estribos")
BEYOND_DROP = Text("Punching outside the drop panel", "Punzonamiento fuera del ábaco")
LINK_DEPTH = Text("Least depth for punching links", "Altura útil mínima para estribos de punzonamiento")
LINK_SPACING = Text("Spacing of punching links", "Separación de estribos de punzonamiento")
DRIFT_LINKS = Text(
    "Punching links for the storey drift", "Estribos de punzonamiento por la distorsión de piso"
)
DRIFT_LINK_REACH = Text(
    "Reach of the links for the storey drift", "Extensión de los estribos por la distorsión de piso"
)
TRANSFER = Text("Moment transferred to the column by flexure", "Momento transferido a la columna por flexión")
STEEL_OVER_COLUMN = Text("Minimum steel over the column", "Armadura mínima sobre la columna")
TOP_EXTENSION = Text(
    "Extension of the top bars of a column strip",
    "Prolongación de la armadura superior de la faja de columna",
)
INTEGRITY_BARS = Text("Bottom bars through the column", "Barras inferiores que atraviesan la columna")
CONTINUOUS_BOTTOM = Text(
    "Continuous bottom steel of a column strip", "Armadura inferior continua de la faja de columna"
)

RIB_BARS = Text("A bottom bar in every rib", "Una barra inferior en cada nervio")
RIB_COVER = Text("Side cover in the ribs", "Recubrimiento lateral en los nervios")
TOPPING = Text("Thickness of the topping", "Espesor de la capa de compresión")
MIN_THICKNESS = Text("Least thickness for deflection", "Espesor mínimo por flechas")

PANEL = Text(
    "A plate on unyielding supports, under its own weight, {dead:g} kPa of dead load and {live:g} kPa of "
    "live load. A fixed edge does not turn: the slab beyond it must balance its moment",
    "Placa sobre apoyos indeformables, con su peso propio, {dead:g} kPa de carga permanente y {live:g} kPa "
    "de sobrecarga. Un borde empotrado no gira: la losa contigua debe equilibrar su momento",
)
CONNECTION_ONLY = Text(
    "Only the connection is designed. The top bars resist the hogging given, or else an eighth of the "
    "column's force per unit of width; sagging, one-way shear, deflection and bar lengths depend on the "
    "spans",
    "Sólo se dimensiona el nudo losa-columna. La armadura superior resiste el momento negativo dado o, si "
    "no, un octavo del esfuerzo de la columna por unidad de ancho; el momento de tramo, el corte en una "
    "dirección, las flechas y las longitudes de las barras dependen de las luces",
)
DIAPHRAGM_STEEL = Text("Least steel of a diaphragm", "Armadura mínima de diafragma")
DIAPHRAGM_THICKNESS = Text("Least thickness of a diaphragm", "Espesor mínimo de diafragma")
DIAPHRAGM_SHEAR = Text("Shear in the plane of the floor", "Corte en el plano del diafragma")
DIAPHRAGM_TENSION = Text(
    "Steel for chords, collectors and shear in the plane of the floor, with bending",
    "Armadura de cordones, colectores y corte del diafragma, con flexión",
)
DIAPHRAGM_TRANSFER = Text(
    "Steel that ties the floor to a wall, with bending",
    "Armadura de conexión del diafragma con el tabique, con flexión",
)
