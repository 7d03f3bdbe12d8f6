"""Member files of corbels, corners, ties, pile caps and folded slabs, and the table of all the regions."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
from shapely import Point, box
from shapely.geometry.base import BaseGeometry

from design.analysis.region import blocks
from design.analysis.region.webs import Lattice
from design.codes.protocol import Code
from design.messages import Text
from design.messages import regions as say
from design.model import single_region as keys
from design.model.building import Kind
from design.model.job import Job
from design.model.regions import Cap, Corbel, Knee, Node, NoTrussError, Pull, Region, Truss
from design.model.stairs import Segment
from design.model.units import KN, KNM, M
from design.sections.truss.statics import Statics
from design.single.kind import Kinds, MemberKind
from design.single.region_trials import Trials
from design.single.region_webs import web
from design.single.stair import strip_job

_LEG = 1500.0
"""Of each member that is shown beyond a corner."""


def _region(
    trials: Trials, it: Lattice, title: Text, form: Corbel | Knee | Cap | Pull, trusses: Sequence[Truss]
) -> Region:
    mark, steel = trials.mark, tuple(it.steel)
    return Region(
        name=mark,
        title=title,
        guids=(mark,),
        form=form,
        trusses=tuple(trusses),
        steel=steel,
        cover=it.cover,
        spec=trials.spec,
    )


def _corbel(given: keys.SingleCorbel, code: Code) -> Job:
    trials, h = Trials(given, given.cases, code), given.h_mm
    outline = box(-given.column_mm, -h / 2, 0, 1.5 * h) | box(-1, 0, given.length_mm, h)
    return trials.job([partial(corbel_region, given, trials, outline)])


def corbel_region(
    given: keys.SingleCorbel, trials: Trials, outline: BaseGeometry, width: float = 1.0
) -> Region:
    """`width` is the share of its own that the bearing covers."""
    # Thinner loops come last: a narrow column may anchor no others.
    sizes = product((math.inf, 12.0), (2, 3, 4, 5), (0.15, 0.25, 0.35))
    return trials.best(partial(_corbel_trial, given, trials, outline, width, *each) for each in sizes)


def _corbel_trial(
    given: keys.SingleCorbel,
    trials: Trials,
    outline: BaseGeometry,
    width: float,
    largest: float,
    layers: int,
    block: float,
) -> Region:
    code, h, b, av = trials.code, given.h_mm, given.b_mm, given.av_mm
    weight = given.length_mm * b * h * trials.unit_weight
    rows = trials.combined([(it.v_kn * KN, it.h_kn * KN) for it in given.cases], (weight, 0))
    shear, pull = np.array([row for _, row in rows]).T
    pull = np.maximum(pull, code.TRUSSES.min_corbel_pull(vu=shear))
    if (pull > shear).any() or shear.min() <= 0 or av > 1.7 * h or av >= given.length_mm:
        raise NoTrussError(say.NOT_A_CORBEL())
    it, fy = trials.lattice(outline, layers), min(trials.spec.fy, trials.spec.fyt)
    d, x = h - it.inset, av + float((pull / shear).max()) * it.inset
    blocks.corbel(it, h, x, given.plate_mm, block * min(h, given.column_mm))
    it.nodes[0] = replace(it.nodes[0], bearing=it.nodes[0].bearing * width)
    asc = code.TRUSSES.corbel_steel(vu=shear, nuc=pull, av=av, h=h, d=d, b=b, fc=trials.spec.fc, fy=fy)
    ah = np.max(code.TRUSSES.corbel_hoops(asc=asc, nuc=pull, fy=fy))
    main = replace(it.steel[0], area=float(np.max(asc)), largest=min(largest, it.steel[0].largest))
    it.steel[:2] = main, replace(it.steel[1], area=1.9 * ah)
    statics = Statics(it.layout(), trials.spec.fc, code, ((1, 0), (2, 0), (2, 2)))
    trusses = [
        statics.solve(np.array([[n, 0, -v], [0, 0, 0], [0, 0, 0]]), name)
        for (name, _), v, n in zip(rows, shear, pull, strict=True)
    ]
    form = Corbel(h=h, av=av, bearing=given.plate_mm, shear=shear, pull=pull)
    plate = box(av - given.plate_mm / 2, h, av + given.plate_mm / 2, h + 15)
    return replace(_region(trials, it, say.CORBEL, form, trusses), around=(plate,))


def _knee(given: keys.SingleKnee, code: Code) -> Job:
    trials, h, c = Trials(given, given.cases, code), given.h_mm, given.column_mm
    outline = (box(0, -h, c + _LEG, 0) | box(0, -h - _LEG, c, 0)).simplify(0)

    def trial(count: int, bend: float) -> Region:
        rows = trials.combined(
            [(it.m_knm * KNM, it.v_kn * KN, it.n_kn * KN) for it in given.cases], (0, 0, 0)
        )
        it = trials.lattice(outline, 1)
        lever, d = h - 2 * it.inset, min(h, c) - it.inset
        loads = [
            np.array([[0, 0, 0], [m / lever - n / 2, 0, -v], [-m / lever - n / 2, 0, 0], [0, 0, 0]])
            for _, (m, v, n) in rows
        ]
        bare = trials.lattice(outline, 1)
        blocks.knee(bare, (c, h), bend * d, count, None)
        statics = Statics(bare.layout(), trials.spec.fc, code, ((1, 2), (1, 0), (3, 2)))
        trusses = [statics.solve(load, name) for (name, _), load in zip(rows, loads, strict=True)]
        area = max(each.pulls[2:].max() for each in trusses) / code.TRUSSES.tie_strength(
            area=1.0, fy=trials.spec.fy
        )
        blocks.knee(
            it,
            (c, h),
            bend * d,
            count,
            code.TRUSSES.corner_diagonals(area=area, b=it.b, d=d) if area else None,
        )
        return _region(trials, it, say.KNEE, Knee(d=d), trusses)

    return trials.job(partial(trial, *each) for each in product((3, 2, 4, 5), (0.45, 0.7)))


def _tie(given: keys.SingleTie, code: Code) -> Job:
    trials, h, length, end = Trials(given, given.cases, code), given.h_mm, given.length_m * M, given.anchor_mm
    outline = (
        box(-1, 0, length + 1, h) | box(-end, -500, 0, h + 500) | box(length, -500, length + end, h + 500)
    )
    spec, wire, rules = trials.spec, given.tendon, code.TRUSSES
    tendon = (
        wire.area_mm2 * rules.tendon_stress(fse=wire.fse_mpa, fpy=wire.fpy_mpa, bonded=wire.bonded)
        if wire
        else 0
    )

    def trial(layers: int) -> Region:
        it, trusses = trials.lattice(outline, layers), []
        blocks.tension_tie(
            it, length, h, tendon, rules.min_tension_steel(fc=spec.fc, fy=spec.fy, area=it.b * h)
        )
        sag = it.b * h * trials.unit_weight * length**2 / 8
        for name, (n, m, across) in trials.combined(
            [(-c.n_kn * KN, c.mx_knm * KNM, c.my_knm) for c in given.cases], (0, sag, 0)
        ):
            pulls = n / 2 + np.array([m, -m]) / (h - 2 * it.inset)
            if pulls.min() < 0 or across:
                raise NoTrussError(say.NOT_A_TIE(combination=name))
            loads = np.outer(np.outer(pulls, [-1, 1]).ravel(), [1, 0, 0])
            trusses.append(Truss(name, it.layout(), loads, np.zeros((0, 2), np.intp), np.zeros(0), pulls))
        return _region(trials, it, say.TENSION_TIE, Pull(h=h), trusses)

    return trials.job(partial(trial, layers) for layers in (1, 2, 3))


def _cap(given: keys.SinglePileCap, code: Code) -> Job:
    trials = Trials(given, given.cases, code, Kind.FOOTING)
    return trials.job([partial(cap_region, given, trials)])


def cap_region(given: keys.SinglePileCap, trials: Trials) -> Region:
    return trials.best(partial(_cap_trial, given, trials, block) for block in (0.1, 0.2, 0.3, 0.4))


def _cap_trial(given: keys.SinglePileCap, trials: Trials, block: float) -> Region:
    """`block` is the share of the depth that the node under the column takes."""
    code, h, half, pile = trials.code, given.h_mm, given.length_mm / 2, given.pile_mm
    piles, column = np.array(given.piles_mm, dtype=float), np.array(given.column_mm, dtype=float)
    it, trusses = trials.lattice(box(-half, 0, half, h), 1), []
    it.inset, it.cover = blocks.PILE_ENTRY + 110, max(it.cover, code.footing_cover())
    blocks.pile_cap(it, piles, pile, code.TRUSSES.min_cap_steel(h=h))
    in_a_row, weight = not piles[:, 1].any(), 2 * half * given.b_mm * h * trials.unit_weight
    plane = np.array([1.0, 0.0 if in_a_row else 1.0])
    by_case = [(c.n_kn * KN, c.my_knm * KNM, c.mx_knm * KNM, c.vx_kn * KN, c.vy_kn * KN) for c in given.cases]
    for name, row in trials.combined(by_case, (weight, 0, 0, 0, 0)):
        n, moment, push = row[0], row[1:3], row[3:]
        at = (moment + push * block * h / 2) / max(n, 1.0)
        core, under = column - 2 * np.abs(at), (moment + push * (h - it.inset)) * plane
        shares = np.linalg.lstsq(np.c_[np.ones(len(piles)), piles].T, np.r_[n, under])[0]
        if core.min() <= 0 or shares.min() < 0 or h * (1 - block) < it.inset:
            raise NoTrussError(say.OFF_THE_COLUMN(combination=name))
        furthest = np.hypot(*(piles - at * plane).T).max()
        if h * (1 - block / 2) - it.inset < math.tan(code.TRUSSES.min_strut_angle()) * furthest:
            raise NoTrussError(say.NO_TRUSS(combination=name))
        head = Node(
            (at[0], at[1] * plane[1], h * (1 - block / 2)), float(core.prod()), core.min() * block * h
        )
        # A push that acts off the middle of the piles also twists them.
        arms, (u, v) = piles - piles.mean(axis=0), at * plane - piles.mean(axis=0)
        twist = (u * push[1] * plane[1] - v * push[0]) / (arms**2).sum()
        sideways = push * plane / len(piles) + twist * arms[:, ::-1] * [-1, 1]
        loads = np.vstack([np.c_[-sideways, shares], [*push * plane, -n]])
        trusses.append(
            Statics(replace(it.layout(), nodes=(*it.nodes, head)), trials.spec.fc, code).solve(loads, name)
        )
    (x, y), seats = column / 2, [box(u - pile / 2, -300, u + pile / 2, 0) for u in np.unique(piles[:, 0])]
    return replace(
        _region(trials, it, say.PILE_CAP, Cap(h=h), trusses),
        massive=not in_a_row,
        around=(*seats, box(-x, h, x, h + 300)),
        in_plan=(*(Point(each).buffer(pile / 2) for each in piles), box(-x, -y, x, y)),
    )


def _folded(slab: keys.SingleFoldedSlab, code: Code) -> Job:
    """It is a stair with no steps."""
    mark, x, z, segments = slab.mark or "L1", 0.0, 0.0, []
    for part in slab.parts:
        slope, end = part.rise_m / part.length_m, x + part.length_m * M
        depth, width = slab.h_mm * math.hypot(1.0, slope), slab.width_m * M
        segments.append(
            Segment(
                guid=mark,
                x0=x,
                x1=end,
                z0=z,
                slope=slope,
                thickness=slab.h_mm,
                mean_depth=depth,
                loaded_width=width,
            )
        )
        x, z = end, z + part.rise_m * M
    return strip_job(slab, tuple(segments), Kind.SLAB, code)


KINDS: Kinds = {
    "deep_beam": MemberKind(keys.SingleDeepBeam, web),
    "dapped_end": MemberKind(keys.SingleDappedEnd, web),
    "web_opening": MemberKind(keys.SingleWebOpening, web),
    "corbel": MemberKind(keys.SingleCorbel, _corbel),
    "knee_joint": MemberKind(keys.SingleKnee, _knee),
    "tension_tie": MemberKind(keys.SingleTie, _tie),
    "pile_cap": MemberKind(keys.SinglePileCap, _cap),
    "folded_slab": MemberKind(keys.SingleFoldedSlab, _folded),
}
