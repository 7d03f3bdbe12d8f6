"""The combinations that hold an earthquake or the wind."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import product

from design.analysis.lateral.hazard import Hazard
from design.model.loading import Combination, Nature

Terms = Mapping[str, float]
_DIAGONAL = 0.5**0.5


def gravity(dead: float, live: float = 0.0, roof: float = 0.0) -> Combination:
    factors = {Nature.DEAD: dead, Nature.LIVE: live, Nature.ROOF_LIVE: roof}
    factors = {nature: factor for nature, factor in factors.items() if factor}
    name = "+".join(f"{round(factor, 3)}{nature}" for nature, factor in factors.items())
    return Combination(name, factors, patterned=False)


def gravity_with_earthquake(hazard: Hazard) -> tuple[Combination, Combination]:
    """The vertical action is a share of the dead load, so it goes into that factor."""
    return gravity(1.2 + hazard.vertical, hazard.live_factor), gravity(0.9 - hazard.vertical)


def together(under: Combination, terms: Terms, cases: Collection[str]) -> Combination:
    """A case brings what the modes add to it, where there is such a case."""
    sizes = {case: "" if abs(f) == 1 else f"{abs(f):.2g}" for case, f in terms.items()}
    name = "".join(f"{'+' if f > 0 else '-'}{sizes[case]}{case}" for case, f in terms.items())
    rest = {f"{case}_modes": factor for case, factor in terms.items() if f"{case}_modes" in cases}
    return Combination(under.name + name.replace("_torsion", "t"), under.factors, {**terms, **rest}, False)


def earthquake_combinations(
    hazard: Hazard, main: Sequence[str], cases: Collection[str], *, skewed: bool
) -> tuple[Combination, ...]:
    """`main` are the cases of the directions, and `cases` all that there are."""
    every = list(_directions(main, cases, hazard.orthogonal))
    if skewed and not hazard.orthogonal and len(main) == 2:
        every += [
            terms
            for terms in _directions(main, cases, _DIAGONAL, whole=_DIAGONAL)
            if next(iter(terms)) == main[0]
        ]
    return tuple(
        together(under, terms, cases) for under in gravity_with_earthquake(hazard) for terms in every
    )


def _directions(
    main: Sequence[str], cases: Collection[str], other: float, whole: float = 1.0
) -> Iterator[Terms]:
    """The mass moves to one side at a time, so only the direction that leads brings its torsion."""
    for case in main:
        beside = [{each: sign * other} for each in main if each != case and other for sign in (1, -1)]
        turns = [{f"{case}_torsion": sign} for sign in (1.0, -1.0) if f"{case}_torsion" in cases]
        for sign, second, turn in product((whole, -whole), beside or [{}], turns or [{}]):
            yield {case: sign, **second, **turn}
