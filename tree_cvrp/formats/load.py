"""The one way in: bytes to tables, and tables to an instance."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.findings import named
from tree_cvrp.formats.options import MEGABYTE, Options
from tree_cvrp.formats.readers.detect import read
from tree_cvrp.formats.reading import examine
from tree_cvrp.formats.tables import Contents


class File(NamedTuple):
    data: bytes
    source: str
    """What messages call it."""
    extension: str = ""
    """The format follows this, else the source's own extension, else the content."""


def load(data: bytes, source: str, options: Options, extension: str = "") -> Instance:
    return load_files([File(data, source, extension)], options)


def load_files(files: Sequence[File], options: Options) -> Instance:
    with _garbage_collection_paused():
        return examine(contents_of(files, options), options).result()


@contextmanager
def _garbage_collection_paused() -> Iterator[None]:
    """Reading makes millions of objects and no cycles. Looking for some takes a third of the
    time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def file_at(path: Path, options: Options) -> File:
    try:
        with path.open("rb") as file:
            return File(file.read(options.limits.megabytes * MEGABYTE + 1), str(path))
    except OSError as error:
        raise InputError(
            f"{path}: it cannot be opened ({error.strerror}). Check the path."
        ) from None


def contents_of(files: Sequence[File], options: Options) -> Contents:
    """The tables of one file, or of two that hold the nodes and the edges."""
    if not 1 <= len(files) <= 2:
        raise InputError(
            f"{len(files)} files were given. Give one, or two: the roads and the stops. "
            "A shapefile's parts go in one ZIP."
        )
    source = " and ".join(file.source for file in files)
    options.limits.check_size(sum(len(file.data) for file in files), source)
    whole, *others = (
        read(data, name, extension or PurePath(name).suffix[1:].lower(), options)
        for data, name, extension in files
    )
    for other in others:
        whole = Contents(
            source,
            tables=whole.tables + other.tables,
            facts=other.facts | whole.facts,
            directed=whole.directed and other.directed,
            findings=whole.findings + other.findings,
            points=other.points | whole.points,
            network=whole.network or other.network,
            spanning_trees=whole.spanning_trees or other.spanning_trees,
            layers=whole.layers | other.layers,
            saved_roads=whole.saved_roads or other.saved_roads,
        )
    for layer in options.layers:
        if layer not in whole.layers:
            mend = f"Choose from {named(whole.layers)}." if whole.layers else "Name no layer."
            raise InputError(f"{source}: it has no layer {quoted(layer)} to choose. {mend}")
    titles: set[str] = set()
    for number, table in enumerate(whole.tables, 1):
        if table.title in titles:
            table.title = f"{table.title} {number}"
        titles.add(table.title)
    return whole
