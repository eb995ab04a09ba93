"""The `check` command: judge someone's own plan."""

import sys

import click

from tree_cvrp.cli.reading import CHECK_FAILED, file_named, reads_a_tree
from tree_cvrp.cli.running import as_json, print_out
from tree_cvrp.cli.terminal import working
from tree_cvrp.core.instance import Instance
from tree_cvrp.export import documents, reports
from tree_cvrp.formats.options import Options
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.plans.read import read_plan


@click.command()
@reads_a_tree()
@click.option("--plan", required=True, metavar="PLAN", help="Its file, or - for standard input.")
@as_json
def check(instance: Instance, plan: str, as_json: bool) -> None:
    """Price a plan of your own, and list its faults. The status is 1 if it has any.

    PLAN is a table with the headings van and stop, lines such as "Van 1: elm, oak", a plan or trace
    that tree-cvrp saved, or a VRPLIB .sol. Amounts may be left out.
    """
    given = click.get_current_context().params
    assume = dict(
        each.partition("=")[::2] for each in given["assume"] if each.startswith("decimal=")
    )
    options = Options(encoding=given["encoding"], assume=assume)
    with working("Checking"):
        checked = CheckedPlan(instance, read_plan(file_named(plan, options), instance, options))
    for notice in checked.notices:
        click.echo(f"Note: {plan}: {notice}", err=True)
    print_out(documents.check_json(checked) if as_json else reports.check_report(checked))
    if not checked.valid:
        sys.exit(CHECK_FAILED)
