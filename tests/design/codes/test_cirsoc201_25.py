"""CIRSOC 201-25 where it departs from ACI 318-19. Each figure is worked from the text; √25 = 5."""

import inspect

import pytest

import armado
from design.codes import cirsoc201_25 as code
from design.codes.chapters.foundations import Foundations
from design.codes.chapters.slabs import Slabs
from design.codes.chapters.walls import Walls
from design.codes.clause import cite
from design.codes.editions import edition_warnings
from design.model.building import Use
from design.model.project import Project
from design.model.spec import Exposure

WEB = {"fc": 25, "bw": 200, "d": 1000}
BAR = {"fc": 25, "fy": 420, "top": False, "cb": 100}
HOOK = {"fc": 25, "fy": 420, "tail_cover": 50, "pitch": 60, "in_column": True}
INDOORS = {"exposure": Exposure.INTERIOR}
FLAT = {"long": 3000, "fy": 420, "drop_panels": False, "free_edge": False}


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        (code.min_concrete_strength, {}, 20),
        (code.live_load, {"use": Use.BALCONY}, 0.005),
        (code.beta1, {"fc": 35}, 0.85 - 0.05 * 7 / 7),
        (code.min_beam_strain, {"fy": 420}, 0.0021 + 0.003),
        (code.min_flexural_steel, WEB | {"fy": 550}, 1.4 / 500 * 200 * 1000),
        (code.min_stirrups_shear, WEB | {"vc": 0}, 0.75 * 0.085 * 5 * 200 * 1000),
        (code.min_column_stirrups_shear, WEB | {"vc": 1e5}, 0.5 * 0.75 * 1e5),
        (code.max_stirrup_spacing, WEB | {"vs": 0}, 400),
        (code.max_stirrup_spacing, WEB | {"vs": 0.34 * 5 * 200 * 1000}, 200),
        (code.max_leg_spacing, WEB | {"vs": 0}, 400),
        (code.min_stirrup_diameter, {}, 6),
        (
            code.max_axial_strength,
            {"fc": 25, "fy": 550, "ag": 1e5, "ast": 2000, "spiral": True},
            0.75 * 0.85 * (0.85 * 25 * 98_000 + 500 * 2000),
        ),
        (code.min_column_side, {"spiral": False}, 200),
        (code.min_column_bar, {}, 12),
        (code.min_tie_diameter, {"bar": 20}, 8),
        (code.max_tie_spacing, {"bar": 12, "tie": 6, "least_side": 300}, 16 * 12),
        (code.max_unrestrained_bar_distance, {"tie": 6}, 15 * 6),
        (code.max_unrestrained_bar_distance, {"tie": 12}, 150),
        (code.min_spiral_ratio, {"fc": 25, "fyt": 550, "ag": 3, "core": 2}, 0.45 * 0.5 * 25 / 500),
        (code.development_length, BAR | {"db": 16}, 420 * 0.8 * 16 / (1.1 * 5 * 2.5)),
        (code.development_length, BAR | {"db": 18}, 420 * 18 / (1.1 * 5 * 2.5)),
        (code.tension_lap, BAR | {"db": 20, "fy": 500}, 1.3 * 500 * 1.15 * 20 / (1.1 * 5 * 2.5)),
        (code.hook_length, HOOK | {"db": 20, "side_cover": 60}, 0.24 * 420 * 20 / 5),
        (code.hook_length, HOOK | {"db": 32, "side_cover": 65}, 0.24 * 420 * 1.15 * 0.7 * 32 / 5),
        (code.hook_length, HOOK | {"db": 40, "side_cover": 65}, 0.24 * 420 * 1.3 * 40 / 5),
        (code.compression_lap, {"db": 20, "fc": 20, "fy": 420}, 0.07 * 420 * 20),
        (code.max_lapped_bar, {}, 32),
        (code.min_cover, INDOORS | {"db": 8, "stirrup": True}, 30),
        (code.min_cover, INDOORS | {"db": 10, "stirrup": True, "spiral": True}, 40),
        (code.min_cover, INDOORS | {"db": 20, "stirrup": False}, 40),
        (code.min_cover, INDOORS | {"db": 32, "stirrup": False}, 32 + 10),
        (code.min_cover, {"exposure": Exposure.WEATHER, "db": 20, "stirrup": False}, 45),
        (code.WALLS.low_shear_stress, {"fc": 25, "aspect": 3, "vc": 1}, 0.04 * 0.75 * 0.17 * 5),
        (code.footing_cover, {}, 60),
        (code.SLABS.min_cover, INDOORS | {"db": 10}, 30),
        (code.SLABS.max_spacing, {"h": 200, "db": 6, "two_way": True}, 300),
        (code.SLABS.max_spacing, {"h": 90, "db": 6, "two_way": False}, 3 * 90),
        (code.SLABS.min_flat_thickness, FLAT, 120),
        (code.SLABS.one_way_shear, WEB | {"rho_w": 0.008}, 0.66 * (2 / 5) ** 0.5 * 0.2 * 5 * 200 * 1000),
        (code.FOUNDATIONS.one_way_shear, {"fc": 25, "area": 1e6, "rho_w": 0.001}, 0.17 * 5 * 1e6),
        (
            code.FOUNDATIONS.one_way_shear,
            {"fc": 25, "area": 1e6, "rho_w": 0.001, "beam_depth": 1000},
            0.66 * (2 / 5) ** 0.5 * 0.1 * 5 * 1e6,
        ),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_clause(rule, given, expected):
    assert rule(**given) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("chapter", "protocol"), [(code.SLABS, Slabs), (code.FOUNDATIONS, Foundations), (code.WALLS, Walls)]
)
def test_chapters_cite_their_own_edition(chapter, protocol):
    names = [name for name, _ in inspect.getmembers(protocol, inspect.isfunction) if name[0] != "_"]
    assert names
    assert all(cite(getattr(chapter, name)).startswith("CIRSOC 201-25 ") for name in names)


@pytest.mark.parametrize(
    ("concrete", "seismic", "count"),
    [
        ("cirsoc201-25", {"zone": 3}, 1),
        ("cirsoc201-25", {"zone": 0}, 0),
        ("cirsoc201-25", None, 0),
        ("cirsoc201-2005", {"zone": 3}, 0),
        ("aci318-19", {"zone": 3, "code": "nec15"}, 0),
    ],
)
def test_only_a_mix_of_editions_is_warned_of(concrete, seismic, count):
    assert len(list(edition_warnings(Project(code=concrete, seismic=seismic)))) == count


def test_the_warning_reaches_the_assumptions_and_the_sheets(tmp_path, request):
    text = (request.config.rootpath / "fixtures/members/seismic-beam.toml").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith(('code = "cirsoc', "language"))]
    (tmp_path / "beam.toml").write_text("\n".join(['code = "cirsoc201-25"', *lines]), encoding="utf-8")
    armado.member(tmp_path / "beam.toml").write(tmp_path / "out")
    written = [tmp_path / "out/results.json", *(tmp_path / "out/drawings").glob("*.dxf")]
    assert len(written) > 1
    assert all("ADVERTENCIA" in it.read_text("utf-8") or "WARNING" in it.read_text("utf-8") for it in written)
