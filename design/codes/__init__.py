"""One package for each regulation, and one small function for each clause.

A package lists its clauses by subject, in the order of `protocol`. What is its own is written there; what
the editions share is written once in `formulas`, and each edition gives it its number.
"""

from design.codes import aci318_14, aci318_19, cirsoc201_25, cirsoc201_2005
from design.codes.protocol import Code

CODES: dict[str, Code] = {
    "cirsoc201-2005": cirsoc201_2005,
    "aci318-14": aci318_14,
    "aci318-19": aci318_19,
    "cirsoc201-25": cirsoc201_25,
}


def code_named(name: str) -> Code:
    """The regulation that a project file calls by this name."""
    if name not in CODES:
        raise ValueError(f"unknown code {name!r}: choose one of {', '.join(CODES)}")
    return CODES[name]
