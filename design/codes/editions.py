"""Which regulations belong together, and the warning for those that do not."""

from collections.abc import Iterator

from design.codes import aci318_14, aci318_19, cirsoc201_2005, code_named
from design.codes.actions import SEISMIC_ACTIONS
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.messages import Message
from design.messages import editions as say
from design.model.older_code import OlderCode
from design.model.project import Project

_WRITTEN_FOR = {
    "inpres103-2005": (cirsoc201_2005.EDITION,),
    "inpres103-1991": ("CIRSOC 201-82", "INPRES-CIRSOC 103-I 1991"),
    "nec15": (aci318_14.EDITION, aci318_19.EDITION),
}


def edition_warnings(project: Project) -> Iterator[Message]:
    concrete = code_named(project.code)
    ductile = seismic_code(Rules.of_project(concrete, project))
    if project.seismic and ductile:
        intended = _WRITTEN_FOR[project.seismic.code]
        if concrete.EDITION not in intended:
            used = (concrete.EDITION, SEISMIC_ACTIONS[project.seismic.code].EDITION)
            yield say.MIXED(seismic=ductile.beams.EDITION, intended=intended, used=used)


def older_code_inputs(project: Project) -> Iterator[Message]:
    """What a regulation with no capacity design took from the editions that armado lacks."""
    settings, ductile = project.seismic, seismic_code(Rules.of_project(code_named(project.code), project))
    if not (settings and ductile and ductile.prescriptions):
        return
    older = settings.cirsoc201_82 or OlderCode()
    yield say.OLDER_CODE(
        beta_r=tuple(say.OF_CLASS(fc=float(fc), value=float(value)) for fc, value in older.beta_r_mpa),
        bond=tuple(say.OF_CLASS(fc=float(fc), value=float(value)) for fc, value in older.bond_mpa),
        thin=float(older.lap_factors[0]),
        thick=float(older.lap_factors[1]),
        share=100.0 * older.lapped_share,
        lever=float(older.lever_arm),
    )
    yield say.OLDER_ACTION(edition=SEISMIC_ACTIONS[settings.code].EDITION)
    yield say.UNDER_STIFF()
