"""GeoPackage, zipped shapefiles, KML, KMZ and GPX.

GDAL reads these. It has drivers that follow references to other files and to the network, and it
cannot be told to leave them out for one call. So it runs in a process of its own, which has only
the drivers named here, on copies that we unpack and name ourselves.
"""

import json
import os
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.findings import named
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.geojson import Feature, features_of, tables_of
from tree_cvrp.formats.readers.text import decode
from tree_cvrp.formats.readers.unreadable import has_entities
from tree_cvrp.formats.tables import Contents, Exact

DRIVERS = ("GPKG", "ESRI Shapefile", "LIBKML", "KML", "GPX")
_KINDS = {".gpkg": "GeoPackage", ".shp": "shapefile", ".kml": "KML", ".gpx": "GPX"}
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_NO_CODE_PAGE = (0, 87)
"""In a .dbf's header: none, and "that of the computer"."""
_MOST_FILES, _MOST_SECONDS = 50, 120


def read(data: bytes, source: str, extension: str, options: Options) -> Contents:
    """One file, whose content shows it to be a .gpkg, .kml or .gpx."""
    return _read_copies({f"map{extension}": data}, {}, source, options)


def holds_a_map(archive: zipfile.ZipFile) -> bool:
    return any(PurePosixPath(name).suffix.lower() in _KINDS for name in archive.namelist())


def read_archive(archive: zipfile.ZipFile, source: str, options: Options) -> Contents:
    """The caller has checked its unpacked size."""
    paths = {PurePosixPath(name): name for name in archive.namelist()}
    maps = [path for path in paths if path.suffix.lower() in _KINDS and path.name[:2] != "._"]
    options.limits.check_count(len(maps), _MOST_FILES, "maps in one archive", source)
    copies, titles = {}, {}
    for number, main in enumerate(maps):
        titles[f"map{number}"] = main.stem
        suffixes = _SHAPEFILE_PARTS if main.suffix.lower() == ".shp" else (main.suffix.lower(),)
        for path, name in paths.items():
            if path.suffix.lower() in suffixes and path.with_suffix("") == main.with_suffix(""):
                copies[f"map{number}{path.suffix.lower()}"] = archive.read(name)
    return _read_copies(copies, titles, source, options)


def _read_copies(
    copies: dict[str, bytes], titles: dict[str, str], source: str, options: Options
) -> Contents:
    if any(name.endswith((".kml", ".gpx")) and b"<!ENTITY" in copies[name] for name in copies):
        raise has_entities(source)
    contents = Contents(source, [])
    layers: dict[str, list[Feature]] = {}
    for layer in _layers_by_gdal(copies, _encodings(copies, contents, options), source, options):
        name = titles.get(layer["name"], layer["name"])
        features = features_of(layer["features"], layer["crs"], contents, options)
        if any(geometry for _, geometry in features):
            layers.setdefault(name, []).extend(features)
    # All layers are read together, unless the user names some. One may be of rivers.
    chosen = layers.keys() & options.layers or layers.keys()
    contents.layers = {name: name in chosen for name in layers if len(layers) > 1}
    with_lines = [name for name in layers if any(each and each.lines for _, each in layers[name])]
    if len(with_lines) > 1 and not options.layers:
        said = f"The lines of the layers {named(with_lines)} were all taken as roads."
        flag = "To read only some layers, pass --layer NAME for each."
        contents.doubt(said, flag=flag)
    features = [feature for name in layers if name in chosen for feature in layers[name]]
    options.limits.check_nodes(len(features), source)
    contents.tables = tables_of(features, source)
    return contents


def _encodings(copies: dict[str, bytes], contents: Contents, options: Options) -> dict[str, str]:
    """By shapefile. One that names no code page is read as any text is: UTF-8 if it can be."""
    encodings = {}
    for stem in (name.removesuffix(".dbf") for name in copies if name.endswith(".dbf")):
        table = copies[f"{stem}.dbf"]
        records = table[int.from_bytes(table[8:10], "little") :].replace(b"\0", b" ")
        if options.encoding:
            encodings[f"{stem}.shp"] = options.encoding
        elif f"{stem}.cpg" not in copies and not records.isascii():
            if "\ufffd" not in records.decode(errors="replace"):
                encodings[f"{stem}.shp"] = "utf-8"
            elif table[29] in _NO_CODE_PAGE:
                contents.findings += decode(records, contents.source, None)[1]
                encodings[f"{stem}.shp"] = "cp1252"
    return encodings


@cache
def _other_drivers() -> str:
    import pyogrio

    return ",".join(name for name in pyogrio.list_drivers() if name not in DRIVERS)


def _layers_by_gdal(
    copies: dict[str, bytes], encodings: dict[str, str], source: str, options: Options
) -> list[dict[str, Any]]:
    names = [name for name in copies if Path(name).suffix in _KINDS]
    settings = {
        "OGR_SKIP": _other_drivers(),
        "CPL_VSIL_CURL_ALLOWED_FILENAME": "none",
        "LIBKML_EXTERNAL_STYLE": "NO",
        "PROJ_NETWORK": "OFF",
        "SHAPE_RESTORE_SHX": "YES",
    }
    task = {
        "files": names,
        "drivers": DRIVERS,
        "most_features": options.limits.nodes + 1,
        "encodings": encodings,
    }
    script = Path(__file__).with_name("gdal_process.py")
    with TemporaryDirectory() as folder:
        for name, data in copies.items():
            Path(folder, name).write_bytes(data)
        try:
            done = subprocess.run(
                [sys.executable, "-P", str(script), json.dumps(task)],
                cwd=folder,
                env=os.environ | settings,
                capture_output=True,
                timeout=_MOST_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise InputError(
                f"{source}: it was not read within {_MOST_SECONDS} s. Export a smaller part of it."
            ) from None
    if done.returncode:
        kind = _KINDS[Path(names[0]).suffix] if names else "map"
        raise InputError(
            f"{source}: it is no readable {kind}. If a GIS still opens it, export it again, or as"
            " GeoJSON."
        )
    layers: list[dict[str, Any]] = json.loads(done.stdout, parse_float=Exact, parse_int=Exact)
    return layers
