"""What is said when regulations of different dates are combined."""

from design.messages.text import Text

MIXED = Text(
    "WARNING: {seismic} was written for {intended}, and is combined here with {used}. "
    "The engineer must confirm that the authority accepts this combination.",
    "ADVERTENCIA: {seismic} fue redactado para {intended} y aquí se combina con {used}. "
    "El proyectista debe confirmar que la autoridad de aplicación acepta esta combinación.",
)
OF_CLASS = Text("H-{fc:g}: {value:g}", "H-{fc:g}: {value:g}")
OLDER_CODE = Text(
    "Taken for CIRSOC 201-82, to be confirmed or changed in [seismic.cirsoc201_82]: βR in MPa ({beta_r}); "
    "allowed bond stress in MPa ({bond}); αe of {thin:g}, and {thick:g} from Ø16; up to {share:g} % of the "
    "bars lapped together; a lever arm of {lever:g} of the effective depth",
    "Valores adoptados por CIRSOC 201-82, a confirmar o cambiar en [seismic.cirsoc201_82]: βR en MPa "
    "({beta_r}); tensión de adherencia admisible en MPa ({bond}); αe de {thin:g}, y {thick:g} desde Ø16; "
    "hasta {share:g} % de barras empalmadas en una sección; brazo elástico de {lever:g} de la altura útil",
)
OLDER_ACTION = Text(
    "The spectrum, the weight and the combinations are those of {edition}, with R equal to a global "
    "ductility of 5 for frames and 3.5 at most with walls. The keys spectrum, r, live_share, live_factor "
    "and dead_factors of [seismic] replace them",
    "El espectro, el peso y las combinaciones son los de {edition}, con R igual a una ductilidad global de 5 "
    "en pórticos y de 3,5 como máximo con tabiques. Las claves spectrum, r, live_share, live_factor y "
    "dead_factors de [seismic] los reemplazan",
)
UNDER_STIFF = Text(
    "A column that carries a wall, a frame with infill or a truss needs more confinement (5.6.2.7). Only "
    "those with under_stiff_element = true in an override get it",
    "La columna que soporta un tabique, un pórtico con mampostería o un reticulado requiere más "
    "confinamiento (5.6.2.7). Solo lo reciben las que llevan under_stiff_element = true en [[overrides]]",
)
