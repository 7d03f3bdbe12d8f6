"""The earthquake of the site, once the project's settings and the code's defaults have been weighed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.codes.actions import SEISMIC_ACTIONS
from design.codes.chapters.action import SeismicAction, Spectrum
from design.model.errors import InputError
from design.model.lateral import Behaviour, System
from design.model.lateral_settings import PROFILE_DEPTH, Seismic, SoilLayer
from design.model.project import Project
from design.model.units import KPA

_NOMINAL = Behaviour(reduction=1.5, amplification=1.5, overstrength=1.5)
"""Nominal forces count on no ductility."""


@dataclass(frozen=True, kw_only=True)
class Hazard:
    settings: Seismic
    code: SeismicAction
    site: str
    spectrum: Spectrum
    importance: float
    nominal: float | None
    """The share of the weight that acts where the code asks for no more than that."""
    live_share: float
    live_factor: float
    vertical: float
    orthogonal: float
    """The share of one direction that acts with the whole of the other."""

    def behaviour(self, system: System, aspect: float = 1.0, coupling: float = 0.0) -> Behaviour:
        """A given R moves Cd with it, so that it does not change the drift."""
        settings = self.settings
        own = self.code.behaviour(
            system=system, limited=settings.ductility == "limited", aspect=aspect, coupling=coupling
        )
        own = _NOMINAL if self.nominal else own
        r = settings.r or own.reduction
        return replace(own, reduction=r, amplification=settings.cd or own.amplification * r / own.reduction)

    def ordinates(self) -> tuple[tuple[float, float], ...]:
        """Enough points to draw the spectrum."""
        spectrum = self.spectrum
        tail = np.arange(np.floor(spectrum.corner * 10) + 1, 41) / 10
        periods = np.array([0.0, spectrum.start, spectrum.corner, *tail])
        return spectrum.table or tuple(zip(periods.tolist(), spectrum.at(periods).tolist(), strict=True))


def find_hazard(project: Project, settings: Seismic) -> Hazard:
    code = SEISMIC_ACTIONS[settings.code]
    if settings.zone not in code.ZONES:
        cause = f"{code.EDITION} has the zones {code.ZONES[0]} to {code.ZONES[-1]}"
        raise InputError("project", cause, "seismic.zone")
    if unused := sorted(key for key in code.UNUSED_KEYS if getattr(settings, key) is not None):
        raise InputError("project", f"has no meaning in {code.EDITION}: check `code`", f"seismic.{unused[0]}")
    site = _site(settings, code)
    if site == "F" and not settings.spectrum:
        cause = "this soil needs a study of the site: give its result as `spectrum`"
        raise InputError("project", cause, "seismic.site_class")
    table = settings.spectrum
    spectrum = Spectrum.of_table(table) if table else code.spectrum(site=site, settings=settings)
    nominal = None if table or settings.forces else code.nominal_coefficient(settings)
    live = project.loads.live_kpa * KPA
    share = code.live_share(settings, live) if settings.live_share is None else settings.live_share
    importance = code.importance(settings)
    return Hazard(
        settings=settings,
        code=code,
        site=site,
        spectrum=spectrum,
        importance=importance,
        nominal=nominal,
        live_share=share,
        live_factor=settings.live_factor or code.live_factor(share=share, live=live),
        vertical=0.0 if nominal else code.vertical_share(spectrum=spectrum, importance=importance),
        orthogonal={"separate": 0.0, "100-30": 0.3, None: code.orthogonal_share()}[settings.directions],
    )


def _site(settings: Seismic, code: SeismicAction) -> str:
    if settings.shear_wave:
        return code.site_class(velocity=mean_velocity(settings.shear_wave))
    return (settings.site_class or "D")[-1]


def mean_velocity(layers: Sequence[SoilLayer]) -> float:
    """Of shear waves over the top 30 m: that depth over the time that they take to cross it."""
    depths = np.minimum(np.cumsum([0.0, *(layer.thickness_m for layer in layers)]), PROFILE_DEPTH)
    return float(PROFILE_DEPTH / (np.diff(depths) / [layer.vs_m_s for layer in layers]).sum())
