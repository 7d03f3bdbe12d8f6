"""What is said of columns: notes, reasons, and the titles and places of their checks."""

from design.messages.text import Text

FAULT = Text(
    "a fault in armado stopped the design of column {stack} ({error})",
    "una falla de armado impidió dimensionar la columna {stack} ({error})",
)
TOO_THIN = Text(
    "column {stack} has a side of {side:.0f} mm, too thin to hold a cage",
    "la columna {stack} tiene un lado de {side:.0f} mm, insuficiente para alojar una armadura",
)
NO_FORCES = Text(
    "the analysis gave no usable forces for column {stack}",
    "el análisis no dio solicitaciones utilizables para la columna {stack}",
)
BASE_MAT = Text(
    "Column starters stand on two layers of bars at the bottom of their base: Ø12 in a base up to 500 mm "
    "deep, Ø20 in a deeper one",
    "Las esperas de columnas apoyan sobre dos capas de barras en el fondo de su base: Ø12 en bases de hasta "
    "500 mm de altura, Ø20 en las más altas",
)
NO_BASE = Text(
    "The model shows nothing under {stacks}: no starters are drawn. The foundation must anchor one for each "
    "bar, of the same diameter, standing {lap:.0f} mm into the column",
    "El modelo no muestra nada bajo {stacks}: no se dibujan esperas. La fundación debe anclar una por cada "
    "barra, del mismo diámetro, que entre {lap:.0f} mm en la columna",
)
OPEN_HEAD = Text(
    "The model shows no beam or slab on {stacks}: bars end in hooks at the head, and are taken as anchored "
    "there. Any connection to what the column carries is not designed",
    "El modelo no muestra viga ni losa sobre {stacks}: las barras terminan en gancho en la cabeza y se "
    "suponen ancladas allí. No se dimensiona la unión con lo que la columna soporte",
)
NO_SPIRAL = Text(
    "Hoops replace the spiral in {stacks}, where the diameter is under {side:.0f} mm",
    "Se usan estribos en lugar de zuncho en {stacks}, donde el diámetro es menor que {side:.0f} mm",
)

AXIAL_BENDING = Text("Axial force and biaxial bending", "Flexión compuesta oblicua")
ANCHORAGE = Text(
    "Strength with the bars as far as they are anchored", "Resistencia con el anclaje disponible"
)
RECIPROCAL_LOAD = Text("Cross-check by the reciprocal load", "Control por la carga recíproca")
SLENDERNESS = Text("Slenderness", "Esbeltez")
SECOND_ORDER = Text(
    "Second-order over first-order moment", "Momento de segundo orden sobre el de primer orden"
)
SWAY = Text("Sway magnifier of the storey", "Factor de amplificación por desplazamiento lateral del piso")
GRAVITY_STABILITY = Text(
    "Stability of the storey under gravity", "Estabilidad del piso bajo cargas gravitatorias"
)
MIN_STEEL = Text("Minimum longitudinal steel", "Armadura longitudinal mínima")
MAX_STEEL = Text("Maximum longitudinal steel, with laps", "Armadura longitudinal máxima, con empalmes")
BAR_COUNT = Text("Number of bars", "Cantidad de barras")
BAR_DIAMETER = Text("Least bar diameter", "Diámetro mínimo de barra")
LAPPED_DIAMETER = Text("Greatest diameter that may be lapped", "Diámetro máximo de barra empalmada")
LEAST_SIDE = Text("Least side", "Lado mínimo")
BAR_RESTRAINT = Text("Restraint of bars by ties", "Arriostramiento de barras por los estribos")
STARTERS = Text("Minimum steel anchored in the base", "Armadura mínima anclada en la base")
BEARING = Text("Bearing on the concrete below", "Aplastamiento del hormigón de apoyo")
CRANK_SLOPE = Text("Slope of cranks", "Pendiente de las barras dobladas")
CRANK_OFFSET = Text("Offset of cranks", "Desvío de las barras dobladas")
CRANK_TIES = Text("Ties at cranks", "Estribos en el desvío de barras")
SPIRAL_RATIO = Text("Spiral ratio", "Cuantía del zuncho")
SPIRAL_PITCH = Text("Clear pitch of the spiral", "Paso libre del zuncho")
SPIRAL_DIAMETER = Text("Spiral diameter", "Diámetro del zuncho")
SPIRAL_ENDS = Text("Laps and end turns of the spiral", "Empalmes y vueltas extremas del zuncho")

AT_LEVEL = Text("{storey}, level {level:+.2f} m", "{storey}, nivel {level:+.2f} m")
IN_NECK = Text("{place}, within the joint", "{place}, dentro del nudo")
IN_LIFT = Text("{storey}", "{storey}")
ALONG_B = Text("{place}, along the side b", "{place}, según el lado b")
ALONG_H = Text("{place}, along the side h", "{place}, según el lado h")
UNDER_LOAD = Text(
    "{place}: Pu = {pu:.0f} kN, Mu = {my:.1f} kNm over h and {mz:.1f} kNm over b",
    "{place}: Pu = {pu:.0f} kN, Mu = {my:.1f} kNm según h y {mz:.1f} kNm según b",
)
MAGNIFIED = Text("{storey}, between the ends, magnified", "{storey}, entre extremos, amplificado")
RECIPROCAL_AGREES = Text(
    "{place}: φPn = {estimate:.0f} kN by the reciprocal load, {exact:.0f} kN by strain compatibility",
    "{place}: φPn = {estimate:.0f} kN por carga recíproca, {exact:.0f} kN por compatibilidad",
)
RECIPROCAL_OVERRULED = Text(
    "{place}: the reciprocal load gives φPn = {estimate:.0f} kN, under Pu; it is an estimate, and the "
    "{exact:.0f} kN of strain compatibility govern",
    "{place}: la carga recíproca da φPn = {estimate:.0f} kN, menor que Pu; es una estimación y rigen los "
    "{exact:.0f} kN de la compatibilidad de deformaciones",
)
