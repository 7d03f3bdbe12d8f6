"""The diagrams of a check, as lines and dots for the page's script to scale and draw."""

import math
from collections.abc import Iterator
from typing import TypedDict

import numpy as np

from design.codes.protocol import Code
from design.messages import report as say
from design.model.checks import Check, Unit
from design.model.curves import Along, Interaction
from design.model.units import Array, M
from design.sections.interaction import diagram
from drawing.report.figures import Figures

Points = list[list[float]]
_MOST_DOTS = 40


class Plot(TypedDict):
    title: str
    x: str
    y: str
    demand: list[Points]
    capacity: list[Points]
    dots: Points


def plots_of(check: Check, figures: Figures, code: Code) -> Iterator[Plot]:
    if isinstance(curve := check.curve, Along):
        symbol, size = figures.unit(check.criterion.unit)
        yield Plot(
            title=f"{figures.say(check.criterion.title)}: {figures.say(check.place).partition(', ')[0]}",
            x="m",
            y=symbol,
            demand=_lines(curve.x / M, curve.demand / size),
            capacity=_lines(curve.x / M, curve.capacity / size),
            dots=[],
        )
    elif isinstance(curve, Interaction):
        yield from _interaction(curve, figures, code)


def _interaction(curve: Interaction, figures: Figures, code: Code) -> Iterator[Plot]:
    """About each axis by itself. The check takes both moments at once."""
    spec, (force, kn), (moment, knm) = curve.spec, figures.unit(Unit.KN), figures.unit(Unit.KNM)
    nominal = diagram(curve.section, spec.fc, spec.fy, curve.bars, code)
    spiral = spec.spiral and curve.section.circular
    design = nominal.reduced(code.phi_flexure(strain=nominal.strain, fy=spec.fy, spiral=spiral))
    cap = code.max_axial_strength(
        fc=spec.fc, fy=spec.fy, ag=curve.section.area, ast=curve.bars[2].sum(), spiral=spiral
    )
    for plane, axis, column in ((1, "y", 1), (0, "z", 2)):
        loads = np.column_stack([np.abs(curve.loads[:, column]) / knm, curve.loads[:, 0] / kn])
        axial = np.linspace(
            design.axial[plane, :, 0].max(), min(float(cap), design.axial[plane, :, -1].min()), 25
        )
        yield Plot(
            title=figures.say(say.ABOUT(axis=axis)),
            x=moment,
            y=force,
            demand=[],
            capacity=_lines(np.r_[design.weaker(plane, axial), 0.0] / knm, np.r_[axial, axial[-1]] / kn),
            dots=_outermost(loads).tolist(),
        )


def _outermost(loads: Array) -> Array:
    """The greatest moment in each band of axial force."""
    bands = np.round((loads[:, 1] - loads[:, 1].min()) / (np.ptp(loads[:, 1]) or 1.0) * (_MOST_DOTS - 1))
    order = np.lexsort((-loads[:, 0], bands))
    return np.round(loads[order][np.unique(bands[order], return_index=True)[1]], 1)


def _lines(x: Array, y: Array) -> list[Points]:
    """Broken where there is no value, and without the points that lie on a level stretch."""
    xs, ys = x.round(2).tolist(), y.round(2).tolist()
    pieces: list[Points] = [[]]
    for at, before, value, after in zip(xs, [math.nan, *ys], ys, [*ys[1:], math.nan], strict=False):
        if not math.isfinite(value):
            pieces.append([])
        elif not before == value == after:
            pieces[-1].append([at, value])
    return [piece for piece in pieces if len(piece) > 1]
