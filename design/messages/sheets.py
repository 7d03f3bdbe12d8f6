"""What is written on the drawings."""

from design.messages.text import Text

# Title block
PROJECT = Text("Project", "Obra")
CONTENT = Text("Content", "Contenido")
SCALES = Text("Scales", "Escalas")
NO_SCALE = Text("Not to scale", "Sin escala")
PAPER = Text("Paper", "Formato")
DATE = Text("Date", "Fecha")
DATE_FORMAT = Text("%Y-%m-%d", "%d/%m/%Y")
REVISION = Text("Revision", "Revisión")
SHEET = Text("Sheet", "Lámina")
SHEET_OF = Text("{number} of {count}", "{number} de {count}")
SIGNATURE = Text(
    "Responsible engineer: name, licence and signature", "Profesional responsable: nombre, matrícula y firma"
)
UNSIGNED = Text("Not for construction until signed", "No apto para construir sin firma")

# Kinds of sheet
SHEET_KINDS = {
    "notes": Text("General notes and index", "Notas generales e índice"),
    "model": Text("Idealised model", "Modelo idealizado"),
    "plan": Text("Key plan", "Planta de estructura"),
    "foundations": Text("Foundations", "Fundaciones"),
    "columns": Text("Column reinforcement", "Armado de columnas"),
    "walls": Text("Wall reinforcement", "Armado de tabiques"),
    "beams": Text("Beam reinforcement", "Armado de vigas"),
    "slabs": Text("Slab reinforcement", "Armado de losas"),
    "stairs": Text("Stair reinforcement", "Armado de escaleras"),
    "regions": Text("Discontinuity regions", "Regiones de discontinuidad"),
    "wiring": Text("Electrical plans", "Planos de instalación eléctrica"),
    "diagrams": Text("Single-line diagrams", "Esquemas unifilares"),
    "loads": Text("Room and load schedules", "Planillas de locales y de cargas"),
    "schedule": Text("Bar-bending schedule", "Planilla de doblado"),
}

# Bars
BARS = Text("{count}Ø{diameter}", "{count}Ø{diameter}")
STIRRUP = Text("stØ{diameter}", "eØ{diameter}")
CROSSTIE = Text("tieØ{diameter}", "gØ{diameter}")
SPIRAL = Text("spiral Ø{diameter}", "zuncho Ø{diameter}")
SPACING = Text("@{spacing}", "c/{spacing}")
PITCH = Text("pitch {spacing}", "paso {spacing}")
TURNS = Text("{turns} turns", "{turns} vueltas")
LAYER = Text("layer {layer}", "{layer}ª capa")
ROLES = {
    "skin": Text("skin", "piel"),
    "flange": Text("in slab", "en losa"),
    "starter": Text("starters", "esperas"),
    "hanger": Text("hangers", "suspensión"),
    "diagonal": Text("diagonal", "diagonal"),
    "distribution": Text("distr.", "repart."),
    "trimmer": Text("trimming", "borde"),
    "edge": Text("edge U", "U de borde"),
    "integrity": Text("integrity", "integridad"),
    "punching": Text("punching", "punzonado"),
}
CRANK = Text("offset {offset}", "desvío {offset}")
RING = Text("outside Ø{diameter}", "Ø ext. {diameter}")
RING_HOOKS = Text("hooks {length}", "ganchos {length}")
LAP = Text("lap", "empalme")

# Members
SCALE = Text("Scale 1:{scale}", "Esc. 1:{scale}")
SECTION = Text("Section {name}", "Corte {name}")
SECTIONS_AT = Text("sections 1:{scale}", "cortes 1:{scale}")
TOP_LEVEL = Text("top at {level}", "nivel sup. {level}")
SLOPE = Text("drawn along its slope of {slope} %", "dibujada según su pendiente de {slope} %")
PART = Text(
    "part {part} of {parts} of the line {marks}", "parte {part} de {parts} de la viga continua {marks}"
)
STACK_PART = Text("part {part} of {parts}", "parte {part} de {parts}")
STRENGTH = Text("f'c {fc} MPa", "f'c {fc} MPa")
LEAST_COVER = Text("cover {cover}", "recubr. {cover}")
SIDE_COVERS = Text(
    "cover: top {top}; bottom {bottom}; sides {left} / {right}",
    "rec. sup. {top}; inf. {bottom}; lat. {left} / {right}",
)
EQUAL_BEAMS = Text("{count} equal beams, counts for one", "{count} vigas iguales, cantidades por unidad")
EQUAL_COLUMNS = Text(
    "{count} equal columns, amounts for one", "{count} columnas iguales, cantidades por unidad"
)
BEAM_ON = Text("{marks} on {supports}", "{marks} sobre {supports}")
NOT_DRAWN = Text(
    "NOT DRAWN, by a fault in armado ({error}). Its bars are in the schedule; draw them by hand.",
    "SIN DIBUJAR, por una falla de armado ({error}). Sus barras están en la planilla: dibujarlas a mano.",
)
NO_BASE = Text("assumed support", "apoyo supuesto")
FAILS = Text("FAILS", "NO CUMPLE")
NOT_DESIGNED = Text("NOT DESIGNED", "SIN DIMENSIONAR")

# Table of a column stack
STOREY = Text("Storey", "Nivel")
COLUMNS = Text("Columns", "Columnas")
SIZE = Text("Section (cm)", "Sección (cm)")
MAIN_BARS = Text("Bars", "Barras")
STEEL = Text("Steel (kg)", "Acero (kg)")
CONCRETE = Text("Concrete (m³)", "Hormigón (m³)")
FORMWORK = Text("Formwork (m²)", "Encofrado (m²)")
TOTAL = Text("Total", "Total")

# Key plans
PLAN_OF = Text("Plan: {storey}", "Planta: {storey}")
LEVEL = Text("Level {level}", "Nivel {level}")
NO_STOREY = Text("no storey", "sin nivel")
DERIVED_AXES = Text("axes taken from the columns", "ejes tomados de las columnas")
THICKNESS = Text("t={thickness}", "e={thickness}")
KEY_FAILS = Text("Fails: see its sheet", "No cumple: ver su lámina")
KEY_NOT_DESIGNED = Text("Beam or column not designed", "Viga o columna sin dimensionar")
KEY_OTHER = Text("Slab, wall or footing", "Losa, tabique o base")
KEY_COLUMN = Text("Column under this floor", "Columna bajo este nivel")
KEY_STANDING = Text("Column that starts or passes", "Columna que nace o pasa")
KEY_CUT = Text("Section of a beam", "Corte de viga")

# Runs of bars in plan
BOTH_FACES = Text("T+B", "sup.+inf.")
UPPER = Text("top", "sup.")
LOWER = Text("bottom", "inf.")
IN_EACH_RIB = Text("1/rib", "1/nervio")
RUN = Text("Run", "Tanda")
IN_ORDER = Text(
    "[Mark] count × length, from left to right or from the foot up. In brackets, how much further right or "
    "up than the drawn bar they start",
    "[Pos.] cantidad × largo, de izquierda a derecha o de abajo hacia arriba. Entre paréntesis, cuánto más "
    "a la derecha o arriba que la barra dibujada empiezan",
)
KEY_RUN = Text("One bar of a run, and its first and last", "Una barra de la tanda, y dónde empieza y termina")
KEY_HOOKS = Text("Hook, drawn laid flat", "Gancho, dibujado rebatido")
KEY_SUPPORT = Text("Beam or wall", "Viga o tabique")
KEY_OPENING = Text("Opening", "Hueco")
KEY_RIB = Text("Axis of a rib", "Eje de nervio")
KEY_THICKENING = Text("Drop panel or solid zone", "Ábaco o macizado")

# Slabs
MATS = {
    "bottom": Text("Bottom steel", "Armadura inferior"),
    "top": Text("Top steel", "Armadura superior"),
    "edges": Text("Edges and openings", "Bordes y huecos"),
    "stirrups": Text("Stirrups of the ribs", "Estribos de nervios"),
}
ONE_WAY = Text("{mat} along {axis}", "{mat} en {axis}")
SLAB_THICKNESS = Text("thickness {thickness}", "espesor {thickness}")
RIBS = Text(
    "ribs {width} wide at {spacing}, topping {topping}",
    "nervios de {width} cada {spacing}, capa de compresión {topping}",
)
RIBS_ASSUMED = Text("the ribs are assumed", "nervios supuestos")
OUTER_LAYER = Text(
    "the bars along {axis} lie nearest the face", "las barras en {axis} van más cerca de la cara"
)
AXES_OF_PLAN = Text("X runs across the sheet", "X es la horizontal de la lámina")
EQUAL_SLABS = Text("{count} equal floors, counts for one", "{count} plantas iguales, cantidades por planta")
SLAB_SLOPE = Text(
    "drawn in its plane, which slopes {slope} %", "dibujada en su plano, de pendiente {slope} %"
)
SECTOR = Text("sector {part} of {parts}", "sector {part} de {parts}")
SECTOR_NOTE = Text(
    "A run that crosses into another sector is drawn in both with its whole count, and is listed once.",
    "La tanda que pasa a otro sector se dibuja en ambos con su cantidad total, y va en una sola planilla.",
)
TYPICAL_SECTION = Text("Section {name}: {marks}", "Corte {name}: {marks}")
PUNCHING_AT = Text("Punching links at {marks}", "Punzonado en {marks}")
SEE_PUNCHING = Text("punching: see detail", "punzonado: ver detalle")
ROWS_AT = Text(
    "Rows at {distances} from the face, with {counts} links evenly spread.",
    "Filas a {distances} de la cara, con {counts} estribos repartidos.",
)
LINK_ROWS = Text(
    "Each link hooks round the top and the bottom bars. Move a row only towards the column.",
    "Cada estribo abraza la armadura superior y la inferior. Una fila solo se corre hacia la columna.",
)
EQUAL_DETAILS = Text("{count} equal, counts for one", "{count} iguales, cantidades por unidad")

# Foundations
FOUNDATION_PLAN = Text("Foundation plan", "Planta de fundaciones")
FOOTINGS = Text("Footings", "Bases")
FOOTING_TABLE = Text("Table of footings", "Cuadro de bases")
PLAN_SIZE = Text("Size (cm)", "Planta (cm)")
HEIGHT = Text("Depth (cm)", "Altura (cm)")
UNDERSIDE = Text("Underside (m)", "Nivel de fondo (m)")
PRESSURE = Text("Soil pressure / allowed (kPa)", "Tensión / admisible (kPa)")
REMARKS = Text("Remarks", "Observaciones")
UNDERSIDE_AT = Text("underside at {level}", "fondo {level}")
SOIL_PRESSURE = Text(
    "soil pressure / allowed {pressures} kPa", "tensión en el suelo / admisible {pressures} kPa"
)
PROPOSED = Text("PROPOSED", "PROPUESTA")
PROPOSED_NOTE = Text("PROPOSED: the model does not have it", "PROPUESTA: no está en el modelo")
UNDER = Text("under {marks}", "bajo {marks}")
STARTERS_NOTE = Text(
    "Starters are listed with their column.", "Las esperas figuran en la planilla de su columna."
)
KEY_FOOTING = Text("Footing", "Base")
KEY_PROPOSED = Text("Proposed pad, not in the model", "Base propuesta, no está en el modelo")
KEY_SEAT = Text("Column or wall on it", "Columna o tabique que apoya")
KEY_GROUND_BEAM = Text("Ground beam", "Viga de fundación")

# Stairs
STAIR_SECTION = Text("{marks}: section {name}", "{marks}: corte {name}")
STAIR_PLAN = Text("{marks}: plan", "{marks}: planta")
STRIP_WIDTH = Text("width {width}", "ancho {width}")
STEPS_NOTE = Text("steps are only sketched", "escalones solo indicativos")
GROUND = Text("ground", "terreno")

# Earthquake
HINGE_ZONE = Text("hinge", "rótula")
ZONES = {
    "hinge": Text("hinge", "rótula"),
    "end": Text("confined", "confin."),
    "lap": Text("splice", "empalme"),
    "joint": Text("joint", "nudo"),
}
JOINT_CUT = Text("{name} (joint)", "{name} (nudo)")
BUILDING_FAILS = Text("THE BUILDING FAILS", "EL EDIFICIO NO CUMPLE")
SEISMIC_DATA = Text("Earthquake", "Acción sísmica")
SITE = Text(
    "Zone {zone}, site {site}, group {group}, {method}; weight {weight}",
    "Zona {zone}, sitio {site}, grupo {group}, {method}; peso {weight}",
)
METHODS = {
    "modal": Text("modal method", "método modal"),
    "static": Text("static method", "método estático"),
    "given": Text("given forces", "fuerzas dadas"),
    "imported": Text("imported forces", "fuerzas importadas"),
}
REDUCTION = Text("Reduction factor R", "Factor de reducción R")
PERIOD = Text("Period (s)", "Período (s)")
BASE_SHEAR = Text("Base shear ({unit})", "Corte basal ({unit})")
DRIFT = Text("Drift, {storey}", "Distorsión, {storey}")
LIMIT = Text("Limit", "Límite")

# Schedules
SHEET_SCHEDULE = Text("Bars of this sheet", "Planilla de esta lámina")
SCHEDULE = Text("Bar-bending schedule", "Planilla de doblado")
MARK = Text("Mark", "Pos.")
DIAMETER = Text("Ø (mm)", "Ø (mm)")
COUNT = Text("Count", "Cant.")
SHAPE = Text("Shape, outside dimensions (cm)", "Forma, medidas exteriores (cm)")
CUT_LENGTH = Text("Cut length (cm)", "Long. de corte (cm)")
TOTAL_LENGTH = Text("Total length (m)", "Long. total (m)")
MASS = Text("Mass (kg)", "Peso (kg)")
COPIES = Text("counts are for all {count}", "cantidades para las {count}")
SEVERAL = Text("var.", "var.")
FAMILY = Text("[Mark] count × cut length: {bars}", "[Pos.] cant. × long. de corte: {bars}")
TOTALS = Text("Totals by diameter", "Resumen por diámetro")
NO_WASTE = Text("Total, without waste", "Total, sin desperdicio")

# Notes on every sheet
NOTES = Text("Notes", "Notas")
REGULATION = Text("Regulation: {edition}.", "Reglamento: {edition}.")
UNITS = Text(
    "Lengths in cm, levels in m, bar diameters in mm. Legs are outside dimensions; L is the cut length, "
    "rounded up to 1 cm.",
    "Medidas en cm, niveles en m, diámetros en mm. Las medidas de doblado son exteriores; "
    "L es la longitud de corte, redondeada al cm superior.",
)
LOADS = Text(
    "Loads besides self-weight: dead {dead:g} kN/m², live {live:g} kN/m²{others}.",
    "Cargas además del peso propio: permanente {dead:g} kN/m², sobrecarga {live:g} kN/m²{others}.",
)
OTHER_LOADS = Text("; {loads}", "; {loads}")
ROOF_LOAD = Text("roofs {load:g}", "cubiertas {load:g}")
BALCONY_LOAD = Text("balconies {load:g}", "balcones {load:g}")
STAIR_LOAD = Text("stairs {load:g}", "escaleras {load:g}")
ADDED_LOADS = Text("and the particular loads of the project file", "y las cargas particulares del proyecto")
GIVEN_LOADS = Text("Loads: those of the member's data.", "Cargas: las de los datos del elemento.")
NO_LATERAL = Text(
    "Gravity loads only: there is NO earthquake or wind design.",
    "Solo cargas gravitatorias: SIN diseño sismorresistente ni a viento.",
)
NO_EARTHQUAKE = Text(
    "Gravity and wind loads only: there is NO earthquake design.",
    "Solo cargas gravitatorias y viento: SIN diseño sismorresistente.",
)
SEISMIC_DETAILING = Text(
    "Earthquake-resistant frame: keep the hooks of hoops and ties as drawn (135° or more), place the hoops "
    "of the joints, and lap bars only where shown. Use no larger or stronger bars without the engineer.",
    "Pórtico sismorresistente: respetar los ganchos de estribos (135° o más), colocar los estribos de los "
    "nudos y empalmar solo donde se indica. No usar barras mayores ni más resistentes sin el proyectista.",
)
SEE_FAILURES = Text(
    "THE BUILDING FAILS under lateral load: see the general notes.",
    "EL EDIFICIO NO CUMPLE ante cargas laterales: ver las notas generales.",
)
NOT_COVERED = Text(
    "Not designed, and listed in the general notes: {kinds}.",
    "Sin dimensionar, según la lista de las notas generales: {kinds}.",
)
COUNTED_KINDS = {
    "beam": Text("beams ({count})", "vigas ({count})"),
    "column": Text("columns ({count})", "columnas ({count})"),
    "slab": Text("slabs ({count})", "losas ({count})"),
    "wall": Text("walls ({count})", "tabiques ({count})"),
    "footing": Text("footings ({count})", "bases ({count})"),
    "pile": Text("piles ({count})", "pilotes ({count})"),
    "stair": Text("stairs ({count})", "escaleras ({count})"),
    "other": Text("others ({count})", "otros ({count})"),
}
SOIL_CHECKED = Text(
    "Allowable soil pressure: {bearing:g} kN/m², checked under the foundations that are designed; to be "
    "confirmed by a soil survey.",
    "Tensión admisible del suelo: {bearing:g} kN/m², verificada bajo las fundaciones dimensionadas; a "
    "confirmar con el estudio de suelos.",
)
SOIL_UNCHECKED = Text(
    "No foundation is designed, and the soil pressure is not checked.",
    "No se dimensionan fundaciones ni se verifica la tensión en el suelo.",
)
REVIEW = Text(
    "A licensed engineer must review and sign this sheet before it is used on site.",
    "Un profesional habilitado debe revisar y firmar esta lámina antes de construir.",
)
MEMBER = Text("Member", "Elemento")
BEAMS = Text("Beams", "Vigas")
SLABS = Text("Slabs", "Losas")
STAIRS = Text("Stairs", "Escaleras")
WALLS = Text("Walls", "Tabiques")
FOUNDATIONS = Text("Foundations", "Fundaciones")
EXPOSURES = {
    "interior": Text("{kind}, indoors", "{kind}, interior"),
    "weather": Text("{kind}, outdoors or in soil", "{kind}, exterior/suelo"),
    "earth": Text("{kind}, cast on soil", "{kind}, contra el suelo"),
    "aggressive": Text("{kind}, aggressive", "{kind}, medio agresivo"),
}
FC = Text("Concrete f'c (MPa)", "Hormigón f'c (MPa)")
FY = Text("Bars fy (MPa)", "Barras fy (MPa)")
FYT = Text("Stirrups fy (MPa)", "Estribos fy (MPa)")
AGGREGATE = Text("Largest aggregate (mm)", "Agregado máximo (mm)")
COVER = Text("Least clear cover (cm)", "Recubr. libre mín. (cm)")
MANDREL = Text(
    "Mandrel: inside diameter of bends (mm), unless the schedule gives another",
    "Mandril: diámetro interior de doblado (mm), salvo indicación en la planilla",
)
OWN_MANDREL = Text("mandrel {size:.0f} mm", "mandril {size:.0f} mm")
STIRRUPS = Text("Stirrups", "Estribos")

# The general sheet
ASSUMPTIONS = Text("Assumptions of the design", "Hipótesis del cálculo")
INDEX = Text("Index of sheets", "Índice de láminas")
MEMBERS = Text("Members", "Elementos")
EXCEPTIONS = Text("Members that fail or are not designed", "Elementos que no cumplen o sin dimensionar")
REASON = Text("Reason", "Motivo")
NOTATION = Text("How to read the sheets", "Cómo leer las láminas")
NOTATION_NOTES = (
    Text(
        "The number in a circle is the bar's mark. Bars of one mark are cut and bent alike on all sheets.",
        "El número en un círculo es la posición de la barra. Las barras de una posición se cortan y doblan "
        "igual en todas las láminas.",
    ),
    Text(
        "2Ø16 L=530: two bars of 16 mm, each cut 530 cm long. 12 stØ8 @15: twelve stirrups of 8 mm, evenly "
        "spread over their zone and no more than 15 cm apart. tieØ8: cross-tie.",
        "2Ø16 L=530: dos barras de 16 mm, cortadas a 530 cm. 12 eØ8 c/15: doce estribos de 8 mm repartidos "
        "en su zona, a no más de 15 cm. gØ8: gancho suplementario.",
    ),
    Text(
        "Bars are drawn again beside their member, at their true position along it. One end is dimensioned "
        "from a support face or a floor. A beam's bar with no dimension is centred on its end supports.",
        "El despiece muestra cada barra en su posición real a lo largo del elemento. Un extremo se acota "
        "desde la cara de un apoyo o un nivel de piso. En vigas, la barra sin cota va centrada entre los "
        "apoyos extremos.",
    ),
    Text(
        "Beams are seen from the foot or the right of the key plan, and their sections look to the left. "
        "A column shows the face that is nearest the foot of the plan and of its sections.",
        "Las vigas se ven desde abajo o desde la derecha de la planta, y sus cortes miran a la izquierda. "
        "De una columna se ve la cara que queda abajo en la planta y en sus cortes.",
    ),
    Text(
        "In a slab, one bar stands for its run: 24Ø10 @15 are 24 bars no more than 15 cm apart, between the "
        "arrows of the thin line that crosses it. One end, and the first or last bar, are dimensioned from a "
        "face or an axis, unless they lie at an edge. L=320..560 (v3) is a run of several lengths, which the "
        "table under the plan gives in order. Integrity bars pass inside the bars of their column. Trimming "
        "bars (T+B: one in each face) lie along their edge, inside the meshes.",
        "En losas, una barra representa a su tanda: 24Ø10 c/15 son 24 barras a no más de 15 cm, entre las "
        "flechas de la línea fina que la cruza. Un extremo, y la primera o la última barra, se acotan desde "
        "una cara o un eje, salvo que estén junto a un borde. L=320..560 (v3) es una tanda de largo "
        "variable, que la tabla bajo la planta da en orden. Las barras de integridad pasan por dentro de las "
        "de su columna. Las de borde (sup.+inf.: una en cada cara) van junto a él, entre las mallas.",
    ),
    Text(
        "Equal members are drawn once: the labels count the bars of one, and the schedule those of all.",
        "Los elementos iguales se dibujan una vez: los rótulos cuentan las barras de uno, y la planilla las "
        "de todos.",
    ),
)

# The idealised model
MODEL_OF = Text("Model: {storey}", "Modelo: {storey}")
AXONOMETRIC = Text("Axonometric of the frame", "Axonometría del pórtico")
STANDS_ON = Text("on {base}", "sobre {base}")
LEFT_OUT = Text("Left out of the design", "Excluidos del dimensionado")
SKIPPED = Text("SKIPPED", "OMITIDOS")
KEY_AXIS = Text("Axis of a beam", "Eje de viga")
KEY_SUPPORTS = {
    "column": Text("Column", "Columna"),
    "beam": Text("Rests on a beam", "Apoya en viga"),
    "wall": Text("Rests on a wall", "Apoya en tabique"),
    "footing": Text("Rests on a footing or other body", "Apoya en base u otro cuerpo"),
}
KEY_FREE_END = Text("Free end", "Extremo libre")
KEY_ASSUMED = Text("Assumed support", "Apoyo supuesto")
KEY_LEFT_OUT = Text("Left out: see the list", "Excluido: ver la lista")
MODEL_NOTES = (
    Text(
        "This sheet shows how the model was understood. Nothing on it is designed.",
        "Esta lámina muestra cómo se interpretó el modelo. Nada en ella está dimensionado.",
    ),
    Text(
        "Lengths in cm, levels in m. L is the span between the axes of the supports.",
        "Medidas en cm, niveles en m. L es la luz entre ejes de apoyos.",
    ),
)
