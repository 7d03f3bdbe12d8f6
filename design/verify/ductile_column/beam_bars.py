"""The bars of a beam in the joints where it hinges: how thick they pass through, and how they end."""

from collections.abc import Callable, Iterator, Sequence

from design.capacity.beam_frames import face_at
from design.capacity.beams import BeamEnd, JointBar
from design.codes.chapters.joints import Joints
from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import ductile_columns as say
from design.model.checks import Check, Criterion
from design.verify.cage import SLACK
from design.verify.ductile_column import criteria
from design.verify.governing import governing


def verify_beam_bars(ends: Sequence[BeamEnd], code: Joints, concrete: Code) -> list[Check]:
    """They go to the beam, whose bars they are."""
    return governing(check for end in ends if end.hinges for check in _check_end(end, code, concrete))


def _check_end(end: BeamEnd, code: Joints, concrete: Code) -> Iterator[Check]:
    support, spec = end.support, end.span.spec
    hc = abs(face_at(end.span, end.side) - (support.x1 if end.side else support.x0))

    def check(criterion: Criterion, rule: Callable[..., object], demand: float, capacity: float) -> Check:
        return Check(
            member=end.guid,
            criterion=criterion,
            clause=cite(rule),
            demand=demand,
            capacity=demand if 0 < demand - capacity <= SLACK else capacity,
            place=say.AT_JOINT(column=support.mark),
        )

    if passing := [bar.diameter for bar in end.bars if bar.through]:
        yield check(
            criteria.JOINT_BEAM_BAR,
            code.max_through_bar,
            max(passing),
            code.max_through_bar(hc=hc, fy=spec.fy),
        )
    for bar in (bar for bar in end.bars if not bar.through):
        reach, db = bar.reach * (bar.hooked and bar.turned_in), bar.diameter
        ordinary = concrete.hook_length(
            db=db,
            fc=spec.fc,
            fy=spec.fy,
            side_cover=min(bar.y - support.y0, support.y1 - bar.y) - db / 2,
            tail_cover=hc - bar.reach,
            pitch=_pitch(bar, end.bars),
            in_column=True,
        )
        needed = code.anchorage_start(db=db, hc=hc) + code.hook_length(
            db=db, fc=spec.fc, fy=spec.fy, ordinary=ordinary
        )
        yield check(criteria.HOOK_ANCHORAGE, code.hook_length, needed, reach)
        yield check(criteria.HOOK_REACH, code.min_hook_reach, code.min_hook_reach(hc=hc), reach)


def _pitch(bar: JointBar, bars: Sequence[JointBar]) -> float:
    beside = (
        abs(other.y - bar.y) for other in bars if other is not bar and abs(other.z - bar.z) < bar.diameter
    )
    return min(beside, default=1e3)
