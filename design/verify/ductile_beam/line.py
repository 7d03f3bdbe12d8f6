"""All the checks of a beam line under earthquake design."""

from collections.abc import Sequence

import numpy as np

from design.capacity.beam_frames import is_ductile
from design.capacity.beam_steel import Legs
from design.capacity.beam_sway import Gravity, Sway, earthquake_rows, with_earthquake, worst_sway
from design.capacity.beams import BeamStrengths
from design.codes.rules import Rules
from design.model.bars import Role
from design.model.checks import Check
from design.model.forces import Forces
from design.model.loading import Nature
from design.model.structure import BeamLine
from design.model.twins import Twin
from design.verify.beam import verify_line
from design.verify.beam.line import LineCage, for_each_element, is_known
from design.verify.beam.shear import Web
from design.verify.beam.stirrups import Stirrups
from design.verify.ductile_beam.hinged import Hinged, with_seismic_hooks
from design.verify.ductile_beam.hoops import hoop_checks
from design.verify.ductile_beam.longitudinal import longitudinal_checks
from design.verify.ductile_beam.prescribed import prescribed_checks
from design.verify.ductile_beam.proportions import proportion_checks, size_checks
from design.verify.ductile_beam.redistribution import redistributed
from design.verify.ductile_beam.shear import capacity_shear_checks, diagonal_checks
from design.verify.governing import governing


def verify_ductile_line(
    line: BeamLine, forces: Forces, strengths: BeamStrengths, rules: Rules, others: Sequence[Twin] = ()
) -> list[Check]:
    """Those of the concrete code as well. It bears the forces of any `others` of its family too."""
    family = [Twin(line), *others]
    groups, loading, beams = strengths.cages.get(line.name, []), forces.loading, strengths.beams
    if not any(map(is_ductile, line.spans)) or not is_known(forces.lines[line.name], groups):
        return verify_line(family, forces, groups, rules)
    # Diagonal bars get no credit in bending.
    read = LineCage(family, forces, groups, rules, idle=(Role.DIAGONAL,))
    shaken = [c.name for c in loading.combinations if loading.acts(Nature.EARTHQUAKE, loading.row(c))]
    transverse = [bent for bent in read.bents if bent.transverse]
    sound = with_seismic_hooks(transverse, beams, rules.code)
    factors = with_earthquake(loading), earthquake_rows(loading)
    diagonals = Legs.of([b.group for b in read.bents if not b.transverse and b.group.mandrels], line)
    every = []
    for cage, checks in redistributed(read.spans, shaken, beams):
        span, web = cage.span, Web.of(cage)
        checks += read.checks(web)
        if span.cantilever:
            checks += size_checks(cage, beams)
        elif is_ductile(span) and cage.stations.held.any():
            sway = worst_sway(
                [
                    Sway.of(
                        Gravity.of(each.spans[cage.index], forces.lines[each.name], *factors),
                        strengths.of(each),
                        beams,
                    )
                    for each in (twin.line for twin in family)
                ]
            )
            stirrups = (
                cage.stirrups if len(sound) == len(transverse) else Stirrups.of(span, sound, rules.code)
            )
            hinged, rows = Hinged(web, sway, stirrups, diagonals), np.isin(cage.diagrams.names, shaken)
            checks += [
                *proportion_checks(cage, beams),
                *longitudinal_checks(hinged),
                *hoop_checks(hinged),
                *capacity_shear_checks(hinged, rows),
                *(prescribed_checks(hinged, rows, strengths, line) or diagonal_checks(hinged)),
            ]
        every += for_each_element(span, checks)
    return governing(every)
