"""INPRES-CIRSOC 103 II (1991), formula by formula. Each value is the text's arithmetic, written out.

Unless a row says otherwise: zone 3 (Z = 1.05), H-21 (βR = 17.5 MPa, allowed bond 1.8 MPa) and βS = 420 MPa.
"""

from dataclasses import replace
from math import inf, pi, sqrt

import pytest

from design.codes import inpres103_1991 as code
from design.codes.chapters.ductile_columns import Core, End, Shears
from design.codes.chapters.ductile_walls import Cantilever
from design.model.older_code import OlderCode

Z1, Z2, Z3, Z4 = ZONES = [code.Basis(zone=zone) for zone in (1, 2, 3, 4)]
BEAMS, COLUMNS, JOINTS, RULES = code.Beams(Z3), code.Columns(Z3), code.Joints(Z3), code.Prescriptions(Z3)
WALLS, SPECIAL, FLOORS, TENDONS = (
    code.Walls(Z3),
    code.Walls(Z3, True),
    code.Diaphragms(Z3),
    code.Prestressed(Z3),
)
SIX = code.Walls(Z3, special=True, coupled=True)
ROOT, H21 = sqrt(21), {"fc": 21, "fy": 420}
L0 = 420 / (7 * 1.8)
"""In diameters."""
CORE = Core(fc=21, fy=420, fyt=420, ag=400 * 400, ac=340 * 340, ast=2000, held_bars=8, circular=False)
BIG, ROUND = replace(CORE, ag=1000**2, ac=940**2), replace(CORE, circular=True)
HALF = {"load": 0.5 * 17.5 / 21, "end": End.HINGE, "middle": False}
"""n* = 0.5."""
WALL = Cantilever(fc=21, fy=420, lw=4000, hw=21_000, bw=200, storeys=7, reduction=5, strength=2)
SQUAT, MODAL = replace(WALL, hw=6000), replace(WALL, static=False)


def confined(core, **given):
    return COLUMNS.confinement(core=core, **HALF | given)


def wall_steel_stress(wall, stress, *, hinge, n=0.0):
    """τu, from stresses that the protocol takes over the whole section."""
    return stress - WALLS.concrete_shear_stress(wall, hinge=hinge, axial_stress=n * 17.5, shear_span=3) / 0.9


def column_shear(combined):
    others = dict.fromkeys(("seismic", "elastic", "beams", "hinges", "mechanism"), 9e9)
    return COLUMNS.design_shear(
        shears=Shears(combined=combined, first_storey=True, hinging=True, space=True, **others)
    )


def sliding(basis, vn):
    return code.Beams(basis).diagonal_shear(fc=21, vn=vn, r=0.0, shear=400.0)


GENERAL = [
    ("1.2", [basis.zone_factor() for basis in ZONES], [1.25, 1.15, 1.05, 1.00]),
    ("4.2", (BEAMS.concrete_strength_limits()[0], BEAMS.max_bar_yield()), (17, 420)),
    ("βR", [Z3.beta_r(fc) for fc in (13, 25.5, 60)], [10.5, (17.5 + 23) / 2, 30]),
    ("l0", Z3.basic_anchorage(db=16, top=True, **H21), 2 * L0 * 16),
    ("5.1.1", RULES.max_beam_axial_load(fc=21, area=1e5), 0.12 * 1e5 * 17.5),
    ("5.4", [Z3.phi_flexure(21), Z3.phi_flexure(47)], [0.9, 0.95 * 30 / (0.85 * 47)]),
    ("5.4.1", [code.Prescriptions(z).least_moment(pu=10, h=100) for z in ZONES], [100, 120, 150, 200]),
    (
        "5.5.4",
        [BEAMS.max_shear_stress(fc=21, vc=0, pulled=p) for p in (0, 1)],
        [1.05 * k * ROOT for k in (0.95, 0.47)],
    ),
    ("5.5.5 H-17", Z3.shear_zones(fc=17), [1.05 * k * sqrt(17) for k in (0.18, 0.40, 0.95)]),
    (
        "5.5.5a",
        (Z3.stirrup_stress(fc=21, stress=0.9, whole=True), RULES.min_stirrups()),
        (0, 2 * pi * 9 / 200),
    ),
    ("5.5.5b", Z3.stirrup_stress(fc=21, stress=2.0), 2.0**2 / (1.05 * 0.47 * ROOT)),
    ("5.5.5b least", Z3.stirrup_stress(fc=21, stress=1.0), 0.5 * 1.0),
    ("5.5.5b critical", BEAMS.shear_relief(fc=21, vn=1.5, hinge=True, pulled=False), 0),
    ("5.5.5b tension", COLUMNS.concrete_shear_stress(fc=21, rho_w=0, load=-0.1, middle=True, vn=1.5), 0),
    ("5.5.3", (COLUMNS.shear_depth(h=500, d=450), BEAMS.phi_capacity_shear()), (0.85 * 450, 0.85)),
    ("5.5.4 H-17", BEAMS.max_shear_stress(fc=17, vc=0, pulled=True), 1.05 * 0.40 * sqrt(17)),
    ("5.5.5b H-17", Z3.stirrup_stress(fc=17, stress=1.5), 1.5**2 / (1.05 * 0.40 * sqrt(17))),
    ("5.5.5c", Z3.stirrup_stress(fc=21, stress=3.0), 3.0),
]
BEAM = [
    ("5.2.1", BEAMS.min_clear_span(d=450, h=500), 4 * 500),
    ("5.2.2", BEAMS.max_web_width(bc=300, hc=900, h=500), 300 + 0.25 * 500 + 0.25 * 500),
    (
        "5.2.3",
        [BEAMS.min_web_width(clear_span=0, h=h, flanged=0, cantilever=0) for h in (500, 800)],
        [200, 240],
    ),
    ("5.6.1.2", BEAMS.capacity_shear(moments=9e9, length=1, gravity=50, combined=100), 1.35 * 100),
    (
        "5.6.1.3.1a",
        [RULES.min_share_in_core(interior=False, cross_beams=c) for c in (True, False)],
        [0.75, 1],
    ),
    (
        "5.6.1.3.1b",
        [RULES.slab_zone(hf=100, interior=i, cross_beams=c) for i in (True, False) for c in (True, False)],
        [3 * 100, 1.5 * 100, 1.5 * 100, 0],
    ),
    ("5.6.1.3.2a", (RULES.max_span_steel(), BEAMS.max_steel_ratio(fc=47, fy=420, r=1)), (0.025, 0.025)),
    ("5.6.1.3.2b", BEAMS.min_steel(bw=200, d=450, **H21), 0.10 * 17.5 / 420 * 200 * 450),
    (
        "5.6.1.3.2",
        [BEAMS.max_steel_ratio(r=r, **H21) for r in (0.5, 2)],
        [0.40 * 17.5 / 420, 0.50 * 17.5 / 420],
    ),
    ("5.6.1.3.3a", BEAMS.min_compression_steel(tension=1000), 0.50 / 1.05 * 1000),
    ("5.6.1.3.3b", BEAMS.min_running_top_steel(greatest=1000), 0.25 / 1.05 * 1000),
    ("5.6.1.3.4", [code.Beams(z).min_running_bars()[1] for z in ZONES], [8, 10, 10, 12]),
    ("5.6.1.3.4 βS", BEAMS.min_steel(fc=21, fy=220, bw=100, d=100), 2 * pi * 25 * 420 / 220),
    ("5.6.1.3.5", [JOINTS.max_through_bar(hc=hc, fy=420) for hc in (300, 310, 490, 500)], [16, 20, 20, 25]),
    ("5.6.1.3.6", [RULES.beam_tail(db=16, fc=fc, fy=420) for fc in (21, 38)], [0.85 * L0 * 16, 25 * 16]),
    ("5.6.1.3.6 l0", JOINTS.hook_length(db=16, ordinary=999, **H21), (1 - 0.85) * L0 * 16),
    ("5.6.1.3.7a", BEAMS.lap_free_length(h=500), 1.5 * 500),
    (
        "5.6.1.3.7b",
        [RULES.lap(db=db, top=False, **H21) for db in (6, 12, 16)],
        [400, 1.6 * L0 * 12, 2.2 * L0 * 16],
    ),
    ("5.6.1.3.7b 30 ds", RULES.lap(db=14, fc=47, fy=220, top=False), 30 * 14),
    ("5.6.1.3.7c", RULES.max_lapped_share(), 2 / 3),
    ("5.6.1.4.1a", BEAMS.hinge_length(h=500), 2 * 500),
    (
        "5.6.1.4.1b",
        [RULES.hoop_tail(db=8, degrees=turn) for turn in (90, 135, 180)],
        [15 * 8, 10 * 8, 10 * 8],
    ),
    (
        "5.6.1.4.1c",
        [
            BEAMS.max_hoop_spacing(d=0, h=h, db=db, reversing=True)
            for h, db in ((500, 16), (600, 12), (900, 25))
        ],
        [500 / 4, 10 * 12, 200],
    ),
    ("5.6.1.4.1c first", BEAMS.max_first_hoop_distance(), 50),
    ("5.6.1.4.1d", [BEAMS.min_hoop_diameter(db=db) for db in (20, 25)], [6, 8]),
    ("5.6.1.4.1e", BEAMS.max_held_bar_pitch(between=1, db=16, hoop=8), 30 * 8),
    ("5.6.1.4.2", BEAMS.max_stirrup_spacing(fc=21, d=450, h=500, vs=9), 500 / 2),
    (
        "5.6.1.5",
        [RULES.side_steel(fc=21, vn=vn, greatest=1000) for vn in (2.2, 2.3)],
        [0, 0.15 / 1.05 * 1000],
    ),
    (
        "5.6.1.6",
        [code.Beams(z).max_sliding_stress(fc=21, r=0.0) for z in (Z2, Z3)],
        [inf, 1.05 * 0.47 * ROOT],
    ),
    ("5.6.1.6a", [sliding(Z3, 2.3), sliding(Z3, 2.2), sliding(Z2, 4.0)], [0.75 * 400, 0, 0]),
    (
        "5.6.1.6b",
        [RULES.min_diagonal_steel(greatest=area) for area in (500, 2000)],
        [2 * pi * 16, 0.10 * 2000],
    ),
    ("5.6.1.6c", [RULES.diagonal_start(h=h) for h in (500, 900)], [150, 900 / 5]),
    ("5.6.1.6c l0", RULES.diagonal_anchorage(db=16, **H21), 1.3 * L0 * 16),
]
COLUMN = [
    ("5.3.1", COLUMNS.min_width(depth=1200, clear=0, cantilever=False), 1200 / 4),
    (
        "5.3.2",
        [COLUMNS.min_width(depth=0, clear=0, cantilever=False, storeys=n) for n in (2, 3)],
        [200, 250 / 1.05],
    ),
    ("5.3.2 zone 2", code.Columns(Z2).min_width(depth=0, clear=0, cantilever=False, storeys=3), 200),
    ("5.6.2.1, 5.6.2.2", (COLUMNS.moment_factor(), column_shear(100)), (1.35, 1.35 * 100)),
    (
        "5.6.2.3",
        [COLUMNS.max_axial_load(ag=1e5, ast=9e3, end=End.HINGE, spiral=s, **H21) for s in (True, False)],
        [1.05 * 0.85 * 1e5 * 17.5, 1.05 * 0.75 * 1e5 * 17.5],
    ),
    ("5.6.2.4.1", (*COLUMNS.steel_limits(fy=420), RULES.min_face_steel(ag=1e5)), (0.01, 0.06, 0.08, 400)),
    ("5.6.2.4.2", [RULES.max_bar_pitch(side=side) for side in (300, 350)], [inf, 200 * 1.05]),
    ("5.6.2.4.3a", COLUMNS.max_lap_eccentricity(clear=2400, lap=900, hinging=False), 2400 / 2 / 2),
    ("5.6.2.4.4", RULES.column_tail(db=20, **H21), 0.85 * L0 * 20),
    (
        "5.6.2.5.1",
        [
            COLUMNS.end_zone_length(load=0, side=side, clear=clear, lever=0, end=End.HINGE)
            for side, clear in ((600, 2400), (400, 4200), (400, 2400))
        ],
        [600, 4200 / 6, 500],
    ),
    ("5.6.2.5.2", confined(CORE), (0.6 * 0.5 + 0.15) * (160_000 / 115_600 - 1) * 17.5 / 420),
    ("5.6.2.5.2 large", confined(BIG), (0.2 * 0.5 + 0.05) * 17.5 / 420),
    (
        "5.6.2.5.2a",
        code.Columns(replace(Z3, older=OlderCode(kc_table=True))).confinement(core=CORE, **HALF),
        (0.80 + 0.70) / 2 / 100,
    ),
    ("5.6.2.5.2a βS", COLUMNS.tabulated_confinement(ag=50_000, n=0.12, fyt=220), 0.70 / 53),
    (
        "5.6.2.5.3a",
        [
            COLUMNS.max_hoop_spacing(side=s, db=db, middle=False)
            for s, db in ((180, 16), (400, 10), (400, 16))
        ],
        [180 / 2, 9 * 10, 100],
    ),
    ("5.6.2.5.3b", (COLUMNS.min_hoop_diameter(), RULES.min_cross_tie_diameter(hoop=12)), (8, 0.75 * 12)),
    ("5.6.2.5.3c", (COLUMNS.hoop_hook(), RULES.cross_tie_hook()), (135, 180)),
    ("5.6.2.5.3d", COLUMNS.max_held_bar_pitch(side=400, between=0, load=0, fc=21), 200 * 1.05),
    ("5.6.2.5.4", confined(ROUND), 0.65 * (0.5 + 0.40) * (160_000 / 115_600 - 1) * 17.5 / 420),
    ("5.6.2.5.4 large", confined(replace(BIG, circular=True)), 0.15 * (0.5 + 0.40) * 17.5 / 420),
    (
        "5.6.2.5.5",
        (COLUMNS.max_hoop_spacing(side=400, db=16, middle=False, ring=340), RULES.max_ring_diameter()),
        (68, 16),
    ),
    (
        "5.6.2.6",
        [COLUMNS.max_hoop_spacing(side=s, db=16, middle=True) for s in (250, 400)],
        [0.60 * 1.05 * 250, 200],
    ),
    (
        "5.6.2.7",
        [RULES.confined_throughout(inflection=at, under_stiff=False) for at in (0.2, 0.7, inf)],
        [1, 0, 1],
    ),
    ("5.6.2.7a", RULES.confinement_factor(under_stiff=True), 1.30),
    ("5.6.2.9", COLUMNS.max_held_bar_pitch(side=400, between=1, load=0, fc=21), 25 * 8),
    (
        "5.7.3",
        [
            JOINTS.effective_width(bc=bc, bw=bw, hc=400, offset=0)
            for bc, bw in ((600, 200), (300, 200), (300, 500))
        ],
        [200 + 0.5 * 400, 300, 300 + 0.25 * 400],
    ),
    ("5.7.4", RULES.max_joint_offset(bc=450), 450 / 3),
    ("5.7.5", (JOINTS.joint_hoops(confinement=2, shear=3), JOINTS.min_vertical_steel(face=1000)), (3, 400)),
    ("5.7.6", JOINTS.flexural_band(bc=600, bj=400), 400),
]
WALL_ROWS = [
    (
        "6.2.1",
        [wall_steel_stress(replace(WALL, hw=hw), 1.5, hinge=False) for hw in (7999, 8000)],
        [1.5, 1.5 - 0.20 * ROOT],
    ),
    ("6.3.2", [WALLS.moment_envelope(WALL, height=z) for z in (4000, 11_000)], [1, 1 - 7000 / 21_000]),
    ("6.3.4.1.1", WALLS.shear_factor(replace(WALL, storeys=30)), 2.25),
    ("6.3.4.1.2", WALLS.shear_factor(MODAL), 1.25),
    ("6.3.4.2.1", SPECIAL.shear_factor(WALL), 2 * (1 + 0.04 * 6)),
    ("6.3.4.2.2", [SPECIAL.shear_factor(replace(MODAL, strength=m)) for m in (1, 2, 9)], [1.35, 2, 4]),
    (
        "6.2.2b",
        (SIX.max_coupling_span(h=800), SIX.max_conventional_stress(fc=21, span=1600, h=800)),
        (2000, 0),
    ),
    ("6.3.3b", [each.coupling_overstrength(beams=7, coupled=True) for each in (SIX, SPECIAL)], [1.25, 0]),
    ("6.3.4.2.3", [SIX.shear_factor(replace(WALL, coupled=c)) for c in (True, False)], [2, 2 * 1.24]),
    ("6.3.4.2.1 limits", [SPECIAL.overstrength(replace(WALL, strength=m)) for m in (1, 9)], [1.35, 4]),
    ("6.4.1", [WALLS.min_thickness(storey_height=h) for h in (2600, 4000)], [150 / 1.05, 4000 / (20 * 1.05)]),
    # The fibre at 0.0015 lies at 4/7 of the neutral axis's depth: 400 mm is 2·bw.
    (
        "6.4.2",
        [WALLS.min_edge_thickness(WALL, clear_height=3000, c=c) for c in (690, 710)],
        [0, 1.05 / 10 * 3000],
    ),
    (
        "6.4.2 lw",
        [WALLS.min_edge_thickness(replace(WALL, lw=1000), clear_height=3000, c=c) for c in (340, 360)],
        [0, 1.05 / 10 * 3000],
    ),
    ("6.4.2 μ", WALLS.min_edge_thickness(replace(WALL, reduction=4), clear_height=3000, c=2000), 0),
    ("6.4.3", WALLS.min_diagonal_thickness(), 200 / 1.05),
    ("6.6.2", WALLS.max_shear_stress(WALL, hinge=True) / 0.9, 1.05 * 0.95 * ROOT),
    (
        "6.6.3.1",
        [
            WALLS.hinge_height(replace(WALL, lw=lw, first_storey=h))
            for lw, h in ((4000, 0), (3000, 0), (4000, 5e3), (2000, 5e3))
        ],
        [4000, 21_000 / 6, 5000, 2 * 2000],
    ),
    ("6.6.3.2.1", wall_steel_stress(WALL, 1.5, hinge=True, n=0.2), 1.5 - 0.47 * ROOT * 0.2),
    ("6.6.3.2.1 most", wall_steel_stress(WALL, 1.5, hinge=True, n=0.6), 1.5 - 0.20 * ROOT),
    (
        "6.6.3.2.1 H-17",
        wall_steel_stress(replace(WALL, fc=17), 1.5, hinge=True, n=0.2 * 14 / 17.5),
        1.5 - 0.40 * sqrt(17) * 0.2,
    ),
    ("6.6.3.2.2", wall_steel_stress(WALL, 1.5, hinge=True, n=0.11), 1.5),
    ("6.6.3.3 H-17", wall_steel_stress(replace(WALL, fc=17), 1.5, hinge=False), 1.5 - 0.18 * sqrt(17)),
    ("6.6.1, 6.6.3.4.1", WALLS.shear_strength(WALL, vc=0, rho_t=1.26 / 420, fyt=420), 0.9 * 1.26),
    (
        "6.6.3.4.2",
        [WALLS.min_vertical_for_shear(WALL, rho_t=4.2 / 420, axial_stress=n * 17.5) for n in (0.1, 0.5)],
        [(4.2 - 0.1 * 17.5) / 420, 4.2 / 420 / 3],
    ),
    ("6.6.4", WALLS.joint_strength(WALL, rho=(1.3 * 2.0 - 0.75 * 1.0) / 420, axial_stress=1.0), 2.0),
    ("6.7.1", [WALLS.max_steel(fy=420, lapped=lapped) for lapped in (False, True)], [0.05, 0.07]),
    ("6.7.1, 6.8.1", WALLS.min_steel(shear_stress=0, **H21), (0.0025, 0.0025)),
    ("6.7.2", (WALLS.max_bar(thickness=200), WALLS.min_bar()), (200 / 10, 8)),
    (
        "6.7.4",
        (*WALLS.max_spacing(bw=300, lw=4000), WALLS.min_curtains(WALL, shear_stress=0, c=0)),
        (200, 200, 2),
    ),
    ("6.7.5", (WALLS.max_lapped_share(), WALLS.lap(db=8, top=False, **H21)), (1 / 3, 1.6 * L0 * 8)),
    ("6.7.6.1", [WALLS.min_foot(db=12, fc=fc, fy=420) for fc in (21, 38)], [0.7 * L0 * 12, 20 * 12]),
    (
        "6.9.2",
        [WALLS.confined_length(WALL, hinge=True, c=c, edge_stress=0) for c in (799, 800, 2100)],
        [4000 / 6, 4000 / 5, 2100 * (0.0035 - 0.0015) / 0.0035],
    ),
    (
        "6.9.2.2.2",
        [WALLS.confining_steel(WALL, c=1200, gross_over_core=ratio, fyt=420) for ratio in (1.5, 1.2)],
        [(0.10 + 0.40 * 0.3) * 0.5 * 17.5 / 420, (0.04 + 0.16 * 0.3) * 17.5 / 420],
    ),
    (
        "6.9.2.1.2, 6.9.2.2.3",
        [
            WALLS.max_confining_spacing(WALL, c=c, db=db, thickness=200)
            for c in (400, 1200)
            for db in (12, 16)
        ],
        [10 * 12, 150, 9 * 12, 120],
    ),
    ("6.9.2.2.4", [WALLS.min_confining_diameter(WALL, c=c, db=16) for c in (400, 1200)], [6, 8]),
    ("6.9.2.2.5", WALLS.hoop_tail(db=8, degrees=135), 10 * 8),
    ("6.9.2.2.6", [WALLS.max_leg_spacing(WALL, c=c) for c in (400, 1200)], [200 * 1.05, 200]),
    ("6.9.3.1", SPECIAL.critical_depth(replace(WALL, strength=1.5)), 0.10 * 1.5 * 4000),
    ("6.9.3.1.1", SPECIAL.confined_length(WALL, hinge=True, c=400, edge_stress=0), 4000 / 5),
    (
        "6.9.3.2.2",
        SPECIAL.confining_steel(WALL, c=1200, gross_over_core=1.5, fyt=420),
        1.10 * 0.22 * 0.5 * 17.5 / 420,
    ),
    (
        "6.9.3.2.3",
        [
            SPECIAL.max_confining_spacing(WALL, c=1200, db=db, thickness=t)
            for db, t in ((16, 180), (12, 300), (16, 300))
        ],
        [180 / 2, 7 * 12, 100],
    ),
    ("6.9.3.2.6", SPECIAL.max_leg_spacing(replace(WALL, bw=300), c=1200), 200),
    ("6.10", [WALLS.max_tie_spacing(db=db, hinge=True) for db in (12, 14, 16)], [inf, 10 * 14, 150]),
    ("6.10 ties", (WALLS.max_untied_steel(fy=420), WALLS.min_tie_diameter(db=20)), (0.0075, 8)),
    # The protocol's stress is over b·h, and the lever arm is 0.85 of an effective depth of 0.9·h.
    ("6.11.2.1a", WALLS.max_conventional_stress(fc=21, span=1600, h=800) / (0.85 * 0.9), 0.15 * ROOT * 2),
    (
        "6.11.2.1b",
        WALLS.max_conventional_steel(span=1600, h=800, **H21),
        0.3 * 1600 * sqrt(17.5) / (800 * 420),
    ),
    ("6.11.2.2", WALLS.diagonal_strength(area=3e5 / (2 * 420 * 0.4), sine=0.4, section=1, **H21), 3e5),
    ("6.11.2.2 ties", [WALLS.diagonal_tie_spacing(db=db) for db in (12, 20)], [6 * 12, 100]),
    (
        "6.11.2.2 bars",
        (WALLS.min_diagonal_bars(), WALLS.coupling_anchorage(), *WALLS.coupling_edge_bars(fy=220)),
        (4, 1.5, 2, 20),
    ),
    ("6.11.2.2 mesh", WALLS.coupling_mesh(fy=420, bw=250), 2 * pi * 16 / (100 * 250)),
    (
        "6.12",
        (wall_steel_stress(SQUAT, 1.5, hinge=False), WALLS.min_vertical_for_shear(SQUAT, rho_t=0.01)),
        (1.5, 0.0085),
    ),
]
FLOOR = [
    ("7.2b, 7.4.1", FLOORS.shear_stress(shear=4e5, h=100, length=5000), 1.25 * 4e5 / (100 * 5000)),
    # 3 cm²/m in a slab of 10 cm.
    ("7.4.2", FLOORS.max_shear_stress(rho=0.003, **H21), 0.15 * ROOT + 3 / (170 * 10) * 420),
    ("7.3", FLOORS.tension_steel(fy=420, force=84e3), 84e3 / 420),
    ("7.4.2 most", FLOORS.max_shear_stress(rho=0.02, **H21), 0.60 * ROOT),
    ("7.4.3", [FLOORS.shear_steel(stress=stress, **H21) for stress in (0.68, 1.0)], [0, 1.0 / 420]),
    (
        "7.5.1",
        [
            FLOORS.min_steel(h=100, fy=420, ribbed=False, two_way=t, main=m)
            for t in (False, True)
            for m in (False, True)
        ],
        [0.13, 0.25, 0.20, 0.23],
    ),
    (
        "7.5.2",
        FLOORS.min_steel(h=50, fy=210, ribbed=True, two_way=False, main=True),
        pi * 4 / 200 * 420 / 210,
    ),
    ("7.5 spacing", [FLOORS.max_spacing(ribbed=ribbed) for ribbed in (False, True)], [250 * 1.05, 250]),
]
PRESTRESS = [
    ("8.2", [TENDONS.ductility(partial=partial) for partial in (False, True)], [2.5, 3.0]),
    ("8.3", TENDONS.max_frequent_stress(jacking=1350, proportional=1400), 1350),
    (
        "8.4",
        [
            TENDONS.may_be_unbonded(partial=True, bars_share=s, eccentricity=e)
            for s, e in ((0.8, 0.16), (0.79, 0), (1, 0.17))
        ],
        [1, 0, 0],
    ),
    ("8.6a", [TENDONS.max_neutral_axis(h=800, confined=c) for c in (False, True)], [0.25 * 800, 0.35 * 800]),
    ("8.6c", [TENDONS.face_needs_bars(nearest_tendon=share) for share in (0.3, 0.4)], [0, 1]),
    ("8.6b", (TENDONS.min_strength(cracking=100), TENDONS.prestress_kept()), (125, 1 - 0.10)),
]
ROWS = [*GENERAL, *BEAM, *COLUMN, *WALL_ROWS, *FLOOR, *PRESTRESS]


@pytest.mark.parametrize(("article", "found", "expected"), ROWS, ids=[row[0] for row in ROWS])
def test_formula(article, found, expected):
    def floats(values):
        return [float(each) for each in (values if isinstance(values, list | tuple) else [values])]

    assert floats(found) == pytest.approx(floats(expected), abs=1e-9)


def test_the_figures_that_follow_for_h21_in_zone_3():
    """Worked from the text by another hand, to two decimals."""
    assert Z3.shear_zones(fc=21) == pytest.approx((0.96, 2.26, 4.57), abs=0.005)
    assert Z3.stirrup_stress(fc=21, stress=1.5) == pytest.approx(0.99, abs=0.005)
    assert WALLS.shear_factor(WALL) == pytest.approx(1.55)
    assert wall_steel_stress(WALL, 1.5, hinge=False) == pytest.approx(0.58, abs=0.005)
