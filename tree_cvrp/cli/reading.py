"""FILE and the options for reading it, which every command shares."""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from tree_cvrp.cli.terminal import working
from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import File, file_at, load_files
from tree_cvrp.formats.options import MEGABYTE, ROLES, SPANNING_TREES, Options

Command = Callable[..., None]

CHECK_FAILED, _BAD_INPUT, _INTERRUPTED = 1, 2, 130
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


def file_named(name: str, options: Options) -> File:
    if name != "-":
        return file_at(Path(name), options)
    return File(sys.stdin.buffer.read(options.limits.megabytes * MEGABYTE + 1), "standard input")


def _read(names: list[str], options: Options) -> Instance:
    files = [file_named(name, options) for name in names]
    with working("Reading"):
        instance = load_files(files, options)
    for notice in instance.notices:
        click.echo(f"{'Warning' if notice in instance.warnings else 'Note'}: {notice}", err=True)
    return instance


def spare_the_sources(output: Path) -> None:
    sources = [
        Path(name)
        for key in ("file", "second_file")
        if (name := click.get_current_context().params[key])
    ]
    if output.exists() and any(source.exists() and output.samefile(source) for source in sources):
        raise InputError(
            f"{output}: that is the tree's own file, which would be lost. Choose another name."
        )


def refuse_reading_options(why: str) -> None:
    given = click.get_current_context().params
    if idle := next((name for name in _READING if given[name]), None):
        raise InputError(f"--{idle.replace('_', '-')} goes only with FILE. {why}")
