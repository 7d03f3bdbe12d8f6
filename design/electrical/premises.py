"""What each room is, and which unit it belongs to."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components

from design.electrical.model import Premises, Room, Service, Tenancy
from design.messages import Language
from design.messages import electrical as say
from design.model.electrical_settings import Electrical, Occupancy, RoomEntry, SpecialLoad, UnitEntry
from design.model.electrical_settings import RoomKind as K
from design.model.errors import InputError

_WORDS = {
    K.MEETING: "reuniones|conferencias|meeting|conference|boardroom",
    K.OPEN_OFFICE: "salon general|planta libre|open office|open plan|local comercial|shop",
    K.DRESSING: "vestidor|dressing|walk in|closet",
    K.TOILET: "toilette?|aseo|wc|powder|ante ?bano|restroom",
    K.BATHROOM: "banos?|bath(room)?|shower|ensuite",
    K.KITCHEN: "cocina|kitchen(ette)?",
    K.LAUNDRY: "lavadero|lavanderia|laundry|utility",
    K.BEDROOM: "dormitorio|dorm|habitacion|recamara|bedroom",
    K.LIVING: "estar|living|lounge|family room|salon",
    K.DINING: "comedor|dining",
    K.STUDY: "escritorio|estudio|biblioteca|study|library",
    K.OFFICE: "oficina|despacho|office",
    K.RECEPTION: "recepcion|reception|espera|waiting",
    K.HALL: "hall|vestibulo|recibidor|palier|lobby|foyer|entry|entrance",
    K.CORRIDOR: "pasillo|paso|circulacion|corredor|corridor|hallway|passage",
    K.STAIR: "escaleras?|stairs?|staircase|stairwell",
    K.BALCONY: "balcon|balcony|tender",
    K.TERRACE: "terraza|patio|terrace|azotea",
    K.GALLERY: "galeria|porch|porche|veranda|gallery",
    K.GARAGE: "garaje|garage|cochera",
    K.STORE: "deposito|despensa|baulera|bodega|archivo|store|storage|pantry",
    K.VOID: "ascensor|hueco|vacio|pleno|shaft|lift|elevator|void",
}
_USES = {
    Occupancy.COMMON: "comun(es)?|common|palier|servicios generales",
    Occupancy.OFFICE: "oficinas?|offices?|local|shop",
    Occupancy.DWELLING: "depto|dpto|departamento|vivienda|casa|flat|apartment|apt|dwelling",
}
_WALL, _STOREY = 600.0, 4500.0
_SHARED = (K.HALL, K.CORRIDOR, K.STAIR, K.RECEPTION, K.GALLERY, K.GARAGE, K.STORE, K.VOID)


def _folded(text: str) -> str:
    bare = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", bare.casefold()))


def kind_named(name: str, settings: Electrical) -> K | None:
    """The user's longest key wins; of armado's words, the one that comes first in the name."""
    folded = _folded(name)
    for key in sorted(settings.kinds, key=len, reverse=True):
        if _folded(key) and f" {_folded(key)}" in f" {folded}":
            return settings.kinds[key]
    found = ((re.search(rf"\b({words})\b", folded), kind) for kind, words in _WORDS.items())
    return min(
        ((hit.start(), kind) for hit, kind in found if hit), key=lambda each: each[0], default=(0, None)
    )[1]


def _selects(key: str, room: Room) -> bool:
    return key == room.guid or _folded(key) in {
        _folded(each) for each in (room.name, room.number, room.title)
    } - {""}


def listed_rooms(settings: Electrical) -> Iterator[Room]:
    """Those of a rooms file. With no length given, a corridor is a metre wide, and a room 3 by 2."""
    for number, entry in enumerate(settings.rooms, 1):
        if entry.area_m2 is None:
            raise InputError("project", "needs `area_m2`", f"rooms[{number}]")
        kind, area = entry.kind or kind_named(entry.name, settings), entry.area_m2
        narrow = {K.CORRIDOR: area, K.STAIR: area / 1.2, K.BALCONY: area / 1.5}
        length = entry.length_m or max(narrow.get(kind or K.VOID, 0.0), (1.5 * area) ** 0.5)
        room = Room(
            name=entry.name, kind=kind, area=area, length=length, perimeter=2 * (length + area / length)
        )
        yield _described(replace(room, semi_covered=kind in (K.BALCONY, K.GALLERY)), entry)


def described(premises: Premises, settings: Electrical) -> Premises:
    """Those of a model, with what the user says of them."""
    zones = _zones_are_units(premises.rooms) if settings.zones is None else settings.zones
    ignored = settings.zones is None and not zones
    rooms = _described_rooms([room if zones else replace(room, zone="") for room in premises.rooms], settings)
    return replace(premises, rooms=tuple(rooms), notes=(*premises.notes, *[say.ZONES_IGNORED()] * ignored))


def _zones_are_units(rooms: Sequence[Room]) -> bool:
    """Zones also group rooms by heating, fire or use. A dwelling or an office is in one piece."""
    zones: dict[str, list[Room]] = {}
    for room in (room for room in rooms if room.zone and room.outline):
        zones.setdefault(room.zone, []).append(room)

    def is_whole(own: list[Room]) -> bool:
        outlines, floors = np.array([room.outline for room in own]), np.array([room.floor for room in own])
        touching = shapely.dwithin(outlines[:, None], outlines, _WALL) & (
            np.abs(floors[:, None] - floors) < _STOREY
        )
        return bool(connected_components(touching)[0] == 1)

    return sum(len(own) for own in zones.values() if is_whole(own)) >= 0.8 * sum(map(len, zones.values()))


def _described_rooms(rooms: Sequence[Room], settings: Electrical) -> Iterator[Room]:
    for number, entry in enumerate(settings.rooms, 1):
        if not any(_selects(entry.name, room) for room in rooms):
            raise InputError("project", f"no space of the model is called `{entry.name}`", f"rooms[{number}]")
    for room in rooms:
        entries = [entry for entry in settings.rooms if _selects(entry.name, room)]
        kind = next((entry.kind for entry in entries[::-1] if entry.kind), kind_named(room.title, settings))
        room = replace(room, kind=kind, semi_covered=kind in (K.BALCONY, K.GALLERY))
        for entry in entries:
            room = _described(room, entry)
        yield room


def _described(room: Room, entry: RoomEntry) -> Room:
    counts = (entry.lights, entry.sockets, entry.special_lights, entry.special_sockets)
    given = {service: count for service, count in zip(Service, counts, strict=False) if count is not None}
    return replace(
        room,
        zone=entry.unit or room.zone,
        area=entry.area_m2 or room.area,
        length=entry.length_m or room.length,
        perimeter=entry.perimeter_m or room.perimeter,
        semi_covered=room.semi_covered if entry.semi_covered is None else entry.semi_covered,
        given={**room.given, **given},
    )


def tenancies(rooms: Sequence[Room], settings: Electrical, language: Language) -> list[Tenancy]:
    """By the user's units, then by zones. The rooms left over make common areas, or units of their own."""
    named = {room: _unit_of(room, settings) or room.zone for room in rooms}
    groups: dict[str, list[Room]] = {}
    uses: dict[str, Occupancy] = {}
    for room in rooms:
        shared = any(named.values()) and room.kind in _SHARED
        use = Occupancy.COMMON if shared else settings.use
        by_storey = use is not Occupancy.DWELLING or any(named.values())
        name = named[room] or f"{say.USES[use]().render(language)} {room.storey * by_storey}".strip()
        groups.setdefault(name, []).append(room)
        by_name = (each for each, words in _USES.items() if re.search(rf"\b({words})\b", _folded(name)))
        uses[name] = next(by_name, settings.use) if named[room] else use
    entries = {entry.name: entry for entry in settings.units}
    for number, entry in enumerate(settings.units, 1):
        if entry.name not in groups:
            raise InputError("project", f"no room belongs to `{entry.name}`", f"units[{number}]")
    owners = [_owner(load, number, groups) for number, load in enumerate(settings.loads, 1)]
    return [
        Tenancy(
            name=name,
            use=entry.use or uses[name],
            rooms=tuple(own),
            settings=entry,
            loads=tuple(load for load, owner in zip(settings.loads, owners, strict=True) if owner == name),
        )
        for name, own in groups.items()
        for entry in [entries.get(name) or UnitEntry.model_construct(name=name, lengths_m={})]
    ]


def _unit_of(room: Room, settings: Electrical) -> str:
    by_room = (unit.name for unit in settings.units if any(_selects(key, room) for key in unit.rooms))
    return next(by_room, next((unit.name for unit in settings.units if room.storey in unit.storeys), ""))


def room_of(load: SpecialLoad, rooms: Sequence[Room]) -> Room:
    named = (room for room in rooms if load.room and _selects(load.room, room))
    return next(named, max(rooms, key=lambda room: room.counted_area))


def _owner(load: SpecialLoad, number: int, groups: dict[str, list[Room]]) -> str:
    found = [
        name
        for name, rooms in groups.items()
        if load.unit in (None, name)
        and (load.room is None or any(_selects(load.room, room) for room in rooms))
    ]
    if len(found) != 1:
        cause = f"{len(found)} units fit its `unit` and `room`, and one must"
        raise InputError("project", cause, f"loads[{number}]")
    return found[0]
