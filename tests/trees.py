"""Trees for tests."""

import csv
import random
from pathlib import Path

from tree_cvrp.core.instance import Instance

ROOT = Path(__file__).parent.parent
CASES = Path(__file__).parent / "cases"


def read_table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


CASE_INDEX = {row["file"].removesuffix(".csv"): row for row in read_table(CASES / "index.csv")}


def case(name):
    rows = [tuple(row.values()) for row in read_table(CASES / f"{name}.csv")]
    return Instance(rows, CASE_INDEX[name]["capacity"])


def tree(text, capacity=10):
    """From rows such as `D,,,0 / a,D,1.5,2`."""
    return Instance([tuple(row.strip().split(",")) for row in text.split("/")], capacity)


def random_instance(seed, hubs=6):
    """Rich in loads just over a half, ties and zero lengths, which is where the rare cases are."""
    rng = random.Random(seed)
    capacity = rng.choice([4, 10, 12, 100])
    inner = rng.randint(1, hubs)
    parents = [rng.randint(max(0, v - 3), v) for v in range(inner)]
    for hub in range(inner + 1):
        parents += [hub] * rng.choice([0, 1, 2, 3, 3, 3, 4, 5])
    rows = [("n0", None, 0, 0)]
    for v, parent in enumerate(parents, 1):
        demand = 0 if v <= inner else capacity // 2 + 1 + rng.randint(0, capacity // 6)
        if rng.random() < 0.25:
            demand = rng.randint(0, capacity * 4 // 3)
        rows.append((f"n{v}", f"n{parent}", rng.choice([0, 1, 2, 3, rng.randint(0, 20)]), demand))
    return Instance(rows, capacity)


FARM = "# capacity: 10\nnode,parent,length,demand\nyard,,,0\nbarn,yard,3,6\n"
AWKWARD_NAMES = ["<b>x</b>", "![x](y)", "$a$", "=1+1", "NA", "007", "東京"]


def awkward(names=AWKWARD_NAMES):
    """A hub whose leaves have names that other tools mangle. The hub's name would end a script
    element."""
    leaves = [(name, "</script>", length, 6) for length, name in enumerate(names, 1)]
    return Instance([("depot", None, 0, 0), ("</script>", "depot", 2, 0), *leaves], 10)


def star(leaves, trunk="1", demand="0.5001"):
    return Instance(
        [("r", None, 0, 0), ("q", "r", trunk, 0), *((v, "q", 1, demand) for v in range(leaves))], 1
    )


def path(size):
    """Unit edges, and a demand of 1 at the far end."""
    return Instance(
        [(0, None, 0, 0), *((v, v - 1, 1, int(v == size - 1)) for v in range(1, size))], 1
    )


MERGE_LONGEST = """
from itertools import combinations
from tree_cvrp.core.reforms import MergeLeaves

class MergeLongest(MergeLeaves):
    kind = "merge longest"

    def sites(self, tree, node):
        return combinations(sorted(tree.leaves(node), key=lambda v: -tree.length[v]), 2)
"""
"""A safe rule's file: R5, on the longest leaves first."""


def five_customers(seed):
    """Few enough for `Judge.optimum`."""
    rng = random.Random(seed)
    rows = [("u", "D", rng.randint(1, 9), 0), ("v", rng.choice("uuD"), rng.randint(0, 3), 0)]
    rows += [("w", rng.choice("uv"), rng.randint(0, 3), rng.choice([2, 3, 5]))]
    demands = [1, 2, 3, 4, 5, 6, 6, 7, 7, 8, 12]
    rows += [(f"c{i}", rng.choice("uvw"), rng.randint(0, 5), rng.choice(demands)) for i in range(4)]
    return Instance([("D", None, 0, 0), *rows], 10)
