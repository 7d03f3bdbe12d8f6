"""Why a member is not `ok`, what would cure it, and what the whole design assumes."""

from design.messages.text import Text

KIND_NOT_DESIGNED = {
    "pile": Text("this version does not design piles", "esta versión no dimensiona pilotes"),
}
LIGHTWEIGHT = Text(
    "its concrete is named as lightweight, and it was checked as of normal weight only; if that is what it "
    'is, give it material = "concrete"',
    "su hormigón figura como liviano y solo se verificó como de peso normal; si lo es, "
    'asígnele material = "concrete"',
)
NO_METHOD = Text(
    "armado has no method for its shape or its place in the structure",
    "armado no tiene un método para su forma o su lugar en la estructura",
)
NOT_CONCRETE = Text("it is not concrete", "no es de hormigón")
CHECK_BROKE = Text(
    "it could not be reinforced or checked, which is a fault in armado ({error})",
    "su armadura no pudo verificarse, por una falla de armado ({error})",
)

EXCEEDED = Text("{title}, ratio {ratio:.2f} ({clause})", "{title}, relación {ratio:.2f} ({clause})")
FAILS = Text("{checks}. {remedy}", "{checks}. {remedy}")
NOT_MET = Text("{title}, not met ({clause})", "{title}, no se cumple ({clause})")

OTHER_BARS = Text(
    "The section passes with the bars that armado would choose",
    "La sección cumple con la armadura que elegiría armado",
)
LARGER_SECTION = Text(
    "Under the same forces, {b:.0f}×{h:.0f} mm would do",
    "Con los mismos esfuerzos cumple una sección de {b:.0f}×{h:.0f} mm",
)
LARGER_LIMBS = Text(
    "Under the same forces, limbs of {b:.0f}×{across_b:.0f} and {across_h:.0f}×{h:.0f} mm would do",
    "Con los mismos esfuerzos cumplen alas de {b:.0f}×{across_b:.0f} y {across_h:.0f}×{h:.0f} mm",
)
LARGER_CIRCLE = Text(
    "Under the same forces, a diameter of {b:.0f} mm would do",
    "Con los mismos esfuerzos cumple un diámetro de {b:.0f} mm",
)
ESTIMATED_SECTION = Text(
    "Try {b:.0f}×{h:.0f} mm, an estimate that was not verified",
    "Probar con {b:.0f}×{h:.0f} mm, estimación no verificada",
)
ON_SUPPORTS = Text("{section}, {supports}", "{section}, {supports}")
WIDER_SUPPORTS = Text(
    "on end supports {extra:.0f} mm longer", "con apoyos extremos {extra:.0f} mm más largos"
)
DEEPER_BASE = Text("on a base {extra:.0f} mm deeper", "sobre una base {extra:.0f} mm más alta")
DEEPER_ROOF = Text(
    "Its bars need more depth to be anchored in: a drop panel or beam {extra:.0f} mm deeper than the slab "
    "would do",
    "Sus barras necesitan más altura para anclarse: bastaría un ábaco o una viga {extra:.0f} mm más altos "
    "que la losa",
)
NO_SECTION = Text(
    "No section tried, up to {b:.0f}×{h:.0f} mm, cures it: change the layout or the supports",
    "Ninguna sección probada, hasta {b:.0f}×{h:.0f} mm, lo resuelve: modificar el esquema o los apoyos",
)

GRAVITY_ONLY = Text(
    "Designed for gravity loads alone: no earthquake and no wind",
    "Dimensionado solo para cargas gravitatorias: sin sismo ni viento",
)
NO_EARTHQUAKE = Text(
    "Designed for gravity loads and wind: no earthquake",
    "Dimensionado para cargas gravitatorias y viento: sin sismo",
)
CODE_ASSUMED = Text(
    "No regulation was chosen: {edition} assumed", "No se eligió reglamento: se supone {edition}"
)
FC_ASSUMED = Text(
    "f'c is not in the model: {fc:g} MPa assumed for {count} members",
    "El modelo no indica f'c: se suponen {fc:g} MPa en {count} elementos",
)
FC_NOT_GIVEN = Text("f'c was not given: {fc:g} MPa assumed", "No se indicó f'c: se suponen {fc:g} MPa")
FY_ASSUMED = Text("fy was not given: {fy:g} MPa assumed", "No se indicó fy: se suponen {fy:g} MPa")
EXPOSURE_ASSUMED = Text(
    "No exposure was given: covers are for interior members, and for contact with soil below ground",
    "No se indicó la exposición: recubrimientos de ambiente interior, y de contacto con el suelo bajo tierra",
)
DEAD_ASSUMED = Text(
    "No dead load was given: {load:g} kPa assumed on floors, on top of self-weight",
    "No se indicó la carga permanente: se suponen {load:g} kPa sobre las losas, además del peso propio",
)
LIVE_ASSUMED = Text(
    "No live load was given: {load:g} kPa assumed on floors",
    "No se indicó la sobrecarga: se suponen {load:g} kPa sobre las losas",
)
NO_ADDED_LOADS = Text(
    "Façades, partitions and tanks that are not in the model weigh nothing: add them in the project file",
    "No se cargan fachadas, tabiquería ni tanques ajenos al modelo: agregarlos en el archivo de proyecto",
)
BY_LEAST_DEPTH = Text(
    "Deflection is accepted by the table of least depths, and may exceed the limits, in {marks}",
    "La flecha se acepta por la tabla de alturas mínimas, y puede superar los límites, en {marks}",
)
HEAVY_LOAD = Text(
    "Warning: {key} = {load:g} kPa is over {usual:g} kPa; check its unit",
    "Atención: {key} = {load:g} kPa supera {usual:g} kPa; revisar la unidad",
)
GIVEN_FORCES = Text(
    "Designed for the forces of the member file, with no seismic detailing",
    "Dimensionado con los esfuerzos del archivo del elemento, sin detallado sismorresistente",
)
GIVEN_SEISMIC_FORCES = Text(
    "Designed for the forces of the member file", "Dimensionado con los esfuerzos del archivo del elemento"
)
SELF_WEIGHT_ADDED = Text(
    "Self-weight is added to the dead load; factored cases must include it",
    "El peso propio se suma a la carga permanente; los estados mayorados deben incluirlo",
)
SELF_WEIGHT_NOT_ADDED = Text(
    "Self-weight is not added: the forces given must include it",
    "No se suma el peso propio: los esfuerzos dados deben incluirlo",
)
