"""A look for each tour, such that tours whose lanes can run side by side never share one."""

from collections.abc import Sequence

from tree_cvrp.core.tree import DEPOT, Route, Tree
from tree_cvrp.scene.palette import MOST_LANES, PALETTE

MOST_IN_A_ROUND = 4


def tones_of(tree: Tree, routes: Sequence[Route]) -> list[int]:
    """A tone is a colour of the palette; past the palette, the colours come again with a stripe.

    The list runs on beyond the last tour, for strategies with more vehicles than the one sent.
    """
    colours = len(PALETTE)
    tones: list[int] = []
    first_on: dict[int, list[int]] = {}
    for tour, stops in enumerate([*(route.stops for route in routes), *[()] * MOST_IN_A_ROUND]):
        near = set(tones[1 - MOST_IN_A_ROUND :])
        for v, _ in stops:
            # An edge with more tours is a band, and so is every edge above it.
            while (
                v != DEPOT
                and len(others := first_on.setdefault(v, [])) < MOST_LANES
                and tour not in others
            ):
                near.update(tones[other] for other in others)
                others.append(tour)
                v = tree.parent[v]
        choices = [
            (tour + turn) % colours + stripe for stripe in (0, colours) for turn in range(colours)
        ]
        tones.append(next((tone for tone in choices if tone not in near), choices[0]))
    return tones
