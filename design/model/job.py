"""A structure with its forces, ready to be reinforced."""

from dataclasses import dataclass

from design.messages import Message
from design.model.building import Building
from design.model.checks import Check
from design.model.forces import Forces
from design.model.project import Project
from design.model.structure import Structure


@dataclass(frozen=True, eq=False)
class Job:
    project: Project
    building: Building
    structure: Structure
    forces: Forces
    assumptions: tuple[Message, ...] = ()
    """About where the forces came from."""
    imported_forces: bool = False
    partial_checks: tuple[tuple[Check, ...], Message] | None = None
    """Of a member whose steel is given, with what they leave unchecked. They can fail it, and not pass it."""
