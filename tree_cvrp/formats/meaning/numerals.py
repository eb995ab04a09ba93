"""Numbers as spreadsheets write them: 1,5 and 1.234,5 and 1 234.5."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from unicodedata import normalize

from tree_cvrp.formats.tables import Exact

_MARKED = re.compile(r"[,\s'’０-９]")
_SPACED = re.compile(r"\d{1,3}([\s'’]\d{3})+([.,]\d+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_MAYBE_GROUPED = re.compile(r"\d\.\d{3}(?!\d)")
_STATED = {"point": ".", "comma": ","}
_TO_PLAIN = {"": {}, ".": str.maketrans("", "", ","), ",": str.maketrans(",", ".", ".")}
_STYLES = {
    ".": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][+-]?\d+)?"),
}


class Spelling(NamedTuple):
    plain: dict[str, str]
    """Cells with a decimal point and no grouping, where they were written otherwise."""
    unsettled: set[str]
    """Cells that can be read two ways."""
    guessed: set[str]
    """Cells that can too, but were read the likelier way, or as the user said."""
    commas: bool = False


def spelling_of(cells: Sequence[str], delimiter: str, stated: str | None) -> Spelling:
    """1,234 can be read two ways, so the other numbers must show the decimal mark."""
    written = {cell for cell in cells if not isinstance(cell, Exact)}
    joined = "|".join(written)
    if not _MARKED.search(joined) and not _MAYBE_GROUPED.search(joined):
        return Spelling({}, set(), set())
    spelled = {cell: _without_spaces(cell) for cell in written}
    marks = {cell: _own_mark(cell, text) for cell, text in spelled.items()}
    shown = {mark for mark in marks.values() if mark in _STYLES}
    either = {cell for cell, mark in marks.items() if mark == "either"}
    for cell in either:
        marks[cell] = _STATED[stated] if stated else _likely_mark(cell, shown, delimiter == ";")
    unsettled = {cell for cell in either if not marks[cell]}
    plain = {cell: text.translate(_TO_PLAIN[marks[cell]]) for cell, text in spelled.items()}
    # Between commas a point is the decimal mark, unless 1.250 stands beside the likes of 800.
    has_hundreds = any(re.fullmatch(r"\d{3}", cell) for cell in written)
    padded = has_hundreds and any(cell.endswith("0") for cell in either)
    is_guess = stated or (not shown and (delimiter not in (",", ";") or padded))
    guessed = either - unsettled if is_guess else set()
    return Spelling(plain, unsettled, guessed, "," in marks.values())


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
