"""Foundations: why one is left out, what was assumed, its checks, and what would cure it."""

from design.messages.text import Text

ON_PILES = Text(
    "It rests on piles, and only a plain rectangular cap under one column is designed",
    "Apoya sobre pilotes, y solo se dimensiona un cabezal rectangular simple bajo una columna",
)
ODD_SHAPE = Text(
    "Its shape is not that of a flat, tapered or stepped footing with a level underside",
    "Su forma no es la de una base plana, troncopiramidal o escalonada de fondo horizontal",
)
BLINDING = Text("Blinding under {mark}", "Hormigón de limpieza bajo {mark}")
PEDESTAL = Text(
    "A pedestal on {mark}: its load is carried, but it is not designed",
    "Pedestal sobre {mark}: se transmite su carga, pero no se dimensiona",
)
UNLOADED = Text(
    "No column or wall of the structure stands on it",
    "No apoya en ella ninguna columna ni tabique de la estructura",
)
SHARES_WITH_A_BARE_WALL = Text(
    "Its column shares its load with the wall {mark}, which has no footing in the model",
    "Su columna comparte la carga con el tabique {mark}, que no tiene fundación en el modelo",
)
DOUBTFUL_LOAD = Text(
    "The load that {mark} puts on it is not known well enough",
    "La carga que le transmite {mark} no se conoce con certeza",
)
NO_REACTIONS = Text(
    "The forces come from a table, which does not give all the loads on the foundations",
    "Los esfuerzos provienen de una tabla, que no da todas las cargas sobre las fundaciones",
)
NO_BALANCE = Text(
    "The soil pressure under it could not be found", "No se pudo obtener la presión de contacto"
)
NOT_SOLVED = Text(
    "It could not be modelled as a pad, a strip or a raft ({error})",
    "No se pudo modelar como base, zapata corrida ni platea ({error})",
)

BEARING_ASSUMED = Text(
    "The soil is assumed to allow {bearing:g} kPa: confirm it with a soil report",
    "Se supone una tensión admisible del suelo de {bearing:g} kPa: confirmar con un estudio de suelos",
)
SUBGRADE_ASSUMED = Text(
    "The subgrade modulus is assumed to be {modulus:.0f} kN/m³",
    "Se supone un coeficiente de balasto de {modulus:.0f} kN/m³",
)
ULTIMATE_ASSUMED = Text(
    "In an earthquake, the soil is assumed to fail at {ultimate:.0f} kPa",
    "Con sismo se supone una tensión de rotura del suelo de {ultimate:.0f} kPa",
)
FRICTION_ASSUMED = Text(
    "The friction under the foundations is assumed to be {friction:g}",
    "Se supone un coeficiente de fricción de {friction:g} bajo las fundaciones",
)
PASSIVE_ASSUMED = Text(
    "Only against sliding at the frame's overstrength, the soil is assumed to push back on the sides of the "
    "foundations, with a passive coefficient of {passive:g}: the fill must be compacted",
    "Sólo contra el deslizamiento con la sobrerresistencia de la estructura, se supone empuje pasivo en los "
    "costados de las fundaciones, con un coeficiente de {passive:g}: el relleno debe compactarse",
)
FILL_ASSUMED = Text(
    "Footings carry fill up to the ground floor, or to the top of their ground "
    "beams; there is no water table",
    "Las bases soportan relleno hasta la planta baja o hasta el nivel superior "
    "de sus vigas; sin napa freática",
)
OVERLAPPING = Text(
    "{upper} lies partly over {lower}, which takes its pressure there. The fill between them must be as firm "
    "as the soil",
    "{upper} apoya en parte sobre {lower}, que recibe allí su presión. El relleno entre ambas debe ser tan "
    "firme como el suelo",
)
RAFT_METHOD = Text(
    "Rafts ({marks}) are plates on springs under the whole live load; what "
    "stands on them does not stiffen them",
    "Las plateas ({marks}) son placas sobre resortes con la sobrecarga completa; "
    "no se cuenta la rigidez de lo que apoya en ellas",
)
RIGID_STRIP = Text(
    "{mark} is rigid between its columns: {spacing:.2f} m is within π/2 of the elastic length plus a column, "
    "{limit:.2f} m",
    "{mark} es rígida entre columnas: {spacing:.2f} m no supera π/2 de la longitud elástica más una columna, "
    "{limit:.2f} m",
)
FLEXIBLE_STRIP = Text(
    "{mark} is flexible between its columns: {spacing:.2f} m is over π/2 of the "
    "elastic length plus a column, "
    "{limit:.2f} m",
    "{mark} es flexible entre columnas: {spacing:.2f} m supera π/2 de la longitud elástica más una columna, "
    "{limit:.2f} m",
)
TIE_FORCES = Text(
    "The ground beams that tie the footings take up to {force:.0f} kN in an "
    "earthquake, either way ({clause})",
    "Las vigas de arriostramiento toman con sismo hasta {force:.0f} kN, de tracción o compresión ({clause})",
)
ROCKING = Text(
    "Pads that ground beams frame into turn on the soil, and those beams take most of the column's moment",
    "Las bases vinculadas por vigas giran sobre el suelo, y esas vigas toman la mayor parte del momento",
)
UNDER_STARTERS = Text(
    "The bottom bars of {mark} are thicker than the room left under the "
    "starters, which must be raised to suit",
    "La parrilla de {mark} es más gruesa que el espacio bajo las esperas, que deben levantarse en obra",
)
PROPOSED = Text(
    "The model has no foundations under {count} columns: pads {marks} are proposed, and are not in the model",
    "El modelo no tiene fundaciones bajo {count} columnas: se proponen las bases {marks}, que no están en él",
)
NOT_PROPOSED = Text(
    "No pad is proposed under {marks}: they need a strip, a combined footing or a raft",
    "No se proponen bases bajo {marks}: requieren zapata corrida, base combinada o platea",
)
FACTORED_ONLY = Text(
    "For the soil, a factored load is divided by {factor:g}",
    "Para el suelo, las cargas mayoradas se dividen por {factor:g}",
)
NO_STARTERS = Text(
    "The starters go with the column, and are not shown", "Las esperas van con la columna, y no se muestran"
)

SOIL_PRESSURE = Text("Soil pressure", "Tensión en el suelo")
MEAN_SOIL_PRESSURE = Text("Soil pressure on the bearing area", "Tensión en el área efectiva")
SOIL_STRENGTH = Text("Strength of the soil in an earthquake", "Capacidad del suelo con sismo")
OVERTURNING = Text("Overturning", "Volcamiento")
SLIDING = Text("Sliding", "Deslizamiento")
TIES = Text("Ground beams in two directions", "Arriostramiento en dos direcciones")
FLEXURE = Text("Bending", "Flexión")
TOP_FLEXURE = Text("Bending with the top in tension", "Flexión con tracción arriba")
TORSION = Text("Torsion that needs no steel", "Torsión que no requiere armadura")
TORSION_STIRRUPS = Text("Stirrups for torsion", "Estribos de torsión")
TORSION_STEEL = Text("Longitudinal steel for torsion", "Armadura longitudinal de torsión")
SHEAR_TORSION = Text("Shear with torsion", "Corte con torsión")
BAND = Text("Steel in the band under the column", "Armadura en la faja bajo la columna")
MIN_STEEL = Text("Minimum steel", "Armadura mínima")
DUCTILITY = Text("Strain of the steel", "Deformación específica del acero")
BAR_SPACING = Text("Spacing of bars", "Separación de barras")
SKIN_STEEL = Text("Spacing of skin bars", "Separación de la armadura de piel")
LEG_SPACING = Text("Spacing of stirrup legs", "Separación de ramas de estribos")
PUNCHING = Text("Punching", "Punzonamiento")
ANCHORAGE = Text("Anchorage", "Anclaje")
BEARING = Text("Bearing", "Aplastamiento")
MIN_DEPTH = Text("Depth over the bottom bars", "Altura sobre la armadura inferior")

AT = Text("{axis} = {at:.2f} m", "{axis} = {at:.2f} m")
UNDER = Text("under {mark}", "bajo {mark}")
IN_CONTACT = Text("{share:.0f} % in contact", "{share:.0f} % en contacto")

LARGER_FOOTING = Text(
    "Under the same loads, {length:.0f}×{width:.0f} mm and {depth:.0f} mm deep would do",
    "Con las mismas cargas cumple una base de {length:.0f}×{width:.0f} mm y {depth:.0f} mm de altura",
)
NO_FOOTING = Text(
    "No footing of up to three times its size would do: it needs a strap beam, a combined footing or piles",
    "No cumple ninguna base de hasta el triple de su tamaño: requiere viga "
    "cantilever, base combinada o pilotes",
)
LIFTED = Text(
    "What stands on it lifts it off the soil: it needs more weight, piles, or to join the footings beside it",
    "Sus cargas la despegan del suelo: requiere más peso, pilotes o unirse a las fundaciones vecinas",
)
STRONGER_SOIL = Text(
    "It needs a soil that allows {bearing:.0f} kPa, or a thicker or wider raft",
    "Requiere un suelo con tensión admisible de {bearing:.0f} kPa, o una platea más gruesa o más extensa",
)
ADD_TIES = Text("It needs ground beams both ways", "Requiere vigas de arriostramiento en ambas direcciones")
ADD_KEYS = Text(
    "Friction alone does not hold the foundations: they need keys, or [soil] passive_coefficient",
    "La fricción no alcanza para las fundaciones: requieren dentellones o [soil] passive_coefficient",
)
BOTH = Text("{first}. {second}", "{first}. {second}")
