"""The sets of loads that a foundation is solved for: the soil takes no tension, so cases cannot be added."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from design.model.foundations import Burden, Form, Foundation, State
from design.model.loading import Factored, Loading, Nature
from design.model.units import Array

LEAST_LOAD_FACTOR = 1.35
"""No mix of dead and live load has less. It turns a load that is given factored into a service load."""
_WIND_TO_SERVICE = 1 / 1.6
_STEADYING_WEIGHT = 0.9


@dataclass(frozen=True, eq=False)
class Overstrength:
    """The earthquake combinations, and by stack what raises each to the strength of the frame."""

    rows: Factored
    scales: Mapping[str, Array]
    pushes: Mapping[str, Array]
    """What is added to the axial force."""
    elsewhere: float
    """The scale for what is neither a column nor a wall."""
    walls: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """By GlobalId, a wall's scale and the earthquake's moment at its base."""
    turns: Mapping[str, Array] = field(default_factory=dict)
    """By stack, the moment that its ties are too weak to take, in the world's axes; shape (row, 2)."""
    thrust: Array | None = None
    """The earthquake's on one foundation and those tied to it, in the world's axes; shape (row, 2)."""

    def sideways(self, foundation: Foundation) -> Array:
        """What raises the earthquake's own thrust on it, by row."""
        own = [self.scales[seat.stack] for seat in foundation.seats if seat.stack in self.scales]
        walls = self.of_walls(foundation)
        return (
            np.mean(own, axis=0)
            if own and not walls
            else np.full(len(self.rows.names), walls or self.elsewhere)
        )

    def of_walls(self, foundation: Foundation) -> float | None:
        """One for all that stand on it, since their axial forces balance one another."""
        own = np.array([self.walls[seat.guid] for seat in foundation.seats if seat.guid in self.walls])
        return float(np.average(own[:, 0], weights=own[:, 1])) if len(own) else None


@dataclass(frozen=True, eq=False)
class Rows:
    names: tuple[str, ...]
    states: tuple[State, ...]
    burden: Burden

    def __add__(self, other: "Rows") -> "Rows":
        values: dict[str, Any] = {
            key: np.concatenate([getattr(self.burden, key), getattr(other.burden, key)])
            for key in ("patches", "spread", "thrust", "partners")
        }
        return Rows(self.names + other.names, self.states + other.states, replace(self.burden, **values))


def resultants(burden: Burden) -> Array:
    """Shape (case, 3): the force of the patches, and that times its offset along x and y."""
    total = burden.patches.sum(axis=1)
    total[:, 1:] += burden.patches[:, :, 0] @ burden.centres
    return np.asarray(total)


def load_rows(
    foundation: Foundation, loading: Loading, burden: Burden, overstrength: Overstrength | None = None
) -> Rows:
    effects = _effects(foundation, burden)
    factored = loading.combine(effects)
    shaken = loading.acts(Nature.EARTHQUAKE, factored.factors)
    states = tuple(State.EARTHQUAKE if each else State.FACTORED for each in shaken)
    rows = Rows(factored.names, states, _combined(burden, loading, factored.factors, _STEADYING_WEIGHT))
    for state, service in (
        (State.SERVICE, _service(loading, effects)),
        (State.SERVICE_WIND, _service_wind(loading, factored)),
    ):
        if service:
            combined = _combined(burden, loading, np.array([row for _, row in service]), 1.0)
            rows += Rows(tuple(name for name, _ in service), (state,) * len(service), combined)
    return rows + _at_overstrength(foundation, loading, burden, overstrength) if overstrength else rows


def _combined(burden: Burden, loading: Loading, factors: Array, weight: float) -> Burden:
    """A case that is given factored holds none of the footing's own weight."""
    combined = burden.combined(factors)
    own = weight * loading.factors({Nature.DEAD: 1.0}) @ burden.spread
    return replace(combined, spread=combined.spread + np.outer(loading.acts(Nature.FACTORED, factors), own))


def _effects(foundation: Foundation, burden: Burden) -> Array:
    """What the live load is patterned for. A raft takes it whole: it evens out over many columns."""
    if foundation.form is Form.RAFT:
        return np.zeros((len(burden.patches), 1))
    total = resultants(burden)
    corners = total[:, :1] + total[:, 1:] * 6 / foundation.size @ np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
    by_seat = burden.patches[:, :, 0] @ (burden.seats[:, None] == np.arange(len(foundation.seats)))
    effects = np.hstack([corners, total[:, 1:] * 6 / foundation.size, by_seat])
    # A part that changes next to nothing stays on, and breeds no pattern.
    return np.where(np.abs(effects) > 2e-4 * np.abs(total[:, 0]).sum(), effects, 0.0)


def _service(loading: Loading, effects: Array) -> list[tuple[str, Array]]:
    natures = [case.nature for case in loading.cases]
    present = [each for each in (Nature.DEAD, Nature.LIVE, Nature.ROOF_LIVE) if each in natures]
    whole = loading.factors(dict.fromkeys(present, 1.0))
    rows = [("+".join(present), row) for row in loading.patterns(effects) * whole if row.any()]
    if Nature.DEAD in present[:-1]:
        rows.append((Nature.DEAD.value, loading.factors({Nature.DEAD: 1.0})))
    for case, row in zip(loading.cases, np.eye(len(natures)), strict=True):
        if case.nature is Nature.FACTORED and not loading.service_loads_given:
            rows.append((f"{case.name}/{LEAST_LOAD_FACTOR}", row / LEAST_LOAD_FACTOR))
    return rows


def _service_wind(loading: Loading, factored: Factored) -> list[tuple[str, Array]]:
    """Each wind of the factored combinations at its service level: alone, and with the live load."""
    blown = factored.factors * loading.factors({Nature.WIND: _WIND_TO_SERVICE})
    dead = loading.factors({Nature.DEAD: 1.0})
    live = loading.factors({Nature.LIVE: 1.0, Nature.ROOF_LIVE: 1.0})
    strongest = np.abs(blown).max(axis=1)
    rows = []
    for wind in np.unique(blown[strongest > 0.7 * strongest.max()], axis=0):
        name = loading.cases[int(np.abs(wind).argmax())].name
        sign = "+" if wind[np.abs(wind).argmax()] > 0 else "-"
        rows.append((f"D{sign}{name}", dead + wind))
        rows.append((f"D+0.75(L{sign}{name})", dead + 0.75 * (live + wind)))
    return rows


def _at_overstrength(foundation: Foundation, loading: Loading, burden: Burden, over: Overstrength) -> Rows:
    """A column's moment is raised to what its hinge gives, and its axial force to what the beams give."""
    quake = loading.factors({Nature.EARTHQUAKE: 1.0})
    steady, shaken = (burden.combined(over.rows.factors * part) for part in (1 - quake, quake))
    walls = over.of_walls(foundation)
    raised = shaken.patches * (walls or over.elsewhere)
    for index, seat in enumerate(foundation.seats):
        if seat.stack in over.scales:
            own = np.flatnonzero(burden.seats == index)[0]
            raised[:, own] = shaken.patches[:, own] * over.scales[seat.stack][:, None]
            raised[:, own, 0] = shaken.patches[:, own, 0] + over.pushes[seat.stack]
            if seat.stack in over.turns:
                raised[:, own, 1:] += over.turns[seat.stack] @ foundation.axes[:2, :2].T
    patches = steady.patches + raised
    # What the earthquake puts on this footing it takes off those that it is tied to.
    partners = steady.partners - raised[:, :, 0].sum(axis=1) * burden.partners.any()
    alone = shaken.thrust * over.sideways(foundation)[:, None]
    thrust = alone if over.thrust is None else over.thrust @ foundation.axes[:2, :2].T
    total = replace(steady, patches=patches, thrust=steady.thrust + thrust, partners=partners)
    names = tuple(f"{name} (φo)" for name in over.rows.names)
    return Rows(names, (State.CAPACITY,) * len(names), total)
