"""The slab chapter, against its tables worked by hand."""

import pytest

from design.codes import code_named
from design.codes.chapters import slabs as chapter
from design.codes.clause import cite

CIRSOC, ACI_14, ACI_19 = (code_named(name).SLABS for name in ("cirsoc201-2005", "aci318-14", "aci318-19"))
SQUARE = {"fc": 25, "bo": 3000, "beta": 1, "sides": 4}
FLAT = {"long": 6000, "fy": 420}


@pytest.mark.parametrize("edition", [CIRSOC, ACI_14, ACI_19])
def test_every_clause_is_cited(edition):
    names = [name for name in dir(chapter.Slabs) if not name.startswith("_")]
    assert len(names) > 30
    assert all(cite(getattr(edition, name)).startswith((edition.EDITION, "INPRES")) for name in names)


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        (
            CIRSOC.min_one_way_thickness,
            {"span": 4800, "continuous_ends": 1, "cantilever": False, "fy": 420},
            200,
        ),
        (CIRSOC.min_flat_thickness, {**FLAT, "drop_panels": False, "free_edge": True}, 200),
        (ACI_19.min_flat_thickness, {**FLAT, "drop_panels": True, "free_edge": False}, 6000 / 36),
        (ACI_19.min_flat_thickness, {"long": 6000, "fy": 550, "drop_panels": True, "free_edge": True}, 200),
        (
            ACI_14.min_two_way_thickness,
            {**FLAT, "short": 5000, "stiffness": 1.2, "free_edge": True},
            7260 / 42,
        ),
        (CIRSOC.max_spacing, {"h": 150, "db": 8, "two_way": True}, 200),
        (ACI_14.shrinkage_steel, {"fy": 500, "ag": 1e5}, 151.2),
        (ACI_19.shrinkage_steel, {"fy": 500, "ag": 1e5}, 180),
        (CIRSOC.punching_stress, {**SQUARE, "d": 250}, 5 / 3),
        (CIRSOC.punching_stress, {**SQUARE, "d": 250, "beta": 4}, 1.25),
        (ACI_14.punching_stress, {**SQUARE, "d": 150, "sides": 2}, 0.083 * 3 * 5),
        (ACI_19.punching_stress, {**SQUARE, "d": 750}, 0.33 * 5 * 0.5**0.5),
        (ACI_19.one_way_shear, {"fc": 25, "bw": 1, "d": 750, "rho_w": 0.008}, 0.66 * 0.5**0.5 * 750),
        (
            ACI_19.punching_flexural_steel,
            {"fc": 25, "fy": 420, "d": 200, "stress": 1.05, "width": 1000, "bo": 2400, "sides": 4},
            1000,
        ),
        (ACI_14.drift_links, {"fc": 25, "h": 200, "drift": 0.016, "shear_ratio": 0.4}, (1.45, 800)),
        (ACI_14.drift_links, {"fc": 25, "h": 200, "drift": 0.014, "shear_ratio": 0.4}, (0, 0)),
    ],
)
def test_value(rule, given, expected):
    assert rule(**given) == pytest.approx(expected)
