"""Small buildings made by hand, in millimetres, and ways to read their results."""

import math
from itertools import accumulate, pairwise, product

import numpy as np
import shapely

from design.analysis import analyse
from design.codes import code_named
from design.model.building import (
    Beam,
    Building,
    Column,
    Element,
    Footing,
    Kind,
    Section,
    Slab,
    Storey,
    Wall,
)
from design.model.project import Project

CODE = code_named("cirsoc201-2005")


class Sketch:
    """Each method adds an element whose mark and GlobalId are `name`. `turn` and `shift` move them all."""

    def __init__(self, turn=0.0, shift=(0.0, 0.0)):
        self.elements, self.turn, self.shift = [], turn, np.array(shift)

    def at(self, point):
        c, s = math.cos(self.turn), math.sin(self.turn)
        return tuple((np.array(point, float) @ [[c, s], [-s, c]] + self.shift).tolist())

    def add(self, cls, name, kind, outline, bottom, top, **fields):
        outline = shapely.transform(outline, lambda points: np.array(self.at(points)))
        fields = {"volume": outline.area * (top - bottom), "storey": f"{top:.0f}"} | fields
        self.elements.append(
            cls(guid=name, mark=name, kind=kind, footprint=outline, bottom=bottom, top=top, **fields)
        )
        return self

    def beam(self, name, start, end, top=3000, b=250, h=500, rise=0, **fields):
        outline = shapely.LineString([start, end]).buffer(b / 2, cap_style="flat")
        ends = {"start": (*self.at(start), top - h / 2), "end": (*self.at(end), top + rise - h / 2)}
        return self.add(
            Beam, name, Kind.BEAM, outline, top - h, top + rise, section=Section(b, h), **ends, **fields
        )

    def column(self, name, at, bottom=0, top=3000, b=300, h=300, **fields):
        outline = shapely.box(at[0] - b / 2, at[1] - h / 2, at[0] + b / 2, at[1] + h / 2)
        place = {"centre": self.at(at), "angle": self.turn, "section": Section(b, h)}
        return self.add(Column, name, Kind.COLUMN, outline, bottom, top, **place, **fields)

    def slab(self, name, outline, top=3000, thickness=150, **fields):
        outline = shapely.box(*outline) if isinstance(outline, tuple) else outline
        return self.add(Slab, name, Kind.SLAB, outline, top - thickness, top, thickness=thickness, **fields)

    def wall(self, name, start, end, bottom=0, top=3000, thickness=200, **fields):
        outline = shapely.LineString([start, end]).buffer(thickness / 2, cap_style="flat")
        place = {"start": self.at(start), "end": self.at(end), "thickness": thickness}
        return self.add(Wall, name, Kind.WALL, outline, bottom, top, **place, **fields)

    def pad(self, name, at, top=0, side=1200, depth=400):
        outline = shapely.Point(at).buffer(side / 2, cap_style="square")
        return self.add(Footing, name, Kind.FOOTING, outline, top - depth, top, edge_thickness=depth)

    def body(self, name, box, bottom, top, kind=Kind.OTHER, **fields):
        return self.add(Element, name, kind, shapely.box(*box), bottom, top, **fields)

    def grid(self, bays_x=(6000,), bays_y=(4000,), storeys=(3000,), slab=150, side=300):
        """Columns `C{i}{j}-{storey}`, beams `X{i}{j}-{storey}` and `Y{i}{j}-{storey}`, slabs `L{storey}`."""
        xs, ys, levels = ([0, *accumulate(sizes)] for sizes in (bays_x, bays_y, storeys))
        for k, (bottom, top) in enumerate(pairwise(levels), 1):
            for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
                self.column(f"C{i}{j}-{k}", (x, y), bottom, top, side, side)
                if i < len(bays_x):
                    self.beam(f"X{i}{j}-{k}", (x + side / 2, y), (xs[i + 1] - side / 2, y), top)
                if j < len(bays_y):
                    self.beam(f"Y{i}{j}-{k}", (x, y + side / 2), (x, ys[j + 1] - side / 2), top)
            if slab:
                self.slab(f"L{k}", (0, 0, xs[-1], ys[-1]), top, slab)
        return self

    def building(self):
        levels = sorted({e.top for e in self.elements if e.kind in (Kind.BEAM, Kind.SLAB)})
        storeys = tuple(Storey(f"{level:.0f}", level) for level in levels)
        return Building("sketch", tuple(self.elements), storeys, angle=self.turn)

    def analysed(self, **settings):
        return Result(self.building(), **settings)


class Result:
    def __init__(self, building, **settings):
        self.building = building
        self.structure, self.forces = analyse(building, Project(**settings), CODE)
        self.notes = "\n".join(map(str, self.structure.notes))

    def line(self, guid):
        (line,) = [line for line in self.structure.lines if guid in line.guids]
        return line

    def stack(self, guid):
        (stack,) = [stack for stack in self.structure.stacks if guid in stack.guids]
        return stack

    def spans(self, guid):
        return [round(span.length) for span in self.line(guid).spans]

    def supports(self, guid):
        return [support.mark for support in self.line(guid).supports]

    def of_case(self, values, case):
        """Summed over the parts of a case, or over all cases if it is None."""
        return values[[case in (None, each.name) for each in self.forces.loading.cases]].sum(axis=0)

    def beam_forces(self, guid, case=None):
        forces = self.forces.lines[self.line(guid).name]
        return forces.x, self.of_case(forces.values, case)

    def lift_forces(self, guid):
        stack = self.stack(guid)
        return next(
            f
            for lift, f in zip(stack.lifts, self.forces.stacks[stack.name], strict=True)
            if guid in lift.guids
        )

    def axial(self, guid, case=None):
        return self.of_case(self.lift_forces(guid).total.values, case)[0, 0]

    def load_on(self, guid, case=None):
        """On a beam of one span: the change in its shear from end to end."""
        _, values = self.beam_forces(guid, case)
        return values[0, 2] - values[-1, 2]

    def total(self, case):
        return -next(total.applied[2] for total in self.forces.totals if total.name == case)

    def reason(self, guid):
        return str(self.structure.exclusions[guid].reason)

    def assert_sound(self):
        """The loads balance, and every concrete member is in one host or in the exclusions."""
        for total in self.forces.totals:
            assert np.allclose(
                np.add(total.applied, total.reactions), 0, atol=1e-6 * abs(total.applied[2]) + 1e-3
            )
        placed = [guid for host in self.structure.hosts for guid in host.guids]
        placed += self.structure.exclusions
        members = [e for e in self.building.elements if e.kind in (Kind.BEAM, Kind.COLUMN)]
        wanted = [e.guid for e in members if e.material == "concrete" and not (e.exclusion or e.weightless)]
        assert sorted(guid for guid in placed if guid in {e.guid for e in members}) == sorted(wanted)
        slabs = [e for e in self.building.elements if e.kind is Kind.SLAB and e.material == "concrete"]
        assert all(e.guid in placed for e in slabs if not (e.exclusion or e.weightless))
        for deck in (deck for deck in self.structure.decks if not deck.raft):
            forces = self.forces.decks[deck.name]
            assert len(forces.triangles) and np.isfinite(forces.moments).all()
        for line in self.structure.lines:
            forces = self.forces.lines[line.name]
            assert np.isfinite(forces.values).all() and (np.diff(forces.x) >= 0).all()
            assert all(span.clear > 0 and span.b > 0 and span.h > 0 for span in line.spans)
            assert forces.x[0] <= line.spans[0].x0 + 1e-3 and forces.x[-1] >= line.spans[-1].x1 - 1e-3
            assert all(a.end is b.start is not None for a, b in pairwise(line.spans))
        for stack in self.structure.stacks:
            assert all(lift.bottom <= lift.foot < lift.head <= lift.top for lift in stack.lifts)
            assert all(a.top == b.bottom for a, b in pairwise(stack.lifts))
            assert all(np.isfinite(f.stability).all() for f in self.forces.stacks[stack.name])
        return self
