"""Tell a file's format, and hand it to that format's reader."""

import re
from collections.abc import Callable
from importlib import import_module

from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.text import decode
from tree_cvrp.formats.readers.unreadable import refuse_as_a_table, refuse_by_content
from tree_cvrp.formats.tables import Contents

# Readers are imported on demand, so that solving a CSV loads no heavy library.
_READERS = {
    "json_trees": ("json cyjs geojson jsonl ndjson", r"\A\s*(\{\s*[\"}]|\[\s*[\[{\]])"),
    "xml_graphs": ("graphml gexf", r"\A\s*<(\?xml|!|[\w:]+(\s+[\w:]+=|/?>\s*(<|\Z)))"),
    "dot": ("dot gv", r"(?i)(^|\*/)[ \t]*(strict\s+)?(di)?graph\b\s*(\"[^\"\n]*\"|\w+)?\s*\{"),
    "gml": ("gml", r"^[ \t]*graph\s*\["),
    "vrp": ("vrp", r"(?i)^[ \t]*(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION"),
    "newick_trees": (
        "nwk newick nhx tre",
        r"\A\s*(\[[^\]]*\]\s*)?\((?![^(),:]*\)[\s,])([^;]*;\s*(\Z|\()|[^;]{4000})",
    ),
    "delimited": ("csv tsv md", ""),
}

_XML_MAP = re.compile(rb"<(?:\w+:)?(kml|gpx)[\s>/]")
_GEOPACKAGE = re.compile(rb"(?s)SQLite format 3.{53}GP")


def read(data: bytes, source: str, extension: str, options: Options) -> Contents:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from tree_cvrp.formats.readers.archives import read as read_archive

        return read_archive(data, source, options)
    if map_extension := _map_extension(data[:5000]):
        from tree_cvrp.formats.readers.gis_files import read as read_map

        return read_map(data, source, map_extension, options)
    refuse_by_content(data, source)
    text, findings = decode(data, source, options.encoding)
    name = reader_of(text[:5000], extension)
    if name == "delimited":
        refuse_as_a_table(text, extension, source)
    reader: Callable[[str, str, Options], Contents] = import_module(f"{__package__}.{name}").read
    contents = reader(text, source, options)
    contents.findings[:0] = findings
    return contents


def _map_extension(start: bytes) -> str:
    """Of a format that GDAL reads, by the content alone."""
    if _GEOPACKAGE.match(start):
        return ".gpkg"
    root = re.match(rb"[\xef\xbb\xbf\s]*<", start) and re.search(rb"<[^?!]", start)
    found = root and _XML_MAP.match(start, root.start())
    return f".{found[1].decode()}" if found else ""


def reader_of(start: str, extension: str) -> str:
    # Maps have an XML format that is called GML too.
    if extension == "gml" and start.lstrip().startswith("<"):
        return "xml_graphs"
    by_extension = (name for name, (usual, _) in _READERS.items() if extension in usual.split())
    by_content = (name for name, (_, sign) in _READERS.items() if re.search(sign, start, re.M))
    return next(by_extension, None) or next(by_content)
