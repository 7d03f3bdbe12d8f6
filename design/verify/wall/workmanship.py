"""How the bars of a wall are bent, cut, covered and spaced, and how beams bear on it."""

from collections.abc import Iterator, Sequence

import numpy as np

from design.codes.clause import cite
from design.codes.rules import Rules
from design.model.bars import BarGroup, Role
from design.model.checks import Check
from design.model.forces import VZ, Forces
from design.model.structure import Structure
from design.model.walls import Pier, Spandrel
from design.sections.wall_concrete import exposure_of
from design.verify.wall import criteria
from design.verify.wall.placed import Legs, Placed
from design.verify.wall.report import Report


def bar_checks(placed: Placed, bars: Sequence[BarGroup], rules: Rules) -> Iterator[Check]:
    code = rules.code
    for bar in bars:
        least = code.mandrel(db=bar.diameter, stirrup=bar.role.transverse or bar.role is Role.EDGE)
        for criterion, demand, capacity in (
            (criteria.STOCK_LENGTH, bar.cut_length, rules.stock_length),
            (criteria.MANDREL, least, min(bar.mandrels, default=least)),
        ):
            yield Check(
                member=bar.member,
                criterion=criterion,
                clause=cite(code.mandrel),
                demand=demand,
                capacity=capacity,
            )
    parts: list[Pier | Spandrel] = [*placed.wall.piers, *(it for it in placed.wall.spandrels if not it.deep)]
    for part in parts:
        rule = code.min_concrete_strength
        yield from Report(part)(criteria.CONCRETE_STRENGTH, rule, rule(), part.spec.fc)
        along, up = (part.x0, part.x1), (part.bottom, part.top)
        for legs, (start, end), (low, high) in ((placed.upright, up, along), (placed.level, along, up)):
            own = legs[legs.crossing((start + end) / 2) & (legs.place > low) & (legs.place < high)]
            yield from _placing(placed, part, own)


def _placing(placed: Placed, part: Pier | Spandrel, legs: Legs) -> Iterator[Check]:
    """Bars in contact are a lap or a bundle, and keep their distance from the rest."""
    code, report = placed.code, Report(part)
    exposure = exposure_of(part.spec, retains=isinstance(part, Pier) and bool(part.retains))
    covers = (part.thickness / 2 - np.abs(legs.y - part.y) - legs.db / 2).round(1)
    for db in np.unique(legs.db).tolist():
        rule = code.SLABS.min_cover
        yield from report(criteria.COVER, rule, rule(exposure=exposure, db=db), covers[legs.db == db].min())
    if len(legs) > 2:
        db = float(np.median(legs.db))
        face = legs[np.abs(legs.y - legs.y.max()) < db]
        steps = np.diff(np.sort(face.place))
        # The aggregate must pass somewhere between every three bars.
        clear = np.maximum(steps[1:], steps[:-1]) - db if len(steps) > 3 else steps[:0]
        least = code.min_clear_spacing(db=db, aggregate=part.spec.aggregate, column=False)
        yield from report(
            criteria.CLEAR_SPACING, code.min_clear_spacing, least, np.median(clear) if len(clear) else least
        )


def bearing_checks(structure: Structure, forces: Forces, rules: Rules) -> Iterator[Check]:
    """Under each beam that rests on a wall, over the concrete that the two share."""
    panels = {panel.guid: panel for wall in structure.walls for panel in wall.panels}
    for line in (it for it in structure.lines if it.name in forces.lines):
        own = forces.lines[line.name]
        for support in (it for it in line.supports if it.guid in panels):
            spans = [it for it in line.spans if support in (it.start, it.end)]
            reaction = np.zeros(len(own.values))
            for span in spans:
                x, way = (span.x0 + 1, 1) if span.start == support else (span.x1 - 1, -1)
                reaction += way * np.array([np.interp(x, own.x, case[:, VZ]) for case in own.values])
            rows, panel = forces.loading.combine(reaction[:, None]), panels[support.guid]
            width = min(min(it.b for it in spans), support.y1 - support.y0)
            area = width * min(support.x1 - support.x0, max(panel.thickness, min(it.h for it in spans)))
            factored = rows.of(reaction)
            yield Check(
                member=support.guid,
                criterion=criteria.BEARING,
                clause=cite(rules.code.bearing_strength),
                demand=max(float(factored.max()), 0.0),
                capacity=rules.code.bearing_strength(fc=panel.spec.fc, area=area),
                combination=rows.names[int(factored.argmax())],
            )
