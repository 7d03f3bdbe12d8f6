"""What is said of the columns and joints of ductile frames: notes, and the titles and places of checks."""

from design.messages.text import Text

MECHANISM = Text(
    "Columns are designed to hinge only at their base and, where they are weaker than the beams, under the "
    "roof. Masonry that stops short of the beam over it makes a short column, which is not designed for: "
    "separate it from the frame",
    "Las columnas se diseñan para rotular solo en su base y, donde son más débiles que las vigas, bajo el "
    "techo. Un muro de mampostería que no llega a la viga forma una columna corta, no considerada: debe "
    "separarse del pórtico",
)
SHORT = Text(
    "A concrete wall covers a part of the height of {stacks}. They are confined throughout, and take the "
    "shear of a short column that hinges there. A joint between the wall and the column would spare them",
    "Un tabique cubre parte de la altura de {stacks}. Se confinan en toda su altura y toman el corte de una "
    "columna corta que rotula allí. Una junta entre el tabique y la columna lo evitaría",
)
PRESIZING = Text(
    "Presizing, with 1 % of steel under 1.3 Pu: {stack} has least to spare. It needs {needed:.0f} cm², and "
    "has {given:.0f}",
    "Prediseño, con 1 % de acero bajo 1,3 Pu: {stack} es la más exigida. Requiere {needed:.0f} cm² y tiene "
    "{given:.0f}",
)
NO_BASE = Text(
    "The model shows nothing under {stacks}: their lowest bars are drawn from the foot. They must go on into "
    "the foundation with no lap, and be anchored there for their yield stress",
    "El modelo no muestra nada bajo {stacks}: sus barras inferiores se dibujan desde el pie. Deben continuar "
    "en la fundación sin empalme y anclarse allí para su tensión de fluencia",
)
NO_SPIRAL = Text(
    "Circular hoops replace the spiral in {stacks}, since a ductile column needs a pitch for each zone",
    "Se usan estribos circulares en lugar de zuncho en {stacks}: una columna dúctil lleva un paso por zona",
)
ASSUMED_BEAMS = Text(
    "A beam that has no bars meets {stacks}. It is taken with the most steel that the regulation allows, or "
    "with its elastic moment if that is less. Its own bars must not make it stronger",
    "A {stacks} concurre una viga sin armadura. Se la supone con la cuantía máxima reglamentaria, o con su "
    "momento elástico si es menor. La armadura que se le coloque no debe hacerla más resistente",
)
OUTSIDE_FRAME = Text(
    "No ductile beam protects {stacks} at some floor or in some direction. They are confined there as "
    "hinges, and take the shear of their own overstrength",
    "Ninguna viga dúctil protege a {stacks} en algún piso o dirección. Allí se confinan como rótulas y toman "
    "el corte de su propia sobrerresistencia",
)
UNTHREADED = Text(
    "The bars of {lines} were laid out between other column bars than the final ones: check that they pass",
    "Las barras de {lines} se dispusieron entre barras de columna distintas de las definitivas: verificar su "
    "paso",
)
SINGLE_COLUMN = Text(
    "The storeys next to this one are taken to be like it. Bars that are drawn to a floor go on to the lap "
    "at mid-height of the next storey",
    "Los pisos contiguos se suponen iguales a este. Las barras dibujadas hasta un entrepiso continúan hasta "
    "el empalme a media altura del piso siguiente",
)
NO_JOINT = Text(
    "The joint is checked for shear only along the beams that the file describes",
    "El corte en el nudo se verifica solo en la dirección de las vigas que describe el archivo",
)
NO_PERIOD = Text(
    "The file gives no period: the dynamic amplification is taken at its greatest",
    "El archivo no da el período: se adopta la máxima amplificación dinámica",
)
DEEPER_COLUMN = Text(
    "These bars need a column about {more} % deeper along the beam",
    "Estas barras necesitan una columna alrededor de un {more} % más larga en la dirección de la viga",
)

CAPACITY_MOMENT = Text("Bending by capacity design", "Flexión según diseño por capacidad")
STRONG_COLUMN = Text("Strong column, weak beam", "Columna fuerte, viga débil")
AXIAL_LIMIT = Text("Greatest axial force with earthquake", "Carga axial máxima con sismo")
CAPACITY_SHEAR = Text("Design shear in an earthquake", "Corte de diseño sísmico")
SHEAR_STRESS = Text("Greatest shear stress in an earthquake", "Tensión de corte máxima con sismo")
SLIDING = Text("Sliding shear in a hinge", "Corte por deslizamiento en la rótula")
CONFINEMENT = Text("Confinement", "Armadura de confinamiento")
BUCKLING = Text("Hoops against the buckling of bars", "Estribos contra el pandeo de las barras")
HOOP_SPACING = Text("Hoop spacing for ductility", "Separación de estribos por ductilidad")
FIRST_HOOP = Text("Distance to the first hoop", "Distancia al primer estribo")
HOOP_DIAMETER = Text("Hoop diameter for ductility", "Diámetro de estribos por ductilidad")
HELD_BARS = Text("Pitch of the bars held by hoops", "Separación de barras arriostradas")
LAP_ZONE = Text("Laps at mid-height", "Empalmes a media altura")
LAP_HOOPS = Text("Hoop spacing along laps", "Separación de estribos en los empalmes")
CRANK_HOOPS = Text("Hoops at cranks, beyond those for shear", "Estribos adicionales en el desvío de barras")
STRAIGHT_BARS = Text(
    "Bars straight through the joint of a hinge", "Barras rectas en el nudo junto a una rótula"
)
HINGE_ANCHORAGE = Text("Anchorage of column bars for yield", "Anclaje de las barras de columna para fluencia")
WIDTH = Text("Least width of a ductile column", "Ancho mínimo de columna dúctil")
MIN_STEEL = Text("Minimum steel of a ductile column", "Armadura mínima de columna dúctil")
MAX_STEEL = Text("Maximum steel of a ductile column", "Armadura máxima de columna dúctil")
BAR_COUNT = Text("Number of bars of a ductile column", "Cantidad de barras de columna dúctil")
BAR_SIZES = Text("Thinnest bar against the thickest", "Diámetro menor respecto del mayor")
CONCRETE = Text("Concrete strength for a ductile frame", "Resistencia del hormigón para pórtico dúctil")
STEEL = Text("Yield stress for a ductile frame", "Tensión de fluencia para pórtico dúctil")
JOINT_SHEAR = Text("Shear stress in the joint", "Tensión de corte en el nudo")
JOINT_HOOPS = Text("Hoops in the joint", "Armadura transversal del nudo")
JOINT_HOOP_SPACING = Text("Hoop spacing in the joint", "Separación de estribos en el nudo")
JOINT_VERTICAL = Text("Vertical steel in the joint", "Armadura vertical del nudo")
JOINT_DEPTH = Text(
    "Column side against the beam's depth", "Lado de la columna respecto de la altura de la viga"
)
JOINT_BEAM_BAR = Text(
    "Diameter of beam bars through the joint", "Diámetro de barras de viga pasantes en el nudo"
)
JOINT_COLUMN_BAR = Text(
    "Diameter of column bars through the joint", "Diámetro de barras de columna pasantes en el nudo"
)
HOOK_ANCHORAGE = Text("Anchorage of beam bars in the joint", "Anclaje de las barras de viga en el nudo")
HOOK_REACH = Text("Beam hooks at the far side of the joint", "Ganchos de viga en el lado opuesto del nudo")

UNDER_AXIAL = Text("{place}: Pu = {pu:.0f} kN", "{place}: Pu = {pu:.0f} kN")
AMPLIFIED = Text(
    "{place}: Pu = {pu:.0f} kN, φo = {phi:.2f}, ω = {omega:.2f}",
    "{place}: Pu = {pu:.0f} kN, φo = {phi:.2f}, ω = {omega:.2f}",
)
RELIEVED = Text("{place}, Rm = {relief:.2f}", "{place}, Rm = {relief:.2f}")
END_ZONE = Text("{place}, end zone of {length:.0f} mm", "{place}, zona crítica de {length:.0f} mm")
BETWEEN_ZONES = Text("{place}, between the end zones", "{place}, zona normal")
AT_JOINT = Text("in the joint with {column}", "en el nudo con {column}")
IN_JOINT = Text(
    "{place}: Vjh = {shear:.0f} kN, bj = {width:.0f} mm", "{place}: Vjh = {shear:.0f} kN, bj = {width:.0f} mm"
)
WITH_SLAB_STEEL = Text(
    "{place}, with {area:.0f} mm² of slab steel", "{place}, con {area:.0f} mm² de armadura de losa"
)
WITH_ASSUMED_BEAM = Text(
    "{place}, with the strength of a beam that has no bars assumed",
    "{place}, con la resistencia supuesta de una viga sin armadura",
)
