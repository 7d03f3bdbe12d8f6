"""What is assumed of stairs, why one is not designed, and the titles of their checks."""

from design.messages.text import Text

FINISH = Text(
    "it is a tread or paving laid on a stair: it counts as load only",
    "es un revestimiento de escalera: se cuenta solo como carga",
)
NO_WAIST = Text(
    "it is not made of straight flights and level landings with a plane soffit",
    "no está formada por tramos rectos y descansos horizontales de fondo plano",
)
UNSUPPORTED = Text(
    "one of its flights, with the landings in line with it, finds fewer than two supports across its width; "
    "model the beam or wall that each end rests on",
    "uno de sus tramos, con los descansos alineados con él, tiene menos de dos apoyos en su ancho; "
    "hay que modelar la viga o el muro en que apoya cada extremo",
)
SUPPORT_ADRIFT = Text(
    "what it rests on does not itself reach the ground",
    "aquello en que apoya no llega a su vez al terreno",
)
METHOD = Text(
    "Stairs span one way as folded slabs, under gravity alone; where a stair would brace the frame, "
    "let its foot slide",
    "Las escaleras se calculan como losas quebradas en una dirección, solo con cargas gravitatorias; "
    "donde una escalera arriostraría el pórtico, su arranque debe poder deslizar",
)
LOADS = Text(
    "Besides its own weight: {dead:g} kN/m² of finishes and {live:g} kN/m² of live load",
    "Además del peso propio: {dead:g} kN/m² de revestimientos y {live:g} kN/m² de sobrecarga",
)
BRIDGED = Text(
    "Stairs that stop short of their support are taken to be cast up to it: {marks}",
    "Las escaleras que no llegan a su apoyo se suponen hormigonadas hasta él: {marks}",
)
ON_MASONRY = Text(
    "Stairs bear on masonry, which is not checked: {marks}",
    "Hay escaleras que apoyan en mampostería, que no se verifica: {marks}",
)
ON_GROUND = Text(
    "Stairs start on the ground, and need a footing that the model does not show: {marks}",
    "Hay escaleras que arrancan del terreno y requieren una zapata que el modelo no muestra: {marks}",
)

AT = Text("strip {strip}, at {x:.2f} m", "faja {strip}, a {x:.2f} m")
IN_STRIP = Text("strip {strip}", "faja {strip}")
ON_LANDING = Text("landing", "descanso")

FOLD = Text("Concrete inside a bend at a fold", "Hormigón en el interior de un doblado en un quiebre")
PARTIAL_FIXITY = Text("Top steel for unintended fixity", "Armadura superior por empotramiento no previsto")
OVERHANG = Text("Flexure of a landing beside the flights", "Flexión del descanso junto a los tramos")
DISTRIBUTION = Text("Distribution steel", "Armadura de repartición")
DISTRIBUTION_SPACING = Text("Spacing of distribution bars", "Separación de la armadura de repartición")
BAR_SPACING = Text("Spacing of main bars", "Separación de la armadura principal")

THICKER = Text("A waist of {thickness:.0f} mm would do.", "Bastaría una losa de {thickness:.0f} mm.")
NO_THICKNESS = Text(
    "No waist up to {thickness:.0f} mm would do: add or widen a support.",
    "No basta una losa de hasta {thickness:.0f} mm: hay que agregar o ensanchar un apoyo.",
)
