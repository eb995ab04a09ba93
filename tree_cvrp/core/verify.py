"""An independent check of a plan. It reads the tree's four lists and shares no logic with any
algorithm."""

from bisect import bisect_right
from collections.abc import Sequence

from tree_cvrp.core.errors import InvalidPlanError
from tree_cvrp.core.tree import Route, Tree


def verify(tree: Tree, routes: Sequence[Route]) -> None:
    """Raise InvalidPlanError unless every demand is met exactly, by sound tours."""
    for node, (wanted, got) in enumerate(zip(tree.demand, verify_tours(tree, routes), strict=True)):
        if wanted != got:
            raise InvalidPlanError(f"node {node} wants {wanted} and gets {got}")


def verify_tours(tree: Tree, routes: Sequence[Route]) -> list[int]:
    """Check each tour's load, order and length. Return what each node receives."""
    received = [0] * len(tree.parent)
    arrivals: dict[int, list[tuple[int, int]]] = {}
    for number, (vehicles, _, stops) in enumerate(routes):
        if vehicles < 1 or not stops:
            raise InvalidPlanError(f"tour {number + 1} has no vehicle or no stop")
        load = previous = 0
        for node, amount in stops:
            if not previous < node < len(received):
                raise InvalidPlanError(
                    f"tour {number + 1} does not visit customers once each, in order"
                )
            if amount <= 0:
                raise InvalidPlanError(f"tour {number + 1} makes an empty delivery")
            received[node] += vehicles * amount
            arrivals.setdefault(node, []).append((number, previous))
            load, previous = load + amount, node
        if load > tree.capacity:
            raise InvalidPlanError(f"tour {number + 1} is overloaded")

    for number, driven in enumerate(_drive(tree, arrivals, len(routes))):
        if driven != routes[number].length:
            raise InvalidPlanError(
                f"tour {number + 1} drives {driven}, not {routes[number].length}"
            )
    return received


def _drive(tree: Tree, arrivals: dict[int, list[tuple[int, int]]], tours: int) -> list[int]:
    """Walk the tree once. At each stop, a tour pays for the road that its previous stop did not
    share."""
    driven = [0] * tours
    path, distances = [0], [0]
    for node in range(1, len(tree.parent)):
        while path[-1] != tree.parent[node]:
            path.pop()
            distances.pop()
        path.append(node)
        distances.append(distances[-1] + tree.length[node])
        for number, previous in arrivals.get(node, ()):
            driven[number] += 2 * (distances[-1] - distances[bisect_right(path, previous) - 1])
    return driven
