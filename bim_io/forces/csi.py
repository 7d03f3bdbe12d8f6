"""ETABS and SAP2000. Their axis 2 is our z, so their axis 3 is our -y."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bim_io.forces.blocks import Block, key_of
from bim_io.forces.case_names import kind_of
from bim_io.forces.diagrams import GREATEST, LEAST
from bim_io.forces.model import UP, Convention, ForeignModel, read_nodes, rotated, upward
from bim_io.forces.units import Quantity
from design.model.building import Kind
from design.model.force_table import CaseKind, Stations, TableCase, WallPart
from design.model.units import Array

_CONVENTION = Convention(("p", "v3", "v2", "t", "m3", "m2"), (-1, 1, -1, 1, 1, -1))
_IN_A_PIER = Convention(("p", "v2", "v3", "t", "m2", "m3"), (-1, -1, -1, 1, 1, 1))
"""Its axis 2 lies along the wall, which is our y, and its axis 3 is our z."""
_WALL_ENDS = {"bottom": 0.0, "top": 1.0, "left": 0.0, "right": 1.0}
_UNIQUE = "uniquename frame"
_LABEL = "beam column brace label beambay columnbay bracebay line"
_CASE = "outputcase loadcasecombo combo load loadcase"
_STATION = "station loc"
_ENDS = ("uniquepti jointi uniquepointi", "uniqueptj jointj uniquepointj")
_POINT = "uniquename joint elementname"
_AXES = ("globalx x xorr", "globaly y", "globalz z")
_API_ENDS = ("point1x", "point1y", "point1z", "point2x", "point2y", "point2z")
_ANGLE = "angle axisangle"
_PATTERN, _PATTERN_TYPE = "loadpat name case", "designtype type"
_COMBINATION, _PART = "comboname name", "casename loadname loadcasecombo"
_GEOMETRY = (*_ENDS, _POINT, *_AXES, *_API_ENDS, _ANGLE, "story")
_DEFINITIONS = (_PATTERN, _PATTERN_TYPE, _COMBINATION, _PART)
WORDS = " ".join(
    [*_CONVENTION.columns, _UNIQUE, _LABEL, _CASE, _STATION, "pier spandrel", *_GEOMETRY, *_DEFINITIONS]
)
_MODAL = re.compile(r"(lin)?(modal.*|modeigen|modritz|buckling)")
_X = np.array([1.0, 0.0, 0.0])


def holds_forces(block: Block) -> bool:
    return _is_of_walls(block) or (
        _CONVENTION.heads(block) and block.has(_STATION, _CASE, f"{_UNIQUE} {_LABEL}")
    )


def _is_of_walls(block: Block) -> bool:
    return _CONVENTION.heads(block) and block.has("pier spandrel", "location", _CASE)


def read(blocks: list[Block]) -> ForeignModel:
    tables = [block for block in blocks if holds_forces(block)]
    model = ForeignModel("SAP2000" if tables[0].has("frame") else "ETABS")
    for block in tables:
        (_read_walls if _is_of_walls(block) else _read_forces)(model, block)
    others = [block for block in blocks if not _CONVENTION.heads(block)]
    read_geometry(model, others)
    for block in others:
        _read_definitions(model, block)
    return model


def _names(block: Block) -> list[str]:
    """A label such as B1 comes again on every storey."""
    if block.has(_UNIQUE):
        return block.names(_UNIQUE, "member's name")
    return _labels(block, block.names(_LABEL, "member's label"))


def _labels(block: Block, labels: list[str]) -> list[str]:
    pairs = zip(labels, block.texts("story"), strict=True)
    return [f"{label}@{storey}" if label and storey else label for label, storey in pairs]


def _with_cases(model: ForeignModel, block: Block) -> tuple[Block, list[tuple[str, str]]]:
    """Without mode shapes, and with the case and step of each row."""
    written = list(
        zip(*map(block.labels, (_CASE, "casetype", "steptype", "stepnumber stepnum")), strict=True)
    )
    understood = {row: _case_and_step(model, block, *row) for row in dict.fromkeys(written)}
    found = [understood[row] for row in written]
    block, cases = block.where(found), [each for each in found if each]
    block.names(_CASE, "case")
    return block, cases


def _read_walls(model: ForeignModel, block: Block) -> None:
    part = WallPart.PIER if block.has("pier") else WallPart.SPANDREL
    block, cases = _with_cases(model, block.filled(*_CONVENTION.columns))
    names, ends = (
        _labels(block, block.names(part, f"{part}'s label")),
        list(map(key_of, block.texts("location"))),
    )
    for row, end in enumerate(ends):
        if end not in _WALL_ENDS:
            raise block.refuse(row, f"`Location` should be Top, Bottom, Left or Right, not `{end}`")
    values = model.forces(block, _IN_A_PIER if part is WallPart.PIER else _CONVENTION)
    own, steps = ([case[index] for case in cases] for index in (0, 1))
    model.add(names, own, steps, np.array([_WALL_ENDS[end] for end in ends]), values)
    for name in dict.fromkeys(names):
        model.put(replace(model.member(name), kind=Kind.WALL, part=part, stations=Stations.SHARES))


def _read_forces(model: ForeignModel, block: Block) -> None:
    block, cases = _with_cases(model, block.filled(*_CONVENTION.columns, _STATION))
    names, x = _names(block), block.numbers(_STATION, Quantity.LENGTH)
    # At a mesh point the end of one element comes before the start of the next, however rows were sorted.
    order = np.argsort(-block.numbers("elemstation elementstation"), kind="stable")
    order = order[np.argsort(_first_rows(names, cases)[order], kind="stable")].tolist()
    values = model.forces(block, _CONVENTION)[order]
    own, steps = ([cases[row][part] for row in order] for part in (0, 1))
    model.add([names[row] for row in order], own, steps, x[order], values)
    kind = Kind.BEAM if block.has("beam") else Kind.COLUMN if block.has("column") else Kind.OTHER
    kind = _kind_in_title(block.title) if kind is Kind.OTHER and not block.has("brace") else kind
    for name, label in dict(zip(names, _labels(block, block.texts(_LABEL)), strict=True)).items():
        model.put(replace(model.member(name), kind=kind))
        model.identify(name, label)


def _kind_in_title(title: str) -> Kind:
    found = [kind for kind in (Kind.BEAM, Kind.COLUMN) if kind.value in title.casefold()]
    return found[0] if len(found) == 1 else Kind.OTHER


def _first_rows(names: list[str], cases: list[tuple[str, str]]) -> Array:
    """Keeps members and cases in the order of the file."""
    first: dict[tuple[str, str], int] = {}
    pairs = zip(names, cases, strict=True)
    return np.array([first.setdefault((name, case), len(first)) for name, (case, _) in pairs], dtype=float)


def _case_and_step(
    model: ForeignModel, block: Block, name: str, case_type: str, step_type: str, number: str
) -> tuple[str, str] | None:
    """Nothing for a mode shape."""
    kind, step = key_of(case_type), key_of(step_type)
    if not block.has("steptype") and (suffixed := re.fullmatch(r"(.+) (max|min)", name, re.IGNORECASE)):
        name, step = suffixed[1], suffixed[2].casefold()
    if step == "mode" or _MODAL.fullmatch(kind) or (not kind and re.match(r"(?i)modal\b", name)):
        model.modes[name if kind else name.split()[0]] = None
        return None
    combination = True if block.has("combo") else kind.startswith("comb") if kind else None
    case = model.cases.setdefault(name, TableCase(name, kind_of(name, combination=combination)))
    if "spec" in kind or (not kind and step == GREATEST and case.kind is CaseKind.EARTHQUAKE):
        model.unsigned.add(name)
    return name, step if step in (GREATEST, LEAST) else f"{step} {number}".strip()


def read_geometry(model: ForeignModel, blocks: list[Block]) -> None:
    turned = [b for b in blocks if b.has(f"{_UNIQUE} label", _ANGLE) and _is_about_frames(b)]
    angles: dict[str, float] = {}
    advanced: set[str] = set()
    for block in (each.filled(_ANGLE) for each in turned):
        names = _names(block)
        angles |= zip(names, block.numbers(_ANGLE).tolist(), strict=True)
        flags = zip(names, block.texts("advanceaxes"), strict=True)
        advanced |= {name for name, flag in flags if key_of(flag) == "yes"}
    axes = {name: model.place(name, start, end) for name, start, end in _ends(model, blocks)}
    for name, member in list(model.members.items()):
        along = axes.get(name)
        known = bool(turned) and name not in advanced and along is not None
        if along is None and member.kind is not Kind.BEAM:
            along = UP
        if along is not None:
            angle = angles.get(name, next((angles[a] for a in member.aliases if a in angles), 0.0))
            model.orient(name, rotated(upward(along, _X), along, angle), known=known)


def _is_about_frames(block: Block) -> bool:
    return block.has("frame point1x") or "frame" in block.title.casefold()


def _ends(model: ForeignModel, blocks: list[Block]) -> Iterator[tuple[str, Array, Array]]:
    points: dict[str, Array] = {}
    # The joints of the mesh are numbered apart from the points that were drawn, which come last and win.
    for block in sorted(blocks, key=lambda block: not block.has("elementname")):
        if block.has(_POINT, *_AXES) and not block.has(_CASE):
            points |= read_nodes(block, _POINT, _AXES)
    for block in blocks:
        if block.has(_UNIQUE, *_API_ENDS):
            block = block.filled(*_API_ENDS)
            ends = np.column_stack([block.numbers(c, Quantity.LENGTH, usual_unit="m") for c in _API_ENDS])
            yield from zip(_names(block), ends[:, :3], ends[:, 3:], strict=True)
        elif block.has(_UNIQUE, *_ENDS) and not re.search(r"(?i)link|null|tendon|cable", block.title):
            block = block.filled(*_ENDS)
            for name, i, j, guid in zip(_names(block), *map(block.texts, (*_ENDS, "guid")), strict=True):
                model.identify(name, guid)
                if i in points and j in points:
                    yield name, points[i], points[j]


def _read_definitions(model: ForeignModel, block: Block) -> None:
    title = key_of(block.title)
    if block.has(_COMBINATION, _PART) and (block.has("comboname") or "comb" in title):
        parts: dict[str, list[str]] = {}
        name = ""
        for own, part in zip(block.texts(_COMBINATION), block.texts(_PART), strict=True):
            name = own or name
            parts.setdefault(name, []).append(part)
        for name, found in parts.items():
            model.cases[name] = TableCase(name, kind_of(name, combination=True), tuple(found))
    elif block.has(_PATTERN, _PATTERN_TYPE) and (block.has("loadpat") or "loadpattern" in title):
        for name, kind in zip(block.texts(_PATTERN), map(kind_of, block.texts(_PATTERN_TYPE)), strict=True):
            case = model.cases.get(name)
            if case and case.kind is not CaseKind.COMBINATION and kind is not CaseKind.UNKNOWN:
                model.cases[name] = replace(case, kind=kind)
