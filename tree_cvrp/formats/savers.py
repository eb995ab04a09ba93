"""The writer for each extension that a tree can be saved as."""

from collections.abc import Callable

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.save import csv_bytes, to_csv, to_json


def _graphml_bytes(instance: Instance) -> bytes:
    from tree_cvrp.formats.networkx_graphs import to_graphml  # networkx is slow to load.

    return to_graphml(instance).encode()


SAVERS: dict[str, Callable[[Instance], bytes]] = {
    ".csv": lambda instance: csv_bytes(to_csv(instance)),
    ".json": lambda instance: to_json(instance).encode(),
    ".graphml": _graphml_bytes,
}
