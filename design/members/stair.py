"""The bars that a stair needs: a mat at each face of every strip, and light meshes across them."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.rules import Rules
from design.model.bars import bar_area
from design.model.loading import Loading
from design.model.spec import MemberSpec
from design.model.stairs import Strip, StripForces
from design.sections.strip import BOTTOM, FIXITY, TOP, StripDemand, bending_strength, sags

_SPACINGS = (250.0, 200.0, 175.0, 150.0, 125.0, 100.0)
_THINNEST_MAIN, _THICKEST = 8.0, 25.0
_MARGIN = 1.02
NUDGE = 30.0
"""A bar across may be moved this far, out of the way of a main bar."""


@dataclass(frozen=True, kw_only=True)
class Mats:
    """The two mats of a strip have one pitch, so that each bar keeps a lane of its own."""

    diameters: tuple[float, float]
    """At the bottom and at the top."""
    count: int
    spacing: float
    cover: float
    outer: float
    """What the bars of a strip across take up, between the cover and these."""

    @property
    def shift(self) -> float:
        """Between bars that pass each other."""
        return max(self.diameters) + 1

    def area(self, face: int) -> float:
        return self.count * bar_area(self.diameters[face])

    def inset(self, face: int) -> float:
        return self.cover + self.outer + self.diameters[face] / 2


@dataclass(frozen=True)
class Mesh:
    diameter: float
    spacing: float


def slab_cover(spec: MemberSpec, rules: Rules, db: float) -> float:
    return spec.cover or rules.code.SLABS.min_cover(exposure=spec.exposure, db=db)


def choices(strip: Strip, demand: StripDemand, spec: MemberSpec, rules: Rules, outer: float) -> list[Mats]:
    """Those that are strong enough, lightest first; or else the strongest there is."""
    thinnest = min(each.thickness for each in strip.segments)
    sizes = [db for db in rules.diameters if _THINNEST_MAIN <= db <= min(_THICKEST, thinnest / 8)]
    sizes = sizes or [
        min((db for db in rules.diameters if db >= _THINNEST_MAIN), default=rules.diameters[-1])
    ]
    every = []
    for pair in ((bottom, top) for bottom in sizes for top in sizes):
        cover = slab_cover(spec, rules, max(pair))
        widest = float(rules.code.SLABS.max_spacing(h=thinnest, db=min(pair), two_way=False))
        room = strip.width - 2 * cover - 4 * max(pair) - 3
        every += [
            Mats(diameters=pair, count=math.ceil(room / pitch) + 1, spacing=pitch, cover=cover, outer=outer)
            for pitch in _SPACINGS
            if pitch <= max(widest, _SPACINGS[-1]) and (pitch >= 5 * max(pair) + 30 or pitch == _SPACINGS[0])
        ]
    every.sort(key=lambda mats: (round(mats.area(BOTTOM) + mats.area(TOP)), mats.count))
    strong = [mats for mats in every if _is_strong(mats, strip, demand, spec, rules)]
    return strong or [max(every, key=lambda mats: (mats.area(BOTTOM), mats.area(TOP)))]


def _is_strong(mats: Mats, strip: Strip, demand: StripDemand, spec: MemberSpec, rules: Rules) -> bool:
    code, h = rules.code, demand.thickness
    wanted = np.maximum(demand.moment, [[0.0], [FIXITY * demand.moment[BOTTOM].max()]])
    for face in (BOTTOM, TOP):
        area, d = mats.area(face), demand.waist - mats.inset(face)
        strength, _ = bending_strength(code, spec, width=strip.width, area=area, d=d, tension=demand.tension)
        in_tension = demand.moment[face] > 0.05 * demand.moment.max()
        _, strain = bending_strength(code, spec, width=strip.width, area=area, d=d[in_tension])
        if (strain < code.SLABS.min_strain(fy=spec.fy)).any():
            return False
        minimum = code.SLABS.min_flexural_steel(fy=spec.fy, ag=strip.width * h * in_tension)
        if (strength < _MARGIN * wanted[face]).any() or area < np.max(minimum):
            return False
    return True


def is_stiff(
    mats: Mats, strip: Strip, forces: StripForces, loading: Loading, spec: MemberSpec, rules: Rules
) -> bool:
    if not loading.has_service_loads:
        return True
    code, faces = rules.code, (BOTTOM, TOP)
    steel = np.array([mats.area(face) for face in faces]), np.array([mats.inset(face) for face in faces])
    return all(
        (sag.thickness >= sag.least_thickness and not spec.fragile_finishes)
        or (
            sag.live <= code.live_deflection_limit(span=sag.length)
            and sag.long_term
            <= code.long_term_deflection_limit(span=sag.length, fragile=spec.fragile_finishes)
        )
        for sag in sags(strip, forces, loading, code, spec, steel)
    )


def mesh_for(thickness: float, moment: float, spec: MemberSpec, rules: Rules, outer: float) -> Mesh:
    """At each face: half the shrinkage steel, and enough for a moment by unit of width."""
    slabs = rules.code.SLABS
    widest = float(slabs.max_shrinkage_spacing(h=thickness)) - 2 * NUDGE
    least = 0.55 * float(slabs.shrinkage_steel(fy=spec.fy, ag=thickness))
    meshes = [Mesh(db, pitch) for db in rules.diameters for pitch in _SPACINGS if pitch <= max(widest, 100)]
    meshes.sort(key=lambda mesh: bar_area(mesh.diameter) / mesh.spacing)
    for mesh in (mesh for mesh in meshes if mesh.spacing >= 150):
        area = bar_area(mesh.diameter) / mesh.spacing
        d = thickness - slab_cover(spec, rules, mesh.diameter) - outer - mesh.diameter / 2
        if area >= least and bending_strength(rules.code, spec, width=1.0, area=area, d=d)[0] >= 1.5 * moment:
            return mesh
    return meshes[0]
