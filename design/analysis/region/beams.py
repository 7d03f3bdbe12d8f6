"""The lattices of deep beams, dapped ends and web openings. x = 0 at the first support, z at the soffit."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from design.analysis.region.webs import TO_BAR, Lattice, bands, panels
from design.model.bars import Role

Plates = Mapping[float, float]
"""The length of bearing under each concentrated load, by its x."""


def deep(
    it: Lattice, supports: Sequence[float], seat: float, plates: Plates, top: float, least: float
) -> None:
    """Spread loads stand at the quarter points of each span. `top` is the level of the top chord."""
    x0, _, x1, h = it.outline.bounds
    quarters = [(a + share * (b - a), (b - a) / 6) for a, b in pairwise(supports) for share in (0.25, 0.75)]
    loaded = [*plates, *(x for x, near in quarters if all(abs(x - other) > near for other in plates))]
    stations = panels([*supports, *loaded], 2 * (top - it.inset))
    inner = {x: band for x, band in bands(stations) if x not in supports}
    lower = [it.node(x, it.inset, seat if x in supports else 2 * inner[x]) for x in stations]
    upper = [it.node(x, top, plates.get(x, 2 * band), 2 * (h - top)) for x, band in inner.items()]
    it.chord(lower, it.course(Role.BOTTOM, (x0, x1), it.inset, 1, it.layers, least), it.inset)
    if len(supports) > 2:
        it.chord(upper, it.course(Role.TOP, (x0, x1), top, -1, it.layers, least), it.inset)
    else:
        it.steel.append(it.course(Role.TOP, (x0, x1), h - it.cover - TO_BAR))
    posts = [((it.node(x, it.inset, 0), it.node(x, top, 0)), band) for x, band in inner.items()]
    it.web((x0 + it.cover, x1 - it.cover), (0, h), posts)
    it.skin((x0, x1), (it.cover + TO_BAR, h - it.cover - TO_BAR))


def slender(it: Lattice, stations: Sequence[float], plates: Plates, top: float) -> dict[float, float]:
    """Nodes in both chords at the inner stations, whose half bands it returns."""
    inner, h = dict(bands(stations)), it.outline.bounds[3]
    for x, band in inner.items():
        it.node(x, it.inset, 2 * band)
        it.node(x, top, plates.get(x, 2 * band), 2 * (h - top))
    return inner


def dapped(
    it: Lattice, nib: tuple[float, float], seat: float, plates: Plates, top: float, least: float
) -> None:
    """A hanger beside each notch, and level loops in the nib. `nib` is the x of its root, and its soffit."""
    (x0, _, x1, h), (root, soffit) = it.outline.bounds, nib
    length, level, half = x0 + x1, soffit + it.cover + 60, 110.0
    hanger = root + it.cover + half
    anchor = hanger + max(level - it.inset, 2.5 * half)
    inside = [x for x in plates if anchor + half < x < length - anchor - half]
    stations = [hanger, *panels([anchor, *inside, length - anchor], 1.2 * (top - it.inset)), length - hanger]
    ends = [it.node(x, level, seat, 120.0) for x in (0.0, length)]
    for x in (hanger, length - hanger):
        it.node(x, it.inset, 2 * half)
        it.node(x, top, 2 * half, 2 * (h - top))
    inner = {hanger: half, **slender(it, stations, plates, top), length - hanger: half}
    inner |= {x: min(inner[x], anchor - hanger - half) for x in (anchor, length - anchor)}
    bottom = it.course(Role.BOTTOM, (root, length - root), it.inset, 1, it.layers, least)
    it.chord([it.node(x, it.inset, 0) for x in inner], bottom, it.inset)
    it.steel.append(it.course(Role.TOP, (x0, x1), h - it.cover - TO_BAR))
    anchors = {x: it.node(x, level, 2 * inner[x], 2 * half) for x in (anchor, length - anchor)}
    posts = [
        ([it.node(x, it.inset, 0), *([anchors[x]] if x in anchors else []), it.node(x, top, 0)], band)
        for x, band in inner.items()
    ]
    it.web((root + it.cover, length - root - it.cover), (0, h), posts)
    extents = ((x0 + it.cover, anchor + h), (length - anchor - h, x1 - it.cover))
    nibs = ((x0 + it.cover, root), (length - root, x1 - it.cover))
    for end, node, extent, along in zip(ends, anchors.values(), extents, nibs, strict=True):
        it.loops((end, node), level, 45.0, extent)
        it.web(along, (soffit, h))
    it.skin((x0, x1), (level + 45, h - it.cover - TO_BAR))
    it.skin((root, length - root), (it.cover + TO_BAR, level - 45))


def opened(it: Lattice, seat: float, plates: Plates, top: float, least: float) -> None:
    """A shallow truss over the opening takes all the shear, and hangers stand on both sides."""
    (x0, _, x1, h), (left, sill, right, head) = it.outline.bounds, it.outline.interiors[0].bounds
    length, level, half = x0 + x1, head + it.cover + TO_BAR, 110.0
    first, last = left - it.cover - half, right + it.cover + half
    lever = top - it.inset
    over = panels([first, last], 1.7 * (top - level))
    before = panels([0.0, *(x for x in plates if x < first - half), first], 1.2 * lever)
    after = panels([last, *(x for x in plates if x > last + half), length], 1.2 * lever)
    for x in (0.0, length):
        it.node(x, it.inset, seat)
    inner = slender(it, [*before, first + 2 * half], plates, top)
    inner |= slender(it, [last - 2 * half, *after], plates, top)
    lower = [it.node(x, it.inset, 0) for x in (0.0, *inner, length)]
    it.chord(lower, it.course(Role.BOTTOM, (x0, x1), it.inset, 1, it.layers, least), it.inset)
    it.steel.append(it.course(Role.TOP, (x0, x1), h - it.cover - TO_BAR))
    step, depth = over[1] - over[0], 2 * (it.cover + TO_BAR)
    lintel = {x: it.node(x, level, min(step, 2 * half), depth) for x in over}
    reach = (max(first - 1.5 * h, x0), min(last + 1.5 * h, x1))
    it.chord(list(lintel.values()), it.course(Role.TRIMMER, reach, level), TO_BAR)
    it.steel.append(it.course(Role.TRIMMER, reach, sill - it.cover - TO_BAR))
    posts = {
        x: [it.node(x, it.inset, 0), *([lintel[x]] if x in lintel else []), it.node(x, top, 0)] for x in inner
    }
    for low, high in ((x0, left), (right, x1)):
        it.web(
            (low + it.cover, high - it.cover), (0, h), [(posts[x], inner[x]) for x in inner if low < x < high]
        )
        it.skin((low, high), (it.cover + TO_BAR, level - TO_BAR))
    short = [([lintel[x], it.node(x, top, step, 2 * (h - top))], step / 2 - 1) for x in over[1:-1]]
    it.web((left - it.cover, right + it.cover), (head, h), short)
    it.web((left - it.cover, right + it.cover), (0, sill))
    it.skin((x0, x1), (level + TO_BAR, h - it.cover - TO_BAR))
