import json
import shutil
import subprocess

import lxml.html
import pytest

import armado
from drawing.report import write_report
from fixtures.frames import grid_frame

NAME = "</script><script>alert(1)</script> =1+1 A/B:{x}\\P a@b"
PROBE = """<script>
const at = view.owners.findIndex((owner) => owner >= 0 && DATA.members[owner].kind === "column");
const box = byId("model").getBoundingClientRect(), scale = box.width / 1000;
const within = (i) => [0, 3, 3000, -3, -3000].every((d) => view.owners[i + d] === view.owners[at]);
const inner = view.owners.findIndex((_, i) => within(i));
byId("model").dispatchEvent(new MouseEvent("click", {
  clientX: box.left + (inner % 1000) * scale + 1, clientY: box.top + Math.floor(inner / 1000) * scale + 1 }));
byId("expand").click();
document.body.dataset.probe = JSON.stringify({
  painted: view.owners.filter((owner) => owner >= 0).length,
  requests: performance.getEntriesByType("resource").length });
</script>"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    frame = grid_frame(bays_x=(4000,), bays_y=(3500,), storeys=(3000,))
    frame.storeys = {"Base": 0.0, NAME: 3000.0}
    project = {"language": "en", "sheets": {"project": NAME}, "seismic": {"zone": 1, "units": "kgf"}}
    result = armado.design(frame.write(folder / "frame.ifc"), project)
    write_report(result._outcome, folder / "report.html")
    return result, folder / "report.html"


def test_failures_and_assumptions_come_before_the_figures_and_names_stay_text(report):
    result, path = report
    page = lxml.html.parse(str(path)).getroot()
    headings = [each.text for each in page.iter("h2")]
    order = ("Members that fail", "Assumptions", "Loads", "Combinations", "Earthquake", "Model", "Members")
    assert [each for each in headings if each in order] == list(order)
    assert len(list(page.iter("script"))) == 2
    assert NAME in page.findtext(".//title")
    assert NAME in [cell.text for cell in page.get_element_by_id("members").iter("td")]
    assert set(result.assumptions) <= {each.text for each in page.iter("li")}
    assert f"{result.analysis.weight_kn / 9.80665:.2f}"[:4] in page.text_content()


def test_every_check_is_in_it_with_its_clause(report):
    result, path = report
    data = json.loads(lxml.html.parse(str(path)).getroot().get_element_by_id("data").text)
    for member, listed in zip(result.members, data["members"], strict=True):
        assert sorted(data["phrases"][each[2]] for each in listed["checks"]) == sorted(
            c.clause for c in member.checks
        )
        assert bool(listed["plots"]) or member.kind not in ("beam", "column")


def test_the_terms_of_a_check_give_its_capacity_by_hand(report):
    result, path = report
    checks = [check for verdict in result._outcome.verdicts.values() for check in verdict.checks]
    sheared = [check for check in checks if "Av/s" in dict(check.terms)]
    assert {check.criterion.id for check in sheared} == {"shear", "capacity_shear"}
    for check in (check for check in sheared if check.criterion.id == "capacity_shear"):
        term = dict(check.terms)
        assert check.capacity == pytest.approx(
            term["φ"] * (term["Vc"] + term["Av/s"] * term["fyt"] * term["d"])
        )
    for check in (check for check in checks if "εt" in dict(check.terms)):
        term = dict(check.terms)
        force = term["As"] * term["fy"]
        lever = term["d"] - force / (1.7 * term["f'c"] * term["bw"])
        assert check.capacity < 1.25 * term["φ"] * force * lever
    assert "Av/s = " in path.read_text(encoding="utf-8")


def test_in_a_browser_a_click_shows_a_member_with_no_error_and_no_request(report, tmp_path):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("Chromium is not installed")
    result, path = report
    probed = tmp_path / "probed.html"
    probed.write_text(
        path.read_text(encoding="utf-8").replace("</body>", PROBE + "</body>"), encoding="utf-8"
    )
    flags = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--window-size=1200,900",
    ]
    flags += [
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--enable-logging=stderr",
        f"--user-data-dir={tmp_path}/profile",
    ]
    run = subprocess.run(
        [browser, *flags, "--dump-dom", probed.as_uri()], capture_output=True, timeout=120, check=True
    )
    assert b"CONSOLE" not in run.stderr
    page = lxml.html.fromstring(run.stdout.decode())
    probe, panel = json.loads(page.body.get("data-probe")), page.get_element_by_id("panel")
    assert probe["painted"] > 20_000
    assert probe["requests"] == 0
    assert panel.findtext(".//h3").startswith("C")
    assert len(panel.findall(".//canvas")) == 1
    assert len(panel.findall(".//svg")) == 2
    assert len(page.get_element_by_id("expanded")) == len(result.members)
