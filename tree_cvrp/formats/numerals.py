"""Numbers as spreadsheets write them: 1,5 and 1.234,5 and 1 234.5."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.rows import Place


class Exact(str):
    """A number that its file stored as a number, so that its spelling is beyond doubt."""


_MARKED = re.compile(r"[,\s'’０-９]")
_SPACED = re.compile(r"\d{1,3}([\s'’]\d{3})+([.,]\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_STYLES = {
    ".": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][+-]?\d+)?"),
}


def plain_numbers(cells: Sequence[str], place: Place, semicolons: bool = False) -> tuple[list[str], list[str]]:
    """The cells with a decimal point and no grouping, and notices. What is no number is left as it is.

    "1,234" can be read two ways, so the table's other numbers must show which mark is the decimal one.
    """
    if not semicolons and not _MARKED.search("".join(cells)):
        return list(cells), []
    spelled = {cell: _without_spaces(cell) for cell in cells if not isinstance(cell, Exact)}
    marks = {cell: _own_mark(cell, text) for cell, text in spelled.items()}
    shown = {mark for mark in marks.values() if mark in _STYLES}

    read = {}
    for cell, text in spelled.items():
        mark = marks[cell]
        if mark == "either":
            mark = _likely_mark(text, shown, semicolons)
            if not mark:
                whole = re.sub(r"\D", "", text)
                raise InputError(
                    f"{place(cells.index(cell))}: {quoted(cell)} could be {whole} or {int(whole) / 1000}. "
                    f"Write {whole} if it is whole, or {text}0 if it is not."
                )
        read[cell] = text.replace("." if mark == "," else ",", "").replace(",", ".") if mark else text
        marks[cell] = mark
    commas = any(mark == "," for mark in marks.values())
    plain = [cell if isinstance(cell, Exact) else read[cell] for cell in cells]
    return plain, ["Numbers were read with a decimal comma."] if commas else []


def _without_spaces(cell: str) -> str:
    """East Asian keyboards also type full-width digits."""
    text = re.sub("[０-９．，]", lambda wide: normalize("NFKC", wide[0]), cell)
    return re.sub(r"[\s'’]", "", text) if _SPACED.fullmatch(text) else text


def _own_mark(cell: str, text: str) -> str:
    """The decimal mark that this number shows by itself: ".", ",", "either", or "" for none."""
    if _EITHER.fullmatch(cell):
        return "either"
    if "." not in text and "," not in text:
        return ""
    fitting = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
    return next((mark for mark in fitting if mark in text), fitting[0] if fitting else "")


def _likely_mark(text: str, shown: set[str], semicolons: bool) -> str:
    if shown:
        return next(iter(shown)) if len(shown) == 1 else ""
    usual = "," if semicolons else "."
    return usual if usual in text else ""
