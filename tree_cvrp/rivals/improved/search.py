"""The cheapest of the quick plans, improved a few vehicles at a time.

Guarantee: cost <= 4/3 x the lower bound, since Becker's plan is among the starts.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from tree_cvrp.core import engine
from tree_cvrp.core.tree import Route, Tree, cost_of
from tree_cvrp.rivals import becker, hamaguchi_katoh, itp, labbe
from tree_cvrp.rivals.clock import Clock
from tree_cvrp.rivals.full_loads import gathered
from tree_cvrp.rivals.improved.annealing import anneal
from tree_cvrp.rivals.skeleton import Skeleton


class Sweep(NamedTuple):
    """One pass over the whole plan, part by part."""

    vehicles: int
    """In a part, on average."""
    moves: int
    """For each stop."""
    heat: float
    """The first temperature, in lengths of a mean edge driven out and back."""
    push: int = 0
    """If not 0, one wasteful edge first counts as this many times longer, to get the plan out of a
    rut."""


SWEEPS = (
    Sweep(40, 2, 0.05),
    Sweep(10, 3, 0.2, push=10),
    Sweep(30, 2, 0.3, push=10),
    Sweep(6, 5, 0.3, push=10),
)
"""The wide, cool sweep picks up what is easy. Narrow, hot ones repack a few vehicles from
scratch."""

_STARTS = (
    engine.route_tree,
    becker.route_tree,
    hamaguchi_katoh.route_tree,
    labbe.route_tree,
    itp.route_tree,
)
_COLD = 0.015
_LARGEST_PART = 100_000
"""Vehicles times stops, which is what a fleet's memory grows with."""


def route_tree(tree: Tree, clock: Clock, start: Sequence[Route] = ()) -> list[Route]:
    """From a start that is given, the only guarantee is that the plan gets no dearer."""
    return improve(
        tree, list(start) or cheapest_start(tree), cycle(SWEEPS), clock, random.Random(0)
    )


def cheapest_start(tree: Tree) -> list[Route]:
    return min((build(tree) for build in _STARTS), key=cost_of)


def improve(
    tree: Tree, routes: list[Route], sweeps: Iterable[Sweep], clock: Clock, rng: random.Random
) -> list[Route]:
    """Make these sweeps, unless the time is up or the cost meets the bound first. No sweep makes
    the plan dearer."""
    for sweep in sweeps:
        if clock.used() >= 1 or cost_of(routes) == tree.lower_bound:
            break
        # Of many vehicles that carry the same full load, one is enough to experiment with.
        swept = [
            route._replace(vehicles=route.vehicles - 1) for route in routes if route.vehicles > 1
        ]
        for part in _parts([route._replace(vehicles=1) for route in routes], sweep.vehicles, rng):
            swept += _annealed(tree, part, sweep, clock, rng) if clock.used() < 1 else part
        routes = gathered(swept)
    return routes


def _parts(routes: Sequence[Route], vehicles: int, rng: random.Random) -> Iterator[list[Route]]:
    """Each route is placed by one of its stops, so that neighbours meet, but not always the same
    ones."""
    part: list[Route] = []
    stops, size = 0, rng.uniform(0.5, 1.5) * vehicles
    for route in sorted(routes, key=lambda route: rng.choice(route.stops)):
        part.append(route)
        stops += len(route.stops)
        if len(part) >= size or (len(part) > 1 and len(part) * stops > _LARGEST_PART):
            yield part
            part, stops = [], 0
    if part:
        yield part


def _annealed(
    tree: Tree, part: list[Route], sweep: Sweep, clock: Clock, rng: random.Random
) -> list[Route]:
    skeleton = Skeleton.of_routes(tree, part)
    # A part far from the depot has a few very long edges, which say nothing of the size of a move.
    lengths = sorted(skeleton.tree.length)[: max(2, len(skeleton.tree) * 19 // 20)]
    mean_edge = 2 * sum(lengths) / len(lengths)
    moves = sweep.moves * sum(len(route.stops) for route in part)

    def temperatures() -> Iterator[float]:
        rest = clock.part(1)
        for move in range(moves):
            if (gone := max(rest.used(), move / moves)) >= 1:
                return
            yield mean_edge * sweep.heat * (_COLD / sweep.heat) ** gone

    routes = skeleton.from_whole(part)
    if sweep.push and cost_of(routes) > skeleton.tree.lower_bound:
        routes = anneal(
            _stretched(skeleton.tree, routes, sweep.push, rng), routes, temperatures(), rng
        )
    return min(
        skeleton.to_whole(anneal(skeleton.tree, routes, temperatures(), rng)), part, key=cost_of
    )


def _stretched(tree: Tree, routes: list[Route], factor: int, rng: random.Random) -> Tree:
    """The tree with one edge made longer, picked by how much the routes waste on it."""
    driven = tree.traffic(routes)
    waste = [
        length * (times - needed)
        for length, times, needed in zip(tree.length, driven, tree.needed, strict=True)
    ]
    (edge,) = rng.choices(range(len(tree)), waste)
    return replace(
        tree,
        length=[length * factor if v == edge else length for v, length in enumerate(tree.length)],
    )
