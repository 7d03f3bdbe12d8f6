"""Which regulations belong together, and the warning for those that do not."""

from collections.abc import Iterator

from design.codes import aci318_14, aci318_19, cirsoc201_2005, code_named
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.messages import Message
from design.messages import editions as say
from design.model.project import Project

_WRITTEN_FOR = {
    "inpres103-2005": (cirsoc201_2005.EDITION,),
    "nec15": (aci318_14.EDITION, aci318_19.EDITION),
}


def edition_warnings(project: Project) -> Iterator[Message]:
    concrete = code_named(project.code)
    ductile = seismic_code(Rules.of_project(concrete, project))
    if project.seismic and ductile:
        intended = _WRITTEN_FOR[project.seismic.code]
        if concrete.EDITION not in intended:
            yield say.MIXED(seismic=ductile.beams.EDITION, intended=intended, concrete=concrete.EDITION)
