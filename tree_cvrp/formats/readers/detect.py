"""Tell a file's format, and hand it to that format's reader."""

import re
from collections.abc import Callable
from importlib import import_module

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.text import decode
from tree_cvrp.formats.tables import Contents

# Readers are imported on demand, so that solving a CSV loads no heavy library.
_READERS = {
    "json_trees": ("json cyjs geojson jsonl ndjson", r"\A\s*(\{\s*[\"}]|\[\s*[\[{\]])"),
    "xml_graphs": ("graphml gexf", r"\A\s*<(\?xml|graphml|gexf|html|table|!)"),
    "dot": ("dot gv", r"(?i)(^|\*/)[ \t]*(strict\s+)?(di)?graph\b\s*(\"[^\"\n]*\"|\w+)?\s*\{"),
    "gml": ("gml", r"^[ \t]*graph\s*\["),
    "vrp": ("vrp", r"(?i)^[ \t]*(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION"),
    "newick_trees": ("nwk newick nhx tre", r"\A\s*(\[[^\]]*\]\s*)?\((?![^(),:]*\)[\s,])([^;]*;\s*(\Z|\()|[^;]{4000})"),
    "delimited": ("csv tsv md", ""),
}

_AS_TABLE = "Write its rows of node, parent, length and demand to a CSV"
FROM_GIS = "Open it in a GIS such as QGIS, and export the lines' table, with each line's two ends, as CSV"
_UNREAD_CONTENT = {
    rb"%PDF": ("a PDF", "Copy its table into a spreadsheet, or ask for the file that it was made from"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("a picture, not a text file", "Draw the tree in the app, or type it as a CSV"),
    rb"PAR1|ARROW1": ("a Parquet or Arrow table", "Convert it to CSV, as with pandas' to_csv"),
    rb"SQLite format 3": ("an SQLite database or a GeoPackage", "Export its table of edges as CSV"),
    rb"\x00\x00\x27\x0a": ("a shapefile", FROM_GIS),
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!": ("a compressed archive", "Unpack it, and open the file inside"),
    rb"\x80[\x02-\x05]": ("a Python pickle", "Load it in Python, and pass the graph to tree_cvrp.from_networkx"),
    rb"\x93NUMPY|MATLAB \d|\x89HDF": ("a NumPy, MATLAB or HDF5 array", "Write the matrix to a CSV"),
    rb"(?i)\s*#NEXUS": ("a NEXUS file", "Copy the tree, from its first ( to its ;, into a .nwk file"),
    rb"(?i)\s*\*(vertices|network)\s": ("a Pajek network", "Convert it to GraphML, as with Gephi or networkx"),
    rb"(?i)\s*\[(title|junctions)\]": ("an EPANET or SWMM model", "Copy its pipes' ends and lengths into a CSV"),
    rb"\s*(flowchart|graph) (TD|TB|LR|RL|BT)\s*[\n;]": ("a Mermaid diagram", _AS_TABLE),
    rb"%%MatrixMarket": ("a Matrix Market file", "Keep only the lines of entries, which are an edge list"),
}
_UNREAD_EXTENSIONS = {"yaml": ("YAML", "Convert it to JSON"), "yml": ("YAML", "Convert it to JSON"),
                      "dbf": ("a shapefile's table", FROM_GIS), "dxf": ("a CAD drawing", FROM_GIS)}  # fmt: skip


def read(data: bytes, source: str, extension: str, options: Options) -> Contents:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from tree_cvrp.formats.readers.workbook import read as read_workbook

        return read_workbook(data, source, options)
    for start, (what, advice) in _UNREAD_CONTENT.items():
        if re.match(start, data[:200]):
            raise unread(source, what, advice)
    text, findings = decode(data, source, options.encoding)
    name = _reader_of(text[:5000], extension)
    if name == "delimited" and extension in _UNREAD_EXTENSIONS:
        raise unread(source, *_UNREAD_EXTENSIONS[extension])
    reader: Callable[[str, str, Options], Contents] = import_module(f"{__package__}.{name}").read
    contents = reader(text, source, options)
    contents.findings[:0] = findings
    return contents


def unread(source: str, what: str, advice: str = _AS_TABLE) -> InputError:
    return InputError(f"{source}: it is {what}, which cannot be opened here. {advice}.")


def _reader_of(start: str, extension: str) -> str:
    # Maps have an XML format that is called GML too.
    if extension == "gml" and start.lstrip().startswith("<"):
        return "xml_graphs"
    by_extension = (name for name, (extensions, _) in _READERS.items() if extension in extensions.split())
    by_content = (name for name, (_, sign) in _READERS.items() if re.search(sign, start, re.MULTILINE))
    return next(by_extension, None) or next(by_content)
