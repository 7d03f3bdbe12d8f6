"""Beam lines built by hand, with their forces from the slope-deflection equations."""

from dataclasses import dataclass, replace

import numpy as np

from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.model.bars import Role
from design.model.building import Kind
from design.model.forces import MY, VZ, Forces, MemberForces, N, T
from design.model.loading import LoadCase, Loading, Nature
from design.model.spec import Exposure, MemberSpec
from design.model.structure import BeamLine, Flange, Junction, Span, Structure, Support
from design.verify.beam import verify_beams

CODES = ("cirsoc201-2005", "aci318-14", "aci318-19")


def line_of(lengths, b=250, h=500, *, column=400, free=(False, False), spec=None, flange=None, **line):
    """Spans between support centres. `b` and `h` may be one for each span; `free` makes cantilevers."""
    xs = np.r_[0, np.cumsum(lengths)].tolist()
    bs, hs = (np.broadcast_to(side, len(lengths)).tolist() for side in (b, h))
    half, wide = column / 2, max(column, *bs) / 2
    box = {"kind": Kind.COLUMN, "y0": -wide, "y1": wide, "bottom": -3000, "top": 3000}
    supports = [
        Support(guid=f"C{i}", mark=f"C{i}", x=x, x0=x - half, x1=x + half, **box) for i, x in enumerate(xs)
    ]
    supports[0], supports[-1] = (
        None if loose else supports[i] for i, loose in zip((0, -1), free, strict=True)
    )
    spans = [
        Span(
            guids=(f"{line.get('name', 'V')}{i}",),
            start=supports[i],
            end=supports[i + 1],
            x0=supports[i].x1 if supports[i] else xs[i],
            x1=supports[i + 1].x0 if supports[i + 1] else xs[i + 1],
            b=bs[i],
            h=hs[i],
            flange=flange,
            spec=spec or MemberSpec(),
        )
        for i in range(len(lengths))
    ]
    placing = {"name": "V", "storey": "1", "origin": (0, 0, 0), "direction": (1, 0, 0)}
    return BeamLine(spans=tuple(spans), **placing | line)


def with_span(line, index, **changes):
    spans = list(line.spans)
    spans[index] = replace(spans[index], **changes)
    return replace(line, spans=tuple(spans))


def carried_beam(x, b=200, h=400):
    box = {"x0": x - b / 2, "x1": x + b / 2, "y0": -500, "y1": 500, "bottom": -h, "top": 0}
    return Junction(guid="carried", mark="carried", kind=Kind.BEAM, x=x, **box)


def forces_on(line, code, dead, live=0.0, *, fixity=0.0, points=(), torque=0.0, axial=0.0):
    """Loads in kN/m, live span by span. `points` are dead (x, kN); `torque` is the dead kNm at the ends
    of each span; `fixity` is each support's stiffness over the first span's 4EI/L."""
    count = len(line.spans)
    cases = [LoadCase("dead", Nature.DEAD), *(LoadCase("live", Nature.LIVE, i) for i in range(count))]
    loads = [(np.full(count, float(dead)), points), *((live * row, ()) for row in np.eye(count))]
    solved = [_solve(line, w, at, fixity, [x for x, _ in points]) for w, at in loads]
    x, values = solved[0][0], np.array([each[1] for each in solved])
    values[:, :, T] *= np.r_[torque * 1e6, np.zeros(count)][:, None]
    values[0, :, N] = axial * 1e3
    forces = MemberForces(x, values[:, :, :6], values[:, :, 6])
    return Forces(Loading(tuple(cases), code.combinations()), {line.name: forces}, {})


def _solve(line, uniform, points, fixity, steps):
    ends = [line.spans[0].start, *(span.end for span in line.spans)]
    xs = [end.x if end else (line.spans[0].x0 if i == 0 else line.spans[-1].x1) for i, end in enumerate(ends)]
    nodes = np.unique([*xs, *steps])
    owner = np.searchsorted(xs, nodes[:-1], side="right") - 1
    rigidity = [0.35 * 23500 * line.spans[i].b * line.spans[i].h ** 3 / 12 for i in owner]
    stiffness, load, pieces = np.zeros((2 * len(nodes),) * 2), np.zeros(2 * len(nodes)), []
    for i, (size, ei) in enumerate(zip(np.diff(nodes), rigidity, strict=True)):
        scale = np.array([1, size, 1, size])
        unit = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        k = ei / size**3 * unit * np.outer(scale, scale)
        held = uniform[owner[i]] * size * np.array([1 / 2, size / 12, 1 / 2, -size / 12])
        stiffness[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += k
        load[2 * i : 2 * i + 4] -= held
        pieces.append((k, held))
    for x, force in points:
        load[2 * np.searchsorted(nodes, x)] -= force * 1e3
    supported = [2 * np.searchsorted(nodes, end.x) for end in ends if end]
    for at in supported:
        stiffness[at + 1, at + 1] += fixity * 4 * rigidity[0] / line.spans[0].length
    loose = np.setdiff1d(np.arange(len(load)), supported)
    moved = np.zeros(len(load))
    moved[loose] = np.linalg.solve(stiffness[np.ix_(loose, loose)], load[loose])
    stations, rows = [], []
    for i, (k, held) in enumerate(pieces):
        span, w = line.spans[owner[i]], uniform[owner[i]]
        faces = [x for x in (span.x0, span.x1) if nodes[i] < x < nodes[i + 1]]
        x = np.unique(np.r_[np.linspace(nodes[i], nodes[i + 1], 21), faces].round(6))
        s = x - nodes[i]
        shear, moment = (k @ moved[2 * i : 2 * i + 4] + held)[:2]
        values = np.zeros((len(x), 7))
        values[:, VZ], values[:, MY] = shear - w * s, -moment + shear * s - w * s**2 / 2
        values[:, T] = 1 - 2 * (x - xs[owner[i]]) / span.length
        values[:, 6] = moved[2 * i + 1] + (-moment * s + shear * s**2 / 2 - w * s**3 / 6) / rigidity[i]
        stations.append(x)
        rows.append(values)
    return np.concatenate(stations), np.vstack(rows)


@dataclass
class Designed:
    line: BeamLine
    forces: Forces
    rules: Rules
    placed: tuple = ()

    def __post_init__(self):
        self.structure = Structure((self.line,), ())
        self.result = reinforce_beams(self.structure, self.forces, self.rules, self.placed)
        self.bars = self.result.bars

    def of(self, role):
        return [bar for bar in self.bars if bar.role is role]

    def local(self, bar):
        """Every corner of every bar of a group; shape (bar, corner, 3)."""
        return self.line.to_local(bar.offsets[:, None] + bar.centreline)

    def reach(self, bar):
        x = self.local(bar)[..., 0]
        return x.min(), x.max()

    def area_at(self, role, x):
        return sum(
            bar.count * bar.area for bar in self.of(role) if self.reach(bar)[0] <= x <= self.reach(bar)[1]
        )

    def places(self, role=Role.STIRRUP):
        return np.sort(np.concatenate([self.local(bar)[:, 0, 0] for bar in self.of(role)]))

    def failures(self):
        checks = verify_beams(self.structure, self.forces, self.bars, self.rules)
        return [
            f"{check.member} {check.criterion.id} {check.demand:.4g}/{check.capacity:.4g} {check.place}"
            for check in checks
            if not check.passes and check.member not in self.result.exclusions
        ]


def designed(line, dead, live=0.0, *, code=CODES[0], placed=(), rules=None, **loads):
    chosen = replace(Rules.of(code_named(code)), **rules or {})
    return Designed(line, forces_on(line, chosen.code, dead, live, **loads), chosen, tuple(placed))


def random_case(seed):
    """A line with sections, supports and loads of the usual kind, none of them near its limit."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(1, 5))
    h, b = float(rng.choice([450, 500, 600, 700, 950])), float(rng.choice([250, 300, 400, 600]))
    lengths = (rng.uniform(max(4.8 * h + 600, 3000), 11 * h, count) // 10 * 10).tolist()
    free = tuple(bool(rng.random() < 0.25) for _ in range(2))
    lengths = [2.2 * h + 400] * free[0] + lengths + [2.6 * h + 400] * free[1]
    heights = h - 100 * (rng.random(len(lengths)) < 0.15)
    widths = b + 100 * (rng.random(len(lengths)) < 0.1)
    flange = Flange(120, 0, *rng.choice([0, 400], 2).tolist()) if rng.random() < 0.6 else None
    spec = MemberSpec(
        fc=float(rng.choice([21, 25, 30, 35])), exposure=list(Exposure)[int(rng.random() < 0.2)]
    )
    line = line_of(
        lengths,
        widths,
        heights,
        column=float(rng.choice([450, 500, 600])),
        free=free,
        spec=spec,
        flange=flange,
        perimeter=bool(rng.random() < 0.4),
    )
    load = (
        rng.uniform(0.1, 1.0) * 1.4 * b * (h - 150) ** 2 * 8 / max(*lengths, 2.5 * lengths[-1] * free[1]) ** 2
    )
    loads = {"fixity": float(rng.choice([0, 0.3, 2])), "torque": b * b * h * 1e-7 * rng.choice([0, 0, 2])}
    if rng.random() < 0.4:
        span = line.spans[free[0]]
        x = round(span.x0 + rng.uniform(0.2, 0.8) * span.clear)
        line = replace(line, carried=(carried_beam(x, h=min(400, span.h)),))
        loads["points"] = [(x, load * 1.0)]
    simplified = {"simplified_curtailment": bool(rng.random() < 0.2)}
    return designed(line, 0.7 * load, 0.3 * load, code=CODES[seed % 3], rules=simplified, **loads)
