"""What sizing and detailing say about beams."""

from design.messages.text import Text

DEEP_BEAM = Text(
    "deep beam: a clear span of {clear} mm with a depth of {h} mm needs a strut-and-tie model",
    "viga de gran altura: una luz libre de {clear} mm con {h} mm de altura requiere un modelo de bielas y "
    "tensores",
)
LOAD_NEAR_SUPPORT = Text(
    "deep beam: a load {distance} mm from a support, with a depth of {h} mm, needs a strut-and-tie model",
    "viga de gran altura: una carga a {distance} mm del apoyo, con {h} mm de altura, requiere un modelo de "
    "bielas y tensores",
)
CORBEL = Text(
    "corbel or short cantilever: {clear} mm of overhang with a depth of {h} mm need a strut-and-tie model",
    "ménsula corta: un vuelo de {clear} mm con {h} mm de altura requiere un modelo de bielas y tensores",
)
SHARES_A_SPAN = Text(
    "it shares a span with an element that is not designed",
    "comparte un tramo con un elemento que no se dimensiona",
)
TOO_SMALL = Text(
    "a section of {b}×{h} mm has no room for a stirrup and four bars inside its cover",
    "en una sección de {b}×{h} mm no caben un estribo y cuatro barras dentro del recubrimiento",
)
NOT_DETAILED = Text(
    "beam line {line} could not be detailed: {cause}",
    "no se pudo armar la línea de vigas {line}: {cause}",
)
STUBS = Text(
    "Short lengths of {lines} are designed by sections, not as deep beams: the concrete alone carries their "
    "shear",
    "Los tramos cortos de {lines} se dimensionan por secciones y no como vigas de gran altura: el hormigón "
    "solo resiste su corte",
)
FAMILIES = Text(
    "Equal beam lines whose forces differ by under {near} % share one cage. Where it passes under the forces "
    "of them all, their checks give that envelope",
    "Las líneas de vigas iguales cuyos esfuerzos difieren en menos del {near} % comparten su armadura. Si "
    "ésta verifica con los esfuerzos de todas, sus verificaciones dan esa envolvente",
)
