"""The script that `gis_files.py` runs. It prints the layers of some files, with their features as
GeoJSON."""

import io
import json
import struct
import sys
from collections.abc import Iterator
from math import isfinite
from typing import Any

# What GDAL adds to every KML feature, and the layers in which it repeats a GPX track point by
# point.
_KML_LOOKS = "timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon"
_GPX_REPEATS = {"route_points", "track_points"}


def _plain(value: object) -> object:
    if not isinstance(value, float):
        return value if isinstance(value, str | int) else None
    if value.is_integer():
        return int(value)
    # A GIS shows 15 digits; the rest is the noise of binary arithmetic.
    return float(f"{value:.15g}") if isfinite(value) else None


def _values(column: Any) -> list[object]:
    """A single-precision 0.2 is read as it prints, and not as 0.200000003."""
    exact = column.astype(str).astype(float) if column.dtype == "float32" else column
    return list(map(_plain, exact.tolist()))


def _parts(binary: io.BytesIO) -> Iterator[dict[str, Any]]:
    """The points, lines and areas in well-known binary. GEOS would refuse a whole track for one
    segment of one point."""
    order = "<" if binary.read(1) == b"\1" else ">"

    def count() -> int:
        return int(struct.unpack(f"{order}I", binary.read(4))[0])

    def points(number: int) -> list[tuple[float, float]]:
        return list(struct.iter_unpack(f"{order}2d", binary.read(16 * number)))

    kind = count()
    if kind == 1 and isfinite(sum((point := points(1))[0])):
        yield {"type": "Point", "coordinates": point[0]}
    elif kind == 2:
        yield {"type": "LineString", "coordinates": points(count())}
    elif kind in (3, 17):
        yield {"type": "Polygon", "coordinates": [points(count()) for _ in range(count())][:1]}
    elif kind > 3:
        for _ in range(count()):
            yield from _parts(binary)


def _layers(file: str, task: dict[str, Any]) -> Iterator[dict[str, Any]]:
    import pyogrio.raw

    for number, (name, geometry_type) in enumerate(pyogrio.list_layers(file)):
        if geometry_type is None or (file.endswith(".gpx") and name in _GPX_REPEATS):
            continue
        # pyogrio takes memory for as many features as it may read, and never gives it back.
        count = pyogrio.read_info(file, layer=number, force_feature_count=True)["features"]
        about, _, shapes, columns = pyogrio.raw.read(
            file,
            layer=number,
            force_2d=True,
            max_features=task["most_features"] if count > task["most_features"] else None,
            encoding=task["encodings"].get(file),
            datetime_as_string=True,
        )
        fields = {
            field: _values(column)
            for field, column in zip(about["fields"], columns, strict=True)
            if not (file.endswith(".kml") and field in _KML_LOOKS.split())
        }
        features = [
            {
                "properties": {
                    key: cells[row] for key, cells in fields.items() if cells[row] is not None
                },
                "geometry": {"geometries": list(_parts(io.BytesIO(shape))) if shape else []},
            }
            for row, shape in enumerate(shapes)
        ]
        yield {"name": name, "crs": about["crs"] or "", "features": features}


def main() -> None:
    task = json.loads(sys.argv[1])
    # pyogrio loads these if it can, which would double the time.
    sys.modules.update(dict.fromkeys(("pandas", "geopandas", "pyarrow", "pyproj", "shapely")))  # type: ignore[arg-type]
    import pyogrio

    if not set(pyogrio.list_drivers()) <= set(task["drivers"]):
        sys.exit("GDAL has kept other drivers.")
    sys.stdout.write(json.dumps([layer for file in task["files"] for layer in _layers(file, task)]))


if __name__ == "__main__":
    main()
