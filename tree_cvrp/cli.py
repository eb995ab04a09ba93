"""The `tree-cvrp` command."""

import gc
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from functools import wraps
from pathlib import Path
from typing import Any

import click

from tree_cvrp import __version__
from tree_cvrp.core.depots import depots as rank_depots
from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.export import documents, reports
from tree_cvrp.formats.load import File, file_at, load_files
from tree_cvrp.formats.options import MEGABYTE, ROLES, SPANNING_TREES, Options
from tree_cvrp.refutation.search import TIME_LIMIT
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, timed
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Progress
from tree_cvrp.scene.quiz import topics as quiz_topics
from tree_cvrp.terminal import fit_code_page, working

Command = Callable[..., None]

_BROKEN, _BAD_INPUT, _INTERRUPTED = 1, 2, 130
_READING: dict[str, dict[str, Any]] = {
    "capacity": {"metavar": "Q", "help": "What one vehicle holds. Overrides the file's own."},
    "depot": {"metavar": "NODE", "help": "Hang the tree from this node, or on a map from X,Y."},
    "spanning_tree": {
        "type": click.Choice(SPANNING_TREES),
        "help": "Accept a graph with cycles, as this tree.",
    },
    "leaf_demand": {"metavar": "N", "help": "Give this demand to each leaf that has none."},
    "encoding": {"metavar": "NAME", "help": "The file's code page, if it is not UTF-8 or UTF-16."},
    "crs": {
        "metavar": "CODE",
        "help": "The coordinate system of a map that states none, such as EPSG:3857.",
    },
    "layer": {
        "metavar": "NAME",
        "multiple": True,
        "help": "Read only these layers of a map. Repeatable.",
    },
    "column": {
        "metavar": "ROLE=NAME",
        "multiple": True,
        "help": f"The column or attribute for a role: {', '.join(ROLES)}. Repeatable.",
    },
    "assume": {
        "metavar": "QUESTION=ANSWER",
        "multiple": True,
        "help": "Settle a doubt, as its warning says.",
    },
}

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
with_time_limit = click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="For each of improved and exact, from its first plan.",
)


def reads_a_tree(*, required: bool = True) -> Callable[[Command], Command]:
    """Gives a command FILE and the options for reading it, and hands it the instance."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(file: str | None, second_file: str | None, **others: Any) -> None:
            given = {name: others.pop(name) for name in _READING}
            try:
                columns = _pairs("column", given.pop("column"))
                assume = _pairs("assume", given.pop("assume"))
                options = Options(
                    layers=given.pop("layer"), **given, columns=columns, assume=assume
                )
                names = [name for name in (file, second_file) if name is not None]
                command(_read(names, options) if names else None, **others)
                return
            except InputError as error:
                refusal = str(error)
            except MemoryError:
                # Said only once the handler has let go of all that was built.
                refusal = f"{file}: there is not enough memory for this tree. Use a smaller one."
            except KeyboardInterrupt:
                click.echo("\nStopped.", err=True)
                sys.exit(_INTERRUPTED)
            click.echo(f"Error: {refusal}", err=True)
            sys.exit(_BAD_INPUT)

        for name, settings in reversed(_READING.items()):
            click.option(f"--{name.replace('_', '-')}", **settings)(run)
        click.argument("second_file", required=False)(run)
        return click.argument("file", required=required)(run)

    return decorate


def _pairs(flag: str, settings: Iterable[str]) -> dict[str, str]:
    pairs = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise InputError(
                f"--{flag} {quoted(setting)} has no =. Write it as {_READING[flag]['metavar']}."
            )
        pairs[key.strip().lower()] = value.strip()
    return pairs


def _read(names: list[str], options: Options) -> Instance:
    files = [
        File(sys.stdin.buffer.read(options.limits.megabytes * MEGABYTE + 1), "standard input")
        if name == "-"
        else file_at(Path(name), options)
        for name in names
    ]
    with working("Reading"):
        instance = load_files(files, options)
    for notice in instance.notices:
        click.echo(f"{'Warning' if notice in instance.warnings else 'Note'}: {notice}", err=True)
    return instance


def _print(pieces: Iterable[str]) -> None:
    # Where the output goes to the terminal, it is its own sign of life.
    with nullcontext() if sys.stdout.isatty() else working("Writing"):
        sys.stdout.writelines(pieces)
        sys.stdout.flush()


def _traced(instance: Instance) -> Trace:
    with working("Solving"):
        return Trace.of(instance)


def _spare_the_sources(output: Path) -> None:
    sources = [
        Path(name)
        for key in ("file", "second_file")
        if (name := click.get_current_context().params[key])
    ]
    if output.exists() and any(source.exists() and output.samefile(source) for source in sources):
        raise InputError(
            f"{output}: that is the tree's own file, which would be lost. Choose another name."
        )


def _refuse_reading_options(why: str) -> None:
    given = click.get_current_context().params
    if idle := next((name for name in _READING if given[name]), None):
        raise InputError(f"--{idle.replace('_', '-')} goes only with FILE. {why}")


@contextmanager
def _progress_bar(algorithm: str) -> Iterator[Progress | None]:
    if ALGORITHMS[algorithm].build or not sys.stderr.isatty():
        with working(f"Solving by {algorithm}"):
            yield None
        return
    with click.progressbar(length=100, label=f"{algorithm:8}", file=sys.stderr) as bar:
        yield lambda share: bar.update(int(100 * share) - bar.pos)


def _run(instance: Instance, algorithm: str, time_limit: float) -> Result:
    with _progress_bar(algorithm) as progress:
        result = timed(instance, algorithm, time_limit, progress)
    for notice in result.plan.notices:
        click.echo(f"Note: {algorithm}: {notice}", err=True)
    return result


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
    if context.invoked_subcommand in ("solve", "trace", "export"):
        # These make millions of objects and next to no cycles; looking for cycles would take a
        # third of the time.
        gc.disable()
        context.call_on_close(gc.enable)


@main.command()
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


@main.command()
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
        _print([f"Wrote {output}. Open it in a browser; it works offline.\n"])
    else:
        _print([f"Wrote {output}. Put the folder on any file server.\n"])


@main.command()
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
        _refuse_reading_options("Without it, each question gets a fresh tree.")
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
        _spare_the_sources(path)
    if key and key.resolve() == output.resolve():
        raise InputError(f"{key}: the key would overwrite the sheets. Give it another name.")
    with working("Writing"):
        syllabus = quiz_topics.Syllabus.named(known[name] for name in names)
        made = make_worksheet(instance, syllabus, seed, variants)
    write_bytes(output, made.sheets().encode())
    if key:
        write_bytes(key, made.key().encode())
    click.echo(f"Wrote {output}{f' and {key}' if key else ''}", err=True)


@main.command()
@reads_a_tree()
@as_json
def depots(instance: Instance, as_json: bool) -> None:
    """Rank every node as the depot by its lower bound, and solve the best few."""
    with working("Ranking"):
        candidates = rank_depots(instance)
    _print((documents.depots_json if as_json else reports.depots_report)(instance, candidates))


@main.command()
@reads_a_tree()
@with_algorithm
@with_time_limit
@as_json
def solve(instance: Instance, algorithm: str, time_limit: float, as_json: bool) -> None:
    """Print the tours, their cost and the lower bound."""
    plan = _run(instance, algorithm, time_limit).plan
    _print(documents.plan_json(plan) if as_json else reports.plan_report(plan))


@main.command()
@reads_a_tree()
@as_json
def trace(instance: Instance, as_json: bool) -> None:
    """Print every reform and every round."""
    steps = _traced(instance)
    _print(documents.trace_json(steps) if as_json else reports.trace_report(steps))


@main.command()
@reads_a_tree()
@with_time_limit
@as_json
def compare(instance: Instance, time_limit: float, as_json: bool) -> None:
    """Run every algorithm, and print them side by side."""
    results = [_run(instance, algorithm, time_limit) for algorithm in ALGORITHMS]
    _print(documents.comparison_json(results) if as_json else reports.comparison_report(results))


@main.command()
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
      .gpx         the same for navigation, if they are longitudes and latitudes
    """
    from tree_cvrp.export.files import check_extension, write
    from tree_cvrp.export.png import png_warning

    extension = check_extension(output, slides)
    _spare_the_sources(output)
    with_steps = algorithm == "akk" and extension == ".html"
    what = _traced(instance) if with_steps else _run(instance, algorithm, time_limit).plan
    with working("Writing"):
        write(what, output, slides)
    if extension == ".png" and (
        doubt := png_warning(what.plan if isinstance(what, Trace) else what)
    ):
        click.echo(f"Warning: {doubt}", err=True)
    click.echo(f"Wrote {output}", err=True)


@main.command()
@click.argument("rule", metavar="RULE.py")
@reads_a_tree(required=False)
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0),
    default=TIME_LIMIT,
    show_default=True,
    metavar="SECONDS",
    help="How long to search.",
)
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
    from tree_cvrp.audit_command import run_audit

    if instance is None:
        _refuse_reading_options("The search makes its own trees.")
    if output:
        _spare_the_sources(output)
    if run_audit(rule, instance, time_limit, seed, as_json, output):
        sys.exit(_BROKEN)
