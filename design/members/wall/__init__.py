"""Sizing the bars of a wall: `layout` says what is chosen, and `piers` and `spandrels` choose it."""

from collections.abc import Mapping
from dataclasses import replace

from design.capacity.quake import quake_of
from design.capacity.walls import Flanges
from design.codes.rules import Rules
from design.members.wall.layout import Layers, Surplus, WallSteel, curtain_shift
from design.members.wall.piers import size_piers
from design.members.wall.setting import Setting
from design.members.wall.spandrels import size_spandrel
from design.model.forces import Forces
from design.model.walls import Pier, Spandrel, WallStack
from design.sections.wall_concrete import wall_cover

_USUAL_SKIN = 8.0
_ROUGH = 1.05
"""The placed bars of a coupling beam lie a little further out than those that are sized."""


def size_wall(
    wall: WallStack,
    forces: Forces,
    rules: Rules,
    flanges: Flanges,
    surplus: Mapping[Pier | Spandrel, Surplus],
) -> WallSteel:
    """The outer bars set the depth of the others, so thicker ones than foreseen mean a second pass."""
    skin = min((db for db in rules.diameters if db >= _USUAL_SKIN), default=rules.diameters[-1])
    layers = Layers(wall_cover(wall, rules.code, skin), skin)
    setting = Setting(wall, forces, rules, quake_of(forces, rules), layers, flanges, surplus)
    steel = _sized(setting)
    return _sized(replace(setting, layers=steel.layers)) if steel.layers.skin > skin + 2 else steel


def _sized(setting: Setting) -> WallSteel:
    spandrels = tuple(size_spandrel(setting, index) for index in range(len(setting.wall.spandrels)))
    strengths = {it: _ROUGH * own.shear for it, own in zip(setting.wall.spandrels, spandrels, strict=True)}
    piers = size_piers(setting, strengths)
    doubled = [it for it in piers if it.curtains == 2]
    skin = max(
        [
            *(it.horizontal.diameter for it in doubled),
            *(it.edge.hoops.diameter for it in doubled if it.edge.hoops),
            *(it.horizontal.diameter for it in spandrels if it.curtains == 2),
        ],
        default=setting.layers.skin,
    )
    layers = Layers(wall_cover(setting.wall, setting.rules.code, skin), skin)
    uprights = [(it.curtains, db) for it in piers for db in (it.vertical.diameter, it.edge.diameter)]
    uprights += [(it.curtains, it.stirrups.diameter) for it in spandrels]
    single, double = (max((db for count, db in uprights if count == n), default=0.0) for n in (1, 2))
    shift = sum(curtain_shift(setting.wall, it) for it in setting.wall.spandrels)
    return WallSteel(
        piers,
        spandrels,
        replace(layers, side=-1.0 if shift < -1 else 1.0, cores=(single, layers.seat(double) + double / 2)),
    )
