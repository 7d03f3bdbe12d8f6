"""The part of results.json that tells of earthquake and wind. Pairs are along the building's x and y."""

from typing import Any

from bim_io.record import Record, figure
from design.model.lateral import Direction, Earthquake, Lateral, Mode, Pair, Storey, WindAction
from design.model.units import KN, KPA, M


class DriftResult(Record):
    """Of a storey, over its height, at the worst edge."""

    storey: str
    x: float
    y: float
    limit: float | None = None


class StoreyResult(Record):
    storey: str
    block: int
    level_m: float
    weight_kn: float
    force_kn: Pair
    shear_kn: Pair
    drift: Pair
    stability: Pair


class ModeResult(Record):
    period_s: float
    mass_shares: tuple[float, float, float]
    """Along x, along y, and in turning."""
    block: int


class DirectionResult(Record):
    case: str
    system: str
    period_s: float
    design_period_s: float
    r: float
    cd: float
    omega0: float
    coefficient: float
    static_shear_kn: float
    base_shear_kn: float
    scale: float
    wall_share: float


class EarthquakeResult(Record):
    method: str
    site_class: str
    directions: tuple[DirectionResult, ...]
    modes: tuple[ModeResult, ...]
    storeys: tuple[StoreyResult, ...]
    spectrum: tuple[Pair, ...]
    """Period in seconds, and elastic ordinate in g."""
    irregularities: tuple[str, ...]


class WindResult(Record):
    """Before `factor`."""

    factor: float
    pressure_kpa: float
    base_shear_kn: Pair
    storeys: tuple[StoreyResult, ...]


def lateral_fields(lateral: Lateral | None) -> dict[str, Any]:
    """Those of `AnalysisResult`."""
    fields: dict[str, Any] = {}
    if lateral and lateral.wind:
        fields["wind"] = _wind(lateral.wind)
    if lateral and (quake := lateral.earthquake):
        fields |= {
            "periods_s": tuple(map(figure, quake.periods or [each.period for each in quake.directions])),
            "weight_kn": figure(quake.weight / KN),
            "base_shear_kn": tuple(figure(shear / KN) for shear in quake.base_shear),
            "drifts": tuple(_drift(storey) for storey in quake.storeys),
            "earthquake": _earthquake(quake),
        }
    return fields


def _pair(values: Pair, unit: float = 1.0) -> Pair:
    return figure(values[0] / unit), figure(values[1] / unit)


def _drift(storey: Storey) -> DriftResult:
    x, y = _pair(storey.drift)
    return DriftResult(storey=storey.name, x=x, y=y, limit=storey.limit)


def _storey(storey: Storey) -> StoreyResult:
    return StoreyResult(
        storey=storey.name,
        block=storey.block,
        level_m=round(storey.level / M, 3) + 0.0,
        weight_kn=figure(storey.weight / KN),
        force_kn=_pair(storey.force, KN),
        shear_kn=_pair(storey.shear, KN),
        drift=_pair(storey.drift),
        stability=_pair(storey.stability),
    )


def _mode(mode: Mode) -> ModeResult:
    x, y, turning = (round(float(share), 4) + 0.0 for share in mode.shares)
    return ModeResult(period_s=figure(mode.period), mass_shares=(x, y, turning), block=mode.block)


def _direction(direction: Direction) -> DirectionResult:
    return DirectionResult(
        case=direction.case,
        system=direction.system.value,
        period_s=figure(direction.period),
        design_period_s=figure(direction.design_period),
        r=figure(direction.behaviour.reduction),
        cd=figure(direction.behaviour.amplification),
        omega0=figure(direction.behaviour.overstrength),
        coefficient=figure(direction.coefficient),
        static_shear_kn=figure(direction.static_shear / KN),
        base_shear_kn=figure(direction.base_shear / KN),
        scale=figure(direction.scale),
        wall_share=round(float(direction.wall_share), 4) + 0.0,
    )


def _earthquake(quake: Earthquake) -> EarthquakeResult:
    return EarthquakeResult(
        method=quake.method,
        site_class=quake.site_class,
        directions=tuple(map(_direction, quake.directions)),
        modes=tuple(map(_mode, quake.modes)),
        storeys=tuple(map(_storey, quake.storeys)),
        spectrum=tuple(map(_pair, quake.spectrum)),
        irregularities=tuple(map(str, quake.irregularities)),
    )


def _wind(wind: WindAction) -> WindResult:
    return WindResult(
        factor=wind.factor,
        pressure_kpa=figure(wind.pressure / KPA),
        base_shear_kn=_pair(wind.base_shear, KN),
        storeys=tuple(map(_storey, wind.storeys)),
    )
