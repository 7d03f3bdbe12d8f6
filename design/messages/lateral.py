"""Earthquake and wind: what the building fails, and what was assumed."""

from design.messages.text import Text

# What the building fails

DRIFT = Text(
    "Drift along {axis} is {drift:.4f} at {storey}, over the limit of {limit:.3f} ({clause}). Storeys over "
    "it: {count}. The structure must be stiffer",
    "La distorsión de piso en {axis} es {drift:.4f} en {storey} y supera el límite de {limit:.3f} "
    "({clause}). Pisos que lo superan: {count}. Hay que rigidizar la estructura",
)
UNSTABLE = Text(
    "The P-Δ stability index along {axis} is {index:.3f} at {storey}, over the limit of {limit:.3f} "
    "({clause}). The structure must be stiffer",
    "El coeficiente de estabilidad P-Δ en {axis} es {index:.3f} en {storey} y supera el límite de "
    "{limit:.3f} ({clause}). Hay que rigidizar la estructura",
)
FORBIDDEN = Text(
    "The structure must be redesigned ({clause}), for it has {what}",
    "La estructura debe rediseñarse ({clause}) porque presenta {what}",
)
NOT_STATIC = Text(
    "The static method is not allowed ({clause}) for this building: {height:.1f} m high, a period of "
    '{period:.2f} s, {what}. Use method = "modal"',
    "El método estático no se admite ({clause}) en este edificio: {height:.1f} m de altura, período de "
    '{period:.2f} s, {what}. Use method = "modal"',
)
FEW_MODES = Text(
    "The first {count} modes hold only {percent:.0f} % of the mass, and the modal method needs 90 %",
    "Los primeros {count} modos reúnen solo el {percent:.0f} % de la masa y el método modal exige el 90 %",
)
FLAT_SLABS = Text(
    "Columns under slabs with no beams take {percent:.0f} % of a storey's shear, and such slabs may not "
    "resist the earthquake ({clause}). Add frames or walls",
    "Las columnas bajo losas sin vigas toman el {percent:.0f} % del corte de un piso, y esas losas no pueden "
    "formar parte del sistema sismorresistente ({clause}). Agregue pórticos o tabiques",
)
CARRIED = Text(
    "Columns that stand on beams, and walls that stop short of the ground: {count} ({marks}). What carries "
    "them must resist their full capacity in an earthquake, and that is not checked",
    "Columnas y tabiques apeados: {count} ({marks}). Lo que los sostiene debe resistir toda su capacidad "
    "ante un sismo, y eso no se verifica",
)
NO_FRAME = Text(
    "No frame stands above the ground, so neither earthquake nor wind was applied",
    "No hay estructura sobre el terreno, por lo que no se aplicó sismo ni viento",
)
OF_BLOCK = Text("Block {number}: {what}", "Bloque {number}: {what}")
STOREY_OF_BLOCK = Text("{storey} of block {number}", "{storey} del bloque {number}")

# Regularity

REGULAR = Text("no irregularity", "sin irregularidades")
TORSION = Text(
    "torsional irregularity (an edge drifts {ratio:.2f} times the mean)",
    "irregularidad torsional (un borde se desplaza {ratio:.2f} veces la media)",
)
EXTREME_TORSION = Text(
    "extreme torsional irregularity (an edge drifts {ratio:.2f} times the mean)",
    "irregularidad torsional extrema (un borde se desplaza {ratio:.2f} veces la media)",
)
CORNERS = Text(
    "re-entrant corners ({percent:.0f} % of the plan's length)",
    "esquinas entrantes ({percent:.0f} % de la longitud de la planta)",
)
OPENINGS = Text("openings in {percent:.0f} % of a floor", "huecos en el {percent:.0f} % de una planta")
SKEW = Text("frames that are not at right angles", "pórticos no perpendiculares")
SOFT = Text(
    "a soft storey (it drifts {ratio:.2f} times the one above)",
    "un piso flexible (su distorsión es {ratio:.2f} veces la del superior)",
)
EXTREME_SOFT = Text(
    "an extremely soft storey (it drifts {ratio:.2f} times the one above)",
    "irregularidad de rigidez extrema (la distorsión de un piso es {ratio:.2f} veces la del superior)",
)
MASS = Text(
    "uneven masses (a level weighs {ratio:.2f} times the next)",
    "irregularidad de masas (un nivel pesa {ratio:.2f} veces el contiguo)",
)
GEOMETRY = Text(
    "a setback (a storey is {ratio:.2f} times as long as the next)",
    "irregularidad geométrica (un piso mide {ratio:.2f} veces el contiguo)",
)
INTERRUPTION = Text("columns that do not reach the ground", "columnas que no llegan a la fundación")
IRREGULAR = Text("The building is irregular: {what}", "El edificio es irregular: {what}")
PENALTY = Text(
    "For its irregularity, the seismic forces are divided by φP·φE = {factor:.2f}",
    "Por su irregularidad, las fuerzas sísmicas se dividen por φP·φE = {factor:.2f}",
)
TURNS_FIRST = Text(
    "Main mode {number} is a twist, and the first two should be translations: stiffen the perimeter",
    "El modo principal {number} es de torsión y los dos primeros deberían ser de traslación: rigidice el "
    "perímetro",
)

# The earthquake

SITE = Text(
    "Earthquake to {edition}: zone {zone}, site class {site}, group {group} (factor {importance:.1f}), "
    "elastic plateau of {plateau:.3f} g",
    "Sismo según {edition}: zona {zone}, sitio {site}, grupo {group} (factor {importance:.1f}), meseta "
    "elástica de {plateau:.3f} g",
)
SITE_ASSUMED = Text(
    "The site class is not given: D assumed. Softer soil gives greater forces",
    "No se indicó la clase de sitio: se supone D. Un suelo más blando da fuerzas mayores",
)
SITE_FROM_PROFILE = Text(
    "Shear waves cross the top 30 m at {velocity:.0f} m/s: site class {site}",
    "La velocidad media de onda de corte en los 30 m superiores es {velocity:.0f} m/s: sitio {site}",
)
REGION_ASSUMED = Text(
    "The region is not given: the highlands assumed", "No se indicó la región: se supone la Sierra"
)
GIVEN_SPECTRUM = Text(
    "The elastic spectrum is that of the project file", "El espectro elástico es el del archivo de proyecto"
)
NOMINAL = Text(
    "In this zone the earthquake is a horizontal force of {percent:.1f} % of each weight ({clause})",
    "En esta zona el sismo es una fuerza horizontal del {percent:.1f} % de cada peso ({clause})",
)
WEIGHT = Text(
    "The seismic weight is {weight:.0f} kN: the dead load and {share:.2f} of the live load, above the level "
    "{base:+.2f} m",
    "El peso sísmico es {weight:.0f} kN: la carga permanente y {share:.2f} de la sobrecarga, sobre el nivel "
    "{base:+.2f} m",
)
SYSTEMS = {
    "frame": Text("frames", "pórticos"),
    "dual": Text("frames and walls", "pórticos y tabiques"),
    "walls": Text("walls", "tabiques"),
    "cantilever": Text("cantilever columns", "columnas en voladizo"),
}
DIRECTION = Text(
    "Earthquake along {axis} (at {angle:g}°): {system}, R = {r:.3g}, Cd = {cd:.3g}, T = {period:.2f} s, base "
    "shear {shear:.0f} kN, accidental eccentricity {percent:.0f} %",
    "Sismo en {axis} (a {angle:g}°): {system}, R = {r:.3g}, Cd = {cd:.3g}, T = {period:.2f} s, corte basal "
    "{shear:.0f} kN, excentricidad accidental del {percent:.0f} %",
)
R_OVER_THE_CODE = Text(
    "R = {given:.3g} is given, which is more than the code's {own:.3g} for this system",
    "Se indicó R = {given:.3g}, mayor que el {own:.3g} del reglamento para este sistema",
)
SCALED = Text(
    "The forces along {axis} are multiplied by {scale:.2f} to reach the least base shear; the static one is "
    "{static:.0f} kN",
    "Las fuerzas en {axis} se multiplican por {scale:.2f} para alcanzar el corte basal mínimo; el estático "
    "es {static:.0f} kN",
)
GIVEN_LESS = Text(
    "The storey forces given along {axis} add up to less than the code's static shear, {static:.0f} kN",
    "Las fuerzas de piso dadas en {axis} suman menos que el corte estático reglamentario, {static:.0f} kN",
)
SECOND_ORDER = Text(
    "Forces and drifts along {axis} are multiplied by {factor:.2f} for P-Δ",
    "Los esfuerzos y las distorsiones en {axis} se multiplican por {factor:.2f} por efecto P-Δ",
)
CQC_INSTEAD = Text(
    "The modes along {axis} lie too close for SRSS: they are combined by CQC",
    "Los modos en {axis} están demasiado próximos para SRSS: se combinan por CQC",
)
BLOCKS = Text(
    "{count} blocks stand apart above the base, and each is analysed by itself. The gaps between them are "
    "not checked",
    "Sobre la base hay {count} bloques independientes y cada uno se analiza por separado. No se verifican "
    "las juntas sísmicas",
)
NO_RIGID_FLOOR = Text(
    "{percent:.0f} % of the weight is on no rigid floor: its seismic force acts at the joints. Beams are not "
    "checked for bending in plan",
    "El {percent:.0f} % del peso no está en un diafragma rígido: su fuerza sísmica actúa en los nudos. No "
    "se verifica la flexión de las vigas en planta",
)
INFILL = Text(
    "Masonry fills the frames: it shortens the period that the code allows, but adds no stiffness. Short "
    "columns and soft storeys that it causes are not checked",
    "Los pórticos tienen rellenos de mampostería: acortan el período admitido, pero no aportan rigidez. No "
    "se verifican las columnas cortas ni los pisos blandos que provoquen",
)
LOW_MASONRY = Text(
    "Masonry stops short of the beam beside {marks}, and makes short columns of them. They are not designed "
    "for that: separate it from them",
    "Junto a {marks} la mampostería no llega a la viga y las convierte en columnas cortas. No se diseñan "
    "para eso: debe separarse de ellas",
)
STORED = Text(
    "Heavy or concentrated live loads count in the seismic weight with the same {share:.2f} as the rest. "
    "For a store raise live_share, and give the contents of a tank as dead load",
    "Las sobrecargas elevadas o concentradas entran en el peso sísmico con el mismo {share:.2f} que el "
    "resto. Para un depósito aumente live_share, y dé el contenido de un tanque como carga permanente",
)
SPRINGS = Text(
    "In the earthquake the footings settle and rock on a soil of {modulus:.0f} kN/m³",
    "Ante el sismo las bases se asientan y giran sobre un suelo de {modulus:.0f} kN/m³",
)
NEEDS_SPRINGS = Text(
    "This group must allow for the give of the soil in an earthquake ({clause}): give `subgrade_kn_m3`",
    "Este grupo debe considerar la deformabilidad del suelo ante sismo ({clause}): indique `subgrade_kn_m3`",
)
NOT_CHECKED = Text(
    "Not checked for the earthquake: weak storeys, the forces in the plane of sloping slabs and of floors "
    "that are not rigid, the gap to the neighbours and non-structural parts",
    "No se verifican ante sismo: piso débil, los esfuerzos en el plano de losas inclinadas y de entrepisos "
    "no rígidos, la separación de linderos y los componentes no estructurales",
)

# The cases of another program

TAKEN = Text(
    "The earthquake along {axis} is that of {cases}, with a base shear of {shear:.0f} kN against armado's "
    "own {own:.0f} kN. Periods, drifts and regularity are from armado's own analysis",
    "El sismo en {axis} es el de {cases}, con un corte basal de {shear:.0f} kN frente a los {own:.0f} kN que "
    "calcula armado. Los períodos, las distorsiones y la regularidad son los del análisis de armado",
)
TAKEN_WEAK = Text(
    "The earthquake along {axis} is that of {cases}, with a base shear of only {shear:.0f} kN against the "
    "{own:.0f} kN that [seismic] gives. Check its scale, or the settings",
    "El sismo en {axis} es el de {cases}, con un corte basal de solo {shear:.0f} kN frente a los {own:.0f} "
    "kN que da [seismic]. Revise su escala o los datos del proyecto",
)
OWN_DIRECTION = Text(
    "No case along {axis} is marked as earthquake: armado's own acts in that direction",
    "Ningún estado en {axis} está marcado como sismo: en esa dirección actúa el que calcula armado",
)
SIGNED = Text(
    "These cases have no signs, and take those of armado's own earthquake: {cases}",
    "Estos estados no tienen signo y toman el del sismo que calcula armado: {cases}",
)
FOUNDATION_NOT_IN_TABLE = Text(
    "the table of forces does not cover every column and wall that stands on it",
    "la tabla de esfuerzos no incluye todas las columnas y tabiques que apoyan en ella",
)
WIND_TAKEN = Text(
    "Taken as wind, in both senses, with a factor of {factor:.1f}: {cases}",
    "Se toman como viento, en ambos sentidos y con un factor de {factor:.1f}: {cases}",
)

# The wind

WIND = Text(
    "Wind of {speed:g} m/s on an enclosed building in exposure {exposure}, with the ground at {ground:+.2f} "
    "m: {pressure:.2f} kPa of velocity pressure at the roof, and a gust factor of {gust:.2f}",
    "Viento de {speed:g} m/s sobre un edificio cerrado en exposición {exposure}, con el terreno a "
    "{ground:+.2f} m: presión dinámica de {pressure:.2f} kPa en la cubierta y factor de ráfaga de {gust:.2f}",
)
WIND_GIVEN = Text(
    "The wind is the storey forces of the project file, one direction at a time",
    "El viento son las fuerzas de piso del archivo de proyecto, una dirección por vez",
)
WIND_SHEARS = Text(
    "The wind's base shear is {x:.0f} kN along X and {y:.0f} kN along Y, before the factor of {factor:.1f} "
    "that goes with {edition}",
    "El corte basal por viento es {x:.0f} kN en X y {y:.0f} kN en Y, sin el factor de {factor:.1f} que "
    "corresponde a {edition}",
)
WIND_NOT_CHECKED = Text(
    "The wind acts at the floors. Suction on the roof, pressure on single members and cladding are not "
    "checked",
    "El viento actúa en los entrepisos. No se verifican la succión en la cubierta, la presión sobre "
    "elementos aislados ni los cerramientos",
)
