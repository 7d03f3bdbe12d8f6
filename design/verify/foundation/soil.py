"""The soil under a foundation: pressure, overturning, sliding, and the ties that an earthquake asks for."""

from collections.abc import Callable, Iterator

import numpy as np

from design.codes.seismic_foundations import seismic_foundations
from design.messages import foundations as say
from design.model.checks import Check, Criterion
from design.model.foundations import Form, State
from design.model.units import Array, Values
from design.verify.foundation import criteria
from design.verify.foundation.placed import Placed
from design.verify.governing import worst

_OVERTURNED = 1.01
_TWO_WAYS = np.sin(np.pi / 4 - 0.01)


def check_soil(placed: Placed) -> Iterator[Check]:
    bed, soil, code = placed.bed, placed.rules.soil, placed.code.FOUNDATIONS
    service = bed.among(State.SERVICE, State.SERVICE_WIND)

    def over(
        rows: object, criterion: Criterion, rule: Callable[..., object], demand: Array, capacity: Values
    ) -> Iterator[Check]:
        capacity = np.broadcast_to(capacity, demand.shape)
        for row in worst(demand, capacity, rows) or ():
            lifted = bed.stable[row] and bed.contact[row] < 0.995
            place = say.IN_CONTACT(share=100 * float(bed.contact[row])) if lifted else None
            yield placed.check(criterion, rule, demand[row], capacity[row], row, place)

    allowed = code.allowed_pressure(bearing=soil.allowed, edge_factor=soil.edge_factor)
    yield from over(service, criteria.SOIL_PRESSURE, code.allowed_pressure, bed.peak, allowed)
    if soil.edge_factor > 1:
        yield from over(service, criteria.MEAN_SOIL_PRESSURE, code.allowed_pressure, bed.even, soil.allowed)
    strength = seismic_foundations(placed.rules.seismic).soil_strength
    nominal = strength(ultimate=soil.ultimate, capacity=placed.unreduced[:, 0])
    shaken = bed.among(State.EARTHQUAKE, State.CAPACITY)
    yield from over(shaken, criteria.SOIL_STRENGTH, strength, bed.even, nominal)

    share = np.where(service, code.stability_limit(factor=soil.stability_factor), 1.0)
    tilt = np.clip(bed.tilt, np.where(bed.stable, 0.0, _OVERTURNED), 1e3)
    yield from over(True, criteria.OVERTURNING, code.stability_limit, tilt, share)
    friction = share * soil.friction * np.maximum(bed.weight + bed.burden.partners, 0.0)
    friction += bed.burden.passive * bed.among(State.CAPACITY)
    thrust = np.linalg.norm(bed.burden.thrust, axis=1)
    yield from over(thrust > 1.0, criteria.SLIDING, code.stability_limit, thrust, friction)


def check_ties(placed: Placed) -> Iterator[Check]:
    """A strip under several columns ties them along its length."""
    foundation, seismic = placed.foundation, placed.rules.seismic
    if seismic is None or foundation.ties is None or foundation.form is Form.RAFT:
        return
    if not placed.rules.soil.require_ties or not foundation.columns:
        return
    angles = np.array([*foundation.ties, *[0.0] * (foundation.form is Form.STRIP)])
    crossed = (np.abs(np.sin(angles[:, None] - angles)) > _TWO_WAYS).any()
    rule = seismic_foundations(seismic).tie_directions
    yield placed.check(criteria.TIES, rule, rule(), min(len(angles), 1) + crossed)
