"""Checks on the placed bars of a wall.

`placed` reads the bars by their shape. `piers`, `web`, `ductile` and `edges` check each pier, `spandrels` and
`diagonals` what spans between them, and `workmanship` the bars themselves.
"""

from collections.abc import Sequence

from design.capacity.quake import quake_of
from design.capacity.wall_couplers import at_overstrength
from design.capacity.walls import Critical, Flanges, Yielding, base_of, critical
from design.codes.amended import wall_rules
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.walls import Pier, Spandrel, WallStack
from design.sections.wall_loads import pier_loads, spandrel_loads
from design.verify.wall.ductile import ductile_checks
from design.verify.wall.piers import PierCage, strength_checks
from design.verify.wall.placed import Placed
from design.verify.wall.prescribed import prescribed_checks
from design.verify.wall.spandrels import SpandrelCage, spandrel_checks
from design.verify.wall.web import web_checks
from design.verify.wall.workmanship import bar_checks

Findings = dict[Pier | Spandrel | None, list[Check]]
"""By the part of the wall that they are about; under None, those of single bars."""


def examine_wall(
    wall: WallStack, forces: Forces, bars: Sequence[BarGroup], rules: Rules, flanges: Flanges
) -> Findings:
    rules = wall_rules(rules)
    placed, quake, own = Placed.of(wall, bars, rules.code), quake_of(forces, rules), forces.walls[wall.name]
    spanning = [
        SpandrelCage(placed, it, spandrel_loads(each, forces.loading), quake)
        for it, each in zip(wall.spandrels, own.spandrels, strict=True)
    ]
    plain = [pier_loads(it, own.piers[n], forces.loading, rules.code) for n, it in enumerate(wall.piers)]
    strengths = {it.spandrel: it.nominal_shear for it in spanning if quake and it.spandrel.couples}
    raised = [at_overstrength(wall, it, strengths, quake) for it in plain] if quake else plain
    design = raised if quake and quake.code.wall_prescriptions else plain
    cages = [PierCage(placed, index, loads, quake) for index, loads in enumerate(design)]
    found: Findings = {None: list(bar_checks(placed, bars, rules))}
    bases: dict[int, Critical] = {}
    for cage in cages:
        found[cage.pier] = [*strength_checks(cage), *web_checks(cage)]
        if quake and cage.ductile and cage.loads.seismic.any():
            base = base_of(wall, cage.index)
            if base not in bases:
                bases[base] = critical(wall, base, raised[base], cages[base].yielding_bars, flanges, quake)
            found[cage.pier] += ductile_checks(cage, Yielding(bases[base], raised[cage.index], cage.ductile))
            if prescribed := quake.code.wall_prescriptions:
                found[cage.pier] += prescribed_checks(cage, bars, prescribed)
    return found | {cage.spandrel: list(spandrel_checks(cage)) for cage in spanning}
