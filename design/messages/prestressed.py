"""The checks on a prestressed beam of a frame."""

from design.messages.text import Text

SAGGING = Text("at the column's face, sagging", "en la cara de la columna, momento positivo")
HOGGING = Text("at the column's face, hogging", "en la cara de la columna, momento negativo")
DUCTILITY = Text("Reduction of the elastic forces", "Reducción de las fuerzas elásticas")
FLEXURE = Text("Bending with earthquake", "Flexión con sismo")
FREQUENT = Text(
    "Stress of tendons in a frequent earthquake", "Tensión de los tensores ante sismos frecuentes"
)
UNBONDED = Text("Tendons that must be grouted and are not", "Tensores que deben inyectarse y no lo están")
ANCHORAGES = Text("Anchorages within the joint", "Anclajes dentro del nudo")
DUCTS = Text("Smooth ducts", "Vainas lisas")
NEUTRAL_AXIS = Text("Depth of the neutral axis", "Profundidad de la fibra neutra")
CRACKING = Text("Strength over the cracking moment", "Momento de rotura sobre el de fisuración")
EDGE_BARS = Text("Bars in a face that has no tendon", "Armadura convencional en el borde sin tensores")
ONLY_SEISMIC = Text(
    "It meets the seismic rules for a prestressed beam at the column's face. Its gravity design, stresses "
    "in service, losses, anchorage zones, laps and joints are not checked, and it is not drawn",
    "Cumple las reglas sísmicas de una viga pretensada en la cara de la columna. No se verifican su diseño "
    "gravitatorio, tensiones de servicio, pérdidas, zonas de anclaje, empalmes ni nudos, y no se dibuja",
)
TAKEN_DUCTILITY = Text(
    "The given forces are taken to come from a reduction of {ductility:g} at most",
    "Se supone que los esfuerzos dados provienen de una reducción de {ductility:g} como máximo",
)
SYMMETRIC = Text(
    "The beam is taken as a rectangle with no slab, and with the same steel at both ends",
    "La viga se toma rectangular, sin losa y con el mismo acero en ambos extremos",
)
