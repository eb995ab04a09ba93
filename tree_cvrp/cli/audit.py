"""The `audit` command."""

import sys
from pathlib import Path

import click

from tree_cvrp.cli.reading import (
    CHECK_FAILED,
    reads_a_tree,
    refuse_reading_options,
    spare_the_sources,
)
from tree_cvrp.cli.running import as_json, time_limit_option
from tree_cvrp.core.instance import Instance
from tree_cvrp.refutation.search import TIME_LIMIT


@click.command()
@click.argument("rule", metavar="RULE.py")
@reads_a_tree(required=False)
@time_limit_option("How long to search.", TIME_LIMIT)
@click.option(
    "--seed", type=int, default=0, show_default=True, metavar="N", help="Which trees to try."
)
@as_json
@click.option(
    "--output",
    "-o",
    type=Path,
    metavar="OUT",
    help="The player (.html) or the tree (.csv .json .graphml).",
)
def audit(
    instance: Instance | None,
    rule: str,
    time_limit: float,
    seed: int,
    as_json: bool,
    output: Path | None,
) -> None:
    """Search for the smallest tree that breaks a reform of your own, or check it on FILE.

    RULE.py holds one subclass of tree_cvrp.Reform. The name of an example, such as merge-too-much,
    also serves. The status is 1 if a check broke, and 0 if none did.
    """
    from tree_cvrp.cli.audit_report import run_audit

    if instance is None:
        refuse_reading_options("The search makes its own trees.")
    if output:
        spare_the_sources(output)
    if run_audit(rule, instance, time_limit, seed, as_json, output):
        sys.exit(CHECK_FAILED)
