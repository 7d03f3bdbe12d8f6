"""The regulation together with the project's own detailing choices."""

from dataclasses import dataclass, field, replace

from design.codes.protocol import Code
from design.model.lateral_settings import Seismic
from design.model.project import Detailing, Project
from design.model.slab_settings import Slabs
from design.model.soil_settings import Soil


@dataclass(frozen=True)
class Rules:
    code: Code
    diameters: tuple[float, ...]
    """That may be chosen, rising."""
    stock_length: float = 12_000.0
    simplified_curtailment: bool = False
    slabs: Slabs = field(default_factory=Slabs)
    soil: Soil = field(default_factory=Soil)
    seismic: Seismic | None = None
    lean: bool = False
    """Beams take the least steel at their hinges, however awkward, since it loads what they meet."""

    @classmethod
    def of(cls, code: Code, detailing: Detailing | None = None) -> "Rules":
        detailing = detailing or Detailing()
        diameters = tuple(sorted(set(detailing.diameters_mm or code.BAR_DIAMETERS)))
        return cls(code, diameters, detailing.stock_length_mm, detailing.curtailment == "simplified")

    @classmethod
    def of_project(cls, code: Code, project: Project) -> "Rules":
        rules = cls.of(code, project.detailing)
        return replace(rules, slabs=project.slabs, soil=project.soil, seismic=project.seismic)
