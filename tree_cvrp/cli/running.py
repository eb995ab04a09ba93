"""Running an algorithm and printing its result, with a sign of life while it works."""

import sys
from collections.abc import Callable, Iterable
from contextlib import nullcontext

import click
from click.decorators import FC

from tree_cvrp.cli.terminal import working
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, timed
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT

as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON document and nothing else."
)
with_algorithm = click.option(
    "--algorithm",
    type=click.Choice(list(ALGORITHMS)),
    default="akk",
    show_default=True,
    help="How to plan.",
)


def time_limit_option(meaning: str, default: float = DEFAULT_TIME_LIMIT) -> Callable[[FC], FC]:
    return click.option(
        "--time-limit",
        type=click.FloatRange(min=0),
        default=default,
        show_default=True,
        metavar="SECONDS",
        help=meaning,
    )


with_time_limit = time_limit_option("For each of improved and exact, from its first plan.")


def print_out(pieces: Iterable[str]) -> None:
    # Where the output goes to the terminal, it is its own sign of life.
    with nullcontext() if sys.stdout.isatty() else working("Writing"):
        sys.stdout.writelines(pieces)
        sys.stdout.flush()


def traced(instance: Instance) -> Trace:
    with working("Solving"):
        return Trace.of(instance)


def run_algorithm(instance: Instance, algorithm: str, time_limit: float) -> Result:
    with working(f"Solving by {algorithm}"):
        result = timed(instance, algorithm, time_limit)
    for notice in result.plan.notices:
        click.echo(f"Note: {algorithm}: {notice}", err=True)
    return result
