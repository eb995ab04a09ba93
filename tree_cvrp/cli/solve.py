"""The commands that print a result: `solve`, `trace`, `compare` and `depots`."""

import click

from tree_cvrp.cli.reading import reads_a_tree
from tree_cvrp.cli.running import (
    as_json,
    print_out,
    run_algorithm,
    time_limit_option,
    traced,
    with_algorithm,
    with_time_limit,
)
from tree_cvrp.cli.terminal import working
from tree_cvrp.core.depots import depots as rank_depots
from tree_cvrp.core.instance import Instance
from tree_cvrp.export import documents, reports
from tree_cvrp.rivals.best_possible import best_possible
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.scene.losses.summary import doubt


@click.command()
@reads_a_tree()
@with_algorithm
@with_time_limit
@as_json
def solve(instance: Instance, algorithm: str, time_limit: float, as_json: bool) -> None:
    """Print the tours, their cost and the lower bound."""
    plan = run_algorithm(instance, algorithm, time_limit).plan
    print_out(documents.plan_json(plan) if as_json else reports.plan_report(plan))


@click.command()
@reads_a_tree()
@click.option(
    "--best-possible",
    "with_losses",
    is_flag=True,
    help="Add the best total still possible after each step, and say which steps lost the optimum.",
)
@time_limit_option("For all the searches of --best-possible together.")
@as_json
def trace(instance: Instance, with_losses: bool, time_limit: float, as_json: bool) -> None:
    """Print every reform and every round."""
    steps = traced(instance)
    with working("Searching"):
        found = best_possible(steps, Clock(time_limit)) if with_losses else None
    if found and not found.is_complete:
        click.echo(f"Note: {doubt(found)}", err=True)
    print_out(documents.trace_json(steps) if as_json else reports.trace_report(steps, found))


@click.command()
@reads_a_tree()
@with_time_limit
@as_json
def compare(instance: Instance, time_limit: float, as_json: bool) -> None:
    """Run every algorithm, and print them side by side."""
    results = [run_algorithm(instance, algorithm, time_limit) for algorithm in ALGORITHMS]
    print_out(documents.comparison_json(results) if as_json else reports.comparison_report(results))


@click.command()
@reads_a_tree()
@as_json
def depots(instance: Instance, as_json: bool) -> None:
    """Rank every node as the depot by its lower bound, and solve the best few."""
    with working("Ranking"):
        candidates = rank_depots(instance)
    print_out((documents.depots_json if as_json else reports.depots_report)(instance, candidates))
