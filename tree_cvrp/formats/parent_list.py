"""Mends for the ways in which people write a node's parent."""

import re
from dataclasses import replace
from unicodedata import normalize

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.draft import Draft

_NO_PARENT = {"-", "--", "–", "—", "-1", "none", "null", "nil", "na", "n/a", "#n/a", "nan", "(none)", "\\n"}
_POINT_ZERO = re.compile(r"(-?\d+)[.,]0+")


def without_point_zero(name: str) -> str:
    """A column with an empty cell often comes out of pandas as 3.0 for 3."""
    match = _POINT_ZERO.fullmatch(name)
    return match[1] if match else name


def link_parent_list(draft: Draft) -> Draft:
    """Resolve parents that are spelled unlike their own rows, and find a depot that is not marked as one."""
    names = {row[0] for row in draft.rows}
    unknown = {row[1] for row in draft.rows} - names
    if unknown == {""}:
        return draft
    _respell(draft, {p: whole for p in unknown if (whole := without_point_zero(p)) != p and whole in names})
    if len({row[1] for row in draft.rows} - names) > 1:
        _match_loosely(draft, names)

    unknown = {row[1] for row in draft.rows} - names
    tops = [row for row, (node, parent, _, _) in enumerate(draft.rows) if parent in unknown or parent == node]
    if "" in unknown or len(unknown) > 1 or not tops:
        return draft
    node, parent, length, demand = draft.rows[tops[0]]
    if len(tops) == 1 and not _is_positive(length) and (parent == node or parent.lower() in _NO_PARENT):
        draft.rows[tops[0]] = (node, "", "", demand)
        draft.notices.append(f"{quoted(node)}, whose parent is {quoted(parent)}, was taken as the depot.")
    elif unknown:
        (written,) = unknown
        depot = without_point_zero(written)
        _respell(draft, {written: depot})
        draft.rows.append((depot, "", "", ""))
        draft.notices.append(f"{quoted(depot)} has no row of its own, and was taken as the depot.")
        count, place = len(draft.rows) - 1, draft.place
        return replace(draft, place=lambda row: place(row if row < count else tops[0]))
    return draft


def _is_positive(length: str) -> bool:
    return any(digit in length for digit in "123456789")


def _folded(name: str) -> str:
    return " ".join(normalize("NFKC", name).casefold().split())


def _match_loosely(draft: Draft, names: set[str]) -> None:
    alike: dict[str, list[str]] = {}
    for name in names:
        alike.setdefault(_folded(name), []).append(name)
    spelling = {
        parent: alike[_folded(parent)][0]
        for _, parent, _, _ in draft.rows
        if parent and parent not in names and len(alike.get(_folded(parent), ())) == 1
    }
    if spelling:
        written, meant = next(iter(spelling.items()))
        draft.notices.append(f"Parents were matched in any letter case: {quoted(written)} is {quoted(meant)}.")
        _respell(draft, spelling)


def _respell(draft: Draft, spelling: dict[str, str]) -> None:
    draft.rows = [(node, spelling.get(up, up), length, demand) for node, up, length, demand in draft.rows]
