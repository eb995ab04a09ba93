"""GeoJSON's features as a table of lines and a table of points. Other map formats are first turned
into these."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import LARGEST, Point, could_be_lonlat
from tree_cvrp.formats.headings import match
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import table_of, text_of
from tree_cvrp.formats.tables import LONLAT, Contents, Geometry, Table

Record = dict[str, Any]


class Feature(NamedTuple):
    properties: Record
    geometry: Geometry | None


def read_document(
    document: Record, records: list[Record], contents: Contents, options: Options
) -> list[Table]:
    features = features_of(records, _stated_system(document.get("crs")), contents, options)
    geometries = [geometry for _, geometry in features if geometry and not geometry.crs]
    everywhere = (point for geometry in geometries for point in geometry.all_points())
    # With no `crs`, the standard means longitude and latitude. Yet many files leave it out, and are
    # projected.
    if all(map(could_be_lonlat, everywhere)):
        for geometry in geometries:
            geometry.crs = LONLAT
    return tables_of(features, contents.source)


def _stated_system(crs: Any) -> str:
    about = crs.get("properties", crs) if isinstance(crs, dict) else crs
    if not isinstance(about, dict):
        return text_of(about)
    return (
        f"EPSG:{about['code']}"
        if "code" in about
        else text_of(about.get("name") or about.get("href"))
    )


def features_of(
    records: Sequence[Record], crs: str, contents: Contents, options: Options
) -> list[Feature]:
    """A feature's lines stay together, but each of its points is a stop of its own."""
    features, passed_over, several = [], 0, []
    for number, record in enumerate(records, 1):
        properties = record["properties"] if isinstance(record.get("properties"), dict) else {}
        if record.get("id") is not None:
            properties = properties | {
                "node id" if "id" in map(str.lower, properties) else "id": record["id"]
            }
        parts = list(_parts(record.get("geometry"), f"{contents.source}, feature {number}"))
        lines = [points for kind, points in parts if kind == "LineString" and len(points) > 1]
        places = [points[0] for kind, points in parts if kind == "Point"]
        areas = [points for kind, points in parts if kind == "Polygon"]
        if areas and not places and _is_a_stop(properties, options):
            xs, ys = zip(*max(areas, key=len), strict=True)
            places = [((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)]
        if lines or not parts:
            features.append(Feature(properties, Geometry(lines, None, crs) if lines else None))
        else:
            features += [Feature(properties, Geometry((), place, crs)) for place in places]
            passed_over += not places
            several += [number] * (len(places) > 1)
    if passed_over:
        said = f"Areas with no demand, {passed_over:,} in all, were passed over."
        contents.note(said)
    if several:
        said = (
            f"{contents.source}, feature {several[0]}: it has several points, and each got the"
            " whole of its demand."
        )
        contents.doubt(f"{said} If they share it, give each point a feature of its own.")
    return features


def _is_a_stop(properties: Record, options: Options) -> bool:
    """An area is one if it has a demand or is the depot. Others are lakes, parks and the like."""
    asked = str(options.columns.get("demand", "")).rpartition(".")[2].lower()
    cells = {str(key).lower(): text_of(value) for key, value in properties.items()}
    demands = (cells[key] for key in cells if key == asked or match(key, "demand") is not None)
    is_depot = any(cell.lower() == "depot" or cell == options.depot for cell in cells.values())
    return is_depot or any(demand.strip("0.") for demand in demands)


def _parts(geometry: Any, place: str) -> Iterator[tuple[str, list[Point]]]:
    """Each single point, line or outline in a geometry."""
    if not isinstance(geometry, dict):
        return
    kind, numbers = str(geometry.get("type")), geometry.get("coordinates")
    if isinstance(members := geometry.get("geometries"), list):
        for member in members:
            yield from _parts(member, place)
    elif (single := kind.removeprefix("Multi")) not in ("LineString", "Point", "Polygon"):
        yield kind, []
    else:
        for part in numbers if single != kind and isinstance(numbers, list) else [numbers]:
            if single == "Polygon" and part and isinstance(part, list):
                part = part[0]
            if part:
                yield single, _points([part] if single == "Point" else part, place)


def _points(pairs: Any, place: str) -> list[Point]:
    try:
        points = [(float(pair[0]), float(pair[1])) for pair in pairs if isinstance(pair, list)]
        if len(points) == len(pairs) and all(
            abs(x) < LARGEST and abs(y) < LARGEST for x, y in points
        ):
            return points
    except (TypeError, ValueError, IndexError):
        pass
    raise InputError(f"{place}: its coordinates are not pairs of numbers. Write each as [x, y].")


def tables_of(features: list[Feature], source: str) -> list[Table]:
    """A feature with no geometry goes with the lines, since it may still name its two ends."""
    points = [feature for feature in features if feature.geometry and feature.geometry.point]
    lines = [feature for feature in features if not (feature.geometry and feature.geometry.point)]
    tables = []
    for word, chosen in (("line", lines), ("point", points)):
        table = table_of(source, "", [properties for properties, _ in chosen])
        table.title, table.row_word = f"{word}s", word
        if any(geometry for _, geometry in chosen):
            table = table.with_column(
                "shape", "(shape)", [geometry or "" for _, geometry in chosen]
            )
        if chosen:
            tables.append(table)
    if not tables:
        raise InputError(
            f"{source}: it is a map with no lines or points. Draw each road as a line."
        )
    return tables
