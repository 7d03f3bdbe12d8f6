"""A unit width of solid or ribbed slab in bending and in shear. Areas and forces are per unit of width."""

import numpy as np

from design.codes.protocol import Code
from design.model.slabs import Deck
from design.model.spec import Exposure, MemberSpec
from design.model.units import STEEL_MODULUS, Array, Values
from design.sections.cuts import Cuts
from design.sections.envelopes import Mask
from design.sections.stresses import CRUSHING_STRAIN

_SHALLOW_BEAM = 250.0
"""A beam no deeper than this needs no stirrups while its concrete carries the shear."""


def face_exposure(deck: Deck, *, top: bool) -> Exposure:
    """Only the underside of a raft is cast against the ground. A ground floor lies on a prepared base."""
    exposure = deck.spec.exposure
    if top:
        return Exposure.WEATHER if exposure is Exposure.EARTH else exposure
    if deck.on_soil and not deck.raft:
        return exposure if exposure is Exposure.AGGRESSIVE else Exposure.WEATHER
    return Exposure.EARTH if deck.on_soil else exposure


def slab_cover(deck: Deck, code: Code, db: float, *, top: bool) -> float:
    """The clear cover to place: the engineer's, or else the least. The ground always gets its own."""
    least = code.SLABS.min_cover(exposure=face_exposure(deck, top=top), db=db)
    if deck.spec.cover is None:
        return least
    return max(deck.spec.cover, least) if deck.on_soil and not top else deck.spec.cover


def section_of(deck: Deck, axis: int, thickness: Array, solid: Mask) -> dict[str, Array]:
    """The fields of `Cuts` that give the concrete, from the overall depth and where the deck is solid."""
    ribs = deck.ribs
    if ribs is None:
        return {"thickness": thickness, "web": np.ones(len(solid)), "topping": thickness}
    topping = np.where(solid, thickness, ribs.topping)
    if not (ribs.along_x, ribs.along_y)[axis]:
        return {"thickness": topping, "web": np.ones(len(solid)), "topping": topping}
    return {
        "thickness": thickness,
        "web": np.where(solid, 1.0, ribs.width / ribs.spacing),
        "topping": topping,
    }


def strength(
    steel: Values, d: Values, cuts: Cuts, spec: MemberSpec, code: Code, *, top: bool
) -> tuple[Array, Array]:
    """φMn, and the strain of the steel at the top or at the bottom. Compressed bars are left out."""
    beta, stress = code.beta1(fc=spec.fc), 0.85 * spec.fc
    flange = np.zeros(len(cuts)) if top else cuts.topping
    wings = (1 - cuts.web) * flange
    yielding = steel * spec.fy / stress
    block = np.where(yielding <= flange, yielding, (yielding - wings) / cuts.web)
    # Past the balanced point the steel is elastic: the block is held there, which is on the safe side.
    strain = CRUSHING_STRAIN * (beta * d / np.maximum(block, 1e-9) - 1)
    block = np.minimum(block, beta * d * CRUSHING_STRAIN / (CRUSHING_STRAIN + spec.fy / STEEL_MODULUS))
    thin = np.minimum(block, flange)
    nominal = stress * (cuts.web * block * (d - block / 2) + (1 - cuts.web) * thin * (d - thin / 2))
    return np.asarray(code.phi_flexure(strain=strain, fy=spec.fy) * nominal), np.asarray(strain)


def steel_for(moment: Values, d: Values, cuts: Cuts, spec: MemberSpec, code: Code, *, top: bool) -> Array:
    """The steel that resists a factored moment; `inf` where the section would not be tension-controlled."""
    limit, stress = code.tension_controlled_strain(fy=spec.fy), 0.85 * spec.fc
    asked = moment / code.phi_flexure(strain=limit, fy=spec.fy) / stress
    flange = np.zeros(len(cuts)) if top else np.minimum(cuts.topping, d)
    in_flange = asked <= flange * (d - flange / 2)
    wings = np.where(in_flange, 0.0, (1 - cuts.web) * flange)
    width = np.where(in_flange, 1.0, cuts.web)
    block = d - np.sqrt(np.maximum(d * d - 2 * (asked - wings * (d - flange / 2)) / width, 0.0))
    ductile = block <= code.beta1(fc=spec.fc) * d * CRUSHING_STRAIN / (CRUSHING_STRAIN + limit)
    return np.where(ductile, (width * block + wings) * stress / spec.fy, np.inf)


def least_steel(moment: Values, d: Values, cuts: Cuts, spec: MemberSpec, code: Code, *, top: bool) -> Array:
    """At a face in tension. A rib takes a beam's minimum, or a third more than its moment asks."""
    solid = code.SLABS.min_flexural_steel(fy=spec.fy, ag=cuts.thickness)
    if cuts.solid.all():
        return np.asarray(solid)
    beam = code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=cuts.web, d=d)
    waived = code.min_steel_waiver() * steel_for(moment, d, cuts, spec, code, top=top)
    return np.where(cuts.solid, solid, np.minimum(beam, waived))


def are_joists(deck: Deck, code: Code) -> bool:
    """The ribs are small and close enough to be designed as a slab."""
    if deck.ribs is None:
        return False
    ribs = deck.ribs
    width, depth, gap = code.SLABS.rib_limits(width=ribs.width)
    return (
        ribs.width >= width - 1
        and deck.thickness - ribs.topping <= depth + 1
        and ribs.spacing - ribs.width <= gap + 1
    )


def concrete_shear(steel: Values, d: Values, cuts: Cuts, deck: Deck, code: Code) -> Array:
    """Vc, from the steel at the face in tension."""
    vc = code.SLABS.one_way_shear(fc=deck.spec.fc, bw=cuts.web, d=d, rho_w=steel / (cuts.web * d))
    return np.asarray(vc * np.where(~cuts.solid & are_joists(deck, code), code.SLABS.rib_shear_factor(), 1.0))


def plain_shear_strength(steel: Values, d: Values, cuts: Cuts, deck: Deck, code: Code) -> Array:
    """φVn with no stirrups. A rib that counts as a beam needs them sooner."""
    vc = concrete_shear(steel, d, cuts, deck, code)
    whole = code.shear_strength(vc=vc, vs=0.0)
    if deck.ribs is None or are_joists(deck, code) or deck.thickness <= _SHALLOW_BEAM:
        return np.asarray(whole)
    web = deck.ribs.width / deck.ribs.spacing
    as_beam = np.minimum(whole, code.min_stirrups_shear(fc=deck.spec.fc, bw=web, d=d, vc=vc))
    return np.where(cuts.solid, whole, as_beam)


def gross_section(thickness: Values, topping: Values, web: Values) -> tuple[Array, Array]:
    """The inertia, and the depth of the centroid under the top."""
    wings, stem = (1 - web) * topping, web * thickness
    centroid = (wings * topping + stem * thickness) / 2 / (wings + stem)
    inertia = (wings * topping**2 + stem * thickness**2) / 3 - (wings + stem) * centroid**2
    return np.asarray(inertia), np.asarray(centroid)


def cracking_moment(cuts: Cuts, spec: MemberSpec, code: Code, *, top: bool) -> Array:
    inertia, centroid = gross_section(cuts.thickness, cuts.topping, cuts.web)
    return np.asarray(
        code.rupture_modulus(fc=spec.fc) * inertia / (centroid if top else cuts.thickness - centroid)
    )


def cracked_inertia(
    steel: Values, d: Values, cuts: Cuts, spec: MemberSpec, code: Code, *, top: bool
) -> Array:
    area = steel * STEEL_MODULUS / code.elastic_modulus(fc=spec.fc)
    flange = np.zeros(len(cuts)) if top else cuts.topping
    shallow = np.sqrt(area * (area + 2 * d)) - area
    wings = (1 - cuts.web) * flange
    lumped = area + wings
    deep = (np.sqrt(lumped**2 + cuts.web * (2 * area * d + wings * flange)) - lumped) / cuts.web
    axis = np.where(shallow <= flange, shallow, deep)
    concrete = (axis**3 - (1 - cuts.web) * np.maximum(axis - flange, 0.0) ** 3) / 3
    return np.asarray(concrete + area * (d - axis) ** 2)
