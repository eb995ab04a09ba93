"""Formats that are recognised but not read, each with what to do instead."""

import re

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.headings import heads_links

_CELL_MARKS = (r"[,;\t|]", r"\s+", r"\s\s+")
_AS_TABLE = "Write its rows of node, parent, length and demand to a CSV"
FROM_GIS = "Open it in a GIS such as QGIS, and export it as GeoJSON or GeoPackage"
COPY_TABLE = "Copy its table, and paste that or save it as CSV"
DRAW_IT = "Draw the tree in the app, or type it as a CSV"
UNPACK = "Unpack it, and open the file inside"
_SHAPEFILE_PART = (
    "one part of a shapefile",
    "Put its .shp, .shx, .dbf and .prj files into one ZIP, and open that",
)
_UNREAD_CONTENT = {
    rb"%PDF": ("a PDF", COPY_TABLE),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("a picture, not a text file", DRAW_IT),
    rb"PAR1|ARROW1": ("a Parquet or Arrow table", "Convert it to CSV, as with pandas' to_csv"),
    rb"SQLite format 3": ("an SQLite database", "Export its edges as CSV, or as a GeoPackage"),
    rb"\x00\x00\x27\x0a": _SHAPEFILE_PART,
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!": ("a compressed archive", UNPACK),
    rb"\x80[\x02-\x05]": ("a Python pickle", "Load it, and pass it to tree_cvrp.from_networkx"),
    rb"\x93NUMPY|MATLAB \d|\x89HDF": ("a NumPy, MATLAB or HDF5 array", "Write the matrix to a CSV"),
    rb"(?i)\s*#NEXUS": ("a NEXUS file", "Copy the tree, from ( to ;, into a .nwk file"),
    rb"(?i)\s*\*(vertices|network)\s": ("a Pajek network", "Convert it to GraphML, as with Gephi"),
    rb"(?i)\s*\[(title|junctions)\]": ("an EPANET or SWMM model", "Copy its pipes into a CSV"),
    rb"(?s).{4,8}OSMHeader": ("OpenStreetMap data", FROM_GIS),
    rb"fgb\x03": ("a FlatGeobuf map", FROM_GIS),
    rb"%%MatrixMarket": ("a Matrix Market file", "Keep only its entries, which are an edge list"),
}
_MERMAID = ("a Mermaid diagram", _AS_TABLE)
_UNREAD_TEXT = {
    r"(?m)^[ \t]*(flowchart|graph) +(TD|TB|LR|RL|BT)[ \t]*(;|$)": _MERMAID,
    r"(?m)^[ \t]*(```|~~~)\W*mermaid": _MERMAID,
    r"(?im)^[ \t]*CUST\.? *NO\..*\b(READY|DUE)\b": (
        "a Solomon instance, with time windows and no roads",
        "This solver has no time windows. To use its places and demands, write it as VRPLIB",
    ),
    r"\A(#.*\n|\n)*[^\s,;|]+\n[ \t]+[^\W\d]": ("an indented outline", _AS_TABLE),
}
_UNREAD_LINES = {
    r"[ \t]*([-*+•]|\d+[.)]|(\d+\.)+\d+(?= +\D))[ \t]+[^\d\s].*|[ \t│|]*(├|└|\|--|`--|\+--).*": (
        "an outline, or nested list",
        _AS_TABLE,
    ),
    r"[^,;\t]*\w\W?[ \t]*(<?[-=]+>|→|↔)[ \t]*\S.*|[^,;\t]+ (--?|–|—) [^,;\t]+": (
        "a list of names joined by arrows or dashes",
        "Write each edge as a row of a CSV with the header from,to,length",
    ),
}
"""Patterns that nearly all of its lines match."""
_UNREAD_EXTENSIONS = {
    "yaml": ("YAML", "Convert it to JSON"),
    "yml": ("YAML", "Convert it to JSON"),
    "dbf": _SHAPEFILE_PART,
    "dxf": ("a CAD drawing", FROM_GIS),
}


def unread(source: str, what: str, advice: str = _AS_TABLE) -> InputError:
    return InputError(f"{source}: it is {what}, which cannot be opened here. {advice}.")


def has_entities(source: str) -> InputError:
    return InputError(f"{source}: it defines XML entities, which are not read. Remove its DOCTYPE.")


def refuse_by_content(data: bytes, source: str) -> None:
    for start, (what, advice) in _UNREAD_CONTENT.items():
        if re.match(start, data[:200]):
            raise unread(source, what, advice)


def refuse_as_a_table(text: str, extension: str, source: str) -> None:
    """For text that no other reader claims, and that would be misread as rows of cells."""
    if extension in _UNREAD_EXTENSIONS:
        raise unread(source, *_UNREAD_EXTENSIONS[extension])
    start = text[:5000]
    lines = [x[:300] for x in start.split("\n") if x.strip() and not x.startswith(("#", "```"))]
    rows = (re.split(marks, line) for line in lines[:50] for marks in _CELL_MARKS)
    if any(heads_links([cell.strip('" ') for cell in cells]) for cells in rows):
        return
    for sign, (what, advice) in _UNREAD_TEXT.items():
        if re.search(sign, start):
            raise unread(source, what, advice)
    for pattern, (what, advice) in _UNREAD_LINES.items():
        # The first line may be the root, or a title.
        misfits = sum(not re.fullmatch(pattern, line) for line in lines[1:])
        if len(lines) > 1 and misfits <= len(lines) // 10:
            raise unread(source, what, advice)
