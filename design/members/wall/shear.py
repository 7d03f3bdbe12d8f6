"""What the web of a pier needs for shear, for soil that it spans across, and as a minimum."""

from dataclasses import dataclass

import numpy as np

from design.capacity.walls import Yielding
from design.members.wall.layout import Surplus
from design.members.wall.setting import Setting
from design.model.units import Array
from design.sections.wall_concrete import NEAR
from design.sections.wall_loads import PierLoads, spacing_limits, spandrel_loads
from design.sections.wall_strength import SPANDREL_DEPTH, spandrel_shears, spandrel_web

_PROBE = 0.01
_LEVER = 0.9


@dataclass(frozen=True, eq=False)
class WebNeeds:
    """Of the vertical bars, then the horizontal ones."""

    ratios: Array
    spacings: Array


def web_needs(setting: Setting, loads: PierLoads, yielding: Yielding | None) -> WebNeeds:
    pier, rules = loads.pier, setting.rules.code.WALLS
    spec, (stress, axial, span) = pier.spec, loads.shear
    vc = rules.concrete_shear_stress(fc=spec.fc, aspect=loads.aspect, axial_stress=axial, shear_span=span)
    bare, probed = (rules.shear_strength(vc=vc, rho_t=rho, fyt=spec.fy) for rho in (0.0, _PROBE))
    ordinary = ~loads.seismic if setting.quake and pier.braces else slice(None)
    rho_t = float((_PROBE * (stress - bare) / (probed - bare))[ordinary].max(initial=0.0))
    sheared = bool((stress > rules.low_shear_stress(fc=spec.fc, aspect=loads.aspect, vc=vc))[ordinary].any())
    ratios = [
        rules.min_steel(fy=spec.fy, db=12.0, sheared=sheared, aspect=loads.aspect, rho_t=rho_t),
        (0.0, rho_t),
    ]
    spacings = [spacing_limits(rules.max_spacing(h=pier.thickness, lw=pier.length, sheared=rho_t > 0), pier)]
    if yielding:
        code, wall, vc = yielding.code, yielding.wall, yielding.concrete_stress
        bare, probed = (code.shear_strength(wall, vc=vc, rho_t=rho, fyt=spec.fy) for rho in (0.0, _PROBE))
        rho_t = max(float((_PROBE * (yielding.shear_stress - bare) / (probed - bare)).max()), 0.0)
        ratios.append(
            (
                code.min_vertical_for_shear(
                    wall, rho_t=rho_t, axial_stress=float(yielding.axial_stress.min())
                ),
                rho_t,
            )
        )
        ratios.append(code.min_steel(fc=spec.fc, fy=spec.fy, shear_stress=float(yielding.shear_stress.max())))
        spacings.append(spacing_limits(code.max_spacing(bw=pier.thickness, lw=pier.length), pier))
    for least, widest in _as_deep_beam(setting, loads):
        ratios.append(least)
        spacings.append(widest)
    surplus = setting.surplus.get(pier, Surplus())
    needed = np.max([*ratios, (0.0, _for_soil(setting, loads))], axis=0)
    return WebNeeds(needed * [surplus.vertical, surplus.horizontal] * 1.02, np.min(spacings, axis=0))


def _for_soil(setting: Setting, loads: PierLoads) -> float:
    pier, layers = loads.pier, setting.layers
    moment = float(np.abs(loads.rows.of(loads.forces.across)[..., 1]).max(initial=0.0))
    curtains = setting.curtains(pier.thickness)
    d = pier.thickness / 2 + min(
        abs(y) * (1 if curtains == 2 else -1) for y in layers.level(pier.thickness, curtains, 12)
    )
    return curtains * moment / (0.9 * _LEVER * d * pier.spec.fy) / pier.thickness


def _as_deep_beam(
    setting: Setting, loads: PierLoads
) -> list[tuple[tuple[float, float], tuple[float, float]]]:
    pier, code, found = loads.pier, setting.rules.code, []
    for spandrel, forces in zip(
        setting.wall.spandrels, setting.forces.walls[setting.wall.name].spandrels, strict=True
    ):
        shared = (
            min(spandrel.x1, pier.x1) - max(spandrel.x0, pier.x0),
            min(spandrel.top, pier.top) - max(spandrel.bottom, pier.bottom),
        )
        if spandrel.deep and min(shared) > NEAR:
            own = spandrel_loads(forces, loads.loading)
            ratios, spacings = spandrel_web(spandrel, own, code)
            shear, vc = spandrel_shears(spandrel, own, code, 0.0)
            unit = code.stirrup_shear(
                av_s=pier.thickness, fyt=pier.spec.fy, d=SPANDREL_DEPTH * spandrel.depth
            )
            upright = max(ratios[0], float((shear / code.phi_shear() - vc).max() / unit))
            upright *= setting.surplus.get(spandrel, Surplus()).vertical
            found.append(((upright, ratios[1]), (spacings[0], spacings[1])))
    return found
