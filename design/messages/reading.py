"""What reading a model assumed, repaired or left out."""

from design.messages.text import Text

NO_BODY = Text(
    "the model gives it no solid that can be read, so its weight is not counted",
    "el modelo no le da un sólido legible, por lo que no se cuenta su peso",
)
INCOMPLETE = Text(
    "part of its geometry is faulty and could not be read; export it again",
    "parte de su geometría es defectuosa y no pudo leerse; hay que exportarlo de nuevo",
)
STEEL = Text("it is steel, not concrete", "es de acero, no de hormigón")
TIMBER = Text("it is timber, not concrete", "es de madera, no de hormigón")
MASONRY = Text("it is masonry, not concrete", "es de mampostería, no de hormigón")
OTHER_MATERIAL = Text(
    "its material, {material}, is not structural concrete",
    "su material, {material}, no es hormigón estructural",
)
DUPLICATE = Text("it duplicates {other}", "es un duplicado de {other}")
FINISH = Text("it is a finish wrapped round {other}", "es un revestimiento de {other}")
FITTING = Text(
    "it is too thin to be a reinforced member: taken as a fitting",
    "es demasiado delgado para ser un elemento armado: se toma como accesorio",
)
WIDENING = Text(
    "it is a widening of {other}, not a beam: it counts as load, and its bars are to be detailed by hand",
    "es un sobreancho de {other}, no una viga: se cuenta como carga y su armadura debe detallarse a mano",
)
BLOCK = Text(
    "it is a short block against {other}, not a beam: it counts as load, and is to be detailed by hand",
    "es un dado adosado a {other}, no una viga: se cuenta como carga y debe detallarse a mano",
)
TOPPING = Text(
    "it is a layer laid on a slab: it counts as load only",
    "es una capa apoyada sobre una losa: se cuenta solo como carga",
)
CORBEL = Text(
    "it is a corbel on {other}, which needs a strut-and-tie design",
    "es una ménsula corta de {other}, que requiere un modelo de bielas",
)
UNKNOWN_SHAPE = Text(
    "its shape is not that of one beam, column, slab or wall",
    "su forma no es la de una viga, columna, losa o tabique",
)
BRACE = Text(
    "it slopes at more than 45°: braces and struts are not designed",
    "tiene más de 45° de pendiente: las diagonales y los puntales no se dimensionan",
)
CURVED_BEAM = Text(
    "it is curved or bent in plan, and only straight beams are designed",
    "es curva o quebrada en planta, y solo se dimensionan vigas rectas",
)
BROKEN_BEAM = Text(
    "it is several separate beams exported as one element",
    "son varias vigas separadas exportadas como un solo elemento",
)
VARYING_BEAM = Text(
    "its section changes along its length (haunched, stepped or notched)",
    "su sección varía a lo largo (acartelada, escalonada o entallada)",
)
LITTLE_IN_COMMON = Text(
    "its section changes along its length, and the part common to all of it is under 40 % of the largest",
    "su sección varía a lo largo, y la parte común a toda ella es menor que el 40 % de la mayor",
)
DAPPED_END = Text(
    "it has a dapped end, which needs a design of its own",
    "tiene un extremo entallado (apoyo a media madera), que requiere un dimensionamiento propio",
)
THROUGH_PLAIN_CONCRETE = Text(
    "it meets {mark} only at a haunch or widening, which works as a corbel and needs a design of its own",
    "se une a {mark} solo por una cartela o un ensanche, que trabaja como ménsula y requiere un "
    "dimensionamiento propio",
)
PIERCED_BEAM = Text(
    "its web is pierced by an opening, which needs a design of its own",
    "tiene el alma atravesada por un pase, que requiere un dimensionamiento propio",
)
SHAPED_BEAM = Text("its section is not a rectangle", "su sección no es rectangular")
SHAPED_COLUMN = Text(
    "its section is neither a solid rectangle, a circle, an L, a T nor a cross",
    "su sección no es un rectángulo macizo, un círculo, una L, una T ni una cruz",
)
LEANING_COLUMN = Text(
    "it leans by {offset:.0f} mm, and only upright columns are designed",
    "tiene un desplome de {offset:.0f} mm, y solo se dimensionan columnas verticales",
)
CORBELLED_COLUMN = Text(
    "it has a corbel or a capital, which needs a design of its own; its shaft still carries the frame",
    "tiene una ménsula o un capitel, que requiere un dimensionamiento propio; su fuste integra el pórtico",
)
VARYING_COLUMN = Text(
    "its section changes along its height (tapered, stepped, notched or pierced)",
    "su sección varía en altura (ahusada, escalonada, entallada o perforada)",
)

ASSUMED_CONCRETE = Text(
    "No known material in the model, concrete assumed: {marks}",
    "Sin material conocido en el modelo, se supone hormigón: {marks}",
)
DEEPENED = Text(
    "Beams taken with the depth of the slab that is cast with them: {marks}",
    "Vigas tomadas con la altura de la losa que se hormigona con ellas: {marks}",
)
TRIMMED = Text(
    "Beams taken as the rectangle that runs their whole length, without small projections: {marks}",
    "Vigas tomadas como el rectángulo que recorre toda su longitud, sin pequeños salientes: {marks}",
)
ON_ITS_WEB = Text(
    "Beams of L, T, I or like section, designed as the rectangle of their web. Their flanges weigh, but get "
    "no bars and are not checked: add them by hand in {marks}",
    "Vigas de sección L, T, I o similar, dimensionadas como el rectángulo de su alma. Sus alas pesan, pero "
    "quedan sin armar ni verificar: agregar su armadura a mano en {marks}",
)
LOADED_FLANGE = Text(
    "its flange or ledge carries another element, or rests on one, and needs a design of its own",
    "su ala o ménsula corrida sostiene otro elemento, o apoya en él, y requiere un dimensionamiento propio",
)
COMMON_SECTION = Text(
    "Beams whose section changes along their length. The analysis takes their true stiffness and weight. "
    "Each span is designed on the concrete common to all of it, and widenings get no bars: "
    "{marks}",
    "Vigas de sección variable. El análisis toma su rigidez y su peso reales. Cada tramo se dimensiona con "
    "el hormigón común a todo él, y los ensanches quedan sin armar: {marks}",
)
RECLASSIFIED = Text(
    "Taken for what their shape and place show, not for their IFC class: {marks}",
    "Tomados por lo que indican su forma y posición, no por su clase IFC: {marks}",
)
PRECAST = Text(
    "Precast in the model, but designed as cast in place, with monolithic joints and small sleeves grouted: "
    "{marks}",
    "Premoldeados en el modelo, pero dimensionados como hormigonados in situ, con nudos monolíticos y las "
    "vainas pequeñas inyectadas: {marks}",
)
LAYERED = Text(
    "Slabs taken without their layers of finish, which the added dead load must cover: {marks}",
    "Losas tomadas sin sus capas de terminación, que debe cubrir la carga permanente adicional: {marks}",
)
ON_ITS_CORE = Text(
    "Walls designed on the concrete that runs all through them, without layers of finish, pilasters or "
    "taper: {marks}",
    "Tabiques dimensionados con el hormigón que los recorre enteros, sin capas de terminación, pilastras ni "
    "talud: {marks}",
)
VOIDED = Text(
    "Slabs taken without the volume of their void formers: {marks}",
    "Losas tomadas sin el volumen de sus casetones: {marks}",
)
DUPLICATES = Text("Duplicates left out: {marks}", "Duplicados descartados: {marks}")
BODILESS = Text(
    "Without a solid that can be read, and so without weight: {marks}",
    "Sin un sólido legible y, por lo tanto, sin peso: {marks}",
)
PARTLY_READ = Text(
    "Part of the geometry could not be read, so their weight may be short: {marks}",
    "Parte de la geometría no pudo leerse, por lo que puede faltarles peso: {marks}",
)
REPEATED_IDS = Text(
    "With a missing or repeated GlobalId, listed with a suffix: {marks}",
    "Con GlobalId ausente o repetido, listados con un sufijo: {marks}",
)
IGNORED_PROXIES = Text(
    "Generic objects that do not look like structure, left out with their weight: {count}",
    "Objetos genéricos que no parecen estructura, omitidos junto con su peso: {count}",
)
STOREY_MOVED = Text(
    "Storey {name} is declared at {declared:.2f} m; its concrete lies at {level:.2f} m",
    "El nivel {name} está declarado a {declared:.2f} m; su hormigón está a {level:.2f} m",
)
STOREY_ADDED = Text(
    "The model has no storey for the floor at {level:.2f} m: it is named {name}",
    "El modelo no tiene un nivel para el piso a {level:.2f} m: se lo llama {name}",
)
DAMAGED = Text(
    "The file has {count} faulty records, and what they describe may be missing: compare with the model",
    "El archivo tiene {count} registros defectuosos y puede faltar lo que describen: comparar con el modelo",
)
