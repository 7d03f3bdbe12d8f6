"""Column stacks: uprights divided into lifts, with how each is held against buckling."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from design.analysis.frame import FrameModel
from design.analysis.idealisation import Idealisation
from design.analysis.lines import Spanned
from design.analysis.plan import GAP, heading, left_of
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton, Zone
from design.analysis.solver import Solution
from design.analysis.sway import Sway
from design.analysis.uprights import Post, Upright
from design.model.building import Element, Kind, Material
from design.model.forces import LiftForces, MemberForces, Neck
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.structure import Base, FramingBeam, Lift, Restraint
from design.model.units import Array

_FIXED_BASE = 1.0
"""ψ at a footing that the analysis takes as fixed: no real one is."""
_PINNED = 1000.0
_SWAYING_BEAM = 6.0
"""The charts for k credit a beam with at most this many times its EI/l, so a plate is never overrated."""
_HOLDS = 0.45
"""The least cosine between a beam and a plane for the beam to hold the column in that plane."""
_STATIONS = 5


@dataclass(frozen=True)
class _Hold:
    """What a joint does for a column in one plane."""

    low: float
    high: float
    psi: float
    holds: bool


@dataclass(frozen=True, eq=False)
class LiftMaker:
    idealisation: Idealisation
    model: FrameModel
    spanned: Mapping[Run, Spanned]
    project: Project
    pushed: frozenset[int] = frozenset()
    """The bars that carry a load which is not plumb."""
    slabs: Mapping[int, Array] = field(default_factory=dict)
    """Where a plate holds a joint, the stiffness (2, 2) of its whole floor in turning about x and y."""

    @property
    def skeleton(self) -> Skeleton:
        return self.idealisation.skeleton

    def lifts(self, upright: Upright) -> list[Lift]:
        zones = self.skeleton.zones[upright]
        pairs = list(pairwise(zones))
        members = _members(upright, pairs)
        lifts = []
        for index, (lower, upper) in enumerate(pairs):
            post = upright.post_between(lower.high, upper.low)
            along = heading(post.angle)
            x, y = post.centre.tolist()
            lift = Lift(
                guids=tuple(member.element.guid for member in members[index]),
                storey=_storey(upper, post.element),
                centre=(x, y),
                angle=post.angle,
                section=post.section,
                bottom=min(upright.bottom, lower.high) if upright.grounded and index == 0 else lower.high,
                foot=lower.high,
                head=upper.low,
                top=upper.high,
                restraint_y=self._restraint(upright, index, along),
                restraint_z=self._restraint(upright, index, left_of(along)),
                beams=self._framing(upper),
                spec=spec_for(self.project, post.element, buried=self._buried(upright, lower, upper)),
            )
            lifts.append(lift)
        return lifts

    def _buried(self, upright: Upright, lower: Zone, upper: Zone) -> bool:
        """Whether any of a lift lies in the soil: under a ground beam or a slab on the ground."""
        if not upright.founded or upper.low < self.idealisation.ground.surface(upright.footprint):
            return upright.founded
        first = lower is self.skeleton.zones[upright][0]
        bottom = upright.bottom if first else lower.high
        soffits = [run.levels(meeting.x)[0] for run, meeting in lower.runs] if upright.grounded else []
        soffits += [
            s.bottom for s in self.idealisation.ground_slabs if s.footprint.dwithin(upright.footprint, GAP)
        ]
        return any(soffit > bottom + 3 * GAP for soffit in soffits)

    def base(self, upright: Upright) -> Base | None:
        zone = self.skeleton.zones[upright][0]
        if upright.footing:
            return self._foundation(upright.posts[0], upright.footing)
        under = [lower.posts[-1].element for lower in upright.below]
        if not upright.grounded:
            beams = (run.piece_at(meeting.x).beam for run, meeting in zone.runs)
            under += sorted(beams, key=lambda beam: round(beam.bottom))
        return base_of(under[0], self.project) if under else None

    def _foundation(self, foot: Post, footing: Element) -> Base:
        """Starters go on down through a slab into the footing that is cast under it."""
        base = base_of(footing, self.project)
        near = self.idealisation.ground.foundations.near(foot.footprint, base.bottom - GAP, base.bottom - GAP)
        deeper = [
            e for e in near if e.kind is Kind.FOOTING and e.footprint.buffer(GAP).covers(foot.footprint)
        ]
        if not deeper:
            return base
        lowest = min(deeper, key=lambda element: element.bottom)
        return replace(base, bottom=lowest.bottom, footprint=lowest.footprint)

    def _framing(self, zone: Zone) -> tuple[FramingBeam, ...]:
        beams = []
        for run, meeting in zone.runs:
            for side, x, beyond in ((-1, meeting.x0, run.x0), (1, meeting.x1, run.x1)):
                if side * (beyond - x) > GAP and not meeting.seat:
                    piece, (dx, dy) = run.piece_at(x + 2 * side * GAP), side * run.along + 0.0
                    point = run.point(x, piece)
                    level, half = float(point[2]), piece.h / 2 / run.cosine
                    angle = float(np.arctan2(dy, dx))
                    beams.append(
                        FramingBeam(
                            mark=piece.beam.mark,
                            angle=angle,
                            b=piece.b,
                            bottom=level - half,
                            top=level + half,
                            axis=(float(point[0]), float(point[1])),
                        )
                    )
        return tuple(beams)

    def _restraint(self, upright: Upright, index: int, direction: Array) -> Restraint:
        zones = self.skeleton.zones[upright]
        low, high = index, index + 1
        while not (foot := self._hold(upright, low, direction)).holds and low > 0:
            low -= 1
        while not (head := self._hold(upright, high, direction)).holds and high < len(zones) - 1:
            high += 1
        return Restraint(
            length=head.low - foot.high,
            psi_bottom=foot.psi,
            psi_top=head.psi if head.holds else np.inf,
            loaded=any(zone.runs for zone in zones[low + 1 : high])
            or not self.pushed.isdisjoint(self.model.upright_bars[upright][low:high]),
            free=not head.holds,
        )

    def _hold(self, upright: Upright, index: int, direction: Array) -> _Hold:
        zone, bars = self.skeleton.zones[upright][index], self.model.frame.bars
        levels = [(max(f.bottom, zone.low), min(f.top, zone.high)) for f in zone.floors]
        beams = 0.0
        for run, meeting in zone.runs:
            cosine = abs(float(run.along @ direction))
            stiffness = self._beam_stiffness(run, zone.joint, meeting.x)
            beams += stiffness * cosine**2
            levels += [run.levels(meeting.x)] if stiffness and cosine > _HOLDS else []
        if zone.joint in self.slabs:
            axis = left_of(direction)
            beams = max(beams, float(axis @ self.slabs[zone.joint] @ axis) / _SWAYING_BEAM)
        columns = 0.0
        for bar in self.model.upright_bars[upright][max(index - 1, 0) : index + 1]:
            share = float(bars.y_axis[bar, :2] @ direction) ** 2
            columns += (bars.eiz[bar] * share + bars.eiy[bar] * (1 - share)) / bars.length[bar]
        psi = float(columns / beams) if beams > 1e-6 * columns else np.inf
        if index == 0 and upright.grounded:
            psi = min(psi, self._base_psi(zone.joint, direction, columns))
        if self._is_hinged(upright, index, direction):
            psi = np.inf
        if index == 0 and (upright.founded or not levels):
            return _Hold(zone.low, zone.high, psi, holds=True)
        low, high = (
            min((a for a, _ in levels), default=zone.low),
            max((b for _, b in levels), default=zone.high),
        )
        return _Hold(low, high, psi, holds=bool(levels))

    def _base_psi(self, joint: int, direction: Array, columns: float) -> float:
        """A spring counts as a beam that is as stiff when its far end turns the other way."""
        frame, about = self.model.frame, direction[::-1] ** 2
        stiffness = np.where(frame.fixed[joint, 3:5], np.inf, frame.springs[joint, 3:5])
        psi = 2 * columns * float((about / stiffness).sum())
        return max(psi, _FIXED_BASE) if psi < _PINNED else np.inf

    def _is_hinged(self, upright: Upright, index: int, direction: Array) -> bool:
        """Whether the model releases the column, over or under this joint, in the plane of `direction`."""
        bars, own = self.model.frame.bars, self.model.upright_bars[upright]
        for end, bar in ((end, own[index - end]) for end in (0, 1) if 0 <= index - end < len(own)):
            share = float(bars.y_axis[bar, :2] @ direction) ** 2
            if bars.give[bar, 6 * end + (5 if share > 0.5 else 4)]:
                return True
        return False

    def _beam_stiffness(self, run: Run, joint: int, x: float) -> float:
        """Σ EI/l of the concrete spans at a joint. A cantilever gives none; a transfer span, both parts."""
        spanned, stops = self.spanned[run], self.skeleton.stops[run]
        arms = [(side, span.length) for span, side in spanned.beside(joint) if not span.cantilever]
        for span in (span for span in spanned.spans if span.x0 < x < span.x1):
            arms += [(side, abs(end.x - x)) for side, end in ((-1, span.start), (1, span.end)) if end]
        bars, places, total = self.model.beam_bars[run], [stop.x for stop in stops], 0.0

        def bar_at(place: float) -> int | None:
            return bars[int(np.clip(np.searchsorted(places, place) - 1, 0, len(bars) - 1))] if bars else None

        for side, length in arms if run.main.beam.material is Material.CONCRETE else []:
            bar, near = bar_at(x + side * length / 2), bar_at(x + side)
            give = 0.0 if near is None else float(self.model.frame.bars.give[near, 4 if side > 0 else 10])
            total += 0.0 if bar is None else 1 / (length / float(self.model.frame.bars.eiy[bar]) + 4 * give)
        return total


def base_of(element: Element, project: Project) -> Base:
    return Base(
        guid=element.guid,
        mark=element.mark,
        kind=element.kind,
        bottom=element.bottom,
        footprint=element.footprint,
        fc=spec_for(project, element).fc,
    )


def _members(upright: Upright, pairs: list[tuple[Zone, Zone]]) -> list[list[Post]]:
    """The elements of each lift. One that lies wholly within a joint goes with the nearest."""
    members = [[upright.post_between(lower.high, upper.low)] for lower, upper in pairs]
    for post in upright.posts if pairs else ():
        shared = [min(post.top, upper.low) - max(post.bottom, lower.high) for lower, upper in pairs]
        for index, own in enumerate(members):
            if post not in own and (shared[index] > 6 * GAP or index == np.argmax(shared)):
                own.append(post)
    return members


def _storey(head: Zone, column: Element) -> str:
    beams = (run.piece_at(meeting.x).beam.storey for run, meeting in head.runs)
    return next(iter([*beams, *(floor.slabs[0].storey for floor in head.floors)]), column.storey)


def lift_forces(lift: Lift, bar: int, solution: Solution, sway: Sway, necks: tuple[Neck, ...]) -> LiftForces:
    levels, loads = np.linspace(lift.foot, lift.head, _STATIONS), solution.loads.on_bars.on(bar)
    if (across := loads.force[:, :2].any(axis=1)).any():
        peaks = solution.frame.bars.ends[bar, 0, 2] + loads.start[across & (loads.start == loads.end)]
        levels = np.linspace(lift.foot, lift.head, 4 * _STATIONS + 1)
        levels = np.union1d(levels, peaks[(peaks > lift.foot) & (peaks < lift.head)])
    x = levels - solution.frame.bars.ends[bar, 0, 2]
    total = solution.along(bar, x)[0]
    swayed = total - sway.braced.along(bar, x)[0]
    return LiftForces(MemberForces(levels, total), swayed, sway.stability[bar], necks)
