"""What was made of the forces of another program."""

from design.messages.text import Text

MODES_DROPPED = Text(
    "Mode shapes are not forces, and were left out: {cases}",
    "Las formas modales no son esfuerzos y se descartaron: {cases}",
)
COLUMNS_LACKING = Text(
    "Warning: the table of forces has no {columns}: taken as zero",
    "Atención: la tabla de esfuerzos no trae {columns}: se toman nulos",
)
WALL_NOT_IN_TABLE = Text(
    "the table of forces does not give every case for each of its piers and spandrels",
    "la tabla de esfuerzos no da todos los estados para cada uno de sus paños y dinteles",
)
Z_DOWN = Text(
    "The Z axis of the table's model is taken to point down",
    "Se supone que el eje Z del modelo de la tabla apunta hacia abajo",
)
Z_UP = Text(
    "The Z axis of the table's model is taken to point up",
    "Se supone que el eje Z del modelo de la tabla apunta hacia arriba",
)
EXTREMES_ONLY = Text(
    "The table gives only the extremes of each beam: they are taken as factored, and to act all along it",
    "La tabla da solo los extremos de cada viga: se toman como mayorados y actuando en toda su longitud",
)

LAYOUTS = {
    "plain": Text("armado's layout", "el formato de armado"),
    "beam summary": Text("a summary of beams", "un resumen de vigas"),
}
SHEET_NOTE = Text(
    "Designed for strength under the forces of another program: there is NO seismic detailing.",
    "Dimensionado por resistencia con esfuerzos de otro programa: SIN detallado sismorresistente.",
)
FOREIGN_FORCES = Text(
    "The forces are those of a table ({layout}). armado's own analysis, and its loads, give only the "
    "supports, the stability of the storeys and the spread of the load between stations",
    "Los esfuerzos son los de una tabla ({layout}). El análisis de armado, con sus cargas, aporta solo los "
    "apoyos, la estabilidad de los pisos y el reparto de la carga entre secciones",
)
OWN_ANALYSIS = Text("In armado's own analysis: {note}", "En el análisis de armado: {note}")
STRENGTH_ONLY = Text(
    "Any earthquake forces in the table are designed for strength only: there is no capacity design, "
    "confinement or other seismic detailing",
    "Los esfuerzos sísmicos que traiga la tabla se cubren solo por resistencia: no hay diseño por capacidad, "
    "confinamiento ni otro detallado sismorresistente",
)
SHEARS_TURNED = Text(
    "The signs of the table's shears were reversed, to agree with its moments",
    "Se invirtió el signo de los cortes de la tabla, para que concuerden con sus momentos",
)
SECOND_ORDER_GIVEN = Text(
    "The table's combinations are taken to include the effect of sway (P-Δ)",
    "Se supone que las combinaciones de la tabla incluyen el efecto del desplazamiento lateral (P-Δ)",
)
UNLIKE_OURS = Text(
    "Warning: the table's design forces are {ratio:.2g} times those of armado's own analysis; check its "
    "units, its loads and its load factors",
    "Atención: los esfuerzos de diseño de la tabla son {ratio:.2g} veces los del análisis de armado; revisar "
    "sus unidades, sus cargas y sus factores de mayoración",
)

CASES_TAKEN = {
    "dead": Text(
        "Taken as dead load, self-weight included: {cases}",
        "Se toman como carga permanente, con el peso propio: {cases}",
    ),
    "live": Text("Taken as live load: {cases}", "Se toman como sobrecarga: {cases}"),
    "roof_live": Text("Taken as roof live load: {cases}", "Se toman como sobrecarga de cubierta: {cases}"),
    "combination": Text(
        "Taken as factored combinations: {cases}", "Se toman como combinaciones mayoradas: {cases}"
    ),
}
CASES_IGNORED = Text(
    "Left out, as the project file asks: {cases}", "Se omiten, según el archivo de proyecto: {cases}"
)
CASES_EMPTY = Text(
    "Warning: these cases have no forces, so their loads are missing: {cases}",
    "Atención: estos estados no tienen esfuerzos, de modo que faltan sus cargas: {cases}",
)
CASES_SERVICE = Text(
    "Service combinations are not used: {cases}", "No se usan las combinaciones de servicio: {cases}"
)
CASES_COVERED = Text(
    "Used only within the table's combinations: {cases}",
    "Se usan solo dentro de las combinaciones de la tabla: {cases}",
)
CASES_PRESUMED_COVERED = Text(
    "Warning: presumed to be within the table's combinations, which it does not define: {cases}",
    "Atención: se suponen incluidos en las combinaciones de la tabla, que no están definidas en ella: "
    "{cases}",
)
CASES_NOT_FOR_BEAMS = Text(
    "Warning: the table has no forces of beams in {cases}",
    "Atención: la tabla no trae esfuerzos de vigas en {cases}",
)
CASES_NOT_FOR_COLUMNS = Text(
    "Warning: the table has no forces of columns in {cases}",
    "Atención: la tabla no trae esfuerzos de columnas en {cases}",
)
OUR_LIVE_LOAD = Text(
    "Warning: the table has no live load, so that of the project is added, from armado's own analysis",
    "Atención: la tabla no trae sobrecarga, y se suma la del proyecto, según el análisis propio de armado",
)
NO_PATTERNS = Text(
    "The table has one live load, which acts everywhere or nowhere: it is not arranged span by span",
    "La tabla trae una sola sobrecarga, que actúa entera o no actúa: no se alterna por tramos",
)
NO_SERVICE_LOADS = Text(
    "The table does not give the dead and live loads apart: deflection is checked by least depth only",
    "La tabla no separa carga permanente y sobrecarga: la flecha se verifica solo por altura mínima",
)
ENVELOPES = Text(
    "The values of an envelope do not act together: every pairing of their extremes is designed for",
    "Los valores de una envolvente no son simultáneos: se cubren todas las combinaciones de sus extremos",
)

PLACED = Text(
    "The table's model lies on the building when turned {turn:g}° and shifted by x {x:.3f}, y {y:.3f}, z "
    "{z:.3f} m",
    "El modelo de la tabla coincide con el edificio girado {turn:g}° y desplazado x {x:.3f}, y {y:.3f}, z "
    "{z:.3f} m",
)
SYMMETRIC_ALIKE = Text(
    "The table's model fits the building in {count} ways, which all give the same forces",
    "El modelo de la tabla coincide con el edificio de {count} maneras, todas con los mismos esfuerzos",
)
SYMMETRIC_UNTURNED = Text(
    "Warning: the table's model fits the building in {count} ways, with different forces; the one with no "
    "turn was taken. Confirm it with turn_deg and shift_m under [forces]",
    "Atención: el modelo de la tabla coincide con el edificio de {count} maneras, con esfuerzos "
    "distintos; se tomó la que no tiene giro. Confirmarla con turn_deg y shift_m en [forces]",
)
BOTH_DIRECTIONS = Text(
    "The table does not show which end is which, so these are designed for both: {members}",
    "La tabla no indica cuál es cada extremo, por lo que se dimensionan para ambos sentidos: {members}",
)
BOTH_AXES = Text(
    "The table does not give the local axes of these columns, so each moment is taken about both axes "
    "(export them, or set default_axes under [forces]): {members}",
    "La tabla no da los ejes locales de estas columnas, por lo que cada momento se toma en ambos ejes "
    "(exportarlos, o indicar default_axes en [forces]): {members}",
)
ENDS_ONLY = Text(
    "Warning: the table gives only the end forces of these beams; between them, their load is spread as in "
    "armado's own analysis: {members}",
    "Atención: la tabla da solo los esfuerzos en los extremos de estas vigas; entre ellos, la carga se "
    "reparte como en el análisis de armado: {members}",
)
NO_STATION = Text(
    "Warning: the table has no station where these beams carry another, so their peak moment is inferred "
    "and may be low; export more stations: {members}",
    "Atención: la tabla no tiene una sección donde estas vigas reciben a otra; su momento máximo se infiere "
    "y puede ser bajo: exportar más secciones: {members}",
)
OURS_UNMATCHED = Text(
    "Not designed, for lack of forces in the table: {members}",
    "Sin dimensionar, por falta de esfuerzos en la tabla: {members}",
)
THEIRS_UNMATCHED = Text(
    "Members of the table that match no beam or column to be designed: {members}",
    "Barras de la tabla que no corresponden a ninguna viga o columna a dimensionar: {members}",
)

NOT_IN_TABLE = Text(
    "no member of the table of forces matches it", "ninguna barra de la tabla de esfuerzos le corresponde"
)
PARTLY_COVERED = Text(
    "the stations of the table of forces cover only part of it",
    "las secciones de la tabla de esfuerzos lo cubren solo en parte",
)
CASES_LACKING = Text("the table has no forces for it in {cases}", "la tabla no trae sus esfuerzos en {cases}")
ALL_ZERO = Text(
    "the table gives it no load: its forces are zero", "la tabla no le da carga: sus esfuerzos son nulos"
)
NEIGHBOUR_LACKS = Text(
    "it shares a span with an element that has no forces in the table",
    "comparte un tramo con un elemento que no tiene esfuerzos en la tabla",
)
OTHER_KIND = Text(
    "one is a beam and the other a column, of it and `{name}` in the table of forces",
    "entre este elemento y `{name}` de la tabla de esfuerzos, uno es viga y el otro columna",
)
OTHER_LENGTH = Text(
    "it is {ours:.2f} m long, and `{name}` in the table of forces {theirs:.2f} m",
    "mide {ours:.2f} m, y `{name}` de la tabla de esfuerzos {theirs:.2f} m",
)
