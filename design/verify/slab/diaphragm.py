"""A floor in its own plane under an earthquake: its shear, its chords and collectors, and its walls."""

import numpy as np

from design.codes.chapters.diaphragms import Diaphragms
from design.codes.seismic import seismic_code
from design.model.units import Array
from design.sections.diaphragm import InPlane
from design.sections.slab import steel_for
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way


def check_diaphragm(cage: DeckCage) -> None:
    seismic = seismic_code(cage.rules)
    if seismic and cage.forces.membranes:
        for way in cage.ways:
            _one_way(cage, way, seismic.diaphragms)


def _one_way(cage: DeckCage, way: Way, code: Diaphragms) -> None:
    spec, plane, add = cage.deck.spec, InPlane(cage.deck, way.cuts, code), cage.report.add
    cage.report.add_to_all(
        criteria.DIAPHRAGM_THICKNESS, code.min_thickness, code.min_thickness(), plane.thickness
    )
    ratio = way.spread(way.steel.total, way.steel.mesh[2]) / plane.thickness
    limit = code.max_shear_stress(fc=spec.fc, fy=spec.fy, rho=ratio)
    add(criteria.DIAPHRAGM_SHEAR, code.max_shear_stress, plane.stress, limit, way.places)
    faces = (True,) if cage.deck.ribs else (False, True)
    asked = plane.steel + sum(_for_bending(cage, way, top=top) for top in faces)
    # A mesh at mid-depth is in both faces, and counts once.
    given = (
        way.steel.developed[1]
        if cage.deck.ribs
        else np.minimum(way.steel.developed.sum(axis=0), way.steel.total)
    )
    at_walls = plane.at_walls
    add(criteria.DIAPHRAGM_TENSION, code.tension_steel, asked, given, way.places, where=~at_walls)
    add(criteria.DIAPHRAGM_TRANSFER, code.connection_steel, asked, given, way.places, where=at_walls)


def _for_bending(cage: DeckCage, way: Way, *, top: bool) -> Array:
    """Under the combinations that hold the earthquake."""
    face = int(top)
    steel = steel_for(
        way.cuts.shaken[:, face], way.steel.depth[face], way.cuts, cage.deck.spec, cage.code, top=top
    )
    return np.where(np.isfinite(steel), steel, way.steel.developed[face])
