"""What was taken from an analysis model, what was put in its place, and the members that it rules out."""

from collections.abc import Iterator, Mapping, Sequence

from design.analysis.idealisation import Idealisation
from design.analysis.loads import Loader
from design.analysis.notes import about
from design.analysis.stated.direct_loads import bent_sideways
from design.analysis.stated.floor_loads import FloorChoice, Giver
from design.analysis.stated.hinges import Hinge
from design.analysis.stated.loads import DirectLoad
from design.analysis.stated.restraints import joints_of
from design.analysis.stated.weights import self_weight_factor
from design.messages import Message
from design.messages import analysis_model as say
from design.messages.shortlist import shortlist
from design.model.analysis_model import AnalysisModel, Origin
from design.model.building import Element
from design.model.loading import Combination
from design.model.project import Loads
from design.model.units import KPA, M

_CASES = {
    Origin.DEAD: say.DEAD_CASE,
    Origin.LIVE: say.LIVE_CASE,
    Origin.ROOF: say.ROOF_CASE,
    Origin.OTHER: say.OTHER_CASE,
}
_USUAL_LIVE_KPA = Loads().live_kpa


def stated_doubts(
    model: Idealisation, hinges: Sequence[Hinge], direct: Sequence[DirectLoad]
) -> Iterator[tuple[Element, Message]]:
    yield from ((hinge.element, say.HINGED()) for hinge in hinges if hinge.bar is None)
    yield from ((beam, say.BENT_SIDEWAYS()) for beam in bent_sideways(model, direct))


def stated_notes(
    loader: Loader, model: AnalysisModel, hinges: Sequence[Hinge], combinations: Sequence[Combination]
) -> Iterator[Message]:
    if cases := [_CASES[case.origin](name=case.name) for case in model.cases if not case.empty]:
        yield say.CASES(cases=shortlist(cases))
    if combinations:
        yield say.COMBINATIONS(combinations=shortlist([each.name for each in combinations]))
    if (factor := round(self_weight_factor(model), 6)) != 1:
        yield say.SELF_WEIGHT_RAISED(factor=float(factor)) if factor > 1 else say.SELF_WEIGHT_ADDED()
    yield from _floors(loader, {e: c for e, c in loader.choices.items() if e not in loader.path.model.layers})
    yield from _supports(loader, model)
    yield from about(say.RELEASED, (hinge.element for hinge in hinges if hinge.bar is not None))


def _floors(loader: Loader, choices: Mapping[Element, FloorChoice]) -> Iterator[Message]:
    loads = loader.project.loads
    dead = {giver: [floor for floor, c in choices.items() if c.dead is giver] for giver in Giver}
    live = {giver: [floor for floor, c in choices.items() if c.live is giver] for giver in Giver}
    yield from about(say.LIVE_ASSUMED, live[Giver.DEFAULT], load=float(loads.live_kpa))
    yield from about(say.DEAD_ASSUMED, dead[Giver.DEFAULT], load=float(loads.dead_kpa))
    yield from about(
        say.NO_FINISHES, (floor for floor in dead[Giver.MODEL] if not choices[floor].stated_dead)
    )
    kpa = {floor: round(choices[floor].stated_live / KPA, 2) for floor in live[Giver.MODEL]}
    light = [floor for floor, load in kpa.items() if load < _USUAL_LIVE_KPA]
    yield from about(say.LIGHT_LIVE, light, usual=float(_USUAL_LIVE_KPA), load=min(kpa.values(), default=0.0))
    changes = [(floor, choices[floor].stated_dead, loader.dead_load(floor)) for floor in dead[Giver.PROJECT]]
    changes += [
        (floor, choices[floor].stated_live, loader.live_load(floor)[0]) for floor in live[Giver.PROJECT]
    ]
    lighter = {floor for floor, stated, given in changes if given < 0.99 * stated}
    yield from about(say.REPLACED_BY_LESS, lighter)
    yield from about(say.REPLACED, (floor for floor, stated, _ in changes if stated and floor not in lighter))


def _supports(loader: Loader, model: AnalysisModel) -> Iterator[Message]:
    held = joints_of(model.supports, loader.path.model.skeleton)
    if not model.supports:
        yield say.NO_SUPPORTS()
    elif unused := [support for support, joints in zip(model.supports, held, strict=True) if not joints]:
        x, y, z = (each / M for each in unused[0].point)
        yield say.SUPPORTS_UNUSED(count=len(unused), x=x, y=y, z=z)
