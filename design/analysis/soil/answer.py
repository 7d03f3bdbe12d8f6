"""The soil's answer to the loads on every foundation."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from design.analysis.soil.bed import solve_bed
from design.analysis.soil.raft import deck_name, solve_raft
from design.analysis.soil.rows import Overstrength, load_rows
from design.capacity.arms import Frame
from design.capacity.bases import base_forces
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.capacity.ties import Ties
from design.capacity.wall_bases import base_scales
from design.codes.rules import Rules
from design.mishaps import MISHAPS
from design.model.bars import BarGroup
from design.model.forces import Forces, N
from design.model.foundations import Form, FoundationForces
from design.model.loading import Nature
from design.model.structure import Structure
from design.model.units import Array


def on_soil(structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> Forces:
    """Adds the forces in pads, strips and rafts. `bars` are those of the frame that stands on them.

    One that cannot be solved is left without a bed, and so is not designed.
    """
    solved, decks = dict(forces.foundations), dict(forces.decks)
    rafts = {deck.name: deck for deck in structure.decks if deck.raft}
    overstrength = overstrength_of(structure, forces, bars, rules) if solved else None
    hosts = {each.name: each for each in structure.foundations if each.name in solved}
    scales = {name: overstrength.sideways(each) for name, each in hosts.items() if overstrength}
    for foundation in hosts.values():
        own = solved[foundation.name]
        with suppress(*MISHAPS):
            rows = load_rows(
                foundation, own.loading, own.burden, overstrength and _pushed(overstrength, own, scales)
            )
            if foundation.form is Form.RAFT:
                deck = rafts[deck_name(foundation)]
                bed, decks[deck.name] = solve_raft(foundation, deck, rows, rules)
            else:
                bed = solve_bed(foundation, rows, rules)
            solved[foundation.name] = replace(own, bed=bed)
    return replace(forces, foundations=solved, decks=decks)


def _pushed(over: Overstrength, own: FoundationForces, scales: Mapping[str, Array]) -> Overstrength:
    """Of tied foundations, each brings its own thrust at the overstrength of what stands on it."""
    if not own.pushes:
        return over
    shaken = over.rows.factors * own.loading.factors({Nature.EARTHQUAKE: 1.0})
    most = np.max(list(scales.values()), axis=0)
    raised = [scales.get(name, most)[:, None] * (shaken @ push) for name, push in own.pushes.items()]
    return replace(over, thrust=np.sum(raised, axis=0))


def overstrength_of(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> Overstrength | None:
    if (quake := quake_of(forces, rules)) is None:
        return None
    bases, walls = base_forces(structure, forces, bars, rules), base_scales(structure, bars, quake)
    if not bases and not walls:
        return None
    rows = next((each.rows for each in bases.values()), quake.rows)
    frame = Frame(BeamStrengths(structure, bars, rules), quake)
    turns = Ties(frame).left_over()
    return Overstrength(
        rows=rows,
        scales={name: each.scale for name, each in bases.items()},
        pushes={
            name: each.values[:, N] - rows.of(forces.stacks[name][0].total.values[:, 0, N])
            for name, each in bases.items()
        },
        elsewhere=max(direction.behaviour.overstrength for direction in quake.action.directions),
        walls=walls,
        turns={name: np.tile(each, (2, 1)) for name, each in turns.items()},
    )
