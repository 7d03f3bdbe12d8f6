"""What is said when regulations of different dates are combined."""

from design.messages.text import Text

MIXED = Text(
    "WARNING: {seismic} was written for {intended}, and is combined here with {concrete}. "
    "The engineer must confirm that the authority accepts this combination.",
    "ADVERTENCIA: {seismic} fue redactado para {intended} y aquí se combina con {concrete}. "
    "El proyectista debe confirmar que la autoridad de aplicación acepta esta combinación.",
)
