"""The `worksheet` command."""

import re
from pathlib import Path

import click

from tree_cvrp.cli.reading import reads_a_tree, refuse_reading_options, spare_the_sources
from tree_cvrp.cli.terminal import working
from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.scene.quiz import topics as quiz_topics


@click.command()
@reads_a_tree(required=False)
@click.option(
    "--variants",
    type=click.IntRange(min=1),
    default=1,
    show_default=True,
    metavar="N",
    help="How many sheets, of equal difficulty.",
)
@click.option(
    "--seed",
    type=int,
    default=1,
    show_default=True,
    metavar="N",
    help="The same seed gives the same sheets.",
)
@click.option(
    "--topics",
    default="",
    metavar="LIST",
    help=f"Topics, and reforms or cases to keep to, with commas: {', '.join(quiz_topics.NAMES)}.",
)
@click.option("--output", "-o", required=True, type=Path, metavar="OUT.html", help="The sheets.")
@click.option("--key", type=Path, metavar="KEY.html", help="The worked solutions.")
def worksheet(
    instance: Instance | None, variants: int, seed: int, topics: str, output: Path, key: Path | None
) -> None:
    """Write homework to print, on FILE or on fresh trees, and its key."""
    from tree_cvrp.export.files import write_bytes
    from tree_cvrp.export.worksheet import worksheet as make_worksheet

    if instance is None:
        refuse_reading_options("Without it, each question gets a fresh tree.")
    known = {name.lower(): name for name in quiz_topics.NAMES}
    names = re.findall(r"[^\s,.]+", topics.lower())
    if unknown := next((name for name in names if name not in known), None):
        choices = listed(quiz_topics.NAMES, len(known))
        raise InputError(
            f"--topics has {quoted(unknown)}, which is no topic. Choose from {choices}."
        )
    for path in filter(None, (output, key)):
        if path.suffix.lower() != ".html":
            raise InputError(f"{path}: a worksheet is an .html file. Print that to get a PDF.")
        spare_the_sources(path)
    if key and key.resolve() == output.resolve():
        raise InputError(f"{key}: the key would overwrite the sheets. Give it another name.")
    with working("Writing"):
        syllabus = quiz_topics.Syllabus.named(known[name] for name in names)
        made = make_worksheet(instance, syllabus, seed, variants)
    write_bytes(output, made.sheets().encode())
    if key:
        write_bytes(key, made.key().encode())
    click.echo(f"Wrote {output}{f' and {key}' if key else ''}", err=True)
