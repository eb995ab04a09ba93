"""Tell a file's format, and hand it to that format's reader."""

import re
from pathlib import Path, PurePath

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.delimited import read_delimited
from tree_cvrp.formats.draft import Draft, finish
from tree_cvrp.formats.options import MEGABYTE, Options
from tree_cvrp.formats.text import decode

_BY_CONTENT = {
    "json": re.compile(r"\A\s*(\{\s*[\"}]|\[\s*[\[{\]])"),
    "graphml": re.compile(r"\A\s*<(\?xml|graphml|!)"),
    "gml": re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE),
    "vrp": re.compile(r"^[ \t]*(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION", re.MULTILINE | re.IGNORECASE),
}


def load_path(path: Path, options: Options) -> Instance:
    try:
        with path.open("rb") as file:
            data = file.read(options.limits.megabytes * MEGABYTE + 1)
    except OSError as error:
        raise InputError(f"{path}: it cannot be opened ({error.strerror}). Check the path.") from None
    return load(data, str(path), options)


def load(data: bytes, source: str, options: Options, extension: str = "") -> Instance:
    """Messages cite `source`. The format follows `extension`, else the source's own, else the content."""
    options.limits.check_size(len(data), source)
    return finish(_read(data, source, options, extension or PurePath(source).suffix[1:].lower()), options)


def _read(data: bytes, source: str, options: Options, extension: str) -> Draft:
    # Readers are imported on demand, so that solving a CSV loads no heavy library.
    if data.startswith(b"PK\x03\x04"):
        from tree_cvrp.formats.workbook import read_workbook

        return read_workbook(data, source, options)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source}: it is an old or password-protected Excel file. Save it as .xlsx or CSV.")

    text, notices = decode(data, source, options.encoding)
    match _format_of(text, extension):
        case "json":
            from tree_cvrp.formats.json_trees import read_json as reader
        case "graphml":
            from tree_cvrp.formats.graphs import read_graphml as reader
        case "gml":
            from tree_cvrp.formats.graphs import read_gml as reader
        case "vrp":
            from tree_cvrp.formats.vrp import read_vrp as reader
        case _:
            reader = read_delimited
    draft = reader(text, source, options)
    draft.notices[:0] = notices
    return draft


def _format_of(text: str, extension: str) -> str:
    if extension in ("csv", "tsv", *_BY_CONTENT):
        return extension
    return next((name for name, pattern in _BY_CONTENT.items() if pattern.search(text[:5000])), "csv")
