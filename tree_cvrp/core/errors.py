"""The two ways in which things go wrong: bad input, and a plan that fails its check."""

from collections.abc import Iterable, Sequence
from typing import Literal

Option = Literal["capacity", "depot", "spanning_tree", "leaf_demand", "encoding", "crs"]

_HOW_TO_PASS: dict[Option, str] = {
    "capacity": "Pass --capacity Q (capacity= in Python).",
    "depot": "Pass --depot NODE (depot= in Python).",
    "spanning_tree": "Pass --spanning-tree best (spanning_tree= in Python).",
    "leaf_demand": "Pass --leaf-demand N (leaf_demand= in Python).",
    "encoding": "Or pass --encoding NAME, such as cp1251 (encoding= in Python).",
    "crs": "Pass --crs CODE, such as EPSG:3857 (crs= in Python).",
}


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the cause and the mend.

    `needs` names the option that would mend it, if one would, so that the app can point at a field
    where the command line points at a flag. `problem` is the message without that pointer.
    """

    def __init__(self, problem: str, needs: Option | None = None) -> None:
        super().__init__(f"{problem} {_HOW_TO_PASS[needs]}" if needs else problem)
        self.problem = problem
        self.needs = needs


class InvalidPlanError(Exception):
    """The verifier refused a plan: a fault in an algorithm, never in the input."""


def quoted(text: str) -> str:
    """A user's text as a message shows it: short, and with nothing that a terminal would obey."""
    shown = text if len(text) <= 60 else text[:59] + "…"
    return '"' + "".join(c if c.isprintable() else repr(c)[1:-1] for c in shown) + '"'


def listed(words: Sequence[str], most: int = 8) -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a", "b", "c", "d"], most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    if len(words) > most:
        words = [*words[:most], f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def did_you_mean(name: str, names: Iterable[str]) -> str:
    """A question that offers the nearest name, or nothing if none is near."""
    from difflib import get_close_matches
    from itertools import islice

    # Matching is slow, and a refusal must be quick even for a huge file.
    by_folded = {other[:60].casefold(): other for other in islice(names, 20_000)}
    near = get_close_matches(name[:60].casefold(), by_folded, n=1, cutoff=0.7)
    return f"Did you mean {quoted(by_folded[near[0]])}?" if near else ""
