"""The best total still possible, as the player draws it: a strip, and two plans at each loss."""

from collections.abc import Sequence
from itertools import groupby

from tree_cvrp.core.tree import Route, cost_of
from tree_cvrp.rivals.best_possible import BestPossible, Range
from tree_cvrp.scene.losses.ruled_out import ruled_out
from tree_cvrp.scene.losses.summary import change_text, doubt, proved_losses, range_text, summary
from tree_cvrp.scene.tour_colours import tones_of
from tree_cvrp.scene.words import Data, Words

_MOST_NODES_PICTURED = 20_000
"""In all the losses together, since each picture costs a pass over the tree."""


def strip_of(found: BestPossible, *, searching: bool = False) -> Data:
    say, losses = Words(found.trace.instance), proved_losses(found)
    greatest_first = sorted(losses, key=lambda step: -losses[step].low)
    pictured = greatest_first[
        : 0 if searching else _MOST_NODES_PICTURED // len(found.trace.instance)
    ]
    return {
        "summary": summary(found),
        "note": "Searching…" if searching else doubt(found),
        "isSearching": searching,
        "levels": _levels(found, say),
        "losses": [
            _mark(say, step, losses[step]) | (_why(found, say, step) if step in pictured else {})
            for step in greatest_first
        ],
    }


def _levels(found: BestPossible, say: Words) -> list[Data]:
    """A level for each stretch of positions with the same range."""
    ranges = list(zip(found.low, found.high, strict=True))
    return [
        {
            "from": next(positions),
            "low": say.length(low),
            "high": say.length(high),
            "text": range_text(say, low, high),
        }
        for (low, high), positions in groupby(range(len(ranges)), ranges.__getitem__)
    ]


def _mark(say: Words, step: int, loss: Range) -> Data:
    sign, least = ("+", loss.low) if loss.low > 0 else ("−", -loss.high)
    is_exact = loss.low == loss.high
    return {
        "step": step,
        "exactly": say.length(loss.low) if is_exact else None,
        "label": f"{sign}{say.bare_distance(least)}{'' if is_exact else ' or more'}",
        "text": change_text(say, loss),
    }


def _why(found: BestPossible, say: Words, step: int) -> Data:
    if found.loss(step).high < 0 or not (found.witness[step - 1] and found.witness[step]):
        return {}
    trace, before = found.trace, found.plan_at(step - 1)
    sent = sum(len(record.edits.routes) for record in trace.records[: step - 1])
    text, customers = ruled_out(trace, step, before[sent:])

    def picture(when: str, position: int, routes: Sequence[Route]) -> Data:
        priced, driven = found.high[position], cost_of(routes)
        which = "Best plan" if found.is_proved(position) else "Best found"
        shorter = f" as priced, {say.distance(driven)} as driven here" if driven != priced else ""
        tones = tones_of(trace.instance.tree, routes)
        stops = say.stops(route.stops for route in routes)
        return {
            "title": f"{which} {when}: {say.distance(priced)}{shorter}",
            "trips": [
                {"tone": tones[at], "vehicles": str(route.vehicles), "stops": stops[at]}
                for at, route in enumerate(routes)
            ],
        }

    plans = [picture("before", step - 1, before), picture("after", step, found.plan_at(step))]
    return {"why": {"text": text, "customers": customers, "plans": plans}}
