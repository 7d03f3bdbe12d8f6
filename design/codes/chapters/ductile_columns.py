"""What a seismic regulation must say of the columns of a ductile frame."""

from typing import Protocol


class DuctileColumns(Protocol):
    pass
