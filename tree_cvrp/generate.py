"""Invented trees, from a seed."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from tree_cvrp.core.instance import Instance, RowLike

Integers = NDArray[np.int64]
CAPACITY = 100

# Each shape gives the parents of the nodes 1, 2, ... from their numbers and a uniform draw for
# each.
SHAPES: dict[str, Callable[[Integers, NDArray[np.float64]], Integers]] = {
    "random": lambda v, draw: (v * draw).astype(np.int64),
    "star": lambda v, draw: np.minimum(v - 1, 1),
    "caterpillar": lambda v, draw: np.maximum(v - 1 - v % 2, 0),
    "balanced": lambda v, draw: (v - 1) // 2,
    "deep": lambda v, draw: np.maximum(v - 1 - (3 * draw**2).astype(np.int64), 0),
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
    # Unlike its newer generators, numpy's RandomState gives the same numbers in every version.
    rng, nodes = np.random.RandomState(seed), np.arange(1, size, dtype=np.int64)
    parents = SHAPES[shape](nodes, rng.random_sample(size - 1))
    least, most, leaves_only = DEMANDS[demand]
    lengths, demands = rng.randint(1, 10, size - 1), rng.randint(least, most + 1, size - 1)
    if leaves_only:
        demands[np.isin(nodes, parents)] = 0
    names = ["depot", *(f"n{v}" for v in range(1, size))]
    rows: list[RowLike] = [("depot", None, 0, 0)]
    rows += zip(
        names[1:], (names[up] for up in parents), lengths.tolist(), demands.tolist(), strict=True
    )
    description = f"Invented from seed {seed}, with {size:,} nodes; demands: {demand}."
    return Instance(rows, CAPACITY, title=f"A {shape} tree", description=description)
