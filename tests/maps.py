"""Small maps for tests. `GRID` is a UTM zone, in which a coordinate is a metre; `at` keeps near its
middle."""

import json

from tree_cvrp.formats.load import File, load_files
from tree_cvrp.formats.options import Options

GRID = "EPSG:25832"


def at(x, y):
    return [500_000 + x, 5_600_000 + y]


def line(*points, **properties):
    return {"properties": properties, "geometry": {"type": "LineString", "coordinates": points}}


def point(x, y, **properties):
    return {"properties": properties, "geometry": {"type": "Point", "coordinates": [x, y]}}


def road(*points, **properties):
    return line(*(at(*each) for each in points), **properties)


def stop(x, y, name, demand=0):
    return point(*at(x, y), name=name, demand=demand)


def map_text(*features, crs=None):
    stated = {"type": "name", "properties": {"name": crs}} if isinstance(crs, str) else crs
    return json.dumps({"type": "FeatureCollection", "crs": stated, "features": features})


def geojson(*features, crs=None, table=None, **options):
    files = [File(map_text(*features, crs=crs).encode(), "a.geojson")]
    files += [File(table.encode(), "stops.csv")] if table else []
    return load_files(files, Options(capacity=10, **options))


def town(*features, **options):
    return geojson(*features, crs=GRID, **options)


def distances(instance):
    """From the depot to each node that wants something."""
    far = {None: 0}
    for row in instance.rows:
        far[row.node] = far[row.parent] + row.length
    return {row.node: float(far[row.node]) for row in instance.rows if row.demand}


# A block of 400 m by 300 m with a dead end. The far side of the block is in no shortest way from
# the depot.
BLOCK = (
    road((0, 0), (400, 0), (400, 300)),
    road((0, 0), (0, 300), (400, 300)),
    road((400, 0), (500, 0)),
    stop(0, 0, "depot"),
    stop(405, 250, "mill", 4),
    stop(350, 305, "farm", 5),
)
