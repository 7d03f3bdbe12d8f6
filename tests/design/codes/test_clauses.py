"""Each rule against figures worked from its formula, for CIRSOC 201-2005, ACI 318-14 and ACI 318-19 in turn.

With f'c = 25 the root is 5, and the web is 200×500 mm to the steel unless a row says otherwise.
"""

import inspect
import re
from math import inf
from typing import get_args

import numpy as np
import pytest

from design.codes import CODES, code_named
from design.codes.clause import cite
from design.codes.protocol import Code
from design.model.building import Use
from design.model.project import CodeName
from design.model.spec import Exposure

CLAUSES = [name for name, _ in inspect.getmembers(Code, inspect.isfunction) if not name.startswith("_")]
USUAL = {
    **{"fc": 25, "fy": 420, "fyt": 420, "bw": 200, "d": 500, "rho_w": 0.008, "axial_stress": 0},
    **{"min_stirrups": True, "db": 20, "top": False, "cb": 40, "aggregate": 19, "stirrup": False},
    **{"side_cover": 40, "tail_cover": 40, "pitch": 60, "in_column": True, "spiral": False},
    **{"acp": 1e5, "pcp": 1400, "aoh": 6e4, "ph": 1000, "span": 6000, "hf": 120, "gap": 4000},
}
TABLE = [
    ("min_concrete_strength", {}, [20, 17, 17]),
    ("elastic_modulus", {}, 23_500),
    ("rupture_modulus", {}, [3.125, 3.1, 3.1]),
    ("live_load", {"use": Use.BALCONY}, [0.005, 0.0048, 0.0048]),
    ("flange_overhang", {"one_sided": False}, [650, 750, 750]),
    ("flange_overhang", {"one_sided": False, "hf": 50}, 400),
    ("flange_overhang", {"one_sided": False, "span": 600}, [0, 75, 75]),
    ("flange_overhang", {"one_sided": True}, 500),
    ("flange_overhang", {"one_sided": True, "gap": 600}, 300),
    ("beta1", {}, 0.85),
    ("beta1", {"fc": 35}, [0.8143, 0.80, 0.80]),
    ("beta1", {"fc": 55}, [0.6714, 0.65, 0.65]),
    ("beta1", {"fc": 80}, 0.65),
    ("phi_flexure", {"strain": -0.001}, 0.65),
    ("phi_flexure", {"strain": 0.002, "spiral": True}, [0.70, 0.75, 0.75]),
    ("phi_flexure", {"strain": 0.005}, [0.90, 0.90, 0.8917]),
    ("phi_flexure", {"strain": 0.004, "fy": 500}, [0.80, 0.80, 0.775]),
    ("min_beam_strain", {}, [0.004, 0.004, 0.0051]),
    ("min_flexural_steel", {}, 333.3),
    ("min_flexural_steel", {"fc": 49}, 416.7),
    ("crack_control_spacing", {"clear_cover": 50}, 255),
    ("crack_control_spacing", {"clear_cover": 20, "fy": 500}, 252),
    ("min_beam_depth", {"continuous_ends": 1, "cantilever": False}, 324.3),
    ("min_beam_depth", {"continuous_ends": 1, "cantilever": True, "fy": 280}, 600),
    ("effective_inertia", {"ig": 100, "icr": 40, "mcr": 30, "ma": 0}, 100),
    ("effective_inertia", {"ig": 100, "icr": 40, "mcr": 30, "ma": 30}, [100, 100, 54.55]),
    ("effective_inertia", {"ig": 100, "icr": 40, "mcr": 30, "ma": -60}, [47.5, 47.5, 42.86]),
    ("effective_inertia", {"ig": 100, "icr": 120, "mcr": 30, "ma": 60}, 100),
    ("long_term_multiplier", {"compression_ratio": 0.005}, 1.6),
    ("long_term_deflection_limit", {"fragile": True}, 12.5),
    ("concrete_shear", {}, [83_333, 85_000, 85_000]),
    ("concrete_shear", {"rho_w": 0.027}, [83_333, 85_000, 99_000]),
    ("concrete_shear", {"min_stirrups": False}, [83_333, 85_000, 53_889]),
    ("concrete_shear", {"min_stirrups": False, "d": 200}, [33_333, 34_000, 26_400]),
    ("concrete_shear", {"axial_stress": 7}, [125_000, 127_500, 201_667]),
    ("concrete_shear", {"axial_stress": 14, "min_stirrups": False}, [166_667, 170_000, 178_889]),
    ("concrete_shear", {"axial_stress": 14, "rho_w": 0.027}, [166_667, 170_000, 210_000]),
    ("concrete_shear", {"axial_stress": -1.75}, [39_583, 42_500, 55_833]),
    ("concrete_shear", {"axial_stress": -6}, 0),
    ("concrete_shear", {"fc": 100}, [138_333, 141_100, 141_100]),
    ("stirrup_shear", {"av_s": 0.5, "fyt": 500}, 105_000),
    ("max_stirrup_shear", {}, [333_333, 330_000, 330_000]),
    ("biaxial_shear_ratio", {"ratio_y": 0.9, "ratio_z": 0.9}, [0.9, 0.9, 1.2]),
    ("biaxial_shear_ratio", {"ratio_y": 0.5, "ratio_z": 1.0}, 1),
    ("min_stirrups_shear", {"vc": 100_000}, [37_500, 37_500, 31_125]),
    ("min_stirrups", {}, [0.1571, 0.1667, 0.1667]),
    ("min_stirrups", {"fc": 64}, [0.2381, 0.2362, 0.2362]),
    ("max_stirrup_spacing", {"vs": 160_000}, 250),
    ("max_stirrup_spacing", {"vs": 170_000}, 125),
    ("max_stirrup_spacing", {"vs": 0, "d": 1400}, [400, 600, 600]),
    ("max_leg_spacing", {"vs": 0}, [inf, inf, 500]),
    ("max_leg_spacing", {"vs": 1e6, "d": 800}, [inf, inf, 300]),
    ("hanger_steel", {"reaction": 63_000}, 200),
    ("threshold_torsion", {"axial_stress": 5}, [4.4643e6, 4.4633e6, 4.4633e6]),
    ("threshold_torsion", {"axial_stress": -3}, 0),
    ("min_torsion_longitudinal", {"at_s": 0}, [416.7, 416.7, 416.7]),
    ("min_torsion_longitudinal", {"at_s": 0.3}, [196.0, 200, 200]),
    ("min_torsion_longitudinal", {"at_s": 1}, 0),
    ("shear_torsion_stress", {"vu": 3e5, "tu": 24.48e6}, 5),
    ("max_shear_torsion_stress", {"vc": 1e5}, [3.25, 3.225, 3.225]),
    ("max_torsion_stirrup_spacing", {}, 125),
    ("min_torsion_bar", {"stirrup_spacing": 300}, [12.5, 12.6, 12.6]),
    ("max_axial_strength", {"ag": 101_000, "ast": 1000}, 1_323_400),
    ("max_axial_strength", {"ag": 101_000, "ast": 1000, "spiral": True}, [1_514_275, 1_622_438, 1_622_438]),
    ("min_column_side", {}, [200, 0, 0]),
    ("min_column_bar", {}, [12, 10, 10]),
    ("min_column_bar_count", {"circular": True}, [6, 4, 4]),
    ("min_tie_diameter", {"bar": 16}, [6, 10, 10]),
    ("min_tie_diameter", {"bar": 25}, [8, 10, 10]),
    ("min_tie_diameter", {"bar": 40}, [12, 12.7, 12.7]),
    ("max_tie_spacing", {"bar": 16, "tie": 10, "least_side": 300}, [192, 256, 256]),
    ("max_tie_spacing", {"bar": 25, "tie": 6, "least_side": 300}, 288),
    ("max_unrestrained_bar_distance", {"tie": 6}, [90, 150, 150]),
    ("min_spiral_ratio", {"ag": 1.4, "core": 1}, 0.010714),
    ("spiral_clear_pitch_limits", {"aggregate": 30}, [(40, 80), (40, 75), (40, 75)]),
    ("spiral_lap", {"db": 10}, 480),
    ("max_crank_offset", {}, [80, 75, 75]),
    ("bearing_strength", {"area": 1000}, 13_812),
    ("stability_index", {"load": 9000, "drift": 2, "shear": 100, "height": 3000}, 0.06),
    ("max_gravity_stability_index", {}, [0.6, inf, inf]),
    ("radius_of_gyration", {"side": 400, "circular": True}, 100),
    ("effective_length_factor", {"psi_a": 0, "psi_b": 0, "sway": False}, 0.5),
    ("effective_length_factor", {"psi_a": 0, "psi_b": inf, "sway": False}, 0.6992),
    ("effective_length_factor", {"psi_a": inf, "psi_b": inf, "sway": False}, 1),
    ("effective_length_factor", {"psi_a": 1, "psi_b": 1, "sway": False}, 0.7743),
    ("effective_length_factor", {"psi_a": 0, "psi_b": 0, "sway": True}, 1),
    ("effective_length_factor", {"psi_a": inf, "psi_b": 0, "sway": True}, 2),
    ("effective_length_factor", {"psi_a": 1, "psi_b": 1, "sway": True}, 1.317),
    ("slenderness_limit", {"end_ratio": 0.5, "sway": False}, 28),
    ("slenderness_limit", {"end_ratio": -1, "sway": False}, 40),
    ("slenderness_limit", {"end_ratio": -1, "sway": True}, 22),
    ("max_slenderness", {}, [100, inf, inf]),
    ("buckling_stiffness", {"ec": 20_000, "ig": 1000, "ise": 5, "sustained": 0.6}, 5e6),
    ("moment_gradient_factor", {"end_ratio": -1}, [0.4, 0.2, 0.2]),
    ("min_column_moment", {"pu": 1000, "h": 500}, 30_000),
    ("non_sway_magnifier", {"cm": 1, "pu": 150, "pc": 1000}, 1.25),
    ("non_sway_magnifier", {"cm": 0.4, "pu": 800, "pc": 1000}, inf),
    ("sway_magnifier", {"q": 0.2}, 1.25),
    ("sway_magnifier", {"q": 1.2}, inf),
    ("development_length", {}, [756, 763.6, 763.6]),
    ("development_length", {"top": True, "ktr": 50}, [786.2, 794.2, 794.2]),
    ("development_length", {"db": 18, "cb": 36}, [680.4, 549.8, 549.8]),
    ("development_length", {"fy": 500}, [900, 909.1, 1045.5]),
    ("development_length", {"db": 8}, 300),
    ("transverse_index", {"atr_s": 1, "bars": 2}, [21, 20, 20]),
    ("hook_length", {}, [403.2, 403.2, 547.5]),
    ("hook_length", {"side_cover": 60, "tail_cover": 50}, [282.2, 403.2, 547.5]),
    ("hook_length", {"side_cover": 65, "tail_cover": 50, "pitch": 120}, [282.2, 282.2, 273.8]),
    ("hook_length", {"side_cover": 65, "pitch": 120, "in_column": False}, [403.2, 403.2, 342.2]),
    ("hook_length", {"db": 6}, 150),
    ("hook_takes_excess_steel", {}, [True, False, False]),
    ("compression_development_length", {}, 403.2),
    ("compression_development_length", {"fc": 49}, [336, 361.2, 361.2]),
    ("tension_lap", {"fy": 500}, [1170, 1181.8, 1359.1]),
    ("tension_lap", {"db": 8}, [390, 300, 300]),
    ("compression_lap", {}, [588, 596.4, 596.4]),
    ("compression_lap", {"fc": 20, "fy": 500}, [820, 1093.3, 1093.3]),
    ("max_lap_offset", {"lap": 500}, 100),
    ("mandrel", {"db": 16, "stirrup": True}, 64),
    ("mandrel", {"db": 25}, 150),
    ("mandrel", {"db": 32}, 256),
    ("mandrel", {"db": 40}, 400),
    ("hook_tail", {"degrees": 90}, 240),
    ("hook_tail", {"degrees": 180, "db": 10}, [60, 65, 65]),
    ("hook_tail", {"degrees": 135, "db": 8, "stirrup": True}, 75),
    ("hook_tail", {"degrees": 90, "db": 16, "stirrup": True}, 96),
    ("min_cover", {"exposure": Exposure.INTERIOR, "db": 25}, [25, 40, 40]),
    ("min_cover", {"exposure": Exposure.INTERIOR, "db": 8, "stirrup": True}, [20, 40, 40]),
    ("min_cover", {"exposure": Exposure.WEATHER}, [35, 50, 50]),
    ("min_cover", {"exposure": Exposure.EARTH}, [50, 75, 75]),
    ("min_cover", {"exposure": Exposure.AGGRESSIVE, "db": 16}, [45, 65, 65]),
    ("min_clear_spacing", {"column": False, "aggregate": 24}, 32),
    ("min_clear_spacing", {"column": True, "db": 32}, 48),
    ("support_tie_force", {"vu": 160_000}, 0),
    ("support_tie_force", {"vu": -200_000}, 150_000),
    ("bar_extension", {"d": 200}, 240),
    ("max_shear_at_cut", {"strength": 100, "doubled": True}, 75),
    ("extra_stirrups_at_cut", {"cut_share": 0.5}, [(0.1905, 125, 375), *[(0.1952, 125, 375)] * 2]),
    ("bottom_steel_into_support", {"continuous": True}, (0.25, 150)),
    ("top_steel_past_inflection", {"clear_span": 9600}, (1 / 3, 600)),
    ("max_development_at_zero_moment", {"mn": 5e7, "vu": 1e5, "la": 100, "confined": True}, 750),
    ("max_development_at_zero_moment", {"mn": 5e7, "vu": 0, "la": 100, "confined": False}, inf),
    ("integrity_steel", {"perimeter": True}, (1 / 6, 1 / 4)),
    ("integrity_lap", {}, [756, 992.7, 992.7]),
    ("integrity_by_stirrups", {"perimeter": True}, False),
]
TABULATED = [code_named(name) for name in ("cirsoc201-2005", "aci318-14", "aci318-19")]
editions = pytest.mark.parametrize("code", CODES.values(), ids=list(CODES))


def arguments(name, given):
    wanted = inspect.signature(getattr(Code, name)).parameters
    return {key: value for key, value in USUAL.items() if key in wanted} | given


@pytest.mark.parametrize(("name", "given", "expected"), TABLE, ids=[row[0] for row in TABLE])
def test_clause(name, given, expected):
    for code, value in zip(
        TABULATED, expected if isinstance(expected, list) else [expected] * 3, strict=True
    ):
        assert getattr(code, name)(**arguments(name, given)) == pytest.approx(value, rel=5e-4), code.EDITION


@editions
def test_what_is_typed_as_values_takes_arrays(code):
    for name, given, _ in TABLE:
        single, typed = arguments(name, given), getattr(Code, name).__annotations__
        arrays = {
            key: np.full(3, float(v)) for key, v in single.items() if "ndarray" in str(typed[key]).lower()
        }
        if arrays:
            rule = getattr(code, name)
            assert list(rule(**single | arrays)) == pytest.approx([rule(**single)] * 3), name


@editions
def test_every_clause_is_cited_by_its_own_edition(code):
    assert len(CLAUSES) > 100
    for name in CLAUSES:
        assert re.match(rf"{code.EDITION} (Tabla |C |R|A\.)?\d", cite(getattr(code, name))), name


@editions
def test_every_clause_takes_the_arguments_of_the_protocol(code):
    for name in CLAUSES:
        wanted = list(inspect.signature(getattr(Code, name)).parameters)[1:]
        assert list(inspect.signature(getattr(code, name)).parameters) == wanted, name


@editions
def test_combinations_are_named_after_their_factors(code):
    for combination in code.combinations():
        assert combination.name == "+".join(f"{f:.1f}{nature}" for nature, f in combination.factors.items())


def test_every_name_of_the_project_file_is_a_code():
    editions = [code_named(name).EDITION for name in get_args(CodeName)]
    assert editions == ["CIRSOC 201-2005", "CIRSOC 201-25", "ACI 318-14", "ACI 318-19"]


def test_an_unknown_code_lists_the_known_ones():
    with pytest.raises(ValueError, match="aci318-19"):
        code_named("aci318")
