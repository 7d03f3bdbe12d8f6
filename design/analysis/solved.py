"""A building with its frame loaded and solved: what the forces of every kind of member are drawn from."""

from dataclasses import dataclass

from design.analysis.flanges import Flanges
from design.analysis.frame import FrameModel
from design.analysis.frame_loads import Loaded
from design.analysis.idealisation import Idealisation
from design.analysis.loads import Loader
from design.analysis.runs import Run
from design.analysis.solver import Solution, Solver
from design.analysis.stated.loads import DirectLoad
from design.analysis.sway import Sway
from design.model.forces import MemberForces
from design.model.lateral import Lateral
from design.model.loading import Loading
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Solved:
    model: Idealisation
    loader: Loader
    flanges: Flanges
    perimeters: dict[Run, Array]
    frame: FrameModel
    loaded: Loaded
    direct: list[DirectLoad]
    loading: Loading
    solver: Solver
    """Of the frame under gravity. An earthquake finds it cracked otherwise."""
    solution: Solution
    sway: Sway
    diagrams: dict[Run, MemberForces]
    lateral: Lateral | None = None
