"""What the analysis assumed, in a few lines for the engineer."""

from collections.abc import Iterable, Iterator, Mapping

from design.analysis.flat_slabs import shallow_beams
from design.analysis.frame import is_hinge
from design.analysis.grazing import cast_through
from design.analysis.lines import Spanned, is_stepped, pieces_of
from design.analysis.loads import Loader
from design.analysis.plan import GAP
from design.analysis.runs import Run
from design.analysis.weights import STEEL_KN_M3, TIMBER_KN_M3
from design.messages import Message, Text
from design.messages import analysis as text
from design.messages.analysis_model import STATED_SUPPORTS
from design.messages.shortlist import shortlist
from design.model.building import Element, Kind, Material, Use
from design.model.units import KN, KPA


def notes_on(
    loader: Loader, spanned: Mapping[Run, Spanned], *, parts: int, lost: float, cracked: bool
) -> tuple[Message, ...]:
    notes = [
        *_method(loader, parts, cracked=cracked),
        *_foundations(loader),
        *_members(loader, spanned),
        *_loads(loader),
    ]
    return (*notes, *([text.LOAD_LOST(load=lost / KN)] if lost > 0.05 * KN else []))


def about(sentence: Text, elements: Iterable[Element], **values: object) -> list[Message]:
    marks = sorted({element.mark or element.guid for element in elements}, key=lambda mark: (len(mark), mark))
    return [sentence(marks=shortlist(marks), **values)] if marks else []


def _method(loader: Loader, parts: int, *, cracked: bool) -> Iterator[Message]:
    settings, code = loader.project.analysis, loader.code
    stated = loader.path.model.ground.supports and "base" not in settings.model_fields_set
    yield text.METHOD(
        beams=code.cracked_beam_inertia(),
        columns=code.cracked_column_inertia(),
        torsion=settings.torsion_stiffness,
        floors=text.RIGID_FLOORS if settings.rigid_floors else text.NO_RIGID_FLOORS,
        base=STATED_SUPPORTS
        if stated
        else text.FIXED_BASES
        if settings.base == "fixed"
        else text.PINNED_BASES,
    )
    if cracked:
        yield text.CRACKED_IN_TORSION()
    if loader.path.tributaries.keys() - loader.path.plates.keys():
        yield text.TRIBUTARY_AREAS()
    plates = loader.path.model.plates
    slabs = (slab for plate in plates for slab in plate.floor.slabs)
    yield from about(text.PLATES, slabs, share=code.cracked_slab_inertia())
    yield from about(text.BEAMS_IN_PLATES, (p.beam for plate in plates for r in plate.runs for p in r.pieces))
    if parts > 1:
        yield text.PATTERNS(parts=parts)
    elif not settings.live_patterns:
        yield text.NO_PATTERNS()


def _foundations(loader: Loader) -> Iterator[Message]:
    model = loader.path.model
    grounded = [upright for upright in model.skeleton.zones if upright.grounded]
    bare = [u.posts[0] for u in grounded if u.footing is None]
    yield from about(text.SUPPORT_ASSUMED, (post.element for post in bare if not model.ground.props(post)))
    hung = (u for u in model.skeleton.zones if u.between_columns)
    yield from about(text.WALLS_BETWEEN_COLUMNS, (u.posts[0].element for u in hung))
    through = [u.posts[0].element for u in grounded if u.footing and u.posts[0].bottom < u.footing.bottom - 1]
    yield from about(text.THROUGH_FOUNDATION, through)
    yield from about(
        text.SHORT_OF_FOOTING, (u.posts[0].element for u in grounded if u.posts[0].bottom > u.bottom + GAP)
    )
    if any(model.skeleton.zones[upright][0].runs for upright in grounded):
        yield text.GROUND_BEAMS()
    yield from about(text.ON_THE_GROUND, model.ground_slabs)
    low = (slab for floor in model.floors for slab in floor.slabs if model.ground.is_low(slab))
    yield from about(text.LOW_BUT_SUSPENDED, low)


def _members(loader: Loader, spanned: Mapping[Run, Spanned]) -> Iterator[Message]:
    model = loader.path.model
    uprights = list(model.skeleton.zones)
    yield from about(text.BEARING_WALLS, (u.posts[0].element for u in uprights if u.is_wall))
    ends = model.skeleton.stops.items()
    yield from about(
        text.HINGED_ENDS, (run.piece_at(s.x).beam for run, stops in ends for s in stops if is_hinge(s, stops))
    )
    walls = [e for e in model.bodies if e.kind is Kind.WALL]
    yield from about(text.CARRIED_WALLS, (e for e in walls if e.material is Material.CONCRETE))
    planted = [u for u in uprights if not (u.is_wall or u.grounded or u.below)]
    yield from about(text.PLANTED_COLUMNS, (u.posts[0].element for u in planted))
    framed = [piece.beam for run in spanned for piece in run.pieces], [p.element for p in loader.post_weights]
    yield from about(
        text.OTHER_MATERIALS, (e for e in (*framed[0], *framed[1]) if e.material is not Material.CONCRETE)
    )
    yield from about(
        text.SHALLOW_BEAMS, (piece.beam for run in shallow_beams(loader.path) for piece in run.pieces)
    )
    yield from about(
        text.CAST_THROUGH, (e for e in cast_through(spanned.values()) if e.material is Material.CONCRETE)
    )
    yield from about(text.MOVEMENT_JOINTS, model.at_joints)
    stepped = [(run, span) for run, each in spanned.items() for span in each.spans if is_stepped(run, span)]
    yield from about(text.STEPPED_SPANS, (p.beam for run, span in stepped for p in pieces_of(run, span)))


def _loads(loader: Loader) -> Iterator[Message]:
    materials, least = loader.project.materials, loader.project.loads.live_kpa
    present = {e.material for e in loader.path.model.building.elements if e.volume and not e.weightless}
    weights = (
        ({Material.CONCRETE}, text.CONCRETE, materials.concrete_kn_m3),
        ({Material.MASONRY, Material.OTHER}, text.MASONRY, materials.masonry_kn_m3),
        ({Material.STEEL}, text.STEEL, STEEL_KN_M3),
        ({Material.TIMBER}, text.TIMBER, TIMBER_KN_M3),
    )
    if present:
        yield text.UNIT_WEIGHTS(
            weights=tuple(name(weight=float(w)) for kinds, name, w in weights if kinds & present)
        )
    for sentence, elements, use in (
        (text.BALCONIES, loader.balconies, Use.BALCONY),
        (text.STAIRS, loader.stairs, Use.STAIR),
    ):
        yield from about(sentence, elements, load=max(loader.code.live_load(use=use) / KPA, float(least)))
    yield from about(text.LOOSE_PARTS, loader.loose)
