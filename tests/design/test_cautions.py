"""Each warning on the model that calls for it, and not on its harmless twin."""

import pytest

from design.cautions import with_cautions
from design.model.building import Material, Storey
from design.model.checks import Status, Verdict
from design.model.job import Job
from design.model.project import Project
from tests.design.analysis.buildings import Result, Sketch

RING = [(1000, 1000), (3000, 1000), (3000, 3000), (1000, 3000), (1000, 1000)]


def tank(real):
    sketch = Sketch().grid((4000,))
    for number in range(4 if real else 3):
        sketch.wall(f"T{number}", *RING[number : number + 2], 3000, 4800, 150)
    return sketch.building(), {}


def basement(real):
    building = Sketch().grid().wall("T", (150, 0), (5850, 0), top=2500).building()
    storeys = (Storey("Subsuelo" if real else "Planta baja", 0), *building.storeys)
    return type(building)("", building.elements, storeys), {}


def joists(real):
    sketch = Sketch().grid(slab=0).slab("L", (0, 0, 6000, 4000))
    vars(sketch.elements[-1])["name"] = "Losa de viguetas" if real else "Losa"
    return sketch.building(), {}


def overhang(real):
    sketch = Sketch().grid(slab=0).slab("L", (0, 0, 7500, 4000)).beam("E", (7400, 125), (7400, 3875))
    sketch.beam("K0", (6150, 0), (7525, 0)).beam("K1", (6150, 4000), (7525, 4000))
    return sketch.building(), {} if real else {"overrides": [{"mark": "L", "live_kpa": 5}]}


def hanger(real):
    sketch = Sketch().grid(storeys=(6000,), slab=0).column("H", (3000, 0), 2500, 5500)
    sketch.column("P", (3000, -5000)).beam("V", (3000, -4850), (3000, -150))
    return (sketch if real else sketch.column("Q", (3000, 0), 0, 2500)).building(), {}


def weak_floor(real):
    overrides = [{"kind": "column", "fc_mpa": 40 if real else 35}]
    return Sketch().grid(storeys=(3000, 3000), slab=0).building(), {"overrides": overrides}


def swaying(real):
    sketch = Sketch().grid(storeys=(6000,), side=170 if real else 400)
    return sketch.building(), {"wind": {"speed_m_s": 40}}


def soft_storey(real):
    sketch = Sketch().grid(storeys=(3000, 3000))
    for bottom in (3000,) if real else (0, 3000):
        sketch.wall(f"M{bottom}", (150, 0), (5850, 0), bottom, bottom + 2500, material=Material.MASONRY)
    return sketch.building(), {"seismic": {"zone": 2}}


def stacked_pads(real):
    sketch = Sketch().column("A", (0, 0)).pad("ZA", (0, 0), side=2000)
    x = 1500 if real else 2500
    return sketch.column("B", (x, 0), -1000).pad("ZB", (x, 0), -1000, 2000).building(), {}


def flooded(real):
    sketch = Sketch().grid().slab("F", (0, 0, 6000, 4000), top=0)
    return sketch.building(), {"soil": {"water_level_m": 1 if real else -1}}


@pytest.mark.parametrize(
    ("model", "guid", "words"),
    [
        (tank, "T0", "closed box"),
        (basement, "T", "basement"),
        (joists, "L", "joists"),
        (overhang, "L", "balcony"),
        (hanger, "H", "hangs in tension"),
        (weak_floor, "C00-1", "0.7 of its f'c"),
        (swaying, "X00-1", "stability index"),
        (soft_storey, "C00-1", "soft storey"),
        (stacked_pads, "ZB", "overlaps"),
        (flooded, "F", "water table"),
    ],
)
def test_a_limit_that_matters_is_a_warning_on_the_member(model, guid, words):
    for real in (True, False):
        building, settings = model(real)
        result = Result(building, **settings)
        job = Job(Project(**settings), building, result.structure, result.forces)
        verdicts, notes = with_cautions(job, dict.fromkeys(building.by_guid, Verdict(Status.OK)))
        assert (words in str(verdicts[guid].warning)) == real
        assert any(words in note.render() and guid in note.render("es") for note in notes) == real
