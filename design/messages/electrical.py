"""The words of the electrical design."""

from design.messages.text import Text

USES = {
    "dwelling": Text("Dwelling", "Vivienda"),
    "office": Text("Offices", "Oficinas"),
    "common": Text("Common areas", "Espacios comunes"),
}
GRADES = (
    Text("minimum", "mínimo"),
    Text("medium", "medio"),
    Text("high", "elevado"),
    Text("superior", "superior"),
)
KINDS = {
    "living": Text("living room", "estar"),
    "dining": Text("dining room", "comedor"),
    "study": Text("study", "escritorio"),
    "bedroom": Text("bedroom", "dormitorio"),
    "kitchen": Text("kitchen", "cocina"),
    "bathroom": Text("bathroom", "baño"),
    "toilet": Text("toilet", "toilette"),
    "laundry": Text("laundry", "lavadero"),
    "hall": Text("hall", "vestíbulo"),
    "garage": Text("garage", "garaje"),
    "dressing": Text("dressing room", "vestidor"),
    "store": Text("store", "depósito"),
    "gallery": Text("gallery", "galería"),
    "corridor": Text("corridor", "pasillo"),
    "stair": Text("stair", "escalera"),
    "balcony": Text("balcony", "balcón"),
    "terrace": Text("terrace", "terraza"),
    "office": Text("private office", "despacho"),
    "open_office": Text("general room", "salón general"),
    "meeting": Text("meeting room", "sala de reuniones"),
    "reception": Text("reception", "recepción"),
    "void": Text("void", "vacío"),
    "unknown": Text("UNKNOWN", "DESCONOCIDO"),
}
CHECKS = {
    "least_outlets": Text("Least outlets in a room", "Puntos mínimos de utilización"),
    "least_circuits": Text("Least circuits", "Número mínimo de circuitos"),
    "outlets_in_circuit": Text("Outlets on one circuit", "Bocas por circuito"),
    "design_current": Text("Design current within the breaker's, IB ≤ In", "Corriente de proyecto, IB ≤ In"),
    "overload": Text("Overload, In ≤ Iz", "Sobrecarga, In ≤ Iz"),
    "breaker_limit": Text("Greatest breaker for the circuit", "Calibre máximo de la protección"),
    "least_section": Text("Least section", "Sección mínima"),
    "voltage_drop": Text("Voltage drop", "Caída de tensión"),
    "breaking_capacity": Text("Breaking capacity", "Poder de corte"),
    "let_through": Text("Short circuit, I²t ≤ k²S²", "Cortocircuito, I²t ≤ k²S²"),
    "least_fault": Text("Tripping on the least short circuit", "Actuación con cortocircuito mínimo"),
    "conduit_fill": Text("Conduit filled to 35 %", "Ocupación del caño al 35 %"),
    "residual_current": Text("Rating of the residual-current device", "Calibre del interruptor diferencial"),
    "wet_zone": Text("Distance from a bath or shower", "Distancia a la bañera o la ducha"),
    "earth_resistance": Text("Earth resistance", "Resistencia de puesta a tierra"),
}
NAMED = Text("{name}", "{name}")
MAIN_LINE = Text("main line", "línea principal")
FEEDER = Text("feeder", "circuito seccional")
FAILED = Text("{title}, {place}: ratio {ratio:.2f}", "{title}, {place}: relación {ratio:.2f}")
HAS_UNKNOWN = Text(
    "the kind of these rooms is not known, so they have no outlets: {rooms}",
    "no se conoce el destino de estos locales, que quedan sin bocas: {rooms}",
)

UNKNOWN_ROOMS = Text(
    "Rooms of unknown kind count in the area but have no outlets; name their kind in `kinds`: {rooms}",
    "Los locales de destino desconocido suman superficie pero no llevan bocas; indicarlo en `kinds`: {rooms}",
)
NO_OUTLINE = Text(
    "Spaces with no solid and no area are left out: {rooms}",
    "Se omiten los espacios sin sólido ni superficie: {rooms}",
)
NO_DOORS = Text(
    "The model has no doors: move switches and sockets clear of them on site",
    "El modelo no tiene puertas: llaves y tomas deben apartarse de ellas en obra",
)
ZONES_IGNORED = Text(
    "The model's zones are not each in one piece, and so are not taken as units",
    "Las zonas del modelo no son continuas, por lo que no se toman como unidades",
)
USE_ASSUMED = Text("No use was given: dwellings assumed", "No se indicó el uso: se suponen viviendas")
NET_AREAS = Text(
    "Areas are those of the rooms. The regulation counts the walls too: near the limit of a grade, add them",
    "Las superficies son las de los locales. El reglamento incluye los muros: cerca del límite de un grado, "
    "hay que sumarlos",
)
MEASURED = Text(
    "Lengths are measured on the plans. Feeders run square from the meters, whose place is a proposal",
    "Las longitudes se miden en los planos. Los seccionales van en ángulo recto desde los medidores, cuya "
    "ubicación es una propuesta",
)
LENGTHS_ASSUMED = Text(
    "Where no length is given or measured, a feeder is {feeder:g} m and a circuit 5 m + 1.5·√area",
    "Sin longitud dada ni medida, el seccional tiene {feeder:g} m y cada circuito 5 m + 1,5·√superficie",
)
FAULT_ASSUMED = Text(
    "A short-circuit current of {fault:g} kA is assumed at the supply: ask the utility",
    "Se supone una corriente de cortocircuito de {fault:g} kA en la acometida: consultar a la distribuidora",
)
SOIL_ASSUMED = Text(
    "A soil of {resistivity:g} ohm·m is assumed: measure the earth resistance on site",
    "Se supone un suelo de {resistivity:g} ohm·m: medir en obra la resistencia de puesta a tierra",
)
NO_APPLIANCES = Text(
    "No lifts, pumps, air conditioning or other fixed loads were given",
    "No se indicaron ascensores, bombas, aire acondicionado ni otras cargas fijas",
)
NO_BATH_SHOWN = Text(
    "No bath or shower is shown in {rooms}: keep sockets and switches 0.60 m from it",
    "No se muestra bañera ni ducha en {rooms}: tomas y llaves deben quedar a 0,60 m de ella",
)
UNCONFIRMED = Text(
    "Most ampacities, the limits and I²t of breakers, and the clause numbers were not confirmed in the "
    "regulation's text",
    "La mayoría de las corrientes admisibles, los límites y el I²t de los interruptores y los números de "
    "artículo no se confirmaron en el texto del reglamento",
)

UNITS = Text("Units", "Unidades")
ROOMS = Text("Room schedule", "Planilla de locales")
LOADS = Text("Load schedule", "Planilla de cargas")
MATERIALS = Text("Bill of materials", "Cómputo de materiales")
HEADINGS = {
    "board": Text("Board", "Tablero"),
    "unit": Text("Unit", "Unidad"),
    "area": Text("Area (m²)", "Sup. (m²)"),
    "grade": Text("Grade", "Grado"),
    "dpms": Text("DPMS (VA)", "DPMS (VA)"),
    "demand": Text("Load (VA)", "Carga (VA)"),
    "phase": Text("Phase", "Fase"),
    "current": Text("IB (A)", "IB (A)"),
    "length": Text("L (m)", "L (m)"),
    "cable": Text("Wires (mm²)", "Conductores (mm²)"),
    "ampacity": Text("Iz (A)", "Iz (A)"),
    "breaker": Text("Breaker", "Interruptor"),
    "drop": Text("Drop (%)", "Caída (%)"),
    "conduit": Text("Conduit", "Caño"),
    "status": Text("Status", "Estado"),
    "storey": Text("Storey", "Planta"),
    "room": Text("Room", "Local"),
    "kind": Text("Kind", "Destino"),
    **{key.lower(): Text(key, key) for key in ("IUG", "TUG", "IUE", "TUE")},
    "circuits": Text("Circuits", "Circuitos"),
    "circuit": Text("Circuit", "Circuito"),
    "type": Text("Type", "Tipo"),
    "outlets": Text("Outlets", "Bocas"),
    "serves": Text("Serves", "Destino"),
    "item": Text("Item", "Material"),
    "amount": Text("Amount", "Cantidad"),
    "measure": Text("Unit", "Unidad"),
}
CABLE = Text("{sets}{wires}×{section:g} + PE {protective:g}", "{sets}{wires}×{section:g} + PE {protective:g}")
BREAKER = Text("{poles}P {curve}{rating:g} {breaking:g} kA", "{poles}P {curve}{rating:g} {breaking:g} kA")
RESIDUAL = Text("RCD {poles}P {rating:g} A 30 mA", "Diferencial {poles}P {rating:g} A 30 mA")
CONDUIT = Text("Conduit {size}", "Caño {size}")
SIGNAL_CONDUIT = Text("Conduit RS 19, low current", "Caño RS 19, corrientes débiles")
WIRE = Text("Wire, copper in PVC, {section:g} mm²", "Conductor de cobre y PVC, {section:g} mm²")
PROTECTIVE_WIRE = Text(
    "Wire, green and yellow, {section:g} mm²", "Conductor verde y amarillo, {section:g} mm²"
)
BREAKER_ITEM = Text("Circuit breaker {breaker}", "Interruptor termomagnético {breaker}")
BOARD_ITEM = Text("Board of {ways} ways", "Gabinete de {ways} módulos")
METER_ITEM = Text("Meter box, {poles} wires", "Caja de medidor, {poles} conductores")
ROD = Text("Earth rod, 3 m × 16 mm, with its pit", "Jabalina de 3 m × 16 mm, con cámara")
SYMBOLS = {
    "IUG": Text("Ceiling light outlet (IUG)", "Boca de iluminación de techo (IUG)"),
    "IUE": Text("Outdoor light outlet, IP54 (IUE)", "Boca de iluminación exterior, IP54 (IUE)"),
    "TUG": Text("Double socket 2P+T 10 A (TUG)", "Tomacorriente doble 2P+T 10 A (TUG)"),
    "TUE": Text("Socket 2P+T 20 A (TUE)", "Tomacorriente 2P+T 20 A (TUE)"),
    "ACU": Text("Outlet for one appliance (ACU)", "Boca para carga única (ACU)"),
    "SWITCH": Text("One-way switch", "Llave de un punto"),
    "SIGNAL": Text("Television and data outlet", "Boca de televisión y datos"),
    "SIGNAL-BOX": Text("Low-current box", "Caja de corrientes débiles"),
    "BOARD": Text("Unit's board (TS)", "Tablero seccional (TS)"),
    "METERS": Text("Meters and main board (TP)", "Medidores y tablero principal (TP)"),
}
CONDUITS = {
    "lighting": Text("Lighting conduit, in the ceiling", "Cañería de iluminación, por losa"),
    "power": Text("Socket conduit, in the floor", "Cañería de tomas, por piso"),
    "signals": Text("Low-current conduit, in the floor", "Cañería de corrientes débiles, por piso"),
}

LEGEND = Text("Legend", "Referencias")
LIGHTING_PLAN = Text("{storey}: lighting", "{storey}: iluminación")
POWER_PLAN = Text("{storey}: sockets and low current", "{storey}: tomas y corrientes débiles")
METER_BANK = Text("Meters and main board (TP)", "Medidores y tablero principal (TP)")
SUPPLY = Text("Supply {volts} V, {fault:g} kA", "Acometida {volts} V, {fault:g} kA")
FROM_METERS = Text("From TP", "Desde TP")
OUTLETS = Text("{count} outlet(s), {demand:.0f} VA", "{count} boca(s), {demand:.0f} VA")
EARTH = Text(
    "{rods} rod(s), {resistance:.0f} ohm; conductor {conductor:g} mm², bonding {bonding:g} mm²",
    "{rods} jabalina(s), {resistance:.0f} ohm; cable {conductor:g} mm², equipotencial {bonding:g} mm²",
)
BALANCE = Text(
    "Load {demand:.0f} VA, simultaneity {factor:.2f}; by phase {l1:.0f} / {l2:.0f} / {l3:.0f} VA",
    "Carga {demand:.0f} VA, simultaneidad {factor:.2f}; por fase {l1:.0f} / {l2:.0f} / {l3:.0f} VA",
)
WORKMANSHIP = (
    Text(
        "Regulation: AEA 90364-7-771. TT earthing, 220/380 V.",
        "Reglamento: AEA 90364-7-771. Esquema TT, 220/380 V.",
    ),
    Text(
        "Each circuit has conduits of its own, of rigid PVC. Every one holds the wires of its circuit in "
        "the load schedule; towards a switch they are phase and return, and between the lamps of a room "
        "return and neutral.",
        "Cada circuito tiene cañería propia, de PVC rígido. Cada tramo lleva los conductores de su circuito "
        "según la planilla de cargas; hacia una llave son fase y retorno, y entre las bocas de un local, "
        "retorno y neutro.",
    ),
    Text(
        "Heights: switches 1.20 m, boards 1.50 m, sockets 0.30 m, or 1.10 m in kitchens, bathrooms, "
        "laundries and garages. A kitchen takes three more socket modules for its fixed appliances.",
        "Alturas: llaves 1,20 m, tableros 1,50 m, tomas 0,30 m, o 1,10 m en cocinas, baños, lavaderos y "
        "garajes. La cocina lleva tres módulos más de toma para sus electrodomésticos fijos.",
    ),
    Text(
        "Bathrooms: no socket or switch within 0.60 m of a bath or shower, lamps there of IP44 or "
        "better, and supplementary bonding of their metal parts with 4 mm².",
        "Baños: sin tomas ni llaves a menos de 0,60 m de la bañera o la ducha, luminarias IP44 o superior "
        "en esa zona, y conexión equipotencial suplementaria de sus partes metálicas con 4 mm².",
    ),
    Text(
        "Water and gas pipes, lift rails and the reinforcement are bonded to the main earthing bar. "
        "Boards and feeders before the residual-current device are of double insulation.",
        "Las cañerías de agua y gas, las guías de ascensor y la armadura se conectan a la barra "
        "equipotencial principal. Los tableros y seccionales anteriores al diferencial son de doble "
        "aislación.",
    ),
    Text(
        "A qualified professional must review and sign this design.",
        "Un profesional habilitado debe revisar y firmar este proyecto.",
    ),
)
REPORT = Text("Technical report: electrical installation", "Memoria técnica: instalación eléctrica")
DESCRIPTION = Text("Description", "Descripción")
CHECKED = Text("Governing checks", "Verificaciones determinantes")
