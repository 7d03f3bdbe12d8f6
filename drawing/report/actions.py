"""The tables of the whole building: loads, earthquake and wind."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from design.messages.report import WORDS
from design.model.checks import Unit
from design.model.lateral import Earthquake, Storey
from design.model.outcome import Outcome
from drawing.report.figures import Figures
from drawing.report.plots import Plot


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    failing: Sequence[int] = ()


@dataclass(frozen=True)
class Actions:
    outcome: Outcome
    figures: Figures

    def _word(self, key: str, unit: Unit | None = None) -> str:
        return self.figures.say(WORDS[key]) + (f" ({self.figures.unit(unit)[0]})" if unit else "")

    def _several(self, values: Iterable[float], unit: Unit = Unit.NONE, digits: int = 4) -> str:
        rounded = (round(value, -1) if unit is Unit.KN else value for value in values)
        return " / ".join(self.figures.number(value, unit, digits) for value in rounded)

    def cases(self) -> Table:
        headings = self._word("case"), self._word("applied", Unit.KN), self._word("reactions", Unit.KN)
        totals = self.outcome.totals
        return Table(
            headings,
            [
                (t.name, self._several(t.applied, Unit.KN), self._several(t.reactions, Unit.KN))
                for t in totals
            ],
        )

    def earthquake(self, quake: Earthquake) -> Iterator[Table]:
        forces = self._word("static_shear", Unit.KN), self._word("base_shear", Unit.KN)
        yield Table(
            (self._word("weight", Unit.KN), self._word("site")),
            [(self._several([quake.weight], Unit.KN), quake.site_class)],
        )
        yield Table(
            (self._word("case"), self._word("period"), "R / Cd / Ω0", self._word("coefficient"), *forces),
            [
                (
                    each.case,
                    self._several([each.period], digits=3),
                    self._several(vars(each.behaviour).values()),
                    self._several([each.coefficient], digits=3),
                    *(self._several([shear], Unit.KN) for shear in (each.static_shear, each.base_shear)),
                )
                for each in quake.directions
            ],
        )
        if quake.modes:
            yield Table(
                (self._word("mode"), self._word("period"), self._word("mass")),
                [
                    (
                        str(number),
                        self._several([mode.period], digits=3),
                        self._several(round(s, 3) for s in mode.shares),
                    )
                    for number, mode in enumerate(quake.modes, 1)
                ],
            )
        yield self.storeys(quake.storeys)

    def storeys(self, storeys: Sequence[Storey]) -> Table:
        headings = (self._word("storey"), self._word("weight", Unit.KN), self._word("storey_shear", Unit.KN))
        rows = [
            (
                each.name,
                self._several([each.weight], Unit.KN),
                self._several(each.shear, Unit.KN),
                self._several(each.drift, digits=3),
                self._several([each.limit] if each.limit else []),
            )
            for each in storeys
        ]
        failing = [index for index, each in enumerate(storeys) if each.limit and max(each.drift) > each.limit]
        return Table((*headings, self._word("drift"), self._word("limit")), rows, failing)

    def spectrum(self, quake: Earthquake) -> Plot:
        line = [[round(period, 3), round(ordinate, 4)] for period, ordinate in quake.spectrum]
        return Plot(title=self._word("spectrum"), x="s", y="g", demand=[line], capacity=[], dots=[])
