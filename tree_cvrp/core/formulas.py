"""The proof's formulas: each strategy's greatest cost and least decrease, linear in the lengths.

The engine never chooses by these. They are shown beside its actual figures, and the Proof page
computes the worst ratio from them.
"""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

_SUMS = {"W": ("w1", "w2", "w3", "w4"), "V": ("w1", "w2", "w3"), "V'": ("w1'", "w2'", "w3'")}
_TERM = re.compile(r"([+-]?)(\d+)([a-zA-Z]\d?'?)")


class Linear(str):
    """A sum of lengths as the paper writes it. W is w1+w2+w3+w4, and V is w1+w2+w3.

    >>> Linear("4a+2V-2w3").coefficients
    {'a': 4, 'w1': 2, 'w2': 2, 'w3': 0}
    """

    @cached_property
    def coefficients(self) -> Mapping[str, int]:
        found: dict[str, int] = {}
        for sign, factor, symbol in _TERM.findall(self):
            for variable in _SUMS.get(symbol, (symbol,)):
                found[variable] = found.get(variable, 0) + int(sign + factor)
        return found

    def at(self, lengths: Mapping[str, int]) -> int:
        return sum(factor * lengths[variable] for variable, factor in self.coefficients.items())


class Formula(NamedTuple):
    vehicles: str
    cost: Linear
    decrease: Linear


def _formula(vehicles: str, cost: str, decrease: str) -> Formula:
    return Formula(vehicles, Linear(cost), Linear(decrease))


_CASE_2 = {
    "1": _formula("v1 and v2 share v3; v4 alone", "6a+4b+2W+2w3", "4a+4b+2W"),
    # The paper prints 6a+4b, but all three vehicles cross b.
    "2": _formula("v1 and v2 share v4; v3 alone", "6a+6b+2W+2w4", "4a+4b+2W"),
    "3": _formula("v1 and v2 share v3, then fill up at v4", "4a+4b+2W+2w3", "4a+4b+2W-2w4"),
    "4": _formula("v1 and v4 share v2, then fill up at v3", "4a+4b+2W+2w2", "4a+2b+2W-2w3"),
    "B2": _formula("v1, v2 and v4 each alone", "6a+4b+2W-2w3", "4a+2b+2W-2w3"),
    "B3": _formula("v1 and v4 fill up at v2", "4a+4b+2W-2w3+2w2", "4a+2b+2w1+2w4"),
}

FORMULAS: dict[str, dict[str, Formula]] = {
    "1": {
        "1": _formula(
            "in each p-node, v1 and v2 share v3", "8a+4b+2V+2w3+4b'+2V'+2w3'", "6a+4b+2V+4b'+2V'"
        )
    },
    "2A": {name: _CASE_2[name] for name in ("1", "2", "3", "4")},
    "2B": {name: _CASE_2[name] for name in ("1", "3", "B2", "B3")},
    "3A": {
        "1": _formula("v1, v2 and v3 each alone", "6a+2V", "4a+2V"),
        "2": _formula("v1 and v2 fill up at v3", "4a+2V+2w3", "4a+2V-2w3"),
    },
    "base-a": {"1": _formula("v1 alone", "2w1", "2w1")},
    "base-b": {"1": _formula("v1 and v2 each alone", "2w1+2w2", "2w1+2w2")},
    "base-c": {"1": _formula("v1 and v2 share v3", "4a+2V+2w3", "4a+2V")},
}
"""By case, then by strategy."""


def formulas_of(case: str) -> dict[str, Formula]:
    """Subcase 3B is Case 2 with b = 0."""
    return FORMULAS[case.removeprefix("3B-")]
