"""The searches behind Debug: where a run lost the optimum, and what other choices would win."""

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.progress import report
from tree_cvrp.core.trace import Trace
from tree_cvrp.rivals.best_possible import BestPossible
from tree_cvrp.rivals.cheapest_choices import cheapest_choices
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Clock
from tree_cvrp.scene.debugger.take_over import final_costs, what_was_won
from tree_cvrp.scene.losses.strip import strip_of
from tree_cvrp.scene.words import Data
from tree_cvrp.service.cache import MEGABYTE, Cache
from tree_cvrp.service.replies import FoundChoices
from tree_cvrp.service.runs import Run, as_text

_LONGEST_SEARCH = 30
_BYTES_A_CHARACTER = 10

_strips: Cache[Data] = Cache(20 * MEGABYTE, lambda strip: _BYTES_A_CHARACTER * len(as_text(strip)))


def losses_in(run: Run, seconds: float) -> Data:
    """While it searches, it reports the strip so far."""
    trace, seconds = _finished(run.trace), min(seconds, _LONGEST_SEARCH)

    def search() -> Data:
        found = BestPossible(trace)
        so_far = strip_of(found, searching=True)
        clock = Clock(seconds, lambda share: report(share, so_far))
        for _ in found.narrow(clock):
            so_far = strip_of(found, searching=True)
        return strip_of(found)

    return _strips.get((run.id, seconds), search)


def final_costs_at(trace: Trace, position: int) -> list[Data]:
    costs: list[Data] = []
    clock = Clock(DEFAULT_TIME_LIMIT, lambda share: report(share, list(costs)))
    costs.extend(final_costs(trace, position, clock))
    return costs


def choices_for(trace: Trace) -> FoundChoices:
    chosen = cheapest_choices(_finished(trace), Clock(DEFAULT_TIME_LIMIT, report))
    return FoundChoices(
        choices=[(position, name, list(site)) for position, name, site in chosen.run.choices],
        text=what_was_won(trace, chosen),
    )


def _finished(trace: Trace) -> Trace:
    if trace.failure:
        raise InputError("The added reform has stopped the run, so it has no plan. Mend it first.")
    return trace
