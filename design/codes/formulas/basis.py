"""Materials, load combinations and stiffness for analysis."""

import math

from design.model.loading import Combination, Nature


def root_strength(fc: float) -> float:
    """√f'c as shear, torsion and bond may count it."""
    return min(math.sqrt(fc), 8.3)


def elastic_modulus(*, fc: float) -> float:
    return 4700 * math.sqrt(fc)


def combinations() -> tuple[Combination, ...]:
    """Gravity only. The companion live load is not halved, since that depends on the floor's use."""
    dead, live, roof = Nature.DEAD, Nature.LIVE, Nature.ROOF_LIVE
    return (
        Combination("1.4D", {dead: 1.4}),
        Combination("1.2D+1.6L", {dead: 1.2, live: 1.6}),
        Combination("1.2D+1.6L+0.5Lr", {dead: 1.2, live: 1.6, roof: 0.5}),
        Combination("1.2D+1.0L+1.6Lr", {dead: 1.2, live: 1.0, roof: 1.6}),
    )


def cracked_beam_inertia() -> float:
    return 0.35


def cracked_column_inertia() -> float:
    return 0.70


def cracked_slab_inertia() -> float:
    return 0.25


def cracked_wall_inertia() -> float:
    return 0.35


def uncracked_wall_inertia() -> float:
    return 0.70
