"""The running account: how much of the bound is cleared, and how much was wasted on the way."""

from collections.abc import Iterator
from math import isqrt

from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import cost_of, within_guarantee
from tree_cvrp.core.units import Unit
from tree_cvrp.scene.words import Data


def allowed_waste(cleared: int, unit: Unit) -> str:
    """(sqrt(41) - 5) / 4 of what is cleared, to one more place, and rounded down so that "allowed"
    stays true.

    >>> allowed_waste(100, Unit(0))
    '35'
    """
    tenths = 10 * max(cleared, 0)
    return Unit(unit.places + 1).text((isqrt(41 * tenths**2) - 5 * tenths) // 4)


def accounts_of(trace: Trace) -> Iterator[Data]:
    """One for each position. Vehicles count with their real lengths, so the last waste is cost -
    bound."""
    unit, whole = trace.instance.length_unit, trace.instance.tree.lower_bound
    paid = 0
    for left, sent in [
        (whole, 0),
        *((record.lower_bound, cost_of(record.edits.routes)) for record in trace.records),
    ]:
        paid += sent
        cleared = whole - left
        yield {
            "left": unit.text(left),
            "cleared": unit.text(cleared),
            "wasted": unit.text(paid - cleared),
            "allowed": allowed_waste(cleared, unit),
            "within": not paid or (cleared > 0 and within_guarantee(paid, cleared)),
        }
