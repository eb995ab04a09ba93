"""Every algorithm beside PyVRP, and what `exact` proves: python -m benchmarks.quality [FOLDER]
[--time-limit SECONDS]

A folder's files must state their capacities, or it must have an index.csv with the columns file and
capacity.
"""

import csv
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean, median
from typing import Any

import click
import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.report import print_table
from tree_cvrp import Instance, Plan, read, solve
from tree_cvrp.core.tree import Route, Stop, Tree
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, timed
from tree_cvrp.rivals.full_loads import send_full_loads
from tree_cvrp.rivals.skeleton import Skeleton

GENERATED = [
    (shape, size, demand)
    for shape in ("random", "deep", "balanced")
    for size, demand in (
        (30, "mixed"),
        (100, "just over half a load"),
        (300, "small"),
        (1000, "mixed"),
    )
]
HARD = Path(__file__).parent.parent / "tests" / "hard"
PYVRP_RUNS = {"PyVRP, unsplit": 1, "PyVRP, in pieces": 8}
"""PyVRP cannot split a demand, so it is also given each one cut into pieces of at most Q / 8."""


def instances(folder: Path | None) -> Iterator[Instance]:
    if folder is None:
        yield from (generate(size, shape, demand) for shape, size, demand in GENERATED)
    elif (index := folder / "index.csv").exists():
        with index.open(newline="") as file:
            yield from (
                read(folder / row["file"], row.get("capacity")) for row in csv.DictReader(file)
            )
    else:
        yield from map(read, sorted(folder.iterdir()))


def pyvrp_plan(instance: Instance, pieces_a_load: int, seconds: float) -> Plan:
    routes, rest = send_full_loads(instance.tree)
    skeleton = Skeleton.of_all_customers(rest)
    tree, most = skeleton.tree, max(1, rest.capacity // pieces_a_load)
    pieces = [
        (v, min(most, left))
        for v, demand in enumerate(tree.demand)
        for left in range(demand, 0, -most)
    ]
    found = _pyvrp_routes(tree, pieces, seconds) if pieces else []
    return Plan(instance, "pyvrp", [*routes, *skeleton.to_whole(found)])


def _pyvrp_routes(tree: Tree, pieces: list[Stop], seconds: float) -> list[Route]:
    matrix = np.zeros((len(tree), len(tree)))
    for v in range(1, len(tree)):
        matrix[v, :v] = matrix[:v, v] = matrix[tree.parent[v], :v] + tree.length[v]
    # PyVRP's penalties expect distances and loads of a like size.
    distances: Any = np.rint(matrix * max(10_000, 10 * tree.capacity) / (matrix.max() or 1)).astype(
        np.int64
    )
    problem = pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in tree.parent],
        [pyvrp.Client(v, delivery=[amount]) for v, amount in pieces],
        [pyvrp.Depot(0)],
        [pyvrp.VehicleType(2 * tree.needed[0], capacity=[tree.capacity])],
        [distances],
        [np.zeros_like(distances)],
    )
    with warnings.catch_warnings(action="ignore"):
        best = pyvrp.solve(problem, MaxRuntime(seconds), collect_stats=False).best
    routes = []
    for route in best.routes():
        # If time ran out while a vehicle was still overloaded, another takes the rest.
        stops: Counter[int] = Counter()
        for v, amount in (pieces[visit.idx] for visit in route.schedule() if visit.is_client()):
            if stops.total() + amount > tree.capacity:
                routes.append(tree.route(stops.items()))
                stops.clear()
            stops[v] += amount
        routes.append(tree.route(stops.items()))
    return routes


def proofs_row(name: str, results: Sequence[Result]) -> tuple[str, ...]:
    """A gap is how far the plan may still be from the optimum."""
    plans = [plan for plan, _ in results]
    times = [seconds for plan, seconds in results if plan.optimal]
    gaps = [
        plan.scaled_cost / plan.scaled_proved_bound - 1 if plan.scaled_cost else 0 for plan in plans
    ]
    return (
        name,
        f"{len(times)} of {len(plans)}",
        f"{median(times):.2f} s" if times else "",
        f"{mean(gaps):.2%}",
        f"{max(gaps):.2%}",
        f"{mean(plan.ratio - 1 for plan in plans):.2%}",
    )


def print_proofs(sets: dict[str, list[Instance]], time_limit: float) -> None:
    rows = (
        proofs_row(name, [timed(tree, "exact", time_limit) for tree in trees])
        for name, trees in sets.items()
    )
    headings = (
        "trees",
        "proved",
        "median time to a proof",
        "mean gap",
        "worst gap",
        "mean gap to the paper's bound",
    )
    print_table(f"Proofs by `exact`, in {time_limit:g} s", headings, rows)


def sets_to_prove() -> dict[str, list[Instance]]:
    sets = {
        "tests/hard, 15 to 60 nodes": list(instances(HARD)),
        "the samples": list(samples().values()),
    }
    for size in (30, 60, 100):
        sets[f"random, {size} nodes"] = [
            generate(size, "random", "at leaves only", seed) for seed in range(1, 11)
        ]
    return sets


@click.command(help=__doc__)
@click.argument(
    "folder", required=False, type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option("--time-limit", default=5.0)
def main(folder: Path | None, time_limit: float) -> None:
    trees = list(instances(folder))
    plans = {
        name: [solve(tree, name, time_limit=time_limit) for tree in trees] for name in ALGORITHMS
    }
    plans |= {
        name: [pyvrp_plan(tree, pieces, time_limit) for tree in trees]
        for name, pieces in PYVRP_RUNS.items()
    }
    least = [min(plan.cost for plan in rivals) for rivals in zip(*plans.values(), strict=True)]
    rows = (
        (
            name,
            f"{mean(plan.ratio for plan in own):.4f}",
            f"{max(plan.ratio for plan in own):.4f}",
            sum(plan.cost == cost for plan, cost in zip(own, least, strict=True)),
        )
        for name, own in plans.items()
    )
    headings = ("algorithm", "mean cost / bound", "worst", f"shortest, of {len(trees)}")
    print_table(f"Plan quality, {time_limit:g} s for each search", headings, rows)
    print_proofs({str(folder): trees} if folder else sets_to_prove(), time_limit)


if __name__ == "__main__":
    main()
