"""Failing members as topics of BCF 2.1, which a modeller opens in place."""

import re
import uuid
import zipfile
from pathlib import Path

import numpy as np
from lxml import etree
from lxml.builder import E

from design.messages import tables
from design.model.building import Element
from design.model.checks import Status
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from design.model.units import Array, M

_NOT_XML = re.compile(r"[^\t\n\x20-\ud7ff\ue000-\ufffd]")
_LOOK = np.array([1.0, 1.0, -0.7]) / np.linalg.norm([1.0, 1.0, -0.7])


def write_topics(outcome: Outcome, path: Path) -> None:
    """Writes nothing if no member fails."""
    failing = [
        each for each in outcome.building.elements if outcome.verdicts[each.guid].status is Status.FAILS
    ]
    if not failing:
        return
    files = {"bcf.version": E.Version(E.DetailedVersion("2.1"), VersionId="2.1")}
    for element in failing:
        topic, view = (
            str(uuid.uuid5(uuid.NAMESPACE_OID, f"armado {kind} {element.guid}")) for kind in ("topic", "view")
        )
        files[f"{topic}/markup.bcf"] = _markup(outcome, element, topic, view)
        files[f"{topic}/viewpoint.bcfv"] = _viewpoint(element, view)
    stamp = max(issue_date().timetuple()[:6], (1980, 1, 1, 0, 0, 0))
    with zipfile.ZipFile(path, "w") as archive:
        for name, root in files.items():
            entry = zipfile.ZipInfo(name, stamp)
            entry.create_system = 0
            content = etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def _markup(outcome: Outcome, element: Element, topic: str, view: str) -> etree._Element:
    language, reason = outcome.project.language, outcome.verdicts[element.guid].reason
    title = f"{element.mark} ({element.storey}): {tables.STATUSES[Status.FAILS]().render(language)}"
    return E.Markup(
        E.Topic(
            E.Title(_NOT_XML.sub(" ", title)),
            E.CreationDate(issue_date().isoformat()),
            E.CreationAuthor("armado"),
            E.Description(_NOT_XML.sub(" ", reason.render(language) if reason else "")),
            Guid=topic,
            TopicType="Error",
            TopicStatus="Open",
        ),
        E.Viewpoints(E.Viewpoint("viewpoint.bcfv"), Guid=view),
    )


def _viewpoint(element: Element, view: str) -> etree._Element:
    x0, y0, x1, y1 = element.footprint.bounds
    low, high = np.array([x0, y0, element.bottom]) / M, np.array([x1, y1, element.top]) / M
    eye = (low + high) / 2 - _LOOK * (1.5 * np.linalg.norm(high - low) + 2)
    up = np.cross(np.cross(_LOOK, [0, 0, 1]), _LOOK)
    guid = element.guid.partition("~")[0]
    selected = [E.Selection(E.Component(IfcGuid=guid))] if re.fullmatch(r"[0-9A-Za-z_$]{22}", guid) else []
    return E.VisualizationInfo(
        E.Components(*selected, E.Visibility(DefaultVisibility="true")),
        E.PerspectiveCamera(
            _vector("CameraViewPoint", eye),
            _vector("CameraDirection", _LOOK),
            _vector("CameraUpVector", up / np.linalg.norm(up)),
            E.FieldOfView("60"),
        ),
        Guid=view,
    )


def _vector(name: str, vector: Array) -> etree._Element:
    return E(name, *(E(axis, f"{value:.4f}") for axis, value in zip("XYZ", vector, strict=True)))
