"""The script that `gis_files.py` runs. It prints the layers of some files, with their features as
GeoJSON."""

import json
import sys
from collections.abc import Iterator
from math import isfinite
from typing import Any

# What GDAL adds to every KML feature, and the layers in which it repeats a GPX track point by
# point.
_KML_LOOKS = {
    "timestamp",
    "begin",
    "end",
    "altitudeMode",
    "tessellate",
    "extrude",
    "visibility",
    "drawOrder",
    "icon",
    "id",
}
_GPX_REPEATS = {"route_points", "track_points"}


def _plain(value: object) -> object:
    if isinstance(value, float):
        # A GIS shows 15 digits; the rest is the noise of binary arithmetic.
        return (
            None
            if not isfinite(value)
            else int(value)
            if value.is_integer()
            else float(f"{value:.15g}")
        )
    return value if value is None or isinstance(value, str | int) else None


def _layers(file: str, task: dict[str, Any]) -> Iterator[dict[str, Any]]:
    import pyogrio.raw
    import shapely

    for number, (name, geometry_type) in enumerate(pyogrio.list_layers(file)):
        if geometry_type is None or (file.endswith(".gpx") and name in _GPX_REPEATS):
            continue
        about, _, binary, columns = pyogrio.raw.read(
            file,
            layer=number,
            force_2d=True,
            max_features=task["most_features"],
            encoding=task["encoding"] if file.endswith(".shp") else None,
            datetime_as_string=True,
        )
        shapes = shapely.from_wkb(binary, on_invalid="ignore")
        fields = {
            field: list(map(_plain, column.tolist()))
            for field, column in zip(about["fields"], columns, strict=True)
            if not (file.endswith(".kml") and field in _KML_LOOKS)
        }
        features = [
            {
                "properties": {
                    field: values[row]
                    for field, values in fields.items()
                    if values[row] is not None
                },
                "geometry": None if shape is None or shape.is_empty else shape.__geo_interface__,
            }
            for row, shape in enumerate(shapes)
        ]
        dimensions = set(shapely.get_dimensions(shapes).tolist())
        if dimensions & {0, 1}:
            yield {
                "name": name,
                "crs": about["crs"] or "",
                "has_lines": 1 in dimensions,
                "features": features,
            }


def main() -> None:
    task = json.loads(sys.argv[1])
    # pyogrio loads these if it can, which would double the time.
    sys.modules.update(dict.fromkeys(("pandas", "geopandas", "pyarrow", "pyproj")))  # type: ignore[arg-type]
    import pyogrio

    if not set(pyogrio.list_drivers()) <= set(task["drivers"]):
        sys.exit("GDAL has kept other drivers.")
    sys.stdout.write(json.dumps([layer for file in task["files"] for layer in _layers(file, task)]))


if __name__ == "__main__":
    main()
