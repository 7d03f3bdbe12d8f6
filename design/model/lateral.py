"""What the analysis under earthquake and wind says of the building as a whole."""

from dataclasses import dataclass

from design.messages import Message


@dataclass(frozen=True, kw_only=True)
class Lateral:
    failures: tuple[Message, ...] = ()
    """What the building does not meet, whatever its members do: drift, or the limits of the method."""
