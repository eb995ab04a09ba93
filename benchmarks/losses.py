"""Which steps lose the optimum, and how soon that is proved: python -m benchmarks.losses

The searches are given processor time, so that a busy machine changes little.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib import import_module
from statistics import mean, median
from time import process_time
from unittest.mock import patch

from benchmarks.report import print_table
from tree_cvrp.core.cases import Round
from tree_cvrp.core.trace import Trace
from tree_cvrp.generate import generate
from tree_cvrp.rivals.best_possible import BestPossible, best_possible
from tree_cvrp.rivals.cheapest_choices import cheapest_choices
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Clock

TREES = {30: 100, 60: 20, 100: 20}
"""How many of each size."""


def searched(size: int) -> Iterator[tuple[BestPossible, float]]:
    for seed in range(TREES[size]):
        run, start = Trace.of(generate(size, seed=seed)), process_time()
        yield best_possible(run, Clock(DEFAULT_TIME_LIMIT)), process_time() - start


def speed(size: int, results: list[tuple[BestPossible, float]]) -> list[object]:
    complete = sum(found.is_complete for found, _ in results)
    proved = mean(mean(map(found.is_proved, range(len(found.low)))) for found, _ in results)
    seconds = [seconds for _, seconds in results]
    missed = size == 30 and (complete < 0.9 * len(results) or median(seconds) >= 1)
    return [
        size,
        f"{complete} of {len(results)}{' **missed**' * missed}",
        f"{proved:.0%}",
        f"{median(seconds):.2f} s",
        f"{max(seconds):.2f} s",
    ]


def kinds(proved: list[BestPossible]) -> Iterator[list[object]]:
    losses: dict[str, list[int]] = defaultdict(list)
    for found in proved:
        for step, record in enumerate(found.trace.records, 1):
            name = "round" if isinstance(record.rule, Round) else record.rule.name
            losses[name].append(found.loss(step).low)
    totals = Counter({name: sum(each) for name, each in losses.items()})
    for name, total in totals.most_common():
        steps, losing = len(losses[name]), sum(map(bool, losses[name]))
        share = total / totals.total()
        yield [name, steps, f"{losing} ({losing / steps:.0%})", total, f"{share:.0%}"]


def sums(proved: list[BestPossible]) -> list[object]:
    runs = [found.trace for found in proved]
    chosen = [cheapest_choices(run, Clock(DEFAULT_TIME_LIMIT)).run for run in runs]
    optimum, priced = sum(f.low[0] for f in proved), sum(f.paid[-1] for f in proved)
    cost, cost_chosen = (sum(run.plan.scaled_cost for run in each) for each in (runs, chosen))
    return [optimum, priced - optimum, priced - cost, cost, cost_chosen]


def main() -> None:
    import_module("tree_cvrp.rivals.exact.search")  # Loading HiGHS is no part of a search.
    results = {size: list(searched(size)) for size in TREES}
    print_table(
        f"Random trees, with {DEFAULT_TIME_LIMIT:g} s each",
        ["Nodes", "Trees with every step proved", "Steps proved", "Median", "Longest"],
        (speed(size, results[size]) for size in TREES),
    )
    proved = [found for found, _ in results[30] if found.is_complete]
    print_table(
        f"The {len(proved)} trees of 30 nodes with every step proved",
        ["Kind of step", "Steps", "That lose", "Lost", "Share of all losses"],
        kinds(proved),
    )
    print_table(
        "The same trees, added up",
        ["Optimum", "Lost", "Given back", "Cost", "Cost with the cheapest choices"],
        [sums(proved)],
    )


if __name__ == "__main__":
    with patch("tree_cvrp.rivals.clock.monotonic", process_time):
        main()
