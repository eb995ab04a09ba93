"""The formats that GDAL reads, and what it must never do."""

import io
import sqlite3
import tracemalloc
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest

from tests.maps import distances
from tree_cvrp import InputError, read
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Limits, Options
from tree_cvrp.formats.readers import gdal_process, gis_files

ROADS = Path(__file__).parent / "roads"
KML = (ROADS / "lines.kml").read_text()


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return data.getvalue()


def placemark(name, demand, place):
    data = f'<ExtendedData><Data name="demand"><value>{demand}</value></Data></ExtendedData>'
    point = f"<Point><coordinates>{place}</coordinates></Point>"
    return f"<Placemark><name>{name}</name>{data}{point}</Placemark>"


def test_a_kmz_has_its_stops_demands():
    stops = placemark("depot", 0, "14.2,46.1") + placemark("Ash", 6, "14.2064663,46.0999998")
    kmz = zipped(
        {
            "doc.kml": KML.replace(
                "</Folder>", f"</Folder><Folder><name>stops</name>{stops}</Folder>"
            )
        }
    )
    instance = load(kmz, "a.kmz", Options(10))
    assert (distances(instance), instance.warnings) == ({"Ash": pytest.approx(500, abs=0.2)}, ())


def test_gdal_takes_no_room_for_features_that_a_file_does_not_have():
    task = {"most_features": 1_000_000, "encodings": {}}
    list(gdal_process._layers(str(ROADS / "layers.gpkg"), task))
    tracemalloc.start()
    (layer,) = gdal_process._layers(str(ROADS / "lines.kml"), task)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(layer["features"]) == 3 and peak < 1_000_000


def test_layers_can_be_chosen():
    assert (
        len(read(ROADS / "layers.gpkg", 10, layers=["roads"]).positions.keys() & {"Ash", "Elm"})
        == 0
    )
    with pytest.raises(InputError, match=r'no layer "road" .* "roads" and "stops"'):
        read(ROADS / "layers.gpkg", 10, layers=["road"])


def test_shapefiles_open_from_a_folder_with_no_index_and_in_capitals():
    with zipfile.ZipFile(ROADS / "shapefile.zip") as archive:
        files = {
            f"town/{name.upper()}": archive.read(name)
            for name in archive.namelist()
            if name != "roads.shx"
        }
    instance = load(
        zipped(files | {"__MACOSX/town/._ROADS.SHP": "x"}), "a.zip", Options(10, leaf_demand=1)
    )
    assert sorted(distances(instance).values()) == pytest.approx([500, 700], rel=0.002)


def test_the_unpacked_size_is_limited():
    with pytest.raises(InputError, match="unpacked, it is over the limit of 1 MB"):
        load(
            zipped({"doc.kml": KML + " " * 2_000_000}),
            "a.kmz",
            Options(10, limits=Limits(1, 100, 100)),
        )


@pytest.fixture
def server():
    """A server of our own, which has a map and notes who asks for it."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write((ROADS / "roads-only.geojson").read_bytes())

        do_HEAD = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}/roads.geojson"
        running.shutdown()
    assert asked == []


def reference_to(target):
    layer = f'<OGRVRTLayer name="roads-only"><SrcDataSource>{target}</SrcDataSource></OGRVRTLayer>'
    return f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>".encode()


def test_a_reference_is_not_followed_whatever_the_file_is_called(server):
    import pyogrio.raw

    to_a_file = reference_to(ROADS.resolve() / "roads-only.geojson")
    assert len(pyogrio.raw.read(to_a_file)[2]) == 3, "left to itself, GDAL does follow it"
    for reference in (to_a_file, reference_to(server)):
        for extension in (".shp", ".gpkg", ".kml"):
            with pytest.raises(InputError, match="no readable"):
                load(zipped({f"roads{extension}": reference}), "a.zip", Options(10))
        with pytest.raises(InputError, match="it is XML, but"):
            load(reference, "a.vrt", Options(10))


def test_a_kml_fetches_neither_links_nor_styles_nor_entities(server):
    link = f"<NetworkLink><Link><href>{server}</href></Link></NetworkLink></Folder>"
    linked = KML.replace("</Folder>", link).replace(
        "<name>Lane 1</name>", f"<styleUrl>{server}#a</styleUrl>"
    )
    assert len(load(linked.encode(), "a.kml", Options(10))) == 4
    entity = KML.replace("<kml", f'<!DOCTYPE kml [<!ENTITY a SYSTEM "{server}">]><kml', 1).replace(
        "Lane 1", "&a;"
    )
    with pytest.raises(InputError, match="entities"):
        load(entity.encode(), "a.kml", Options(10))


def test_a_geopackage_that_never_ends_is_given_up(tmp_path, monkeypatch):
    (file := tmp_path / "a.gpkg").write_bytes((ROADS / "layers.gpkg").read_bytes())
    with sqlite3.connect(file) as database:
        database.executescript(
            "ALTER TABLE roads RENAME TO old;"
            "CREATE VIEW roads AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
            "SELECT old.* FROM n, old WHERE i < 0"
        )
    monkeypatch.setattr(gis_files, "_MOST_SECONDS", 2)
    with pytest.raises(InputError, match="not read within 2 s"):
        read(file, 10)
