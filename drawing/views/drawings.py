"""What the set asks of each kind of host."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

from design.model.bars import BarGroup
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.structure import Host
from drawing.paper.panel import Panel
from drawing.views.cage import rough
from drawing.views.heading import DESIGNED
from drawing.views.runs import ToLocal
from drawing.views.scales import Scales

Cages = Mapping[str, Sequence[BarGroup]]
H = TypeVar("H", bound=Host)


class Room(NamedTuple):
    """The paper that one panel may take."""

    width: float
    height: float


class Drawing(Protocol):
    """Equal hosts, which are drawn once."""

    @property
    def hosts(self) -> Sequence[Host]: ...

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> Iterable[Panel]:
        """Between them they list every bar of the hosts once."""


def equal_hosts(
    hosts: Iterable[H], outcome: Outcome, cages: Cages, fingerprint: Callable[[H], Hashable]
) -> list[tuple[H, ...]]:
    """Those that were designed. One that fails never goes with one that passes."""
    alike: dict[Hashable, list[H]] = {}
    for host in hosts:
        statuses: tuple[Status, ...] = tuple(outcome.verdicts[guid].status for guid in host.guids)
        if host.name in cages or any(status in DESIGNED for status in statuses):
            key = fingerprint(host), statuses, host_strengths(host)
            alike.setdefault(key, []).append(host)
    return [tuple(same) for same in alike.values()]


def host_strengths(host: Host) -> Hashable:
    spec = getattr(host, "spec", None)
    return spec and (spec.fc, spec.fy, spec.fyt)


def bars_fingerprint(groups: Iterable[BarGroup], to_local: ToLocal) -> Hashable:
    """Equal for cages that list equal groups in one order."""
    return tuple(
        (
            it.mark,
            it.role,
            it.count,
            it.spacing,
            rough(*to_local(it.centreline + it.offsets[-1]).mean(axis=0)),
        )
        for it in groups
    )


def of_all(own: Iterable[BarGroup], hosts: Sequence[Host], cages: Cages) -> tuple[BarGroup, ...]:
    """Some groups of the first of equal hosts, and their fellows in the others."""
    chosen = set(own)
    places = [index for index, group in enumerate(cages.get(hosts[0].name, ())) if group in chosen]
    return tuple(cages[host.name][index] for host in hosts for index in places)
