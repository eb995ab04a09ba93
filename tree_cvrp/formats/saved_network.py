"""How a saved tree records the network that it was cut from.

The fact `network` is one of the words below, or the name of a TSPLIB metric, under which every two
nodes are joined. In a CSV or a graph each road is one line of text, such as
`barn old%20mill 2.5 -3.5 54 -3.4 54`: its two ends, its length, and any points of its shape. No
spreadsheet splits such a line, or finds a formula in it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote, unquote

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Point
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Network, Road
from tree_cvrp.core.units import plain
from tree_cvrp.formats.wkt import coordinate, coordinate_text, thinned

WITH_CYCLES, DEAD_ENDS = "with cycles", "dead ends"
MOST_FOR_ALL_ROADS = 300
"""Up to so many nodes, a matrix of distances is saved road by road."""


@dataclass(frozen=True, eq=False)
class UnmeasuredNetwork(Network):
    """A VRPLIB metric in a browser, which has no numpy to measure by it. Saving keeps its name."""

    metric: str = ""

    def allows(self, added_nodes: set[str], is_moved: bool) -> bool:
        return not added_nodes and not is_moved


def saved_form(instance: Instance) -> tuple[str, Iterable[Road]]:
    """The fact `network`, which is empty if there is none, and the roads."""
    network = instance.network
    if network is None:
        return "", ()
    if type(network) is Network:
        return WITH_CYCLES if network.has_cycles else DEAD_ENDS, network.roads
    if isinstance(network, UnmeasuredNetwork):
        return network.metric, ()

    from tree_cvrp.formats.tsplib_distances import CompleteNetwork

    assert isinstance(network, CompleteNetwork)
    if network.metric and network.values.shape[1] == 2 and instance.positions:
        return network.metric, ()
    return WITH_CYCLES, network.all_roads() if len(instance) <= MOST_FOR_ALL_ROADS else ()


def restored(kind: str, roads: Iterable[Road], instance: Instance) -> Network:
    if kind not in (WITH_CYCLES, DEAD_ENDS) and instance.positions:
        try:
            import numpy as np
        except ModuleNotFoundError:
            return UnmeasuredNetwork(metric=kind)

        from tree_cvrp.formats.tsplib_distances import METRICS, CompleteNetwork

        if kind in METRICS:
            points = np.array([instance.positions[name] for name in instance.names])
            return CompleteNetwork(names=instance.names, values=points, metric=kind)
    return Network(tuple(roads), has_cycles=kind != DEAD_ENDS)


def road_line(road: Road) -> str:
    numbers = [
        coordinate_text(part) for point in (road.shape and thinned(road.shape)) for part in point
    ]
    return " ".join([quote(road.start, safe=""), quote(road.end, safe=""), road.length, *numbers])


def road_of_line(line: str, source: str) -> Road:
    start, end, length, *rest = [*line.split(), *[""] * (3 - len(line.split()))]
    numbers = [number for number in map(coordinate, rest) if number is not None]
    if len(numbers) < len(rest) or len(numbers) % 2:
        raise _damaged(start, end, source)
    shape = tuple(zip(numbers[::2], numbers[1::2], strict=True))
    return checked_road(unquote(start), unquote(end), length, shape, source)


def checked_road(start: str, end: str, length: str, shape: Iterable[Point], source: str) -> Road:
    try:
        return Road(start, end, plain(length), tuple(shape))
    except ValueError:
        raise _damaged(start, end, source) from None


def _damaged(start: str, end: str, source: str) -> InputError:
    return InputError(
        f"{source}: the left-out road from {quoted(start)} to {quoted(end)} has a length or a shape"
        " that is not made of numbers. Correct it, or remove that road."
    )
