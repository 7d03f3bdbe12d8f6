"""What the analysis assumed, and why it leaves a member out."""

from design.messages.text import Text

FLOATING = Text(
    "It rests on nothing that reaches the ground",
    "No apoya en nada que llegue al terreno",
)
OFF_THE_FRAME = Text(
    "It rests only on slabs, on the ground or on walls that are not part of the frame; its weight is carried",
    "Apoya solo en losas, en el terreno o en muros que no forman parte del pórtico; su peso está considerado",
)
NARROWED_NECK = Text(
    "Its section changes between two beams at different levels, where it carries their whole moment",
    "Su sección cambia entre dos vigas a distinto nivel, donde toma todo el momento de ellas",
)
GRAZES = Text(
    "It shares only {shared} mm of its width with {mark}, so no bars would join them; its load is carried",
    "Comparte solo {shared} mm de su ancho con {mark}, y ninguna barra los uniría; su carga está considerada",
)
CAST_THROUGH = Text(
    "Beams that the model stops at a narrower or shallower support. Cast their whole section through it, "
    "since their bars end there: {marks}",
    "Vigas que el modelo corta en un apoyo más angosto o de menor altura. Hormigonar su sección entera a "
    "través de él, porque allí terminan sus barras: {marks}",
)
MOVEMENT_JOINTS = Text(
    "Beams and slabs that stop at a movement joint, and take no support from across it: {marks}",
    "Vigas y losas que terminan en una junta de movimiento, y no apoyan del otro lado: {marks}",
)
SHORT_OF_A_SLAB = Text(
    "Beams that a slab stops just short of, taken as cast with it. There must be no joint there: {marks}",
    "Vigas a las que una losa casi llega, y que se toman hormigonadas con ella, sin junta: {marks}",
)
WALLS_BETWEEN_COLUMNS = Text(
    "Walls with no footing of their own, taken to span between their columns: {marks}",
    "Tabiques sin fundación propia, que se toman apoyados en sus columnas: {marks}",
)
SHAKEN_LIMBS = Text(
    "An L, T or cross-shaped column has no capacity design; it carries its load and stiffens the frame",
    "Una columna en L, T o cruz no se diseña por capacidad; su carga y su rigidez están consideradas",
)
FIXED_BARS_IN_LIMBS = Text(
    "A count of bars does not say where they stand in an L, T or cross-shaped column: leave them to armado",
    "La cantidad de barras no define su posición en una columna en L, T o cruz: dejar que armado las elija",
)
ODD_SHAPE = Text(
    "Its shape is not that of a straight beam or an upright column; its weight is carried",
    "Su forma no es la de una viga recta ni la de una columna vertical; su peso está considerado",
)
UNSTABLE = Text(
    "It belongs to a part that is a mechanism on pinned supports",
    "Pertenece a una parte que es un mecanismo con apoyos articulados",
)
UNDER_A_LOOSE_PART = Text(
    "It may have to carry {mark}, which has no proper support in the model",
    "Podría tener que soportar a {mark}, que en el modelo no tiene un apoyo adecuado",
)
SHARES_A_CAGE = Text(
    "It shares a span or a storey with {mark}, which is not designed",
    "Comparte un tramo con {mark}, que no se dimensiona",
)
NO_SPAN = Text(
    "It lies within its support and has no span",
    "Queda dentro de su apoyo y no tiene luz libre",
)
KINKED = Text(
    "It turns into another beam between supports; that corner needs its own design",
    "Se quiebra y sigue en otra viga entre apoyos; el quiebre requiere un dimensionamiento propio",
)
OUT_OF_LINE = Text(
    "The elements of its span have too little section in common",
    "Los elementos de su tramo tienen muy poca sección en común",
)
NO_CLEAR_HEIGHT = Text(
    "It has no clear height: it is part of a joint or of the foundation",
    "No tiene altura libre: forma parte de un nudo o de la fundación",
)
FLAT_SLAB = Text(
    "It carries a slab with no beams, whose moments are computed only for a level, rigid floor of concrete",
    "Recibe una losa sin vigas, que solo se calcula como diafragma rígido horizontal de hormigón",
)
WITHIN_FLAT_SLAB = Text(
    "It bends with a slab with no beams, which is analysed only as a level, rigid floor of concrete",
    "Flexiona con una losa sin vigas, que solo se calcula como diafragma rígido horizontal de hormigón",
)
BESIDE_A_CARRIED_WALL = Text(
    "Its slab also rests on {mark}, a wall that does not reach the ground and whose share is not computed",
    "Su losa apoya también en {mark}, un tabique que no llega al terreno y cuya reacción no se calcula",
)
SLAB_NOT_HELD = Text(
    "No beams, walls or columns of the model hold it up as a plate; its weight is carried",
    "Las vigas, muros y columnas del modelo no la sostienen como placa; su peso está considerado",
)
SLABS_ON_MASONRY = Text(
    "Slabs that bear on masonry, whose strength is not checked: {marks}",
    "Losas que apoyan en mampostería, cuya resistencia no se verifica: {marks}",
)
SLAB_TIPS = Text(
    "It would tip over the masonry that it rests on, which cannot hold it down",
    "Volcaría sobre la mampostería en que apoya, que no puede retenerla",
)
STEPPED_SLAB = Text(
    "It steps to {mark} away from any beam or wall, with only part of its depth in common; model a rib there",
    "Tiene un desnivel con {mark} sin viga ni muro, con solo parte del espesor en común; modele un nervio",
)
HANGS_UNDER_A_BEAM = Text(
    "It hangs under {mark}, whose stirrups would not reach its bottom bars; model it down to its soffit",
    "Cuelga de {mark}, cuyos estribos no llegarían a su armadura inferior; modele la viga hasta su fondo",
)
ODD_SLAB = Text(
    "It is not a flat slab of even depth, solid or with void formers; its weight is carried",
    "No es una losa plana de espesor constante, maciza o con casetones; su peso está considerado",
)
SCREED = Text(
    "A screed or finish on another slab; its weight is carried",
    "Contrapiso o terminación sobre otra losa; su peso está considerado",
)
LIES_ON_A_SLAB = Text(
    "It lies against another slab, which carries its weight",
    "Está en contacto con otra losa, que soporta su peso",
)
UNDER_A_PLANTED_COLUMN = Text(
    "Column {mark} stands on it with no beam or column under it, and its load is not computed",
    "La columna {mark} apoya en ella sin viga ni columna debajo, y su carga no se calcula",
)
SWAYS_WITH_COLUMNS = Text(
    "It would resist wind or earthquake with its columns, which is computed only for a level, rigid floor",
    "Resistiría viento o sismo con sus columnas, lo que solo se calcula en diafragmas rígidos horizontales",
)

RIBS_ASSUMED = Text(
    "The model shows no regular grid of ribs; one is assumed, and the formers must be laid to suit: {marks}",
    "El modelo no muestra nervios regulares; se suponen, y los casetones deben ajustarse a ellos: {marks}",
)
METHOD = Text(
    "Linear 3D frame, {floors}, {base}; {beams:g} Ig in beams (with their flanges), {columns:g} Ig in "
    "columns, {torsion:g} of the torsional stiffness",
    "Pórtico espacial lineal, {floors}, {base}; {beams:g} Ig en vigas (con sus alas), {columns:g} Ig en "
    "columnas, {torsion:g} de la rigidez torsional",
)
RIGID_FLOORS = Text("rigid floors", "diafragmas rígidos")
NO_RIGID_FLOORS = Text("no rigid floors", "sin diafragmas rígidos")
FIXED_BASES = Text("fixed bases", "bases empotradas")
PINNED_BASES = Text("pinned bases", "bases articuladas")
TRIBUTARY_AREAS = Text(
    "Slabs load the nearest beam or concrete wall (lines at 45°), and are designed as plates on them. Where "
    "the plate loads a beam more, by continuity or along ribs, the beam gets the difference too",
    "Las losas descargan en la viga o el tabique más cercano (líneas a 45°) y se dimensionan como placas. Si "
    "la placa carga más una viga, por continuidad o por sus nervios, se le suma la diferencia",
)
PLATES = Text(
    "Slabs on columns with no beams, or on very shallow beams, bend with the frame as plates, with "
    "{share:g} Ig: {marks}",
    "Las losas sobre columnas sin vigas, o sobre vigas muy chatas, flexionan con el pórtico como placas, con "
    "{share:g} Ig: {marks}",
)
BEAMS_IN_PLATES = Text(
    "Beams that share the moment with such a slab by stiffness; the slab is designed for its part: {marks}",
    "Vigas que comparten el momento con esa losa según su rigidez; la losa se dimensiona para su parte: "
    "{marks}",
)
PATTERNS = Text(
    "The live load is split by panels into {parts} parts, each on or off as is worse",
    "La sobrecarga se divide por paños en {parts} partes, que actúan o no según resulte más desfavorable",
)
NO_PATTERNS = Text(
    "The live load acts on every span at once, with no patterns",
    "La sobrecarga actúa en todos los tramos a la vez, sin alternar",
)
SUPPORT_ASSUMED = Text(
    "No footing in the model; a support is assumed at the foot of: {marks}",
    "Sin base en el modelo; se supone un apoyo al pie de: {marks}",
)
THROUGH_FOUNDATION = Text(
    "Supported at the top of the raft or footing that they pass through, with no bars below it: {marks}",
    "Apoyadas en la cara superior de la platea o base que atraviesan, sin armadura por debajo: {marks}",
)
SHORT_OF_FOOTING = Text(
    "They stop short of their footing in the model, and are carried down to it: {marks}",
    "En el modelo no llegan a su base, y se prolongan hasta ella: {marks}",
)
GROUND_BEAMS = Text(
    "Ground beams span between their supports with no help from the soil; a short stub under them is part "
    "of the base",
    "Las vigas de fundación salvan la luz entre apoyos sin ayuda del suelo; un tronco corto bajo ellas es "
    "parte de la base",
)
ON_THE_GROUND = Text(
    "Slabs on the ground, which load no beam (see on_ground): {marks}",
    "Losas apoyadas en el terreno, que no cargan vigas (ver on_ground): {marks}",
)
LOW_BUT_SUSPENDED = Text(
    "Slabs near the ground that are taken as suspended (see on_ground): {marks}",
    "Losas cercanas al terreno que se toman como suspendidas (ver on_ground): {marks}",
)
SHALLOW_BEAMS = Text(
    "Beams hardly deeper than their slab. Those that are slender and carry no other beam share their load "
    "with it by stiffness; the rest take it all: {marks}",
    "Vigas apenas más altas que su losa. Las esbeltas que no sostienen otra viga comparten su carga con ella "
    "según la rigidez; las demás la toman toda: {marks}",
)
CRACKED_IN_TORSION = Text(
    "Beams that crack in torsion are softened, and hand to the other members the twist that they can shed",
    "Las vigas que se fisuran por torsión pierden rigidez y ceden a los demás la torsión de compatibilidad",
)
HINGED_ENDS = Text(
    "Beams taken as hinged where they end in a wall too thin for a hook: {marks}",
    "Vigas consideradas articuladas donde terminan en un tabique demasiado delgado para un gancho: {marks}",
)
BEARING_WALLS = Text(
    "Concrete walls that support and brace the floors: {marks}",
    "Tabiques de hormigón que sostienen y arriostran los entrepisos: {marks}",
)
CARRIED_WALLS = Text(
    "Concrete walls that load the beams or slabs under them and add no stiffness: {marks}",
    "Tabiques de hormigón que cargan las vigas o losas inferiores sin aportar rigidez: {marks}",
)
PLANTED_COLUMNS = Text(
    "Columns that stand on beams or hang from them: {marks}",
    "Columnas apeadas en vigas o colgadas de ellas: {marks}",
)
OTHER_MATERIALS = Text(
    "Steel or timber members that pass on their load, with an estimated stiffness and rigid joints: {marks}",
    "Piezas de acero o madera que transmiten su carga, con rigidez estimada y nudos rígidos: {marks}",
)
STEPPED_SPANS = Text(
    "Spans whose section changes between supports, designed on the concrete common to all of it: {marks}",
    "Tramos cuya sección cambia entre apoyos, dimensionados con el hormigón común a todo el tramo: {marks}",
)
UNIT_WEIGHTS = Text("Unit weights in kN/m³: {weights}", "Pesos unitarios en kN/m³: {weights}")
CONCRETE = Text("concrete {weight:g}", "hormigón {weight:g}")
MASONRY = Text("masonry and other materials {weight:g}", "mampostería y otros materiales {weight:g}")
STEEL = Text("steel {weight:g}", "acero {weight:g}")
TIMBER = Text("timber {weight:g}", "madera {weight:g}")
BALCONIES = Text(
    "Balconies and cantilevered panels take a live load of {load:g} kPa: {marks}",
    "Los balcones y paños en voladizo llevan una sobrecarga de {load:g} kPa: {marks}",
)
STAIRS = Text(
    "Stairs take a live load of {load:g} kPa: {marks}",
    "Las escaleras llevan una sobrecarga de {load:g} kPa: {marks}",
)
LOOSE_PARTS = Text(
    "With no proper support; their load is put on whatever lies under them: {marks}",
    "Sin apoyo adecuado; su carga se aplica sobre lo que tienen debajo: {marks}",
)
LOAD_LOST = Text(
    "{load:.1f} kN of load has no way to the ground and is left out of the totals",
    "{load:.1f} kN de carga no tienen camino al terreno y quedan fuera de los totales",
)
