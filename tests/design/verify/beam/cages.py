"""Beams, forces and cages built by hand. Lines lie along the world's x axis with their top at z = 0."""

import math

import numpy as np

from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.bends import closed_stirrup, cross_tie
from design.model.bars import BarGroup, Role
from design.model.building import Kind
from design.model.forces import MY, MZ, VY, VZ, Forces, MemberForces, N, T
from design.model.loading import LoadCase, Loading, Nature
from design.model.spec import MemberSpec
from design.model.structure import BeamLine, Junction, Span, Structure, Support
from design.verify.beam import verify_beams

CIRSOC, ACI14, ACI19 = (code_named(name) for name in ("cirsoc201-2005", "aci318-14", "aci318-19"))


def column(x, width=400.0, **changes):
    box = {"x0": x - width / 2, "x1": x + width / 2, "y0": -200, "y1": 200, "bottom": -3000, "top": 3000}
    return Support(guid=f"c{x}", mark="C", kind=Kind.COLUMN, x=x, **box | changes)


def carried_beam(x, bottom):
    box = {"x0": x - 100, "x1": x + 100, "y0": 0, "y1": 3000, "bottom": bottom, "top": 0}
    return Junction(guid="carried", mark="V", kind=Kind.BEAM, x=x, **box)


def span(start, end, *, guid="beam", b=200.0, h=500.0, tip=None, spec=None, **more):
    x0, x1 = start.x1 if start else tip, end.x0 if end else tip
    return Span(
        guids=(guid,), start=start, end=end, x0=x0, x1=x1, b=b, h=h, spec=spec or MemberSpec(), **more
    )


def line(*spans, **more):
    return BeamLine(name="L", storey="1", origin=(0, 0, 0), direction=(1, 0, 0), spans=spans, **more)


def simple(length=5000.0, width=400.0, **more):
    return line(span(column(0, width), column(length, width), **more))


def diagram(length, w=0.0, *, ends=(0.0, 0.0), points=(), n=0.0, t=0.0, mz=0.0, vy=0.0):
    """Statics of one span between support centres, by station: a uniform load, point loads, end moments."""
    at = [x for x, _ in points]
    x = np.sort(np.r_[np.unique(np.r_[np.linspace(0, length, 101), at]), at])
    passed = np.r_[False, np.diff(x) == 0]
    values = np.zeros((len(x), 6))
    values[:, MY] = w * x * (length - x) / 2 + ends[0] + (ends[1] - ends[0]) * x / length
    values[:, VZ] = w * (length / 2 - x) + (ends[1] - ends[0]) / length
    for a, p in points:
        values[:, MY] += p * np.minimum(x * (length - a), a * (length - x)) / length
        values[:, VZ] += p * ((length - a) / length - ((x > a) | ((x == a) & passed)))
    values[:, N], values[:, T], values[:, MZ], values[:, VY] = n, t, mz, vy
    return x, values


def joined(*diagrams):
    starts = np.cumsum([0, *(x[-1] for x, _ in diagrams[:-1])])
    x = np.concatenate([x + start for (x, _), start in zip(diagrams, starts, strict=True)])
    return x, np.vstack([values for _, values in diagrams])


def overhang(length, w=0.0, p=0.0):
    """A cantilever from x = 0."""
    x, values = np.linspace(0, length, 101), np.zeros((101, 6))
    values[:, MY], values[:, VZ] = -w * (length - x) ** 2 / 2 - p * (length - x), w * (length - x) + p
    return x, values


def factored(one):
    loading = Loading((LoadCase("U", Nature.FACTORED),), ())
    return Forces(loading, {"L": MemberForces(one[0], one[1][None])}, {})


def service(dead, *live, code=CIRSOC, slope=None):
    parts = (LoadCase("L", Nature.LIVE, part) for part in range(len(live)))
    loading = Loading((LoadCase("D", Nature.DEAD), *parts), code.combinations())
    values = np.array([values for _, values in (dead, *live)])
    slopes = None if slope is None else np.outer(slope, np.ones(len(dead[0])))
    return Forces(loading, {"L": MemberForces(dead[0], values, slopes)}, {})


def bars(db, x0, x1, z, ys=(-60, 60), *, hooks=(False, False), up=True, tail=None, mandrel=None):
    """Straight bars between two x, with 90° hooks whose outer faces stand there. Every role is the same."""
    mandrel = mandrel or CIRSOC.mandrel(db=db, stirrup=False)
    rise = ((12 * db if tail is None else tail) + (mandrel + db) / 2) * (1 if up else -1)
    x0, x1 = x0 + hooks[0] * db / 2, x1 - hooks[1] * db / 2
    points = [(x0, z + rise)] * hooks[0] + [(x0, z), (x1, z)] + [(x1, z + rise)] * hooks[1]
    return group(db, [(x, ys[0], z) for x, z in points], [(0, y - ys[0], 0) for y in ys], mandrel)


def group(db, points, offsets, mandrel):
    return BarGroup(
        cage="L",
        serves=("beam",),
        role=Role.BOTTOM,
        diameter=float(db),
        centreline=np.array(points, dtype=float),
        mandrels=(mandrel,) * (len(points) - 2),
        offsets=np.array(offsets, dtype=float),
    )


def across(db, corners, mandrel, xs, h):
    points = [(xs[0], y, z - h / 2) for y, z in corners]
    return group(db, points, [(x - xs[0], 0, 0) for x in xs], mandrel)


def hoops(db, xs, *, b=200.0, h=500.0, cover=20.0):
    corners, mandrels = closed_stirrup(b - 2 * cover, h - 2 * cover, db, CIRSOC)
    return across(db, corners, mandrels[0], xs, h)


def ties(db, xs, *, h=500.0, cover=20.0):
    corners, mandrels = cross_tie(h - 2 * cover, db, CIRSOC)
    return across(db, corners, mandrels[0], xs, h)


def every(pitch, x0=250.0, x1=4750.0):
    """Exactly this pitch, with one shorter gap at midspan to come out even."""
    half = np.arange(math.ceil((x1 - x0) / 2 / pitch)) * pitch
    return np.unique(np.r_[x0 + half, (x0 + x1) / 2, x1 - half])


class Verdict:
    def __init__(self, beam, forces, cage, code=CIRSOC):
        self.checks = verify_beams(Structure((beam,), ()), forces, cage, Rules.of(code))
        self.failed = {check.criterion.id for check in self.checks if not check.passes}

    def __getitem__(self, name):
        return max((check for check in self.checks if check.criterion.id == name), key=lambda c: c.ratio)

    def __contains__(self, name):
        return any(check.criterion.id == name for check in self.checks)


def usual_cage(pitch=200):
    """For 200 × 500 over 5 m: 2Ø16 hooked below, 2Ø10 above, and Ø6 stirrups."""
    return [
        bars(16, -170, 5170, -462, hooks=(True, True)),
        bars(10, -170, 5170, -35, hooks=(True, True), up=False),
        hoops(6, every(pitch)),
    ]


def whitney(area, d, b=200.0):
    """φMn of a tension-controlled rectangle in H-25 with fy = 420."""
    return 0.9 * area * 420 * (d - area * 420 / (2 * 0.85 * 25 * b))
