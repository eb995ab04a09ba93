"""The `export` command."""

from pathlib import Path

import click

from tree_cvrp.cli.reading import reads_a_tree, spare_the_sources
from tree_cvrp.cli.running import run_algorithm, traced, with_algorithm, with_time_limit
from tree_cvrp.cli.terminal import working
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan


@click.command()
@reads_a_tree()
@click.option("--output", "-o", required=True, type=Path, metavar="OUT", help="The file to write.")
@with_algorithm
@with_time_limit
@click.option(
    "--slides",
    type=click.Choice(["steps", "rounds", "vehicles", "drivers"]),
    help="Make the .html pages to print.",
)
def export(
    instance: Instance, output: Path, algorithm: str, time_limit: float, slides: str | None
) -> None:
    """Write the player, slides, a route sheet or a picture.

    \b
    The format follows OUT's extension:
      .html        the player, in one file that works offline
      .csv .xlsx   a route sheet
      .json        the plan
      .svg .png    the tours on the tree
      .geojson     a line for each tour, if the tree has positions
      .gpx         the same for navigation, if they have a place on Earth
    """
    from tree_cvrp.export.files import check_extension, write
    from tree_cvrp.export.png import png_warning

    extension = check_extension(output, slides)
    spare_the_sources(output)
    with_steps = algorithm == "akk" and extension == ".html"
    what = traced(instance) if with_steps else run_algorithm(instance, algorithm, time_limit).plan
    with working("Writing"):
        write(what, output, slides)
    if extension == ".png" and isinstance(what, Plan) and (doubt := png_warning(what)):
        click.echo(f"Warning: {doubt}", err=True)
    click.echo(f"Wrote {output}", err=True)
