"""The soil that lies on the footing of a retaining wall."""

import pytest

from armado._pipeline import prepared
from design.analysis.soil.ties import weight_of
from design.model.loading import Nature
from fixtures.frames import Frame


@pytest.mark.parametrize("heel", [0, 1000])
def test_only_the_heel_is_held_down(tmp_path, heel):
    """Statics: concrete at 25 kN/m³ and soil at 18; at rest, 0.5 × (18·z + 5) kPa down to the underside."""
    frame = Frame("Muro", {"S": -2500, "N0": 0})
    wall = frame.wall((0, 0), (4000, 0), -2500, 0, 250)
    frame.footing((2000, 1375 - heel), -2500, (4000, 3000), 450)
    project = {"soil": {"ground_level_m": 0}, "overrides": [{"guid": wall, "retains": "-y"}]}
    job, _ = prepared(frame.write(tmp_path / "wall.ifc"), project, None, lambda *_: None)
    (footing,) = job.structure.foundations
    burden, dead = job.forces.foundations[footing.name].burden, job.forces.loading.factors({Nature.DEAD: 1})
    concrete = 25 * 4 * (0.25 * 2.5 + 3 * 0.45)
    assert dead @ weight_of(footing, burden) == pytest.approx(1e3 * concrete + 18 * 4 * 2.5 * heel, rel=1e-3)
    assert abs(dead @ burden.thrust).max() == pytest.approx(4e3 * 0.5 * (9 * 2.95**2 + 5 * 2.95), rel=1e-3)
