"""The `tree-cvrp` command, which gathers the others."""

import gc

import click

from tree_cvrp import __version__
from tree_cvrp.cli.audit import audit
from tree_cvrp.cli.check import check
from tree_cvrp.cli.export import export
from tree_cvrp.cli.publish import app, site
from tree_cvrp.cli.solve import compare, depots, solve, trace
from tree_cvrp.cli.terminal import fit_code_page
from tree_cvrp.cli.worksheet import worksheet


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="tree-cvrp")
@click.pass_context
def main(context: click.Context) -> None:
    """Route capacitated vehicles on a tree, within 1.35078 of the optimum, and see how.

    FILE is a table (CSV, TSV, Markdown, .xlsx, .xls, .ods), a graph (JSON, GraphML, GEXF, GML, DOT,
    Newick), a map (GeoJSON, GeoPackage, zipped shapefile, KML, KMZ, GPX), VRPLIB, or - for
    standard input. A second file can hold the nodes' demands, or a map's stops.
    The simplest is a CSV like this:

    \b
        # capacity: 10
        node,parent,length,demand
        depot,,,0
        barn,depot,3,6.5
    """
    fit_code_page()
    if context.invoked_subcommand in ("solve", "trace", "export", "check"):
        # These make millions of objects and next to no cycles; looking for cycles would take a
        # third of the time.
        gc.disable()
        context.call_on_close(gc.enable)


for command in (app, site, worksheet, depots, solve, trace, compare, check, export, audit):
    main.add_command(command)
