"""The inequality that a check states, in the symbols of the regulations, by its id, and its terms' units."""

from design.model.checks import Unit

TERMS = {
    **dict.fromkeys(("bw", "d", "bo"), Unit.MM),
    **dict.fromkeys(("As", "Ast", "Ag"), Unit.MM2),
    **dict.fromkeys(("as", "Av/s"), Unit.MM2_PER_M),
    **dict.fromkeys(("f'c", "fy", "fyt"), Unit.MPA),
    **dict.fromkeys(("Vu", "Vc"), Unit.KN),
    **dict.fromkeys(("φ", "εt"), Unit.NONE),
}

_FLEXURE = "Mu ≤ φ·Mn = φ·Σ As·fs·(d − a/2)"
CONDITIONS = {
    **dict.fromkeys(("flexure", "flexure_hogging", "top_flexure", "landing_flexure"), _FLEXURE),
    "partial_fixity": "Mu⁺/3 ≤ φ·Mn⁻",
    "moment_transfer": "γf·Msc ≤ φ·Mn",
    "shear": "Vu ≤ φ·(Vc + Av·fyt·d/s)",
    "capacity_shear": "Ve = ΣM°/ln + Vg ≤ φ·(Vc + Av·fyt·d/s)",
    "shear_section": "Vu ≤ φ·(Vc + Vs,max)",
    "shear_torsion": "√[(Vu/bw·d)² + (Tu·ph/1.7·Aoh²)²] ≤ φ·(vc + vs,max)",
    "torsion_section": "√[(Vu/bw·d)² + (Tu·ph/1.7·Aoh²)²] ≤ φ·(vc + vs,max)",
    "torsion": "Tu ≤ φ·2·Ao·At·fyt/s",
    "axial_bending": "|Pu, Muy, Muz| / |φ·Pn, φ·Mny, φ·Mnz| ≤ 1",
    "reciprocal_load": "Pu ≤ 1/(1/φPnx + 1/φPny − 1/φPo)",
    "bearing": "Pu ≤ φ·(0.85·f'c·A1 + As·fy)",
    "slenderness": "k·lu/r ≤ (k·lu/r)max",
    "sway": "δs = 1/(1 − Q) ≤ δs,max",
    "joint_shear": "Vjh ≤ φ·Vn",
    "punching": "vu = Vu/(bo·d) + γv·Msc·c/Jc ≤ φ·vn",
    "soil_pressure": "q ≤ qa",
    "min_steel": "As,min ≤ As",
    "shrinkage_steel": "ρmin·Ag ≤ As",
    "max_steel": "As ≤ As,max",
    "min_stirrups": "(Av/s)min ≤ Av/s",
    "confinement": "Ash,req ≤ Ash",
    "strain": "εt,min ≤ εt",
    "min_depth": "h,min ≤ h",
    "live_deflection": "δ(D + L) − δ(D) ≤ δ,max",
    "long_term_deflection": "λ·δ,sus + δ(L) ≤ δ,max",
    **dict.fromkeys(("stirrup_spacing", "bar_spacing", "hoop_spacing", "crack_spacing"), "s ≤ s,max"),
    "clear_spacing": "s,min ≤ s",
    "cover": "cc,min ≤ cc",
    "lap": "le,min ≤ le",
    "concrete_strength": "f'c,min ≤ f'c",
}
