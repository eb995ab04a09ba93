"""An instance as a file that opens again to the same tree."""

import json
import re
from collections.abc import Iterable, Sequence

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Road
from tree_cvrp.formats.saved_network import road_line, saved_form
from tree_cvrp.formats.tables import NEEDS_GUARD
from tree_cvrp.formats.wkt import coordinate_text, line_text

HEADER = ("node", "parent", "length", "demand")
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def version_of(instance: Instance) -> int:
    """The oldest that holds it, so that older releases open all that they can."""
    if instance.network or (instance.geography and instance.geography.crs):
        return 3
    return 2 if instance.geography or any(instance.units) else 1


def unit_facts(instance: Instance) -> dict[str, str]:
    return {f"{kind}_unit": unit for kind, unit in instance.units._asdict().items() if unit}


def map_columns(instance: Instance) -> dict[str, list[str]]:
    """By heading: each node's position and, if any road bends, the shape of the road to it."""
    if not (geography := instance.geography):
        return {}
    columns = {
        heading: [coordinate_text(geography.positions[name][axis]) for name in instance.names]
        for axis, heading in enumerate(("lon", "lat") if geography.lonlat else "xy")
    }
    if shapes := {end: line_text(geography.polyline(start, end)) for start, end in geography.bends}:
        columns["shape"] = [shapes.get(name, "") for name in instance.names]
    return columns


def guarded(name: str) -> str:
    """A name that a spreadsheet will keep as text."""
    return f"'{name}" if name.startswith(NEEDS_GUARD) else name


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    return "".join(",".join(_as_cell(str(value)) for value in row) + "\n" for row in rows)


def _as_cell(text: str) -> str:
    """Unlike the csv module, this quotes semicolons and tabs too, at which many spreadsheets split
    a line."""
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def csv_bytes(text: str) -> bytes:
    """Without a byte-order mark, Excel misreads whatever is not ASCII."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def crs_of(instance: Instance) -> str:
    return instance.geography.crs if instance.geography else ""


def to_csv(instance: Instance) -> str:
    network, roads = saved_form(instance)
    facts = {
        "version": str(version_of(instance)),
        "title": instance.title,
        "description": instance.description,
        "capacity": f"{instance.capacity:f}",
        "length unit": instance.units.length,
        "load unit": instance.units.load,
        "crs": crs_of(instance),
        "network": network,
    }
    comments = (f"# {key}: {' '.join(value.split())}" for key, value in facts.items() if value)
    more = map_columns(instance)
    rows = [
        (guarded(node), guarded(parent), length if parent else "", demand, *place)
        for (node, parent, length, demand), *place in zip(
            instance.text_rows(), *more.values(), strict=True
        )
    ]
    road_comments = "".join(f"# road: {road_line(road)}\n" for road in roads)
    return (
        "".join(map(_comment_line, comments)) + csv_text([(*HEADER, *more), *rows]) + road_comments
    )


def _comment_line(comment: str) -> str:
    """Bare, so that scripts can skip it by its #, unless a spreadsheet would find a formula or a
    quote in it."""
    return csv_text([[comment]]) if re.search(r'[,;]\s*([=+@"-]|$)', comment) else f"{comment}\n"


def to_json(instance: Instance) -> str:
    def quote(text: str | None) -> str:
        return json.dumps(text, ensure_ascii=False)

    more = [
        [cell and f', "{heading}": {quote(cell) if heading == "shape" else cell}' for cell in cells]
        for heading, cells in map_columns(instance).items()
    ]
    network, roads = saved_form(instance)
    facts = unit_facts(instance) | {"crs": crs_of(instance), "network": network}
    stated = "".join(f'  "{key}": {quote(value)},\n' for key, value in facts.items() if value)
    road_objects = ",\n".join(map(_road_object, roads))
    left_out = f',\n  "roads": [\n{road_objects}\n  ]' if road_objects else ""
    rows = ",\n".join(
        f'    {{"node": {quote(node)}, "parent": {quote(parent or None)}, "length": {length},'
        f' "demand": {demand}'
        f"{''.join(place)}}}"
        for (node, parent, length, demand), *place in zip(instance.text_rows(), *more, strict=True)
    )
    return (
        f'{{\n  "version": {version_of(instance)},\n  "title": {quote(instance.title)},\n'
        f'  "description": {quote(instance.description)},\n  "capacity": {instance.capacity:f},\n'
        f'{stated}  "tree": [\n{rows}\n  ]{left_out}\n}}\n'
    )


def _road_object(road: Road) -> str:
    start, end = (json.dumps(name, ensure_ascii=False) for name in (road.start, road.end))
    shape = f', "shape": "{line_text(road.shape)}"' if road.shape else ""
    return f'    {{"from": {start}, "to": {end}, "length": {road.length}{shape}}}'
