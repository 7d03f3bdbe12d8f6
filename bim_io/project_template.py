"""A commented project file, filled in from a model. As it stands it changes nothing."""

import json
from collections.abc import Iterator, Mapping
from textwrap import shorten, wrap

from design.messages import Message
from design.model.building import Beam, Building, Column, Element
from design.model.checks import Status, Verdict
from design.model.precedence import DEFAULT
from design.model.project import Project
from design.model.units import M

_WIDTH = 108
_MOST_LEFT_OUT = 40


def project_template(building: Building, verdicts: Mapping[str, Verdict], notes: tuple[Message, ...]) -> str:
    """Values are left commented out, so that a default is still listed as assumed until it is confirmed."""
    members = [e for e in building.elements if verdicts[e.guid].status is Status.OK]
    doubtful = [e for e in building.elements if verdicts[e.guid].status is not Status.OK]
    parts = (
        _settings(building, members),
        _added_loads(building),
        _overrides(members, doubtful, verdicts),
        [
            "# ---- What was assumed or repaired in the model",
            *(line for n in notes for line in _comment(f"- {n}")),
        ],
    )
    return "\n\n".join("\n".join(part) for part in parts) + "\n"


def _settings(building: Building, members: list[Element]) -> Iterator[str]:
    default = Project()
    strengths = sorted({member.fc for member in members if member.fc is not None})
    found = ", ".join(f"{fc:g}" for fc in strengths)
    yield from _comment(f"Project file for {building.name}. To set a value, take the # off its line.")
    yield f"""
# code = "{default.code}"     # or "cirsoc201-25", "aci318-14", "aci318-19"
# language = "{default.language}"             # of the sheets; or "en"

[materials]
# fc_mpa = {strengths[0] if strengths else DEFAULT.fc:g}                 # the model gives {found or "none"}
# fy_mpa = {DEFAULT.fy:g}

[loads]
# dead_kpa = {default.loads.dead_kpa}              # finishes and partitions, on top of self-weight
# live_kpa = {default.loads.live_kpa}
# roof_live_kpa = 1.0         # only for roofs that nobody walks on

[soil]
# bearing_kpa = {default.soil.bearing_kpa:g}

# [seismic]                   # without this table there is no earthquake design
# code = "inpres103-2005"     # or "inpres103-1991", "nec15"
# zone = 3
# site_class = "SD"

[analysis]
# base = "{default.analysis.base}"              # or "pinned"

[detailing]
# exposure = "interior"       # or "weather", "earth", "aggressive"

[sheets]
# project = {_quoted(building.name)}
# revision = {_quoted(default.sheets.revision)}"""


def _added_loads(building: Building) -> Iterator[str]:
    yield "# ---- Façades, partitions and tanks that the model leaves out. Its storeys:"
    for storey in building.storeys:
        yield f"#   {_quoted(storey.name)} at {storey.level / M:+.2f} m"
    for storey in building.storeys[1:2] or building.storeys:
        yield f"\n# [[loads.line]]\n# storey = {_quoted(storey.name)}\n# perimeter = true\n# dead_kn_m = 6.0"


def _overrides(
    members: list[Element], doubtful: list[Element], verdicts: Mapping[str, Verdict]
) -> Iterator[str]:
    yield "# ---- Corrections by storey, kind, mark or guid: treat_as, material, ignore, b_mm, h_mm, ..."
    for example in [member for member in members if isinstance(member, Beam | Column)][:1]:
        yield f"\n# [[overrides]]\n# mark = {_quoted(example.mark)}"
        yield f"# b_mm = {example.section.b:.0f}\n# h_mm = {example.section.h:.0f}"
    for element in sorted(doubtful, key=lambda e: verdicts[e.guid].status is Status.SKIPPED)[:_MOST_LEFT_OUT]:
        yield ""
        yield from _comment(f"{element.mark} ({shorten(element.name, 50)}): {verdicts[element.guid].reason}")
        yield f"# [[overrides]]\n# guid = {_quoted(element.guid)}"


def _comment(text: str) -> list[str]:
    return wrap(text, _WIDTH, initial_indent="# ", subsequent_indent="#   ")


def _quoted(text: str) -> str:
    """A JSON string is a TOML string too."""
    return json.dumps(text, ensure_ascii=False)
