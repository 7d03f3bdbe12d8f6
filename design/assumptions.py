"""The defaults that a design took, for the reader to confirm."""

from collections.abc import Iterable, Iterator

from design.codes.editions import edition_warnings, older_code_inputs
from design.codes.protocol import Code
from design.messages import Message
from design.messages import analysis_model as stated
from design.messages import verdicts as say
from design.messages.forces import OWN_ANALYSIS
from design.messages.shortlist import shortlist
from design.model.analysis_model import AnalysisModel, Origin
from design.model.building import Building, Element, Slab
from design.model.checks import Check
from design.model.precedence import DEFAULT, override_for
from design.model.project import Project
from design.model.stairs import StairBody
from design.verify.beam.criteria import MIN_DEPTH

USUAL_LOAD_KPA = 20.0
_LISTED = 30


def material_assumptions(project: Project, members: list[Element], code: Code) -> Iterator[Message]:
    own = [override_for(project, member) for member in members]
    yield from edition_warnings(project)
    yield from older_code_inputs(project)
    if "code" not in project.model_fields_set:
        yield say.CODE_ASSUMED(edition=code.EDITION)
    unknown = sum(
        member.fc is None and given.fc_mpa is None for member, given in zip(members, own, strict=True)
    )
    if unknown and project.materials.fc_mpa is None:
        yield (
            say.FC_ASSUMED(fc=DEFAULT.fc, count=unknown)
            if len(members) > 1
            else say.FC_NOT_GIVEN(fc=DEFAULT.fc)
        )
    if project.materials.fy_mpa is None and any(given.fy_mpa is None for given in own):
        yield say.FY_ASSUMED(fy=DEFAULT.fy)
    if project.detailing.exposure is None:
        yield say.EXPOSURE_ASSUMED()


def check_assumptions(building: Building, checks: Iterable[Check]) -> Iterator[Message]:
    by_table = {check.member for check in checks if check.criterion is MIN_DEPTH and check.passes}
    if marks := [element.mark for element in building.elements if element.guid in by_table]:
        yield say.BY_LEAST_DEPTH(marks=shortlist(marks, _LISTED))


def load_assumptions(project: Project, building: Building) -> Iterator[Message]:
    model = building.analysis_model
    if model:
        yield from missing_loads(model)
    if project.seismic is None:
        unshaken = say.NO_EARTHQUAKE() if project.wind else say.GRAVITY_ONLY()
        yield stated.NO_SEISMIC_DETAILING() if model and model.has_lateral_loads else unshaken
    yield from _floor_loads(project, building)


def own_load_assumptions(project: Project, building: Building) -> Iterator[Message]:
    """Beside a table of forces. Slabs and stairs, which it does not hold, still carry the project's loads."""
    if any(isinstance(it, Slab | StairBody) for it in building.elements):
        yield from (OWN_ANALYSIS(note=note) for note in _floor_loads(project, building))


def _floor_loads(project: Project, building: Building) -> Iterator[Message]:
    loads = project.loads
    for key, load in _area_loads(project):
        if load > USUAL_LOAD_KPA:
            yield say.HEAVY_LOAD(key=key, load=load, usual=USUAL_LOAD_KPA)
    # An analysis model has loads of its own, and the analysis names the floors that took a default.
    if building.of_type(Slab) and not building.analysis_model:
        if "dead_kpa" not in loads.model_fields_set:
            yield say.DEAD_ASSUMED(load=loads.dead_kpa)
        if "live_kpa" not in loads.model_fields_set:
            yield say.LIVE_ASSUMED(load=loads.live_kpa)
    if not (loads.line or loads.point or loads.area):
        yield say.NO_ADDED_LOADS()


def missing_loads(model: AnalysisModel) -> Iterator[Message]:
    """What an analysis model names, and nothing is designed for."""
    if empty := [case.name for case in model.cases if case.empty and not case.unread]:
        users = [each.name for each in model.combinations if any(map(each.factors.get, empty))]
        text = stated.MISSING_IN if users else stated.MISSING
        yield text(cases=shortlist(empty, _LISTED), combinations=shortlist(users, _LISTED))
    if unread := [case for case in model.cases if case.unread]:
        yield stated.UNREAD(count=sum(c.unread for c in unread), cases=shortlist([c.name for c in unread]))
    others = (case for case in model.cases if case.origin is Origin.OTHER and not case.empty)
    if unused := [c.name for c in others if not any(each.factors.get(c.name) for each in model.combinations)]:
        yield stated.UNCOMBINED(cases=shortlist(unused, _LISTED))


def _area_loads(project: Project) -> Iterator[tuple[str, float]]:
    tables = [
        ("loads", project.loads),
        *((f"loads.area[{number}]", table) for number, table in enumerate(project.loads.area, 1)),
        *((f"overrides[{number}]", table) for number, table in enumerate(project.overrides, 1)),
    ]
    for name, table in tables:
        yield from ((f"{name}.{key}", load) for key, load in table if key.endswith("_kpa") and load)
