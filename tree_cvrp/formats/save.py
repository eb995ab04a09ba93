"""An instance as a file that opens again to the same tree."""

import json
import re
from collections.abc import Callable, Iterable, Sequence

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.tables import NEEDS_GUARD, VERSION

HEADER = ("node", "parent", "length", "demand")
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def guarded(name: str) -> str:
    """A name that a spreadsheet will keep as text."""
    return f"'{name}" if name.startswith(NEEDS_GUARD) else name


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    return "".join(",".join(_as_cell(str(value)) for value in row) + "\n" for row in rows)


def _as_cell(text: str) -> str:
    """Unlike the csv module, this quotes semicolons and tabs too, at which many spreadsheets split a line."""
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def csv_bytes(text: str) -> bytes:
    """Without a byte-order mark, Excel misreads whatever is not ASCII."""
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def to_csv(instance: Instance) -> str:
    facts = {
        "version": str(VERSION),
        "title": instance.title,
        "description": instance.description,
        "capacity": f"{instance.capacity:f}",
    }
    comments = (f"# {key}: {' '.join(value.split())}" for key, value in facts.items() if value)
    rows = [
        (guarded(node), guarded(parent), length if parent else "", demand)
        for node, parent, length, demand in instance.text_rows()
    ]
    return "".join(map(_comment_line, comments)) + csv_text([HEADER, *rows])


def _comment_line(comment: str) -> str:
    """Bare, so that scripts can skip it by its #, unless a spreadsheet would find a formula or a quote in it."""
    return csv_text([[comment]]) if re.search(r'[,;]\s*([=+@"-]|$)', comment) else f"{comment}\n"


def to_json(instance: Instance) -> str:
    def quote(text: str | None) -> str:
        return json.dumps(text, ensure_ascii=False)

    rows = ",\n".join(
        f'    {{"node": {quote(node)}, "parent": {quote(parent or None)}, "length": {length}, "demand": {demand}}}'
        for node, parent, length, demand in instance.text_rows()
    )
    return (
        f'{{\n  "version": {VERSION},\n  "title": {quote(instance.title)},\n'
        f'  "description": {quote(instance.description)},\n  "capacity": {instance.capacity:f},\n'
        f'  "tree": [\n{rows}\n  ]\n}}\n'
    )


def _to_graphml(instance: Instance) -> str:
    from tree_cvrp.formats.networkx_graphs import to_graphml

    return to_graphml(instance)


SAVERS: dict[str, Callable[[Instance], bytes]] = {
    ".csv": lambda instance: csv_bytes(to_csv(instance)),
    ".json": lambda instance: to_json(instance).encode(),
    ".graphml": lambda instance: _to_graphml(instance).encode(),
}
