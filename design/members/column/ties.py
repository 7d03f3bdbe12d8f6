"""Ties, cross-ties or spiral of a layout: for the restraint of its bars, and for shear."""

import math
from dataclasses import dataclass, replace

import numpy as np

from design.codes.protocol import Code
from design.members.column.layout import Layout
from design.members.column.limbs import Chord, cross_ties
from design.model.bars import bar_area
from design.model.forces import VY, VZ, N
from design.model.spec import MemberSpec
from design.model.units import Array
from design.sections.slenderness import Actions

_STEP = 10.0
_PITCH_STEP = 5.0
_CLOSEST = 60.0
"""Ties any closer leave little room to place the concrete."""
_ROOMY = 100.0
"""Rather than go under this for shear, every bar gets a cross-tie."""


@dataclass(frozen=True, kw_only=True)
class Ties:
    spacing: float
    """Over the clear height; of a spiral, its pitch."""
    joint_spacing: float
    cross: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())
    """Cross-ties, placed like `Layout.between`: the y of those that run along z, then the z of the others."""
    chords: tuple[Chord, ...] = ()
    """The cross-ties of a section with limbs, which has none in `cross`."""
    spiral: bool = False
    enough: bool = True
    """False if a thicker bar would mend the shear or the spiral ratio."""


def least_ties(layout: Layout, spec: MemberSpec, code: Code, *, spiral: bool) -> Ties:
    """What holds the bars, whatever the forces."""
    section, fixed = layout.section, spec.bars.stirrups
    widest = code.max_tie_spacing(
        bar=float(layout.diameters.min()), tie=layout.tie, least_side=min(section.webs)
    )
    spacing = _rounded_down(widest, _STEP)
    if spiral:
        pitch, closest = _spiral_pitch(layout, spec, code)
        chosen = fixed.spacing if fixed else max(pitch, closest)
        return Ties(spacing=chosen, joint_spacing=spacing, spiral=True, enough=closest <= chosen <= pitch)
    spacing = fixed.spacing if fixed else spacing
    if section.limbs:
        db, to_tie = float(layout.diameters.max()), layout.cover + layout.tie
        chords = cross_ties(section, layout.points, db, to_tie, layout.tie, code)
        return Ties(spacing=spacing, joint_spacing=spacing, chords=chords)
    on_b, on_h = (_held(layout, side, fixed.legs - 2 if fixed else 0, code) for side in (0, 1))
    return Ties(spacing=spacing, joint_spacing=spacing, cross=(on_b, on_h))


def ties_for_shear(layout: Layout, least: Ties, actions: Actions, code: Code) -> Ties:
    if actions.lift.spec.bars.stirrups:
        return least
    options = [least] if least.cross == layout.between else [least, replace(least, cross=layout.between)]
    # The heaviest shear asks for a quarter of the effective depth, which in a thin column is closer still.
    section = layout.section
    quarter = _rounded_down(0.75 * min(section.sides) / 4, _STEP)
    closest = min(least.spacing, _CLOSEST, quarter)
    for ties in options:
        floor = closest if ties is options[-1] else min(least.spacing, _ROOMY)
        for spacing in np.arange(least.spacing, floor - 1, -_STEP).tolist():
            if _carries_shear(layout, ties, spacing, actions, code):
                return replace(ties, spacing=spacing)
    hopeless = not _carries_shear(layout, options[-1], _STEP / 100, actions, code)
    return replace(options[-1], spacing=closest, enough=least.enough and hopeless)


def tie_volume(layout: Layout, ties: Ties) -> float:
    """Steel for each millimetre of height."""
    b, h = (side - 2 * layout.cover for side in (layout.section.b, layout.section.h))
    hooks = 0.0 if ties.spiral else 2 * max(10 * layout.tie, 90.0)
    length = (math.pi * b if layout.section.circular else 2 * (b + h)) + hooks
    if layout.section.limbs:
        length = 2 * (sum(layout.section.sides) + sum(layout.section.webs) - 8 * layout.cover + hooks)
        length += sum(high - low - 2 * layout.cover + hooks for _, _, low, high in ties.chords)
    length += len(ties.cross[0]) * (h + hooks) + len(ties.cross[1]) * (b + hooks)
    return length * bar_area(layout.tie) / ties.spacing


def _rounded_down(length: float, step: float) -> float:
    return max(step, math.floor(length / step + 1e-9) * step)


def _spiral_pitch(layout: Layout, spec: MemberSpec, code: Code) -> tuple[float, float]:
    """The widest pitch and the closest."""
    core = layout.section.b - 2 * layout.cover
    ratio = code.min_spiral_ratio(fc=spec.fc, fyt=spec.fyt, ag=layout.section.area, core=bar_area(core))
    closest, widest = (
        clear + layout.tie for clear in code.spiral_clear_pitch_limits(aggregate=spec.aggregate)
    )
    by_ratio = bar_area(layout.tie) * math.pi * (core - layout.tie) / (bar_area(core) * ratio)
    # A step to spare, since whole turns make the real pitch a little closer than the nominal one.
    return _rounded_down(min(by_ratio, widest), _PITCH_STEP), math.ceil(
        closest / _PITCH_STEP + 1
    ) * _PITCH_STEP


def _held(layout: Layout, side: int, at_least: int, code: Code) -> tuple[float, ...]:
    """Every second bar of a side, or all of them where they are too far apart for that."""
    bars = layout.between[side]
    if not bars:
        return ()
    clear = 2 * layout.points[1, side] / (len(bars) + 1) - layout.diameters.min()
    alternate = bars[1::2]
    near = clear <= code.max_unrestrained_bar_distance(tie=layout.tie) - 1.0
    return alternate if near and len(alternate) >= at_least else bars


def _carries_shear(layout: Layout, ties: Ties, spacing: float, actions: Actions, code: Code) -> bool:
    legs = (2 + len(ties.cross[1]), 2 + len(ties.cross[0]))
    ratios = [
        _shear_ratio(layout, plane, legs[plane] * bar_area(layout.tie) / spacing, spacing, actions, code)
        for plane in (0, 1)
    ]
    return bool(np.max(code.biaxial_shear_ratio(ratio_y=ratios[0], ratio_z=ratios[1])) <= 1)


def _shear_ratio(
    layout: Layout, plane: int, av_s: float, spacing: float, actions: Actions, code: Code
) -> Array:
    """For each row and level; infinite where the ties break a rule that this shear brings into force."""
    section, spec = layout.section, actions.lift.spec
    depth, bw = section.sides[plane], section.webs[plane]
    across = layout.points[:, plane] - (section.bounds[plane] + depth / 2)
    d = 0.8 * depth if section.circular else depth / 2 + float(np.abs(across).max())
    fyt = min(spec.fyt, code.max_stirrup_yield())
    has_minimum = av_s >= code.min_stirrups(fc=spec.fc, fyt=fyt, bw=bw)
    vu = np.abs(actions.values[..., (VY, VZ)[plane]])
    vc = code.concrete_shear(
        fc=spec.fc,
        bw=bw,
        d=d,
        rho_w=min(float(layout.areas[side * across > depth / 6].sum()) for side in (1, -1)) / (bw * d),
        axial_stress=actions.values[..., N] / section.area,
        min_stirrups=has_minimum,
    )
    vs = np.minimum(
        code.stirrup_shear(av_s=av_s, fyt=fyt, d=d), code.max_stirrup_shear(fc=spec.fc, bw=bw, d=d)
    )
    widest = code.max_stirrup_spacing(fc=spec.fc, bw=bw, d=d, vs=np.maximum(vu / code.phi_shear() - vc, 0.0))
    needed = vu > np.maximum(code.min_column_stirrups_shear(fc=spec.fc, bw=bw, d=d, vc=vc), 1.0)
    broken = needed & ((spacing > np.asarray(widest)) | (not has_minimum))
    return np.where(broken, math.inf, vu / code.shear_strength(vc=vc, vs=vs))
