"""What a heading's words and unit say about its column."""

import re
from collections.abc import Sequence
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache


class Match(IntEnum):
    """How surely a heading names a role, surest first."""

    OWN = 0
    USUAL = 1
    WORDS = 2
    """Such as `road_length`."""
    LOOSE = 3
    """A name that often means something else, such as `cost`."""
    UNIT = 4
    """Nothing but its unit speaks for it."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_NAMES = {
    "node": (
        "node",
        "nodeid id child childid vertex",
        "nodename name label customer place location site stop bus key",
    ),
    "parent": ("parent", "parentid parentnode parentname predecessor", "pid upstream"),
    "from": (
        "from",
        "source fromnode fromid frombus sourceid sourcenode src startid startnode",
        "start origin node1 u tail nodea fnode usnode",
    ),
    "to": (
        "to",
        "target tonode toid tobus targetid targetnode dst dest endid endnode",
        "end destination node2 v head nodeb tnode dsnode",
    ),
    "length": (
        "length",
        "distance dist len edgelength distancetoparent lengthtoparent",
        "weight cost km miles w",
    ),
    "demand": ("demand", "demands load quantity qty", "amount d"),
    "x": ("x", "lon lng long longitude easting xcoord positionx", ""),
    "y": ("y", "lat latitude northing ycoord positiony", ""),
    "shape": ("shape", "wkt geometry geom thegeom wktgeom", ""),
    "label": ("name", "label", "title"),
    "capacity": ("capacity", "vehiclecapacity", "q"),
    "depot": ("depot", "root depotid isdepot isroot", ""),
    "state": ("inservice", "status state active enabled isactive inuse", ""),
    "kind": ("type", "kind role nodetype category", ""),
}
_EXACT = {
    role: {
        name: match
        for match, names in zip((Match.OWN, Match.USUAL, Match.LOOSE), tiers, strict=True)
        for name in names.split()
    }
    for role, tiers in _NAMES.items()
}
_KEYWORDS = {
    "parent": word_set("parent predecessor"),
    "from": word_set("from source start origin src"),
    "to": word_set("to target end destination dest dst"),
    "length": word_set("length lengths leng len distance distances dist"),
    "demand": word_set("demand demands load loads quantity qty"),
}
_AXES = {"x": word_set("lon lng longitude easting"), "y": word_set("lat latitude northing")}
_PLACES = word_set(
    "node id no nr number code name vertex bus junction point stop station place location site city"
    " town customer manhole substation"
)
_WAYS = word_set("road route pipe edge link street way line cable segment branch path track travel")
_TIMES = word_set("time date day hour week month year period")
_GOODS = word_set(
    "weight mass volume order orders ordered delivery deliveries cargo goods consumption"
)
_OTHER_MEASURES = word_set(
    "per max maximum min limit capacity rating factor type date cumulative cum depot root diameter"
    " dia width height depth elevation elev altitude radius speed x y z easting northing"
)

DISTANCE_UNITS = word_set(
    "km m cm mm mi mile miles ft kft feet yd meter meters metre metres kilometers kilometres"
)
_METRES_IN = {"m": "1", "km": "1000", "ft": "0.3048", "yd": "0.9144", "mi": "1609.344"}
METRES_IN = {unit: Decimal(metres) for unit, metres in _METRES_IN.items()}
AMOUNT_UNITS = word_set(
    "g kg t lb lbs ton tons tonne tonnes l liter liters litre litres m3 m³ kw mw kwh mwh kva pcs"
    " unit units boxes crates pallets parcels"
)
UNITS = DISTANCE_UNITS | AMOUNT_UNITS | word_set("min mins minutes")
_SPELLED = {unit.lower(): unit for unit in ("L", "kW", "MW", "kWh", "MWh", "kVA")} | {"m3": "m³"}
_LONG_UNITS = {
    "m": "met(er|re)s?",
    "km": "kilomet(er|re)s",
    "mi": "miles?",
    "ft": "feet",
    "t": "tonnes?",
    "lb": "lbs",
    "l": "lit(er|re)s?",
    "m3": "m³",
    "pcs": "units?",
}
_BRACKETED = re.compile(r"\(.*?\)|\[.*?\]")


def usual_spelling(unit: str) -> str:
    """
    >>> [usual_spelling(unit) for unit in ("Metres", "m", "kilometers", "lbs", "crates")]
    ['m', 'm', 'km', 'lb', 'crates']
    """
    return next(
        (short for short, longer in _LONG_UNITS.items() if re.fullmatch(longer, unit.lower())),
        unit.lower(),
    )


def _words(text: str) -> list[str]:
    apart = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).casefold()
    return re.findall(
        r"[^\W_]+", re.sub(r"(length|len|distance|dist)(km|m|mi|ft)\b", r"\1 \2", apart)
    )


@lru_cache(maxsize=1024)
def words_and_unit(heading: str) -> tuple[tuple[str, ...], str]:
    """
    >>> words_and_unit(" Length (km)"), words_and_unit("dailyDemand_in_kg")
    ((('length',), 'km'), (('daily', 'demand'), 'kg'))
    """
    words = _words(_BRACKETED.sub(" ", heading[:80]))
    bracketed = [
        word for part in _BRACKETED.findall(heading[:80]) for word in _words(part) if word != "in"
    ]
    unit = "/".join(bracketed)
    if len(words) > 1 and words[-1] in UNITS:
        unit = words.pop()
        if len(words) > 1 and words[-1] == "in":
            words.pop()
    return tuple(words), unit


def unit_in(heading: str, role: str) -> str:
    """The unit that a heading names for its lengths or demands, as it is usually written.

    >>> headings = "Load [KW]", "Demand (bags)", "pallets", "Demand (2024)"
    >>> [unit_in(heading, "demand") for heading in headings]
    ['kW', 'bags', 'pallets', '']
    """
    words, unit = words_and_unit(heading)
    unit = unit or ("".join(words) if len(words) == 1 and len(words[0]) > 1 else "")
    first, *per = unit.split("/")
    known = UNITS - AMOUNT_UNITS if role == "length" else AMOUNT_UNITS
    is_goods = role == "demand" and not per and re.search(r"[(\[][^\W\d_]{3,}s[)\]]", heading)
    if (first not in known and not is_goods) or len(unit) > 20:
        return ""
    return "/".join([_SPELLED.get(first, first), *(word for word in per if word != "per")])


def match(heading: str, role: str) -> Match | None:
    """
    >>> kg = "Weight (kg)"
    >>> match("Shape_Length", "length").name, match(kg, "length"), match(kg, "demand").name
    ('WORDS', None, 'WORDS')
    """
    words, unit = words_and_unit(heading)
    exact = _EXACT[role].get("".join(words))
    if role in ("length", "demand"):
        return (
            exact
            if exact is not None and exact < Match.WORDS
            else _measure(set(words), unit, role, exact)
        )
    if role in _AXES and exact is None:
        return Match.WORDS if _names_axis(words, role) else None
    rest = set(words) - _KEYWORDS.get(role, frozenset())
    if (
        exact is None
        and words
        and rest <= _PLACES
        and (role == "node" or len(rest) < len(set(words)))
    ):
        return Match.UNIT
    return exact


def _names_axis(words: Sequence[str], role: str) -> bool:
    """As `stop_lat` and `POINT_X` do. In an edge list, a position is that of the `to` end."""
    has_word = _AXES[role].intersection(words) or (role == "x" and words[-1:] == ("long",))
    has_letter = role in words and set(words) - {role} <= _PLACES | {"coordinate", "utm", "pos"}
    return bool(has_word or has_letter) and _KEYWORDS["from"].isdisjoint(words)


def _measure(words: set[str], unit: str, role: str, exact: Match | None) -> Match | None:
    own, other, things = (
        (DISTANCE_UNITS, AMOUNT_UNITS, _WAYS)
        if role == "length"
        else (AMOUNT_UNITS, DISTANCE_UNITS, _GOODS)
    )
    if unit in other or words & _OTHER_MEASURES:
        return None
    if words & _KEYWORDS[role] or (unit in own and words & things):
        return Match.WORDS
    if exact is None and (
        unit in own or (len(words) == 1 and words <= own and len(min(words)) > 1)
    ):
        return Match.UNIT
    return exact


def candidates(headings: Sequence[str], role: str) -> dict[int, Match]:
    """The columns that might play this role, likeliest first."""
    found = [
        (how, column)
        for column, heading in enumerate(headings)
        if (how := match(heading, role)) is not None
    ]
    return {column: how for how, column in sorted(found)}


def heads_links(cells: Sequence[str]) -> bool:
    """Whether this row heads a parent list or an edge list. A blank first heading is how pandas
    writes its index."""
    if candidates(cells, "parent") and (candidates(cells, "node") or not cells[0]):
        return True
    return bool(candidates(cells, "from") and candidates(cells, "to"))


def twin_ends(headings: Sequence[str]) -> dict[str, int]:
    """The columns of the first pair such as "From farm" and "To farm", unless they are times."""
    words = [words_and_unit(heading)[0] for heading in headings]
    for column, own in enumerate(words):
        if own[:1] == ("from",) and ("to", *own[1:]) in words and _TIMES.isdisjoint(own):
            return {"from": column, "to": words.index(("to", *own[1:]))}
    return {}


def heads_nodes(cells: Sequence[str]) -> bool:
    return bool(candidates(cells, "node") and candidates(cells, "demand"))


def names_longitude(heading: str) -> bool:
    return not {"lon", "lng", "long", "longitude"}.isdisjoint(words_and_unit(heading)[0])


def has_role(heading: str) -> bool:
    return any(match(heading, role) is not None for role in _NAMES)
