"""What the analysis says of walls."""

from design.messages.text import Text

ODD_WALL = Text(
    "It is no straight wall of even thickness, or other walls overlap all of it; its weight is carried",
    "No es un tabique recto de espesor constante, o queda dentro de otros; su peso está considerado",
)
NOT_STANDING = Text(
    "It hangs from its sides or its top, and is no part of the structure; its weight is carried",
    "Cuelga de sus lados o de su borde superior y no forma parte de la estructura; su peso está considerado",
)
PROPS_A_FLOOR = Text(
    "It holds up a floor and stands on one that could not be solved with it; its load is carried",
    "Sostiene un entrepiso y apoya en otro que no pudo calcularse junto con él; su carga está considerada",
)
PIERCED_PARTITION = Text(
    "It holds up no floor, and its openings or its slope keep it from being checked as a parapet",
    "No sostiene ningún entrepiso, y sus aberturas o su pendiente impiden verificarlo como parapeto",
)
SHAKEN_WITHOUT_FOOTING = Text(
    "It resists the earthquake, and has no footing in which to anchor its bars; its columns carry it",
    "Resiste el sismo y no tiene fundación donde anclar sus barras; lo sostienen sus columnas",
)
SHELLS = Text(
    "Concrete walls are shells with their openings, joined along their edges, at {share:.2f} E for cracking. "
    "Slabs on beams and walls rest on their axis",
    "Los tabiques son cáscaras con sus aberturas, unidas en sus bordes, con {share:.2f} E por fisuración. "
    "Las losas sobre vigas y tabiques apoyan en su eje",
)
UNCRACKED = Text(
    "Piers that the factored loads do not crack have {share:.2f} E in their plane",
    "Los tabiques que no se fisuran con las cargas mayoradas tienen {share:.2f} E en su plano",
)
DEEP_BEAMS = Text(
    "Walls that span as deep beams where no wall or footing is under them: {marks}",
    "Tabiques que trabajan como vigas de gran altura donde no tienen debajo otro ni una fundación: {marks}",
)
EARTH = Text(
    "Walls with soil against one face up to {level:+.2f} m, at K = {coefficient:.2f}, {weight:.1f} kN/m³ and "
    "{surcharge:.1f} kPa on the surface: {marks}",
    "Tabiques con suelo contra una cara hasta {level:+.2f} m, con K = {coefficient:.2f}, {weight:.1f} kN/m³ "
    "y {surcharge:.1f} kPa en la superficie: {marks}",
)
NO_SEISMIC_EARTH = Text(
    "The earthquake adds nothing to the pressure of the soil: allow for it in `soil.earth_coefficient`",
    "El sismo no incrementa el empuje del suelo: debe incluirse en `soil.earth_coefficient`",
)
