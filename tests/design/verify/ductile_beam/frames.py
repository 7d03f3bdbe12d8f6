"""Beam lines of a frame that sways, with their forces written by hand."""

from dataclasses import replace

import numpy as np

from design.capacity.beams import BeamStrengths
from design.codes import code_named
from design.codes.rules import Rules
from design.model.forces import MY, VZ, Forces, MemberForces
from design.model.lateral_settings import Seismic
from design.model.loading import Combination, LoadCase, Loading, Nature
from design.verify.ductile_beam import verify_ductile_line
from tests.design.detailing.beam.lines import Designed, forces_on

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
        return verify_ductile_line(self.line, self.forces, strengths, self.rules)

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
