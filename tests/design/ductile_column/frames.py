"""Small frames under an earthquake, from their concrete to their checks."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import accumulate, pairwise, product

from design.analysis import analyse
from design.cages.frame import ductile_frame, reinforce_frame, verify_host
from design.codes import code_named
from design.codes.rules import Rules
from design.model.bars import Role, by_cage
from design.model.forces import Forces
from design.model.project import Project
from design.model.structure import Structure
from tests.design.analysis.buildings import Sketch

INPRES = {"seismic": {"zone": 3, "method": "static"}, "materials": {"fc_mpa": 30}}
LIMITED = INPRES | {"seismic": {"zone": 3, "method": "static", "ductility": "limited"}}
NEC = INPRES | {
    "code": "aci318-14",
    "seismic": {"code": "nec15", "zone": 5, "region": "coast", "method": "static"},
}
NEC_19 = NEC | {"code": "aci318-19"}


def sketch(sides=(550, 550), bays=(5000,), heights=None, beam=(300, 550), pad=800, **moved):
    """One bay deep, no slabs. Columns `C{i}{j}-{storey}`, beams `X{i}{j}-{storey}` and `Y{i}-{storey}`."""
    drawn, xs, (b, h) = Sketch(**moved), [0, *accumulate(bays)], beam
    levels = [0, *accumulate(heights or [3200] * len(sides))]
    for k, ((bottom, top), side) in enumerate(zip(pairwise(levels), sides, strict=True), 1):
        for (i, x), (j, y) in product(enumerate(xs), enumerate((0, 4500))):
            drawn.column(f"C{i}{j}-{k}", (x, y), bottom, top, side, side)
            if i < len(bays):
                drawn.beam(f"X{i}{j}-{k}", (x + side / 2, y), (xs[i + 1] - side / 2, y), top, b, h)
            if j == 0:
                drawn.beam(f"Y{i}-{k}", (x, side / 2), (x, 4500 - side / 2), top, b, h)
            if k == 1 and pad:
                drawn.pad(f"F{i}{j}", (x, y), side=2000, depth=pad)
    return drawn


@dataclass(frozen=True)
class Built:
    structure: Structure
    forces: Forces
    rules: Rules
    bars: tuple
    notes: str = ""

    @cached_property
    def frame(self):
        return ductile_frame(self.structure, self.forces, self.bars, self.rules)

    def host(self, guid):
        return next(host for host in self.structure.frame if guid in host.guids)

    def checks(self, guid):
        host = self.host(guid)
        found = verify_host(host, self.forces, by_cage(self.bars).get(host.name, []), self.rules, self.frame)
        return {check.criterion.id: check for check in found if check.member == guid}

    def failing(self, guid):
        return {name for name, check in self.checks(guid).items() if not check.passes}

    def column_failures(self):
        cages = by_cage(self.bars)
        return [
            f"{check.member} {check.criterion.id} {check.ratio:.3f} {check.place}"
            for stack in self.structure.stacks
            for check in verify_host(stack, self.forces, cages.get(stack.name, []), self.rules, self.frame)
            if not check.passes
        ]

    def of(self, guid, *roles, run=None):
        cage = self.host(guid).name
        return [
            bar
            for bar in self.bars
            if bar.cage == cage
            and guid in bar.serves
            and bar.role in (roles or Role)
            and run in (None, bar.run)
        ]

    def changed(self, old, change):
        """`change` gives the group that stands for each of `old`, or None."""
        assert old
        fresh = (change(bar) if bar in old else bar for bar in self.bars)
        return replace(self, bars=tuple(bar for bar in fresh if bar is not None))


def build(drawn, settings=INPRES):
    project = Project(**settings)
    code = code_named(project.code)
    structure, forces = analyse(drawn.building(), project, code)
    rules = Rules.of_project(code, project)
    placed = reinforce_frame(structure, forces, rules)
    return Built(structure, forces, rules, placed.bars, "\n".join(map(str, placed.notes)))


@cache
def three_storeys(name="inpres"):
    return build(sketch((550, 550, 550)), {"inpres": INPRES, "nec": NEC}[name])
