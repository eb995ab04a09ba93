"""Invented trees, from a seed."""

import random
from collections.abc import Callable

from tree_cvrp.core.instance import Instance, RowLike

CAPACITY = 100

# Each shape gives a node's parent, from the node's number and a uniform draw.
SHAPES: dict[str, Callable[[int, float], int]] = {
    "random": lambda v, draw: int(v * draw),
    "star": lambda v, draw: min(v - 1, 1),
    "caterpillar": lambda v, draw: max(v - 1 - v % 2, 0),
    "balanced": lambda v, draw: (v - 1) // 2,
    "deep": lambda v, draw: max(v - 1 - int(3 * (draw * draw)), 0),
    "path": lambda v, draw: v - 1,
}

# The least and the most, and whether only leaves have any.
DEMANDS = {
    "mixed": (0, 90, False),
    "at leaves only": (10, 90, True),
    "small": (1, 20, False),
    "just over half a load": (51, 66, True),
    "some over a load": (10, 250, False),
}


def generate(size: int, shape: str = "random", demand: str = "mixed", seed: int = 1) -> Instance:
    draws, nodes = _seeded_as_numpy(seed), range(1, size)
    least, most, leaves_only = DEMANDS[demand]
    parents = [SHAPES[shape](v, draws.random()) for v in nodes]
    lengths = [_between(1, 9, draws) for _ in nodes]
    demands = [_between(least, most, draws) for _ in nodes]
    without_demand = set(parents) if leaves_only else set()
    names = ["depot", *(f"n{v}" for v in nodes)]
    rows: list[RowLike] = [("depot", None, 0, 0)]
    for v, parent, length, amount in zip(nodes, parents, lengths, demands, strict=True):
        rows.append((names[v], names[parent], length, 0 if v in without_demand else amount))
    description = f"Invented from seed {seed}, with {size:,} nodes; demands: {demand}."
    return Instance(rows, CAPACITY, title=f"A {shape} tree", description=description)


def _seeded_as_numpy(seed: int) -> random.Random:
    """A seed must keep its tree, which numpy's RandomState defines; but a browser has no numpy.
    Python has the same Mersenne Twister, and only seeds it differently."""
    state = [seed]
    for index in range(1, 624):
        state.append((1812433253 * (state[-1] ^ state[-1] >> 30) + index) % 2**32)
    draws = random.Random()
    draws.setstate((3, (*state, 624), None))
    return draws


def _between(least: int, most: int, draws: random.Random) -> int:
    """As numpy does: it takes the low bits, and draws again if they are too much."""
    span = most - least
    while (value := draws.getrandbits(32) % (1 << span.bit_length())) > span:
        pass
    return least + value
