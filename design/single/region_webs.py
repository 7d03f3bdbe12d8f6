"""Deep beams, dapped ends and web openings, each as a whole beam on its supports."""

from functools import partial
from itertools import product
from typing import cast

import numpy as np
from shapely import Polygon, box

from design.analysis.region import beams
from design.analysis.region.webs import Lattice, lumped, pierced, reactions
from design.codes.protocol import Code
from design.messages import Text
from design.messages import regions as say
from design.model.job import Job
from design.model.regions import NoTrussError, Region, Truss, Web
from design.model.single_region import SingleDappedEnd, SingleDeepBeam, SingleWeb, SingleWebOpening
from design.model.units import KN, M
from design.sections.truss.statics import Statics
from design.single.region_trials import Trials

_STUB = 250.0


def web(beam: SingleWeb, code: Code) -> Job:
    trials = Trials(beam, beam.cases, code)
    return trials.job(partial(_region, beam, trials, *each) for each in product((1, 2, 3, 4), (0.08, 0.14)))


def _outline(beam: SingleWeb) -> Polygon:
    length, half, h = beam.span_m * M * beam.spans, beam.support_mm / 2, beam.h_mm
    if isinstance(beam, SingleWebOpening):
        x, reach, sill = beam.opening_x_m * M, beam.opening_length_mm / 2, beam.opening_sill_mm
        if min(x, length - x) - reach < h or min(sill, h - sill - beam.opening_height_mm) < 150:
            raise NoTrussError(say.NO_ROOM())
        return pierced(length, h, (x - reach, sill, x + reach, sill + beam.opening_height_mm), half)
    if isinstance(beam, SingleDappedEnd):
        end, soffit = half + 50, h - beam.nib_depth_mm
        root = beam.nib_length_mm - end
        if soffit < 200 or root < half or length < 2 * root + 3 * h:
            raise NoTrussError(say.NO_ROOM())
        return cast(
            Polygon, (box(-end, soffit, length + end, h) | box(root, 0, length - root, h)).simplify(0)
        )
    end = half + (beam.overhang_mm if isinstance(beam, SingleDeepBeam) else 0)
    return box(-end, 0, length + end, h)


def _region(beam: SingleWeb, trials: Trials, layers: int, chord: float) -> Region:
    """`chord` is the share of the depth that lies over the axis of the top chord."""
    code, spec, h, span, seat = trials.code, trials.spec, beam.h_mm, beam.span_m * M, beam.support_mm
    deep = isinstance(beam, SingleDeepBeam) or span - seat <= code.deep_beam_span(h=h)
    it = trials.lattice(
        _outline(beam), layers, code.WALLS.deep_beam_spacing(d=0.8 * h) if deep else min(0.4 * h, 250)
    )
    plates = {point.x_m * M: float(beam.plate_mm) for case in beam.cases for point in case.points}
    least = float(code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=beam.b_mm, d=h - it.inset))
    supports, top, soffit = [span * i for i in range(beam.spans + 1)], h - max(chord * h, it.inset), 0.0
    title: Text = say.DEEP_BEAM
    if isinstance(beam, SingleDappedEnd):
        title, soffit = say.DAPPED_END, h - beam.nib_depth_mm
        beams.dapped(it, (beam.nib_length_mm + it.outline.bounds[0], soffit), seat, plates, top, least)
    elif isinstance(beam, SingleWebOpening):
        title = say.WEB_OPENING
        beams.opened(it, seat, plates, top, least)
    else:
        top = (
            min(top, it.inset + code.WALLS.deep_beam_lever(span=span, h=h))
            if beam.spans == 1
            else h - it.inset
        )
        beams.deep(it, supports, seat, plates, top, least)
    return Region(
        name=trials.mark,
        title=title,
        guids=(trials.mark,),
        form=Web(h=h, span=span, deep=deep),
        trusses=_trusses(beam, trials, it, supports, top),
        steel=tuple(it.steel),
        cover=it.cover,
        spec=spec,
        around=tuple(box(x - seat / 2, soffit - _STUB, x + seat / 2, soffit) for x in supports),
    )


def _trusses(
    beam: SingleWeb, trials: Trials, it: Lattice, supports: list[float], top: float
) -> tuple[Truss, ...]:
    """A continuous beam takes the reactions both of a slender beam and of one that deforms in shear."""
    layout, places = it.layout(), sorted({point.x_m * M for case in beam.cases for point in case.points})
    x, z = layout.points[:, 0], layout.points[:, 2]
    seats = [int(np.flatnonzero(x == each)[0]) for each in supports]
    chords = [np.flatnonzero((z == level) & ~np.isin(x, supports)) for level in (top, it.inset)]
    upper, lower = (nodes[np.argsort(x[nodes])] for nodes in chords)
    by_case = [
        [
            case.w_kn_m,
            case.hung_kn_m,
            *(sum(p.p_kn * KN for p in case.points if p.x_m * M == at) for at in places),
        ]
        for case in beam.cases
    ]
    weight = [beam.b_mm * beam.h_mm * trials.unit_weight, *[0.0] * (1 + len(places))]
    statics, found = Statics(layout, trials.spec.fc, trials.code), []
    for name, row in trials.combined(by_case, weight):
        down = np.zeros(len(x))
        for nodes, load in ((upper, row[0]), (lower, row[1])):
            down[nodes] += load * lumped(x[nodes], it.outline.bounds[::2])
        for at, load in zip(places, row[2:], strict=True):
            if not x[upper[0]] <= at <= x[upper[-1]]:
                raise NoTrussError(say.NO_TRUSS(combination=name))
            down[upper] += load * np.array([np.interp(at, x[upper], unit) for unit in np.eye(len(upper))])
        for flexibility in (0.0, 0.24 * beam.h_mm**2)[: 1 + (beam.spans > 1)]:
            loads = np.outer(down, [0.0, 0.0, -1.0])
            loads[seats, 2] = reactions(np.array(supports), x, down, flexibility)
            if loads[seats, 2].min() < 0:
                raise NoTrussError(say.LIFTS(combination=name))
            if isinstance(beam, SingleDappedEnd):
                loads[seats, 0] = np.array([-1, 1]) * trials.code.TRUSSES.min_corbel_pull(
                    vu=loads[seats, 2].max()
                )
            found.append(statics.solve(loads, name))
    return tuple(found)
