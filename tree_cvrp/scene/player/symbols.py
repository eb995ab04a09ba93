"""A round in the paper's symbols: what each stands for here, where it lies, and the proof's
formulas."""

import re
from functools import cache

from tree_cvrp.core.cases import Round
from tree_cvrp.core.formulas import formulas_of
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.words import Data, Words, symbols

_ONE_HUB, _TWO_HUBS = ("1", "2", "3", "4"), ("1", "2", "3", "1'", "2'", "3'")
_SUMS = {"W": _ONE_HUB, "V": _TWO_HUBS[:3], "V'": _TWO_HUBS[3:]}
_SYMBOL = re.compile(r"(?<![A-Za-z])([abWVD]|[vwd][1-4])'?(?![A-Za-z])")


@cache
def _live(formula: str) -> str:
    """The page lets one point at what lies between these two characters."""
    return symbols(_SYMBOL.sub(lambda symbol: f"\x04{symbol[0]}\x05", formula))


def paper_view(say: Words, tree: ReformedTree, round_: Round, total: int) -> Data:
    leaves = dict(zip(_TWO_HUBS if round_.case == "1" else _ONE_HUB, round_.leaves, strict=False))
    hubs = dict(zip(("b", "b'"), round_.p_nodes, strict=False))
    edges = {name: [p] for name, p in hubs.items()} | {
        f"w{index}": [v] for index, v in leaves.items()
    }
    formulas = formulas_of(round_.case)
    written = "".join(formula.cost for formula in formulas.values())
    edges |= {
        name: [leaves[index] for index in indices]
        for name, indices in _SUMS.items()
        if name in written
    }
    lengths = {"a": round_.a, "b": 0} | {
        name: sum(tree.length[v] for v in below) for name, below in edges.items()
    }

    def value(name: str) -> str:
        return f"{_live(name)}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{say.distance(lengths[name])}"

    glossary = (
        [f"{value('a')} is the way from the depot to {say.name(round_.node)}."]
        if "a" in written
        else []
    )
    glossary += [
        f"{value(name)} is the road to the p-node {say.name(p)}." for name, p in hubs.items()
    ]
    if round_.case.startswith("3B"):
        glossary.append("b = 0, as there is no p-node.")
    glossary.append(
        f"The leaves {', '.join(_live(f'v{index}') for index in leaves)} have demands d, and roads"
        f" of {', '.join(value(f'w{index}') for index in leaves)}."
    )
    glossary += [
        f"{value(name)} is {_live('+'.join(f'w{index}' for index in indices))}."
        for name, indices in _SUMS.items()
        if name in written
    ]
    places = {name: {"edges": below} for name, below in edges.items()}
    places |= {f"{letter}{index}": {"nodes": [v]} for index, v in leaves.items() for letter in "vd"}
    places["D"] = {"nodes": [round_.node]}
    so_far = " in all" * (round_.a != tree.length[round_.node])
    edge_marks = [
        (p, f"{symbols(name)} = {say.bare_distance(lengths[name])}") for name, p in hubs.items()
    ]
    return {
        "test": _test(say, tree, round_, total),
        "glossary": " ".join(glossary),
        "places": (
            {symbols(name): place for name, place in places.items()} | {"a": {"trunk": round_.node}}
        ),
        "marks": [(v, symbols(f"v{index}")) for index, v in leaves.items()],
        "edgeMarks": (
            edge_marks
            + [(round_.node, f"a = {say.bare_distance(round_.a)}{so_far}")] * (round_.node != DEPOT)
        ),
        "formulas": {
            name: [
                _live(vehicles),
                f"cost ≤ {_live(cost)} = {say.bare_distance(cost.at(lengths))}",
                f"decrease ≥ {_live(decrease)} = {say.bare_distance(decrease.at(lengths))}",
            ]
            for name, (vehicles, cost, decrease) in formulas.items()
        },
    }


def _test(say: Words, tree: ReformedTree, round_: Round, total: int) -> str:
    def demands(*indices: int) -> str:
        amount = sum(tree.demand[round_.leaves[index - 1]] for index in indices)
        return f"{_live('+'.join(f'd{index}' for index in indices))} = {say.load(amount)}"

    case = round_.case
    beyond = (
        f"Q = {say.load(tree.capacity)} is a load, and {_live('D')} = {say.load(total)} all that is"
        " wanted below"
    )
    opening = f"{beyond} {say.name(round_.node)}."
    if case.startswith("base"):
        return f"{opening} D < 2Q: the base case."
    if case == "1":
        return f"{opening} D ≥ 2Q, with two p-nodes: Case 1."
    if case == "3A":
        return f"{opening} No p-node, and {demands(1, 2, 3)} ≥ 2Q: Case 3A."
    hub = "One p-node," if round_.p_nodes else f"No p-node, {demands(1, 2, 3)} < 2Q,"
    return (
        f"{opening} {hub} and {demands(1, 2, 4)} {'≤' if case.endswith('A') else '>'} 2Q: Case"
        f" {case[-2:]}."
    )
