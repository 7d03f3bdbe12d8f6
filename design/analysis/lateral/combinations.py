"""The combinations that hold an earthquake or the wind."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from design.analysis.lateral.hazard import Hazard
from design.model.loading import Combination, Nature

Terms = Mapping[str, float]
PARTIAL_WIND = 0.75
_DIAGONAL = 0.5**0.5
_SENSES = (1.0, -1.0)


def gravity(dead: float, live: float = 0.0, roof: float = 0.0) -> Combination:
    factors = {Nature.DEAD: dead, Nature.LIVE: live, Nature.ROOF_LIVE: roof}
    factors = {nature: factor for nature, factor in factors.items() if factor}
    name = "+".join(f"{round(factor, 3)}{nature}" for nature, factor in factors.items())
    return Combination(name, factors, patterned=False)


def gravity_with_earthquake(hazard: Hazard) -> tuple[Combination, Combination]:
    """The vertical action is a share of the dead load, so it goes into that factor."""
    most, least = hazard.settings.dead_factors or (1.2 + hazard.vertical, 0.9 - hazard.vertical)
    return gravity(most, hazard.live_factor), gravity(least)


def earthquake_combinations(
    hazard: Hazard,
    main: Sequence[str],
    cases: Collection[str],
    *,
    skewed: bool = False,
    variants: Mapping[str, Mapping[str, str]] | None = None,
) -> tuple[Combination, ...]:
    """`main` are the cases of the two directions, and `cases` all that there are.

    `variants` are, for a direction, other earthquakes along it by name, each with the case that it adds.
    """
    every = [terms for case in main for terms in _along(case, main, cases, 1.0, hazard.orthogonal)]
    if skewed and not hazard.orthogonal:
        every += _along(main[0], main, cases, _DIAGONAL, _DIAGONAL)
    found = []
    for under, terms in product(gravity_with_earthquake(hazard), every):
        modes = {f"{case}_modes": factor for case, factor in terms.items() if f"{case}_modes" in cases}
        found.append(together(under, terms, {**terms, **modes}))
        (lead, sign), *rest = terms.items()
        for name, added in (variants or {}).get(lead, {}).items():
            found.append(together(under, {name: sign, **dict(rest)}, {**terms, **modes, added: sign}))
    return tuple(found)


def _along(
    case: str, main: Sequence[str], cases: Collection[str], whole: float, other: float
) -> Iterator[Terms]:
    """The mass moves to one side at a time, so only the direction that leads brings its torsion."""
    beside = [{each: sign * other} for each in main if each != case and other for sign in _SENSES]
    turns = [{f"{case}_torsion": sign} for sign in _SENSES if f"{case}_torsion" in cases]
    for sign, second, turn in product(_SENSES, beside or [{}], turns or [{}]):
        yield {case: sign * whole, **second, **turn}


def wind_combinations(
    factor: float, main: Sequence[str], *, oblique: bool = False, torsion: bool = False, roof: bool = False
) -> tuple[Combination, ...]:
    """The four cases of the directional procedure: each face, it with torsion, both faces, both with it."""
    faces: list[Terms] = [{case: sign} for case in main for sign in _SENSES]
    corners = [
        dict(zip(main, signs, strict=True)) for signs in product(_SENSES, repeat=len(main) * oblique) if signs
    ]
    every = [*faces, *(_times(terms, PARTIAL_WIND) for terms in corners)]
    for share, plain in ((PARTIAL_WIND, faces), (PARTIAL_WIND**2, corners)) if torsion else ():
        for terms, sign in product(plain, _SENSES):
            every.append(_times({**terms, **{f"{case}_torsion": sign for case in terms}}, share))
    loads = [(gravity(1.2, 1.0, 0.5 * roof), every, factor), (gravity(0.9), every, factor)]
    loads += [(gravity(1.2, roof=1.6), faces, factor / 2)] * roof
    return tuple(together(under, _times(terms, size)) for under, own, size in loads for terms in own)


def _times(terms: Terms, factor: float) -> Terms:
    return {case: factor * own for case, own in terms.items()}


def together(under: Combination, named: Terms, by_case: Terms | None = None) -> Combination:
    """`named` are the terms that its name shows."""
    terms = (
        f"{'+' if f > 0 else '-'}{'' if abs(f) == 1 else f'{abs(f):.3g}'}{case}" for case, f in named.items()
    )
    name = under.name + "".join(terms).replace("_torsion", "t")
    return replace(under, name=name, by_case=by_case or named)
