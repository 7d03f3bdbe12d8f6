"""Titles of the checks on the beams of a ductile frame."""

from design.messages.text import Text

LEAST_STRENGTH = Text(
    "Least concrete strength in a seismic frame",
    "Resistencia mínima del hormigón en un pórtico sismorresistente",
)
MOST_STRENGTH = Text(
    "Greatest concrete strength in a seismic frame",
    "Resistencia máxima del hormigón en un pórtico sismorresistente",
)
BAR_YIELD = Text(
    "Greatest yield stress in a seismic frame", "Tensión de fluencia máxima en un pórtico sismorresistente"
)
WEB_WIDTH = Text("Least width of a seismic beam", "Ancho mínimo de una viga sismorresistente")
DEPTH = Text("Greatest depth of a seismic beam", "Altura máxima de una viga sismorresistente")
CLEAR_SPAN = Text("Least clear span of a seismic beam", "Luz libre mínima de una viga sismorresistente")
WIDTH_AT_COLUMN = Text("Greatest width of a beam at its column", "Ancho máximo de la viga en la columna")

REDISTRIBUTION = Text("Moment redistribution", "Redistribución de momentos")
MAX_STEEL = Text("Greatest steel ratio in a hinge zone", "Cuantía máxima en zona de rótula plástica")
MIN_STEEL = Text("Minimum steel in both faces", "Armadura mínima en ambas caras")
COMPRESSION_STEEL = Text(
    "Compression steel in a hinge zone", "Armadura comprimida en zona de rótula plástica"
)
SAGGING_STRENGTH = Text("Sagging strength at a column", "Resistencia a momento positivo en la columna")
STRENGTH_ALONG = Text("Least flexural strength along the span", "Resistencia flexional mínima en el tramo")
RUNNING_TOP = Text("Top steel that runs through the span", "Armadura superior continua en el tramo")
RUNNING_BARS = Text("Bars that run through the span", "Barras continuas en el tramo")
IN_CORE = Text("Bars that enter the column's core", "Barras que entran en el núcleo de la columna")
CURTAILMENT = Text(
    "Curtailment for the overstrength of the hinges",
    "Corte de barras para la sobrerresistencia de las rótulas",
)
LAP_PLACE = Text("Distance from a lap to a hinge", "Distancia de un empalme a la rótula plástica")
LAP_HOOPS = Text("Hoops round a lap", "Estribos en un empalme")
LAP_HOOP_SPACING = Text("Spacing of the hoops round a lap", "Separación de estribos en un empalme")

HOOP_SPACING = Text("Hoop spacing in a hinge zone", "Separación de estribos en zona de rótula plástica")
FIRST_HOOP = Text("First hoop from the column", "Primer estribo desde la columna")
HOOP_DIAMETER = Text("Hoop size in a hinge zone", "Diámetro de estribos en zona de rótula plástica")
TIE_LEG = Text("Legs against the buckling of bars", "Ramas contra el pandeo de barras")
HELD_BARS = Text("Distance between bars held by legs", "Distancia entre barras restringidas por ramas")
INNER_LAYER = Text("Depth of a layer with no ties of its own", "Profundidad de una capa sin estribos propios")

CAPACITY_SHEAR = Text("Design shear in an earthquake", "Corte de diseño sísmico")
CAPACITY_SECTION = Text("Greatest shear stress in an earthquake", "Tensión de corte máxima con sismo")
STIRRUP_SPACING = Text(
    "Stirrup spacing for shear in an earthquake", "Separación de estribos para el corte sísmico"
)
DIAGONAL_BARS = Text("Diagonal bars for reversing shear", "Armadura diagonal para corte reversible")
