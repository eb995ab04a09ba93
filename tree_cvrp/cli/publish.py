"""The commands that put the explorer in a browser: `app` and `site`."""

import re
from pathlib import Path

import click

from tree_cvrp.cli.reading import reads_a_tree
from tree_cvrp.cli.running import print_out
from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance


@click.command()
@reads_a_tree(required=False)
@click.option(
    "--port", type=click.IntRange(1, 65535), metavar="N", help="[default: the first free from 8501]"
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="This machine's address, to serve a class.",
)
@click.option(
    "--reform",
    metavar="RULE.py",
    help="Add this reform to Explore, and run it again whenever it is saved.",
)
@click.option("--public-url", metavar="URL", help="Make links for other people point at this site.")
def app(
    instance: Instance | None,
    port: int | None,
    host: str,
    reform: str | None,
    public_url: str | None,
) -> None:
    """Open the explorer in a browser, on FILE or on a sample."""
    from tree_cvrp.refutation import rule_file
    from tree_cvrp.ui.server import serve

    # A rule that does not load is shown in the app, where saving it again mends it.
    path = None if reform is None else rule_file.locate(reform)
    if path:
        rule_file.read(path)
    if public_url is not None and not re.fullmatch(
        r"https?://[\w\[][\w.:\[\]-]*(/\S*)?", public_url
    ):
        raise InputError(
            f"--public-url {quoted(public_url)} is no web address. "
            "Give the site's whole address, such as https://example.org/trees/."
        )
    serve(instance, host, port, path, public_url or "")


@click.command()
@reads_a_tree(required=False)
@click.option(
    "--output",
    required=True,
    type=click.Path(path_type=Path),
    metavar="OUT",
    help="A folder, or a file that ends in .html.",
)
def site(instance: Instance | None, output: Path) -> None:
    """Write the explorer as a site that needs no server, on FILE or on a sample."""
    from tree_cvrp.site.build import write_site

    write_site(instance, output, lambda note: click.echo(f"Note: {note}", err=True))
    if output.is_file():
        print_out([f"Wrote {output}. Open it in a browser; it works offline.\n"])
    else:
        print_out([f"Wrote {output}. Put the folder on any file server.\n"])
