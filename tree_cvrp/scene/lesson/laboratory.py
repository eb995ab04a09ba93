"""The proof's cases as real trees, with demands that make every strategy clear the least that it
can."""

import re
from collections.abc import Mapping, Sequence

from tree_cvrp.core.cases import Round, base_round, round_at
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.proof.mixes import lanes_of, roads_of
from tree_cvrp.scene.lesson.blocks import small_tree, still_scene
from tree_cvrp.scene.rules import gist_of
from tree_cvrp.scene.words import Data, Words, case_title, symbols


def _three(parent: str, demands: tuple[int, int, int], prime: str = "") -> str:
    return ", ".join(
        f"v{i}{prime} {parent} {{w{i}{prime}}} {demand}" for i, demand in enumerate(demands, 1)
    )


# What waits at "others" keeps a lane of the first road from being cleared.
_ROWS = {
    "1": f"q depot {{a}} 0, p q {{b}} 0, {_three('p', (6, 6, 6))}, "
    f"p′ q {{b′}} 0, {_three('p′', (6, 6, 6), '′')}, others q 0 4",
    "2A": f"q depot {{a}} 0, p q {{b}} 0, {_three('p', (6, 6, 6))}, v4 q {{w4}} 6, others q 0 6",
    "2B": f"q depot {{a}} 0, p q {{b}} 0, {_three('p', (7, 6, 6))}, v4 q {{w4}} 9, others q 0 2",
    "3A": f"q depot {{a}} 0, {_three('q', (7, 7, 7))}, others q 0 9",
    "base-c": f"p depot {{a}} 0, {_three('p', (6, 6, 6))}",
}


def _rows(case: str, lengths: Mapping[str, float]) -> str:
    """The lengths must have w1 >= w2 >= w3."""
    filled = {name.replace("'", "′"): f"{value:g}" for name, value in lengths.items()}
    return symbols(_ROWS[case].format(**filled))


def playable_tree(case: str, lengths: Mapping[str, float]) -> Instance:
    """Its first round is the case's. The others wait above the q-node, or they might be picked."""
    rows = re.sub(r"^q depot (\S+) 0", r"gate depot \1 0, q gate 0 0", _rows(case, lengths))
    return small_tree(rows.replace("others q", "others gate"), f"The worst of {case_title(case)}")


def worst_round(case: str, lengths: Mapping[str, float]) -> tuple[Instance, Round]:
    instance = small_tree(_rows(case, lengths))
    tree, hub = ReformedTree(instance.tree), 1
    if case == "base-c":
        return instance, base_round(tree)
    return instance, round_at(
        tree, hub, [v for v in tree.children[hub] if tree.children[v]], tree.leaves(hub)
    )


def proof_case(case: str, strategies: Sequence[str] = ()) -> Data:
    """Its tree, and the lanes of these strategies, or else of all. They hold at any lengths."""
    instance, round_ = worst_round(case, dict.fromkeys(roads_of(case), 1))
    say = Words(instance)

    def node_below(road: str) -> int:
        name = symbols(road.replace("b", "p").replace("w", "v"))
        return 1 if road == "a" else instance.names.index(name)

    return {
        "scene": still_scene(instance),
        "roads": {symbols(road): node_below(road) for road in roads_of(case)},
        "strategies": [
            {
                "name": strategy.name,
                "gist": gist_of(case, strategy.name),
                "vehicles": say.stops(strategy.vehicles),
                "lanes": {
                    symbols(road): lanes for road, lanes in lanes_of(case, strategy.name).items()
                },
            }
            for strategy in round_.strategies
            if strategy.name in strategies or not strategies
        ],
    }
