"""A round in words and marks: why it is this case, and each strategy beside the proof's formula."""

from fractions import Fraction

from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.formulas import formulas_of
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.tree import DEPOT, GUARANTEE
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, counted, ratio_text, symbols

_INDICES = ("1", "2", "3", "4"), ("1", "2", "3", "1'", "2'", "3'")


def lengths_in(tree: ReformedTree, round_: Round) -> dict[str, int]:
    """The values of the proof's variables."""
    lengths = {"a": round_.a, "b": 0}
    lengths |= {name: tree.length[p] for name, p in zip(("b", "b'"), round_.p_nodes, strict=False)}
    return lengths | {f"w{index}": tree.length[v] for index, v in _indexed(round_)}


def _indexed(round_: Round) -> list[tuple[str, int]]:
    return list(zip(_INDICES[round_.case == "1"], round_.leaves, strict=False))


def marks_of(say: Words, tree: ReformedTree, round_: Round) -> Data:
    marks = [[v, symbols(f"v{index}")] for index, v in _indexed(round_)] + [[p, "p-node"] for p in round_.p_nodes]
    if not round_.case.startswith("base"):
        marks.append([round_.node, "q-node"])
    edges = [[p, f"{b} = {say.length(tree.length[p])}"] for b, p in zip(("b", "b′"), round_.p_nodes, strict=False)]
    if round_.node != DEPOT:
        edges.append([round_.node, f"a = {say.length(round_.a)}"])
    return {"marks": marks, "edgeMarks": edges, "trunk": round_.node}


def why_this_case(say: Words, tree: ReformedTree, round_: Round, total: int) -> str:
    case, u = round_.case, say.name(round_.node)
    if case.startswith("base"):
        left = counted(len(round_.leaves), "leaf", "leaves")
        return f"Only {say.amount(total)} is left, under 2Q = {say.qq}, so there is no q-node. It lies at {left}."
    opening = f"{u} is a q-node: D = {say.amount(total)} reaches 2Q = {say.qq}, and no child's does."
    return f"{opening} {case_reason(say, tree, round_)}"


def case_reason(say: Words, tree: ReformedTree, round_: Round) -> str:
    def demands(*indices: int) -> str:
        amounts = [tree.demand[round_.leaves[index - 1]] for index in indices]
        terms = symbols("+".join(f"d{index}" for index in indices))
        return f"{terms} = {'+'.join(map(say.amount, amounts))} = {say.amount(sum(amounts))}"

    case = round_.case
    if case == "1":
        return f"It has two p-nodes or more, so this is Case 1, on {say.all(round_.p_nodes)}."
    if case == "3A":
        return f"It has no p-node, and {demands(1, 2, 3)} ≥ 2Q, so this is Case 3A."
    test = f"{demands(1, 2, 4)} {'≤' if case.endswith('A') else '>'} 2Q"
    if round_.p_nodes:
        return f"It has one p-node, and {test}, so this is Case {case}."
    return f"It has no p-node and {demands(1, 2, 3)} < 2Q: Case 3B. As {test}, it plays as {case[-2:]} with b = 0."


def ratio_texts(strategies: list[Strategy]) -> list[str]:
    """With enough decimals that different ratios look different."""
    distinct = len({Fraction(s.cost, s.decrease) if s.decrease else None if s.cost else 1 for s in strategies})
    for places in range(3, 9):
        texts = [ratio_text(s.cost, s.decrease, places) for s in strategies]
        if len(set(texts)) >= distinct:
            break
    return texts


def strategies_of(say: Words, tree: ReformedTree, round_: Round, chosen: Strategy) -> list[Data]:
    lengths, formulas = lengths_in(tree, round_), formulas_of(round_.case)
    return [
        {
            "name": strategy.name,
            "summary": symbols(formula.vehicles),
            "vehicles": [[[v, say.amount(amount)] for v, amount in vehicle] for vehicle in strategy.vehicles],
            "cost": say.length(strategy.cost),
            "decrease": say.length(strategy.decrease),
            "ratio": ratio,
            "costFormula": f"cost ≤ {symbols(formula.cost)} = {say.length(formula.cost.at(lengths))}",
            "decreaseFormula": f"decrease ≥ {symbols(formula.decrease)} = {say.length(formula.decrease.at(lengths))}",
            "chosen": strategy.name == chosen.name,
        }
        for strategy, ratio in zip(round_.strategies, ratio_texts(round_.strategies), strict=True)
        for formula in [formulas[strategy.name]]
    ]


def legend_of(say: Words, tree: ReformedTree, round_: Round) -> str:
    """What the formulas' letters stand for here."""
    lengths = lengths_in(tree, round_)
    written = "".join(formula.cost for formula in formulas_of(round_.case).values())
    parts = [f"{name} = {say.length(lengths[name])}" for name in ("a", "b", "b'") if name in written]
    for total, indices in (("W", _INDICES[0]), ("V", _INDICES[1][:3]), ("V'", _INDICES[1][3:])):
        if total in written:
            names = [f"w{index}" for index in indices]
            parts.append(f"{total} = {'+'.join(names)} = {'+'.join(say.length(lengths[w]) for w in names)}")
    values = ", ".join(symbols(part).replace(" ", "\N{NO-BREAK SPACE}") for part in parts)
    return f"The formulas are the proof's worst case{values and '; here '}{values}."


def verdict(round_: Round, chosen: Strategy) -> str:
    best = round_.best
    if chosen.name != best.name:
        return f"You forced Strategy {chosen.name}; the algorithm would send {best.name}."
    if len(round_.strategies) == 1:
        return ""
    tied = any(other is not best and not best.beats(other) for other in round_.strategies)
    tie = ", and is listed first in a tie" if tied else ""
    won = f"Strategy {best.name} wins: it pays least for each unit of bound removed{tie}."
    # The guarantee's usual five decimals are rounded down, so such a ratio would look like a breach.
    looks_over = best.cost > Fraction(GUARANTEE_TEXT) * best.decrease
    return f"{won} The guarantee, to eight places, is {GUARANTEE:.8f}." if looks_over else won
