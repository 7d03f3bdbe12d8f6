"""Beam lines of a frame that sways, with their forces written by hand."""

from dataclasses import replace

import numpy as np

from design.capacity.beams import BeamStrengths
from design.codes import code_named
from design.codes.rules import Rules
from design.model.forces import MY, VZ, Forces, MemberForces
from design.model.lateral_settings import Seismic
from design.model.loading import Combination, LoadCase, Loading, Nature
from design.model.spec import MemberSpec
from design.model.structure import Flange
from design.verify.ductile_beam import verify_ductile_line
from design.verify.ductile_column import verify_beam_bars
from tests.design.detailing.beam.lines import Designed, forces_on, line_of

INPRES = replace(Rules.of(code_named("cirsoc201-2005")), seismic=Seismic(zone=3))
LIMITED = replace(INPRES, seismic=Seismic(zone=3, ductility="limited"))
NEC = replace(Rules.of(code_named("aci318-14")), seismic=Seismic(code="nec15", zone=5))
NEC_19 = replace(Rules.of(code_named("aci318-19")), seismic=NEC.seismic)


def swaying(line, rules, dead, live, earthquake, **loads):
    """Gravity in kN/m between stiff columns. `earthquake` is the kNm at the axes, for all spans or each."""
    gravity = forces_on(line, rules.code, dead, live, **{"fixity": 3.0} | loads)
    own = gravity.lines[line.name]
    sway = np.zeros((1, *own.values.shape[1:]))
    # A station that stands twice at a support belongs first to the span before it.
    x = own.x + 1e-6 * (np.r_[0, np.diff(own.x) == 0] - np.r_[np.diff(own.x) == 0, 0])
    for span, moment in zip(line.spans, np.broadcast_to(earthquake, len(line.spans)), strict=True):
        if not span.cantilever:
            inside = (x >= span.start.x) & (x <= span.end.x)
            sway[0, inside, MY] = moment * 1e6 * (1 - 2 * (x[inside] - span.start.x) / span.length)
            sway[0, inside, VZ] = -2 * moment * 1e6 / span.length
    combinations = [
        Combination(f"{name}{way:+}E", factors, {"E": way}, patterned=False)
        for name, factors in (
            ("1.2D+0.5L", {Nature.DEAD: 1.2, Nature.LIVE: 0.5}),
            ("0.9D", {Nature.DEAD: 0.9}),
        )
        for way in (1, -1)
    ]
    loading = Loading(
        (*gravity.loading.cases, LoadCase("E", Nature.EARTHQUAKE)),
        (*gravity.loading.combinations, *combinations),
    )
    slope = np.vstack([own.slope, np.zeros(len(own.x))])
    return Forces(loading, {line.name: MemberForces(own.x, np.vstack([own.values, sway]), slope)}, {})


class Ductile(Designed):
    def checks(self, bars=None):
        strengths = BeamStrengths(self.structure, self.bars if bars is None else bars, self.rules)
        return [
            *verify_ductile_line(self.line, self.forces, strengths, self.rules),
            *verify_beam_bars(strengths.of(self.line), strengths.seismic.joints, self.rules.code),
        ]

    def failures(self, bars=None):
        return [
            f"{check.member} {check.criterion.id} {check.demand:.4g}/{check.capacity:.4g} {check.place}"
            for check in self.checks(bars)
            if not check.passes and check.member not in self.result.exclusions
        ]

    def failing(self, bars=None):
        return {check.criterion.id for check in self.checks(bars) if not check.passes}

    def ends(self):
        return BeamStrengths(self.structure, self.bars, self.rules).of(self.line)


def ductile(line, dead, live, earthquake, rules=INPRES, **loads):
    return Ductile(line, swaying(line, rules, dead, live, earthquake, **loads), rules)


def random_frame(seed):
    """A line whose columns can hold its bars, with loads that leave it well within the limits on steel."""
    rng = np.random.default_rng(seed)
    count, rules = int(rng.integers(1, 5)), (INPRES, NEC, LIMITED, INPRES, NEC_19)[seed % 5]
    h, b = float(rng.choice([450, 500, 600, 700])), float(rng.choice([250, 300, 350, 400]))
    lengths = (rng.uniform(9 * h, 12 * h, count) // 10 * 10).tolist()
    free = (bool(rng.random() < 0.2), False)
    lengths = [2.2 * h + 400] * free[0] + lengths
    flange = Flange(120, 0, *rng.choice([0, 400], 2).tolist()) if rng.random() < 0.7 else None
    spec = MemberSpec(fc=float(rng.choice([25, 30, 35])), slab_steel=float(rng.choice([0, 300])))
    heights = h - 100 * (rng.random(len(lengths)) < 0.1)
    column = float(rng.choice([550, 600, 700]))
    line = line_of(
        lengths, b, heights, column=column, free=free, spec=spec, flange=flange, perimeter=seed % 3 == 0
    )
    moment, gravity = rng.uniform(0.8, 2.8) * b * (min(heights) - 80) ** 2, rng.uniform(0.1, 0.9)
    load = 10 * gravity * moment / max(lengths) ** 2
    earthquake = (1 - gravity) * moment / 1e6 * rng.uniform(0.7, 1.2, len(lengths))
    torque = b * b * h * 1e-7 * rng.choice([0, 0, 0, 1.5])
    return ductile(line, 0.7 * load, 0.3 * load, earthquake, rules, torque=torque)
