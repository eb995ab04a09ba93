"""The ways in which one node's name comes to be spelled twice, and two nodes come to share one."""

import re
from collections.abc import Collection, Iterable
from unicodedata import normalize

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.meaning.context import ReadingContext

_POINT_ZERO = re.compile(r"(-?\d+)[.,]0+")


def without_point_zero(name: str) -> str:
    """A column with an empty cell often comes out of pandas as 3.0 for 3."""
    match = _POINT_ZERO.fullmatch(name)
    return match[1] if match else name


def folded(name: str) -> str:
    """
    >>> folded("Old  Mill"), folded("007"), folded("7.0")
    ('old mill', '7', '7')
    """
    name = without_point_zero(" ".join(normalize("NFKC", name).casefold().split()))
    return name.lstrip("0") or "0" if name.isdigit() else name


def respellings(
    written: Iterable[str], names: Collection[str], context: ReadingContext
) -> dict[str, str]:
    """For what is no name as written, the one name that differs only in case, spaces or zeros."""
    unknown = [name for name in dict.fromkeys(written) if name and name not in names]
    spelling = {name: whole for name in unknown if (whole := without_point_zero(name)) in names}
    if len(spelling) == len(unknown):
        return spelling
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(folded(name), []).append(name)
    twins = {name: alike.get(folded(name), []) for name in unknown if name not in spelling}
    if loose := {name: same[0] for name, same in twins.items() if len(same) == 1}:
        example = " is ".join(map(quoted, next(iter(loose.items()))))
        context.note(f"Names were matched whatever their case or leading zeros: {example}.")
    return spelling | loose


def distinct_names(labels: Iterable[str], context: ReadingContext) -> list[str]:
    """Labels may repeat, but names may not: later ones get a number."""
    wanted = list(labels)
    taken, names, renamed = set(wanted), [], []
    last_number: dict[str, int] = {}
    for label in wanted:
        name = label
        if label in last_number:
            while name in taken:
                last_number[label] += 1
                name = f"{label} ({last_number[label]})"
            taken.add(name)
            renamed.append(name)
        last_number.setdefault(label, 1)
        names.append(name)
    if renamed:
        count = f"{len(renamed):,} in all"
        context.note(f"Repeated names were numbered, {count}, as in {quoted(renamed[0])}.")
    return names
