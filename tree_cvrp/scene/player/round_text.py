"""A round in the tree's own names: why it is this case, each strategy's vehicles, and why the
winner wins."""

from collections import Counter
from fractions import Fraction

from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT, GUARANTEE, vehicles_needed
from tree_cvrp.scene.rules import P_NODE, Q_NODE, gist_of
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, counted, ratio_text


def marks_of(round_: Round) -> list[tuple[int, str]]:
    marks = [(p, "p-node") for p in round_.p_nodes]
    return marks if round_.case.startswith("base") else [*marks, (round_.node, "q-node")]


def why_this_case(say: Words, tree: ReformedTree, round_: Round, total: int) -> str:
    if round_.case.startswith("base"):
        left = counted(len(round_.leaves), "leaf", "leaves")
        return (
            f"Only {say.load(total)} is left, at {left}. That is under two full loads, so this is"
            " the last round."
        )
    opening = f"{say.name(round_.node)} is a q-node: {Q_NODE} ({say.load(total)} here)."
    return f"{opening} {case_reason(say, tree, round_)}"


def case_reason(say: Words, tree: ReformedTree, round_: Round) -> str:
    def wanted(*indices: int) -> str:
        leaves = [round_.leaves[index - 1] for index in indices]
        return f"{say.all(leaves)} ({say.sum(say.load, *(tree.demand[v] for v in leaves))})"

    case = round_.case
    if case == "1":
        return (
            f"It has two p-nodes, {say.all(round_.p_nodes)}: each is {P_NODE}. So this is Case 1."
        )
    if case == "3A":
        return (
            f"It has only leaves, and {wanted(1, 2, 3)} want two loads or more. So this is Case 3A."
        )
    test = f"{wanted(1, 2, 4)}, {'fit' if case.endswith('A') else 'do not fit'} in two vehicles"
    if round_.p_nodes:
        hub = f"It has one p-node, {say.name(round_.p_nodes[0])}: {P_NODE}."
        return (
            f"{hub} The p-node's two furthest leaves and the one beside it, {test}. So this is Case"
            f" {case}."
        )
    return (
        f"It has only leaves, and {wanted(1, 2, 3)} want under two loads, so"
        f" {say.name(round_.leaves[3])} joins them: Case 3B. The two furthest and the newcomer,"
        f" {test}, so it plays as Case {case[-2:]}."
    )


def _ratio(strategy: Strategy) -> Fraction | float:
    return (
        Fraction(strategy.cost, strategy.decrease)
        if strategy.decrease
        else float("inf")
        if strategy.cost
        else 1
    )


def ratio_texts(strategies: list[Strategy]) -> list[str]:
    """With enough decimals that different ratios look different."""
    distinct = len(set(map(_ratio, strategies)))
    for places in range(3, 9):
        texts = [ratio_text(s.cost, s.decrease, places) for s in strategies]
        if len(set(texts)) >= distinct:
            break
    return texts


def strategies_of(say: Words, round_: Round, chosen: Strategy) -> list[Data]:
    """In the paper's order. `rank` is 0 for the best."""
    ranked = sorted(round_.strategies, key=_ratio)
    return [
        {
            "name": strategy.name,
            "gist": gist_of(round_.case, strategy.name, [say.name(v) for v in round_.leaves]),
            "pending": [
                say.length(strategy.decrease),
                say.length(strategy.cost - strategy.decrease),
            ],
            "vehicles": say.stops(strategy.vehicles),
            "cost": say.bare_distance(strategy.cost),
            "decrease": say.bare_distance(strategy.decrease),
            "waste": say.bare_distance(strategy.cost - strategy.decrease),
            "ratio": ratio,
            "rank": ranked.index(strategy),
            "chosen": strategy.name == chosen.name,
        }
        for strategy, ratio in zip(round_.strategies, ratio_texts(round_.strategies), strict=True)
    ]


def wastes_of(
    say: Words, tree: ReformedTree, round_: Round, strategy: Strategy
) -> dict[int, tuple[int, str]]:
    """What it wastes and how: on the road to each leaf and p-node, and on the whole way to the
    q-node."""
    visits: Counter[int] = Counter()
    served: Counter[int] = Counter()
    for vehicle in strategy.vehicles:
        visits.update({*(v for v, _ in vehicle), *(tree.parent[v] for v, _ in vehicle)})
        for v, amount in vehicle:
            served.update({v: amount, tree.parent[v]: amount})
    wastes = {}
    for v in (*round_.leaves, *round_.p_nodes):
        wanted = tree.demand[v] + sum(tree.demand[leaf] for leaf in tree.children[v])
        cleared = vehicles_needed(wanted, tree.capacity) - vehicles_needed(
            wanted - served[v], tree.capacity
        )
        if v in round_.p_nodes:
            how = f"an extra vehicle on the road to {say.name(v)}"
        elif cleared:
            how = f"a second visit to {say.name(v)}"
        else:
            how = f"driving to {say.name(v)} without finishing it"
        wastes[v] = (2 * tree.length[v] * (visits[v] - cleared), how)
    trunk = strategy.cost - strategy.decrease - sum(price for price, _ in wastes.values())
    # Demand that waits further up can make the same vehicles clear one more lane there.
    extent = "the way" if trunk == 2 * round_.a else "part of the way"
    wastes[round_.node] = (
        trunk,
        f"an extra vehicle on {extent} from {say.name(DEPOT)} to {say.name(round_.node)}",
    )
    return {v: waste for v, waste in wastes.items() if waste[0]}


def verdict(say: Words, tree: ReformedTree, round_: Round, chosen: Strategy) -> str:
    best, *others = sorted(round_.strategies, key=_ratio)
    if chosen.name != best.name:
        return f"You forced Strategy {chosen.name}; the algorithm would send {best.name}."
    if others:
        how = "wins on ratio" if best.beats(others[0]) else "wins"
        text = f"Strategy {best.name} {how}: {_why_it_wins(say, tree, round_, best, others[0])}."
    elif wastes := wastes_of(say, tree, round_, best).values():
        text = (
            "There is one strategy. Its waste is"
            f" {' and '.join(_priced(say, waste) for waste in wastes)}."
        )
    else:
        text = "There is one strategy, and it wastes nothing."
    # The guarantee's usual five decimals are rounded down, so such a ratio would look like a
    # breach.
    looks_over = best.cost > Fraction(GUARANTEE_TEXT) * best.decrease
    return f"{text} The guarantee, to eight places, is {GUARANTEE:.8f}." if looks_over else text


def _priced(say: Words, waste: tuple[int, str]) -> str:
    return f"{waste[1]} (+{say.distance(waste[0])})"


def _why_it_wins(
    say: Words, tree: ReformedTree, round_: Round, best: Strategy, second: Strategy
) -> str:
    if not best.beats(second):
        return f"it ties with Strategy {second.name}, and is listed first"
    if best.cost - best.decrease >= second.cost - second.decrease:
        more = say.distance(best.decrease - second.decrease)
        as_much = (
            "as much as"
            if best.cost - best.decrease == second.cost - second.decrease
            else "more than"
        )
        return (
            f"it wastes {as_much} Strategy {second.name}, but clears {more} more, so its waste is a"
            " smaller share"
        )
    ours, theirs = (wastes_of(say, tree, round_, strategy) for strategy in (best, second))

    def worst(one: dict[int, tuple[int, str]], other: dict[int, tuple[int, str]]) -> str:
        """All that the one wastes beyond the other, with the largest part named."""
        excess = {v: max(0, price - other.get(v, (0, ""))[0]) for v, (price, _) in one.items()}
        if not any(excess.values()):
            return ""
        v = max(excess, key=excess.__getitem__)
        rest = sum(excess.values()) - excess[v]
        return _priced(say, (excess[v], one[v][1])) + (
            f" and {say.distance(rest)} elsewhere" if rest else ""
        )

    if ours_told := worst(ours, theirs):
        return (
            f"unlike Strategy {second.name}, it pays for {ours_told} instead of"
            f" {worst(theirs, ours)}"
        )
    avoided = f"Strategy {second.name}'s waste on {worst(theirs, ours)}"
    return f"it wastes {'less' if ours else 'nothing'}, as it avoids {avoided}"
