"""From the IFC export of a concrete building to reinforcement drawings and schedules.

    import armado

    result = armado.design("building.ifc", project="project.toml")
    result.write("out")

The names in `__all__` are the public interface. Everything else, in this package and in `bim_io`, `cli`,
`design` and `drawing`, is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from armado._shadowing import refuse_shadowed_packages

refuse_shadowed_packages()

if TYPE_CHECKING:
    from armado._analysis import Analysis, Diagrams, analyse
    from armado._batch import BatchItem, batch
    from armado._design import design, member
    from armado._electrical import ElectricalResult, electrical
    from armado._force_table import ForcesInspection, TableMemberResult, inspect_forces
    from armado._inspection import Inspection, inspect
    from armado._result import Result, Written
    from armado._schemas import schema
    from armado._section import SectionResult, section
    from armado._verification import check
    from bim_io.results import AnalysisResult, BarResult, CaseResult, CheckResult, ElementResult, MemberResult
    from design.model.errors import ArmadoError, InputError, OutputError

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "AnalysisResult",
    "ArmadoError",
    "BarResult",
    "BatchItem",
    "CaseResult",
    "CheckResult",
    "Diagrams",
    "ElectricalResult",
    "ElementResult",
    "ForcesInspection",
    "InputError",
    "Inspection",
    "MemberResult",
    "OutputError",
    "Result",
    "SectionResult",
    "TableMemberResult",
    "Written",
    "analyse",
    "batch",
    "check",
    "design",
    "electrical",
    "inspect",
    "inspect_forces",
    "member",
    "schema",
    "section",
]

# Names are imported on first use, so that `armado --help` does not wait for the numerical libraries.
_HOMES = {
    "armado._electrical": ("ElectricalResult", "electrical"),
    "armado._analysis": ("Analysis", "Diagrams", "analyse"),
    "armado._batch": ("BatchItem", "batch"),
    "armado._schemas": ("schema",),
    "armado._verification": ("check",),
    "armado._force_table": ("ForcesInspection", "TableMemberResult", "inspect_forces"),
    "armado._inspection": ("Inspection", "inspect"),
    "armado._design": ("design", "member"),
    "armado._result": ("Result", "Written"),
    "armado._section": ("SectionResult", "section"),
    "bim_io.results": (
        "AnalysisResult",
        "BarResult",
        "CaseResult",
        "CheckResult",
        "ElementResult",
        "MemberResult",
    ),
    "design.model.errors": ("ArmadoError", "InputError", "OutputError"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                from design.model.collector import no_collection

                with no_collection():
                    return getattr(import_module(home), name)
        raise AttributeError(f"module 'armado' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
