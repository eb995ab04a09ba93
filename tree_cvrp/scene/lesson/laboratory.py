"""The proof's cases as real trees, with demands that make every strategy clear the least that it
can."""

from collections.abc import Mapping, Sequence

from tree_cvrp.core.cases import Round, base_round, round_at
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.proof.mixes import lanes_of, roads_of
from tree_cvrp.scene.lesson.blocks import small_tree, still_scene
from tree_cvrp.scene.rules import gist_of
from tree_cvrp.scene.words import Data, Words, symbols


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


def worst_round(case: str, lengths: Mapping[str, float]) -> tuple[Instance, Round]:
    """The lengths must have w1 >= w2 >= w3."""
    rows = _ROWS[case].format(
        **{name.replace("'", "′"): f"{value:g}" for name, value in lengths.items()}
    )
    instance = small_tree(symbols(rows))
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


def case_picture(case: str, lengths: Mapping[str, float], strategy: str) -> Data:
    instance, round_ = worst_round(case, lengths)
    say = Words(instance)
    (shown,) = (offer for offer in round_.strategies if offer.name == strategy)
    cleared, wasted = say.length(shown.decrease), say.length(shown.cost - shown.decrease)
    title = f"Strategy {strategy} wins: clears {cleared}, wastes {wasted}"
    return {
        "scene": still_scene(instance),
        "pictures": [{"title": title, "vehicles": say.stops(shown.vehicles)}],
    }
