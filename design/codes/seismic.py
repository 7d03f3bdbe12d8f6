"""The rules for the members of a ductile frame, by the name that a project file gives to their regulation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from design.codes import aci318_19, inpres103_1991
from design.codes.actions import SEISMIC_ACTIONS
from design.codes.chapters.diaphragms import Diaphragms
from design.codes.chapters.ductile_beams import DuctileBeams
from design.codes.chapters.ductile_columns import DuctileColumns
from design.codes.chapters.ductile_walls import DuctileWalls
from design.codes.chapters.joints import Joints
from design.codes.chapters.prescriptions import Prescriptions, WallRules
from design.codes.chapters.prestressed import Prestressed
from design.codes.inpres103_2005 import beams as inpres_beams
from design.codes.inpres103_2005 import columns as inpres_columns
from design.codes.inpres103_2005 import diaphragms as inpres_diaphragms
from design.codes.inpres103_2005 import joints as inpres_joints
from design.codes.inpres103_2005 import limited_beams, limited_columns, limited_walls
from design.codes.inpres103_2005 import walls as inpres_walls
from design.codes.nec15 import (
    beams,
    beams_19,
    columns,
    columns_19,
    diaphragms,
    diaphragms_19,
    joints,
    joints_19,
    walls,
    walls_19,
)
from design.codes.rules import Rules
from design.model.lateral_settings import Seismic
from design.model.older_code import OlderCode


@dataclass(frozen=True)
class SeismicCode:
    beams: DuctileBeams
    columns: DuctileColumns
    joints: Joints
    walls: DuctileWalls
    diaphragms: Diaphragms
    prescriptions: Prescriptions | None = None
    """Of a regulation that has no capacity design."""
    prestressed: Prestressed | None = None
    wall_prescriptions: WallRules | None = None
    presizing: Callable[..., float] | None = None
    """A first area for a column, from `pu`, `fc` and `fy`, where the practice has such a step."""


INPRES_2005 = SeismicCode(inpres_beams, inpres_columns, inpres_joints, inpres_walls, inpres_diaphragms)
INPRES_2005_LIMITED = SeismicCode(
    limited_beams, limited_columns, inpres_joints, limited_walls, inpres_diaphragms
)
ACI_318_14 = SeismicCode(beams, columns, joints, walls, diaphragms, presizing=columns.presized_area)
ACI_318_19 = SeismicCode(
    beams_19, columns_19, joints_19, walls_19, diaphragms_19, presizing=columns.presized_area
)


@lru_cache(maxsize=16)
def inpres_1991(settings: Seismic) -> SeismicCode:
    """Tabla 1 has no zone 0, which takes the rules of zone 1."""
    older = inpres103_1991
    basis = older.Basis(
        zone=min(max(settings.zone, 1), 4), group=settings.group, older=settings.cirsoc201_82 or OlderCode()
    )
    special = bool(settings.special_walls)
    walls = older.Walls(basis, special=special, coupled=special and (settings.r or 0) > 5)
    return SeismicCode(
        older.Beams(basis),
        older.Columns(basis),
        older.Joints(basis),
        walls,
        older.Diaphragms(basis),
        older.Prescriptions(basis),
        older.Prestressed(basis),
        walls,
    )


def _is_nominal(settings: Seismic) -> bool:
    """The regulation asks only for small forces there, which count on no ductility."""
    given = settings.spectrum or settings.forces
    return not given and SEISMIC_ACTIONS[settings.code].nominal_coefficient(settings) is not None


def seismic_code(rules: Rules) -> SeismicCode | None:
    """None where there is no earthquake design. Under NEC-15 every frame is a special one."""
    if rules.seismic is None or _is_nominal(rules.seismic):
        return None
    match rules.seismic.code:
        case "inpres103-2005":
            return INPRES_2005 if rules.seismic.ductility == "full" else INPRES_2005_LIMITED
        case "inpres103-1991":
            return inpres_1991(rules.seismic)
        case "nec15":
            return ACI_318_19 if rules.code.EDITION == aci318_19.EDITION else ACI_318_14
