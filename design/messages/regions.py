"""What is said of discontinuity regions."""

from design.messages.text import Text

DEEP_BEAM = Text("Deep beam", "Viga de gran altura")
CORBEL = Text("Corbel", "Ménsula corta")
DAPPED_END = Text("Beam with dapped ends", "Viga con apoyos a media altura")
WEB_OPENING = Text("Beam with a web opening", "Viga con pase en el alma")
PILE_CAP = Text("Pile cap", "Cabezal de pilotes")
KNEE = Text("Frame corner", "Nudo de esquina")
PLAIN_KNEE = Text("Frame corner with standard hooks", "Nudo de esquina con ganchos normales")
OPENING = Text("Web opening", "Pase en el alma")
TRANSFER_BEAM = Text("Transfer beam", "Viga de apeo")
TENSION_TIE = Text("Tension tie", "Tensor")

EQUILIBRIUM = Text("Equilibrium of the nodes", "Equilibrio de los nodos")
STRUT = Text("Strut", "Biela")
TIE = Text("Tie, with its bars as far as they are anchored", "Tensor, con sus barras según su anclaje")
NODE = Text("Nodal zone", "Zona nodal")
BEARING = Text("Bearing", "Aplastamiento en el apoyo")
ANGLE = Text("Angle between strut and tie, in degrees", "Ángulo entre biela y tensor, en grados")
TIE_POSITION = Text("Bars on the axis of their tie", "Barras sobre el eje de su tensor")
MESH = Text("Crack-control steel across a strut", "Armadura de control de fisuración de una biela")
MESH_SPACING = Text("Spacing of the web steel", "Separación de la armadura del alma")
UPRIGHT_STEEL = Text("Vertical web steel", "Armadura vertical del alma")
LEVEL_STEEL = Text("Horizontal web steel", "Armadura horizontal del alma")
CORBEL_STEEL = Text("Main steel of the corbel", "Armadura principal de la ménsula")
CORBEL_HOOPS = Text("Horizontal hoops of the corbel", "Estribos horizontales de la ménsula")
FRICTION = Text("Shear friction", "Corte por fricción")
BEARING_REACH = Text("Bearing within the straight bars", "Apoyo dentro del tramo recto de las barras")
ANCHORAGE = Text("Anchorage in the support", "Anclaje en el apoyo")
CORNER_MANDREL = Text("Mandrel of the bars round the corner", "Mandril de las barras que rodean el nudo")
CORNER_DIAGONALS = Text("Diagonal bars of the corner", "Barras diagonales del nudo")
CAP_DEPTH = Text("Effective depth of the cap", "Altura útil del cabezal")
AT = Text("at x = {x:.2f} m, z = {z:.2f} m", "en x = {x:.2f} m, z = {z:.2f} m")

NO_TRUSS = Text(
    "no truss inside the concrete carries {combination} with its struts at 25° or more to its ties: "
    "it needs more depth, or its loads and supports elsewhere",
    "ningún reticulado dentro del hormigón resiste {combination} con sus bielas a 25° o más de sus tensores: "
    "requiere más altura, u otra posición de cargas y apoyos",
)
NO_LOAD = Text("it carries no load", "no recibe cargas")
NO_ROOM = Text(
    "no truss fits: the concrete leaves no room for a strut and a tie inside the cover",
    "no cabe un reticulado: el hormigón no deja lugar para una biela y un tensor dentro del recubrimiento",
)
LIFTS = Text(
    "under {combination} it lifts off a support, and no tie holds it down",
    "con {combination} se levanta de un apoyo, y ningún tensor la retiene",
)
OFF_THE_COLUMN = Text(
    "under {combination} the load on the pile cap falls outside its column or pulls on a pile, "
    "which needs a truss of its own",
    "con {combination} la carga del cabezal cae fuera de su columna o tracciona un pilote, "
    "lo que requiere un reticulado propio",
)
ODD_CAP = Text(
    "a pile cap is designed only as a rectangular block on two or more piles, "
    "centred under one column and touched by nothing else",
    "un cabezal se dimensiona solo como bloque rectangular sobre dos o más pilotes, "
    "centrado bajo una única columna y sin otros elementos en contacto",
)
SHAKEN_CAP = Text(
    "pile caps are not designed for earthquakes", "los cabezales de pilotes no se dimensionan con sismo"
)
NOT_A_TIE = Text(
    "under {combination} the force is no tension between the two layers of bars: design it as a beam",
    "con {combination} el esfuerzo no es una tracción entre las dos capas de barras: dimensionar como viga",
)
NOT_A_CORBEL = Text(
    "a corbel takes a downward load within twice its depth, and a pull no greater than the load",
    "una ménsula corta recibe una carga hacia abajo a menos de dos alturas, y una tracción no mayor que ella",
)
METHOD = Text(
    "Discontinuity regions are designed with the truss of least tie steel for each combination",
    "Las regiones de discontinuidad se dimensionan con el reticulado de menor armadura para cada combinación",
)
PILES = Text(
    "Pile caps are rigid. Their piles, which are not designed, enter 10 cm and take the shear, and any "
    "moment about a single row",
    "Los cabezales son rígidos. Sus pilotes, que no se dimensionan, penetran 10 cm y toman el corte, y el "
    "momento alrededor de una fila única",
)
ONLY_THE_REGION = Text(
    "Only the region is designed: the members that it joins need their own bars, and laps with these",
    "Solo se dimensiona la región: los elementos que une requieren su propia armadura, y empalmes con esta",
)
LISTED_WITH_THE_BEAM = Text("bars are listed with the beam", "las barras figuran en la planilla de la viga")
MANDREL = Text("mandrel {size}", "mandril {size}")
THROUGH_THE_OPENING = Text("Section through the opening", "Corte por el pase")
LEGEND = Text(
    "{combination}; forces in kN; struts dashed (-), ties full (+)",
    "{combination}; esfuerzos en kN; bielas en trazos (-), tensores en línea llena (+)",
)
PLAN = Text("Plan", "Planta")
ELEVATION = Text("Elevation", "Vista")
END_VIEW = Text("End view", "Vista de frente")
ODD_CORBEL = Text(
    "a corbel is designed only on a column that is itself designed, with armado's own forces, and with at "
    "least 5 cm of bearing clear of its tip",
    "una ménsula corta se dimensiona solo sobre una columna dimensionada, con los esfuerzos de armado y con "
    "al menos 5 cm de apoyo lejos de su extremo",
)
TURNS_ON_ITS_SEAT = Text(
    "a beam overhangs its corbel, and the analysis holds it by a moment that a bare seat cannot give",
    "una viga vuela más allá de su ménsula, y el análisis la sostiene con un momento que el apoyo no da",
)
SEATS = Text(
    "A beam that rests on a corbel without touching the column is simply supported there, on a pad that "
    "stops 8.5 cm short of the tip. Corbels are cast with their columns, and take a pull of at least "
    "a fifth of their load",
    "Una viga que apoya en una ménsula sin tocar la columna está simplemente apoyada, sobre una almohadilla "
    "que termina a 8,5 cm del extremo. Las ménsulas se hormigonan con sus columnas, y toman una tracción de "
    "al menos un quinto de su carga",
)
IDLE_CORBELS = Text(
    "Nothing in the model rests on these corbels, which get their least steel: {marks}",
    "Nada apoya en el modelo sobre estas ménsulas, que llevan su armadura mínima: {marks}",
)
CORBEL_TIP = Text("Depth at the outer edge of the bearing", "Altura en el borde exterior del apoyo")
OPENING_TIE = Text("Tie of the truss round an opening", "Tensor del reticulado alrededor de un pase")
OPENING_COVER = Text("Cover at an opening", "Recubrimiento en un pase")
OPENING_TRIMMERS = Text("Bars along each edge of an opening", "Barras en cada borde de un pase")
OPENING_HOOPS = Text(
    "Spacing of the hoops over and under an opening", "Separación de estribos sobre y bajo un pase"
)
OPENING_TORSION = Text(
    "Torsion at an opening, as shear in its chords", "Torsión en un pase, como corte en sus cordones"
)
CORNER_SHEAR = Text("Shear in the frame corner", "Corte en el nudo de esquina")
CORNER_STEEL = Text("Steel round a closing corner", "Armadura de un nudo de esquina que se cierra")
CORNER_LOOPS = Text("Steel of an opening corner", "Armadura de un nudo de esquina que se abre")
CORNER_BEND = Text("Bend within the corner", "Doblado dentro del nudo de esquina")
THIN_CHORD = Text(
    "an opening in its web leaves a chord {depth} mm deep, and a chord with hoops needs {least} mm",
    "un pase en el alma deja un cordón de {depth} mm de altura, y un cordón con estribos requiere {least} mm",
)
LONG_OPENING = Text(
    "an opening in its web is longer than three depths of the beam or six of its deeper chord",
    "un pase en el alma es más largo que tres alturas de la viga o seis de su cordón más alto",
)
OPENING_AT_AN_END = Text(
    "an opening in its web is within {least} mm of a support or a free end, which leaves no room for a strut",
    "un pase en el alma está a menos de {least} mm de un apoyo o un extremo, sin lugar para una biela",
)
OPENING_AT_A_BEAM = Text(
    "an opening in its web takes the place of the stirrups that hang {mark}",
    "un pase en el alma ocupa el lugar de los estribos que suspenden a {mark}",
)
ODD_OPENING = Text(
    "its web has an opening, which is not designed in a deep span or one that may yield in an earthquake",
    "su alma tiene un pase, que no se dimensiona en un tramo de gran altura o que puede fluir con sismo",
)
HAUNCH = Text("Change of depth", "Cambio de altura")
HAUNCH_HOOPS = Text("Spacing of the hoops of a haunch", "Separación de los estribos de una cartela")
HAUNCH_STEEL = Text("Steel along the face of a haunch", "Armadura del borde de una cartela")
HAUNCH_COVER = Text("Cover in a haunch", "Recubrimiento en una cartela")
DEVIATION = Text("Hoops for the deviation force", "Estribos para el esfuerzo de desvío")
SHAKEN_HAUNCH = Text(
    "its depth changes along a span that may yield in an earthquake, which moves and strengthens its hinges",
    "su altura cambia en un tramo que puede fluir con sismo, lo que desplaza y refuerza sus rótulas",
)
SEE_THE_DETAIL = Text("each change of depth has its own detail", "cada cambio de altura tiene su detalle")
DEEPEST_SECTION = Text("Deepest section", "Corte de mayor altura")
