"""A prestressed beam of a frame. Nothing is sized: the file gives its steel, and that is checked."""

from shapely.geometry import box

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.messages import prestressed as say
from design.model.building import Beam, Building, Kind, Section
from design.model.errors import InputError
from design.model.forces import Forces
from design.model.job import Job
from design.model.loading import LoadCase, Loading, Nature
from design.model.precedence import spec_for
from design.model.single_prestressed import SinglePrestressedBeam
from design.model.structure import Structure
from design.model.units import M
from design.single.kind import Kinds, MemberKind
from design.verify.prestressed import PrestressedBeam


def _beam(keys: SinglePrestressedBeam, code: Code) -> Job:
    mark = keys.mark or "V1"
    project, section, length = keys.project(mark), Section(keys.b_mm, keys.h_mm), keys.clear_span_m * M
    if keys.seismic.zone > 4:
        raise InputError("member", "should be 4 at most", "seismic.zone")
    seismic = seismic_code(Rules.of_project(code, project))
    if seismic is None or seismic.prestressed is None:
        cause = 'armado has rules for prestressed beams only in "inpres103-1991", from zone 1 up'
        raise InputError("member", cause, "seismic.code")
    element = Beam(
        guid=mark,
        kind=Kind.BEAM,
        mark=mark,
        footprint=box(0.0, -section.b / 2, length, section.b / 2),
        bottom=-section.h,
        top=0.0,
        volume=section.area * length,
        start=(0.0, 0.0, -section.h / 2),
        end=(length, 0.0, -section.h / 2),
        section=section,
    )
    spec, rules = spec_for(project, element), seismic.prestressed
    assert spec.bars.stirrups is not None
    beam = PrestressedBeam(
        guid=mark,
        keys=keys,
        spec=spec,
        stirrups=spec.bars.stirrups,
        concrete=code,
        seismic=seismic,
        rules=rules,
    )
    ductility = rules.ductility(partial=keys.prestress == "partial")
    return Job(
        project,
        Building(mark, (element,), ()),
        Structure(),
        Forces(Loading((LoadCase("given", Nature.FACTORED),), ()), {}, {}),
        (say.SYMMETRIC(), *([] if keys.seismic.r else [say.TAKEN_DUCTILITY(ductility=ductility)])),
        partial_checks=(tuple(beam.checks()), say.ONLY_SEISMIC()),
    )


KINDS: Kinds = {"prestressed_beam": MemberKind(SinglePrestressedBeam, _beam)}
