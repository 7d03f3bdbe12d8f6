"""What a seismic regulation must say of the joints of beams and columns."""

from typing import Protocol


class Joints(Protocol):
    pass
