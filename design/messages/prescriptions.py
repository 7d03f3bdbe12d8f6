"""The checks of a seismic regulation that prescribes its detailing in the place of capacity design."""

from design.messages.text import Text

BEAM_AXIAL = Text("Greatest axial force in a beam", "Esfuerzo axial máximo en una viga")
SPAN_STEEL = Text("Greatest steel along the span", "Armadura máxima a lo largo de la viga")
SLAB_BARS = Text(
    "Top steel in the web and in the slab beside the column",
    "Armadura superior en el alma y en la placa junto a la columna",
)
LAPPED_SHARE = Text("Share of the bars lapped at one section", "Fracción de barras empalmadas en una sección")
HOOK_TAIL = Text("Straight tail of the hooks at 90°", "Rama terminal recta de los codos a 90°")
MIN_STIRRUPS = Text("Least stirrups in an earthquake", "Estribos mínimos con sismo")
SIDE_STEEL = Text("Side bars under a high shear", "Armadura lateral especial por corte elevado")
X_STEEL = Text("Least steel in each arm of the X", "Armadura mínima de cada brazo de la X")
AMPLIFIED_MOMENT = Text(
    "Amplified moment, or that of the least eccentricity", "Momento amplificado, o de excentricidad mínima"
)
FACE_STEEL = Text("Least steel in each face", "Armadura mínima en cada cara")
BAR_PITCH = Text("Greatest distance between bars", "Separación máxima entre barras")
CROSS_TIE_DIAMETER = Text("Least diameter of cross-ties", "Diámetro mínimo de estribos suplementarios")
CROSS_TIE_HOOK = Text("Hooks of cross-ties, in degrees", "Ganchos de estribos suplementarios, en grados")
RING_DIAMETER = Text("Greatest diameter of circular hoops", "Diámetro máximo de estribos circulares")
JOINT_OFFSET = Text("Eccentricity of a beam in the joint", "Excentricidad de la viga en el nudo")
WALL_THICKNESS = Text("Least thickness in an earthquake", "Espesor mínimo sismorresistente")
LEAST_WALL_BAR = Text("Least diameter of vertical bars", "Diámetro mínimo de la armadura vertical")
LEG_SPACING = Text("Distance between the legs of hoops", "Separación entre ramas de estribos")
COUPLING_EDGE_BARS = Text(
    "Bars at the edges of a coupling beam", "Barras de borde de la viga de acoplamiento"
)
COUPLING_SPAN = Text("Clear span of a coupling beam", "Luz libre de la viga de acoplamiento")
