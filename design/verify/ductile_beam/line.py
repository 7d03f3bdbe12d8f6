"""All the checks of a beam line under earthquake design."""

from design.capacity.beams import BeamStrengths
from design.codes.rules import Rules
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import BeamLine, Structure
from design.verify.beam import verify_beams


def verify_ductile_line(
    line: BeamLine, forces: Forces, strengths: BeamStrengths, rules: Rules
) -> list[Check]:
    """Those of the concrete code as well, so it stands in for `verify_beams`."""
    return verify_beams(Structure(lines=(line,)), forces, strengths.cages.get(line.name, []), rules)
