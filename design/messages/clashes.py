"""Bars that pass through one another."""

from design.messages.text import Text

THROUGH = Text(
    "Distance between the axes of two bars that cross", "Distancia entre los ejes de dos barras que se cruzan"
)
WHERE = Text(
    "Ø{one:g} and Ø{other:g} of {mark}, at x = {x:.2f} m, y = {y:.2f} m, z = {z:.2f} m (meetings: {count})",
    "Ø{one:g} y Ø{other:g} de {mark}, en x = {x:.2f} m, y = {y:.2f} m, z = {z:.2f} m (cruces: {count})",
)
LEFT = Text(
    "{count} bars pass through others as drawn, by up to {depth} mm, in {marks}. No small move was found "
    "that frees them and keeps every check: settle these places before the bars are bent.",
    "{count} barras atraviesan a otras tal como están dibujadas, hasta {depth} mm, en {marks}. No se halló "
    "un corrimiento pequeño que las libere y mantenga todas las verificaciones: resolver esos puntos antes "
    "de doblar las barras.",
)
OF_A_MEMBER = Text(
    "Its bars pass through others as drawn, by up to {depth} mm: {place}. Settle this before they are bent.",
    "Sus barras atraviesan a otras tal como están dibujadas, hasta {depth} mm: {place}. Resolverlo antes de "
    "doblarlas.",
)
NO_LAYOUT = Text(
    "No way was found to lay these bars clear of one another. {size}",
    "No se halló cómo disponer estas barras sin que se atraviesen. {size}",
)
LARGER_COLUMN = Text(
    "Try a column of {b:.0f}×{h:.0f} mm, an estimate that was not verified",
    "Probar con una columna de {b:.0f}×{h:.0f} mm, estimación no verificada",
)
JOINT_ROOM = Text(
    "Width that the bars of beam and column take in the joint",
    "Ancho que ocupan en el nudo las barras de viga y columna",
)
IN_A_JOINT = Text(
    "at {column}: {beam_bars} bars of one layer between {column_bars} of the column",
    "en {column}: {beam_bars} barras de una capa entre {column_bars} de la columna",
)
WIDER_COLUMN = Text(
    "These bars would pass if {column} were {width:.0f} mm wide across the beam",
    "Estas barras pasarían si {column} tuviera {width:.0f} mm de ancho transversal a la viga",
)
