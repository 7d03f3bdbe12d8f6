"""What a member's checks do not cover, where the model suggests that it matters."""

from design.messages.text import Text

OF_MEMBERS = Text("Warning for {marks}: {caution}", "Atención en {marks}: {caution}")
BOTH = Text("{first}. {second}", "{first}. {second}")
BOX = Text(
    "It is a side of a closed box, with no pressure on it. If that is a tank, a pool or a pit, give the "
    "weight of its water as a load, and the pressure with `retains`; watertightness is not checked",
    "Es un lado de un recinto cerrado, sin empujes. Si es un tanque, una pileta o un foso, dar el peso del "
    "agua como carga y el empuje con `retains`; la estanqueidad no se verifica",
)
BASEMENT = Text(
    "It stands in a storey named as a basement, and no wall retains soil. Give `soil.ground_level_m`",
    "Está en un nivel con nombre de subsuelo, y ningún tabique contiene suelo. Dar `soil.ground_level_m`",
)
JOISTS = Text(
    "It is named as a floor of joists or ribs, but is modelled and designed as solid. Joists that run one "
    "way would load the beams at their ends up to twice as much",
    "Por su nombre es de viguetas o nervios, pero se modela y dimensiona como maciza. Viguetas en una "
    "dirección cargarían hasta el doble las vigas de sus extremos",
)
OVERHANG = Text(
    "A panel stands out on cantilevered beams, with the load of a floor. If it is a balcony, add the "
    "difference as an area load",
    "Un paño sobresale sobre vigas en voladizo, con sobrecarga de entrepiso. Si es un balcón, agregar la "
    "diferencia como carga superficial",
)
HANGER = Text(
    "It hangs in tension under the dead load. Its bars must have welded or mechanical splices, and no laps",
    "Queda traccionada por la carga permanente. Sus barras requieren empalmes soldados o mecánicos",
)
WEAK_FLOOR = Text(
    "The floor at its head has under 0.7 of its f'c. Cast the column's concrete through that floor, and "
    "600 mm round it",
    "El entrepiso de su cabeza tiene menos de 0,7 de su f'c. Hormigonar el nudo, y 600 mm alrededor, con el "
    "hormigón de la columna",
)
SWAY = Text(
    "Its storey has a stability index over 0.1. Its moments from the wind lack the magnifier of its columns",
    "Su piso tiene un índice de estabilidad mayor que 0,1. Sus momentos por viento no llevan la "
    "amplificación de sus columnas",
)
SOFT_STOREY = Text(
    "Its storey has under a third of the masonry of the one above. Infill that is not separated from the "
    "frame makes it a soft storey, which is not designed for",
    "Su piso tiene menos de un tercio de la mampostería del superior. Si esta no se separa del pórtico, "
    "resulta un piso flexible, para el que no se dimensiona",
)
OVER_A_FOOTING = Text(
    "It overlaps in plan a footing at another level. The load of the upper on the lower is not computed",
    "Se superpone en planta con una base a otro nivel. No se calcula la carga de la superior en la inferior",
)
UNDER_WATER = Text(
    "It lies under the water table. Uplift and floating are not checked",
    "Queda bajo la napa freática. No se verifican la subpresión ni la flotación",
)
NO_VIBRATOR = Text(
    "Its top bars leave no gap of 30 mm, which even a slim vibrator needs. Widen it, or fix fewer bars",
    "Sus barras superiores no dejan un paso de 30 mm, que necesita aun un vibrador fino. Ensancharla o fijar "
    "menos barras",
)
