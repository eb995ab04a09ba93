"""Which column, or attribute, holds what."""

import re
from collections.abc import Sequence
from functools import lru_cache

from tree_cvrp.core.errors import InputError, listed, quoted

# For each role: our own name, then the usual ones, then those that often mean something else.
_NAMES = {
    "node": ("node", "nodeid id child childid vertex", "nodename name label customer place location site stop bus"),
    "parent": ("parent", "parentid parentnode parentname predecessor", "pid upstream"),
    "from": ("from", "source fromnode fromid frombus sourceid sourcenode src", "start origin node1 u tail"),
    "to": ("to", "target tonode toid tobus targetid targetnode dst dest", "end destination node2 v head"),
    "length": ("length", "distance dist len edgelength distancetoparent lengthtoparent", "weight cost km miles w"),
    "demand": ("demand", "demands load quantity qty", "amount d"),
    "label": ("name", "label", "title"),
    "capacity": ("capacity", "vehiclecapacity", "q"),
    "depot": ("depot", "root", "depotid"),
}  # fmt: skip
_RANK = {
    role: {name: rank for rank, names in enumerate(tiers) for name in names.split()} for role, tiers in _NAMES.items()
}
_BRACKETED = re.compile(r"\(.*?\)|\[.*?\]")
_UNIT = re.compile(
    r"(?<=\w)[\s_,/-]+(in[\s_]+)?"
    r"(k?m|[cm]m|mi|miles?|k?ft|feet|met(er|re)s?|mins?|minutes|k?g|t|lbs?|tons?|tonnes?|l|lit(er|re)s?|m3"
    r"|[km]wh?|kva|pcs|units?|boxes|crates|pallets)\W*$"
)


@lru_cache(maxsize=1024)
def plain(heading: str) -> str:
    """A heading without its case, punctuation and unit.

    >>> plain(" Length (km)"), plain("demand_kg"), plain("Parent ID")
    ('length', 'demand', 'parentid')
    """
    return re.sub(r"[\W_]", "", _UNIT.sub("", _BRACKETED.sub("", heading[:80].casefold()).strip()))


def candidates(headings: Sequence[str], role: str) -> list[int]:
    """The columns that might play this role, likeliest first."""
    rank = _RANK[role]
    found = [column for column, heading in enumerate(headings) if plain(heading) in rank]
    return sorted(found, key=lambda column: rank[plain(headings[column])])


def choose(headings: Sequence[str], role: str, place: str) -> int | None:
    """The column that plays this role. Two equally likely ones are an error."""
    found, rank = candidates(headings, role), _RANK[role]
    tied = [headings[c] for c in found if rank[plain(headings[c])] == rank[plain(headings[found[0]])]]
    if len(tied) > 1:
        raise InputError(
            f"{place}: {listed([quoted(heading) for heading in tied])} could each be the {role}. "
            f'Name the right one "{role}", and the others something else.'
        )
    return found[0] if found else None


def is_header(cells: Sequence[str]) -> bool:
    """Whether this row heads a parent list or an edge list."""
    pairs = (("node", "parent"), ("from", "to"))
    return any(candidates(cells, first) and candidates(cells, second) for first, second in pairs)


def has_role(heading: str) -> bool:
    return any(plain(heading) in rank for rank in _RANK.values())
