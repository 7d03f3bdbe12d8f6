"""What is said of the bars that a model already holds."""

from design.messages.text import Text

NO_BARS = Text("it was given no bars", "no se le dieron armaduras")
READ = Text(
    "{count} bars were read from the model and checked; none was designed",
    "Se leyeron del modelo y se verificaron {count} barras; no se dimensionó ninguna",
)
OTHERS_LEFT = Text(
    "{count} bars that armado did not write were left out",
    "Se omitieron {count} barras que no escribió armado",
)
UNREAD = Text(
    "{count} reinforcing elements have no axis that can be read, and their steel is not counted",
    "{count} elementos de armadura no tienen un eje legible, y su acero no se cuenta",
)
SHARP = Text(
    "Bends that are drawn sharp are taken on the least mandrel",
    "Los doblados dibujados en ángulo vivo se toman con el mandril mínimo",
)
BARS_GIVEN = Text(
    "The bars were given by a script, and checked", "Las barras se dieron por programa y se verificaron"
)
FORCES_CHANGED = Text(
    "The forces of {mark} were changed by a script",
    "Los esfuerzos de {mark} se modificaron por programa",
)
