"""The bars of a wall in its own axes, gathered as its drawings name them."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from ezdxf.math import Vec2

from design.messages import walls as say
from design.model.bars import BarGroup, Role
from design.model.spec import MemberSpec
from design.model.units import Array
from design.model.walls import WallStack
from drawing.paper.figures import Figure, Label
from drawing.views.notation import Notation, bar_label


@dataclass(frozen=True, eq=False)
class WallRun:
    """Bars of one mark that do one job in a pier or a spandrel."""

    groups: tuple[BarGroup, ...]
    points: Array
    """Shape (bar, corner, 3)."""

    @property
    def bar(self) -> BarGroup:
        return self.groups[0]

    @cached_property
    def kind(self) -> str:
        name = self.bar.run.split(" ", 2)[-1]
        return next((kind for kind in say.RUNS if name.startswith(kind)), "")

    @cached_property
    def longest(self) -> Array:
        """The ends of each bar's longest leg; shape (bar, 2, 3)."""
        lengths = np.linalg.norm(np.diff(self.points, axis=1), axis=2)
        first = lengths.round().argmax(axis=1)
        return np.asarray(self.points[np.arange(len(first))[:, None], first[:, None] + np.arange(2)])

    @cached_property
    def level(self) -> float:
        """Of a starter it is the tip's, so that it goes with the storey that it serves."""
        return float(self.longest[..., 2].max() if "starters" in self.kind else self.longest[..., 2].mean())

    def _text(self, write: Notation, count: int | None) -> str:
        bar = self.bar
        return write.stirrups(bar, count) if bar.role.transverse else write.spread(bar, count)

    def label(self, write: Notation) -> list[Figure]:
        job = write(say.RUNS[self.kind]) if self.kind else ""
        text = f"{self._text(write, len(self.points))} {write.cut_length(self.bar)} {job}"
        return bar_label(self.bar.mark, text.strip(), Vec2(0, 0))

    def section_label(self, write: Notation, count: int | None) -> list[Figure]:
        """Bars that the section crosses have no mark there, since it stands for others of other lengths."""
        text = self._text(write, count if self.bar.spacing is None else None)
        return [Label(text, Vec2(0, 0))] if count else bar_label(self.bar.mark, text, Vec2(0, 0))


def wall_runs(wall: WallStack, groups: Iterable[BarGroup]) -> list[WallRun]:
    alike: dict[Hashable, list[BarGroup]] = {}
    for group in groups:
        alike.setdefault((group.run, group.mark, group.role), []).append(group)
    return [
        WallRun(
            tuple(own), np.concatenate([wall.to_local(it.centreline + it.offsets[:, None]) for it in own])
        )
        for own in alike.values()
    ]


def wall_covers(wall: WallStack, groups: Iterable[BarGroup]) -> list[tuple[MemberSpec, float]]:
    """The least at a face, for each concrete."""
    panels, least = {it.guid: it for it in wall.panels}, dict[MemberSpec, float]()
    for bar in (
        it for it in groups if it.role is Role.DISTRIBUTION and (it.run.startswith("pier") or not wall.piers)
    ):
        panel = panels[bar.member]
        out = np.abs(wall.to_local(bar.centreline[0] + bar.offsets)[:, 1] - panel.y).max()
        cover = float(panel.thickness - bar.diameter) / 2 - float(out)
        least[panel.spec] = min(least.get(panel.spec, cover), cover)
    return list(least.items())
