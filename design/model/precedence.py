"""Which value holds for an element: the project file wins over the model, and the model over defaults."""

from typing import TypeVar

from design.model.building import Element
from design.model.project import Bars, ChosenBars, Override, Project
from design.model.spec import BarCount, Exposure, FixedBars, FixedStirrups, MemberSpec

V = TypeVar("V")
DEFAULT = MemberSpec()
_NO_OVERRIDE = Override.model_construct()
_SELECTORS = ("guid", "mark", "storey", "kind")
"""From the narrowest to the widest."""


def selects(override: Override, element: Element) -> bool:
    return all(getattr(override, key) in (None, getattr(element, key)) for key in _SELECTORS)


def override_for(project: Project, element: Element) -> Override:
    """All overrides of an element in one. The narrower selector wins, and between equals the later."""
    matching = [override for override in project.overrides if selects(override, element)]
    matching.sort(key=lambda override: [getattr(override, key) is not None for key in _SELECTORS])
    values = {key: value for override in matching for key, value in override if value is not None}
    return Override.model_construct(**values) if values else _NO_OVERRIDE


def spec_for(project: Project, element: Element, *, buried: bool = False) -> MemberSpec:
    """`buried` says that the member, or this part of it, lies in the soil."""
    own, materials, detailing = override_for(project, element), project.materials, project.detailing
    fy = _first(own.fy_mpa, materials.fy_mpa, default=DEFAULT.fy)
    exposure = detailing.exposure or DEFAULT.exposure
    if buried and exposure is Exposure.INTERIOR:
        exposure = Exposure.WEATHER
    return MemberSpec(
        fc=_first(own.fc_mpa, materials.fc_mpa, element.fc, default=DEFAULT.fc),
        fy=fy,
        fyt=_first(own.fyt_mpa, materials.fyt_mpa, default=fy),
        aggregate=materials.aggregate_mm,
        exposure=own.exposure or exposure,
        cover=own.cover_mm or detailing.cover_mm,
        spiral=_first(own.spiral, default=detailing.spiral),
        fragile_finishes=_first(own.fragile_finishes, default=detailing.fragile_finishes),
        under_stiff_element=bool(own.under_stiff_element),
        bars=_fixed_bars(own.bars or ChosenBars()),
    )


def _first(*values: V | None, default: V) -> V:
    return next((value for value in values if value is not None), default)


def _fixed_bars(chosen: ChosenBars) -> FixedBars:
    def counts(bars: tuple[Bars, ...]) -> tuple[BarCount, ...]:
        return tuple(BarCount(bar.count, bar.diameter_mm) for bar in bars)

    links = chosen.stirrups
    return FixedBars(
        top=counts(chosen.top),
        bottom=counts(chosen.bottom),
        longitudinal=counts(chosen.longitudinal),
        stirrups=FixedStirrups(links.diameter_mm, links.spacing_mm, links.legs) if links else None,
    )
