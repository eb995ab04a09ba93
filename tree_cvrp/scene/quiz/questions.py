"""Practice questions, made from a real trace. Every valid answer counts, and each answer has its
reason."""

import random
from collections.abc import Callable, Collection, Iterator
from itertools import zip_longest

from tree_cvrp.core.cases import Round
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import PRUNE, Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import vehicles_needed
from tree_cvrp.scene.debugger.reasons import Verdict, verdicts_at
from tree_cvrp.scene.player import round_text
from tree_cvrp.scene.replay import tree_at
from tree_cvrp.scene.rules import leaf_labels, recipe_of
from tree_cvrp.scene.words import Data, Words, case_title

MAX_PRACTICE_NODES = 500
_MOST_EDGES_TO_SUM = 14
_CASES = ("1", "2A", "2B", "3A", "3B")

TOPICS = {
    "bound": "The bound",
    "reforms": "Reforms",
    "q-nodes": "Finding a q-node",
    "cases": "Which case",
    "strategies": "Which strategy wins",
    "loading": "Loading the vehicles",
}
"""By their names in a link."""
TOPICS_OF_A_BARE_SEED = ("bound", "reforms", "q-nodes", "cases", "strategies")
"""A link that names no topics must go on giving the questions that it always gave."""

Maker = Callable[[Words, ReformedTree, Trace, int], Data]


def questions_of(
    trace: Trace, seed: int, topics: Collection[str] = TOPICS, count: int = 10
) -> list[Data]:
    """The same seed and tree give the same questions. The kinds take turns, so that each one comes
    up."""
    rng, say = random.Random(seed), Words(trace.instance, trace.names)
    occasions = {maker: places for topic, maker, places in _occasions(trace) if topic in topics}
    # Only random() is promised to stay the same across Python versions, and links must too.
    pools = [
        [(maker, at) for at in sorted(places, key=lambda _: rng.random())]
        for maker, places in occasions.items()
    ]
    picked = [pick for turn in zip_longest(*pools) for pick in turn if pick][:count]
    picked.sort(key=lambda pick: (pick[1], list(occasions).index(pick[0])))
    return [{"position": at} | maker(say, tree_at(trace, at), trace, at) for maker, at in picked]


def _occasions(trace: Trace) -> Iterator[tuple[str, Maker, list[int]]]:
    """Each kind of question, with the positions at which it can be asked."""
    records = list(enumerate(trace.records))
    rounds = {
        at: r.rule
        for at, r in records
        if isinstance(r.rule, Round) and not r.rule.case.startswith("base")
    }
    edges, small = len(trace.instance) - 1, []
    known = len(trace.instance)
    for at, record in records:
        if edges <= _MOST_EDGES_TO_SUM:
            small.append(at)
        made = sum(row[0] >= known for row in record.edits.changed)
        known, edges = known + made, edges + made - len(record.edits.removed)
    yield "bound", _bound, small[:1]
    yield (
        "reforms",
        _which_reform,
        [at for at, record in records if isinstance(record.rule, Reform)],
    )
    yield "q-nodes", _q_node, list(rounds)
    yield "cases", _which_case, list(rounds)
    yield (
        "strategies",
        _which_strategy,
        [at for at, round_ in rounds.items() if len(round_.strategies) > 1],
    )
    yield "loading", _load_the_vehicles, list(rounds)


def _holds(say: Words, tree: ReformedTree) -> str:
    return f"A vehicle holds {say.load(tree.capacity)}."


def _option(label: str, right: bool, reason: str) -> Data:
    return {"label": label, "right": right, "reason": reason}


def _bound(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    edges = [v for v in tree.subtree()[1:] if tree.total[v]]
    needed = {v: vehicles_needed(tree.total[v], tree.capacity) for v in edges}
    terms = " + ".join(f"{say.length(tree.length[v])}×{needed[v]}" for v in edges) or "0"
    bound = tree.lower_bound
    working = (
        f"Twice each length times the vehicles it needs: 2 × ({terms}) = {say.distance(bound)}."
    )
    slips = {
        2
        * sum(
            tree.length[v] * (tree.total[v] // tree.capacity) for v in edges
        ): "That rounds the vehicles down.",
        2
        * sum(
            tree.distance(v) * vehicles_needed(tree.demand[v], tree.capacity) for v in edges
        ): "That gives each customer vehicles of its own, but they can share.",
        2
        * sum(
            tree.length[v] for v in edges
        ): "That drives every edge with one vehicle, but some need more.",
        bound // 2: "That is the way out alone, but vehicles also come back.",
        2 * bound: "That counts the way back twice.",
    }
    wrong = [(value, slip) for value, slip in slips.items() if value != bound][:3]
    return {
        "title": "What is the lower bound?",
        "anchor": "lanes",
        "text": [["", f"{_holds(say, tree)} Circles show demands, and roads their lengths."]],
        "bare": True,
        "options": [
            _option(say.distance(value), value == bound, f"{slip} {working}".strip())
            for value, slip in sorted([(bound, ""), *wrong])
        ],
    }


def _which_reform(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    record = trace.records[at]
    first = record.nodes[0]
    # R5 and R7 name children; the question is about the node that they hang from.
    node = tree.parent[first] if record.rule.kind in ("R5", "R7") else first
    by_kind: dict[str, list[Verdict]] = {}
    for verdict in verdicts_at(say, tree, node):
        by_kind.setdefault(verdict.reform.kind, []).append(verdict)
    options = []
    for kind, verdicts in by_kind.items():
        right = any(verdict.applies for verdict in verdicts)
        reasons = " ".join(
            f"{reform.name} {'applies' if right else 'does not apply'}: {reason}."
            for reform, applies, reason in verdicts
            if applies == right
        )
        label = "Prune" if kind == PRUNE.kind else f"{kind}: {_REMINDERS[kind]}"
        options.append(_option(label, right, reasons))
    return {
        "title": "Which reform applies here?",
        "anchor": "the-reforms",
        "text": [
            [
                "",
                (
                    f"{_holds(say, tree)} Pick any reform that applies to {say.name(node)}, "
                    "or that pairs two of its children."
                ),
            ]
        ],
        "lit": [node],
        "options": options,
    }


_REMINDERS = {
    "R1": "send full loads",
    "R2": "move demand to a leaf",
    "R3": "an only child",
    "R4": "collapse a light subtree",
    "R5": "merge two leaves",
    "R6": "dissolve a p-node",
    "R7": "slide or splice",
}


def _q_node(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    options, two_loads = [], say.load(2 * tree.capacity)
    for v in tree.subtree():
        reason = f"{say.name(v)} has D = {say.load(tree.total[v])}"
        if not tree.is_heavy(v):
            reason += f", less than 2Q = {two_loads}."
        elif tree.is_q_node(v):
            most = say.load(max(tree.total[child] for child in tree.children[v]))
            reason += f", at least 2Q = {two_loads}, and its heaviest child has only {most}."
        else:
            child = next(filter(tree.is_heavy, tree.children[v]))
            its = say.load(tree.total[child])
            reason += (
                f", but its child {say.name(child)} also reaches 2Q = {two_loads}, with {its}."
            )
        options.append(_option(say.names[v], tree.is_q_node(v), reason) | {"node": v})
    return {
        "title": "Click a q-node",
        "anchor": "left",
        "text": [
            [
                "",
                f"{_holds(say, tree)} No reform applies any more. "
                "Where can the next round be played?",
            ]
        ],
        "options": options,
    }


def _round_card(round_: Round) -> Data:
    return {"lit": round_.leaves, "marks": round_text.marks_of(round_)}


def _round_of(trace: Trace, at: int) -> Round:
    rule = trace.records[at].rule
    assert isinstance(rule, Round)
    return rule


def _which_case(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    round_ = _round_of(trace, at)
    reason = round_text.case_reason(say, tree, round_)
    card = _round_card(round_)
    # The marks of the p-nodes would give the answer away.
    card |= {"marks": [mark for mark in card["marks"] if mark[1] != "p-node"] + leaf_labels(round_)}
    return card | {
        "title": "Which case is this?",
        "anchor": "cases",
        "text": [
            [
                "",
                f"{_holds(say, tree)} The round is at {say.name(round_.node)}, "
                "on the marked leaves.",
            ]
        ],
        "options": [_option(f"Case {case}", case == round_.case[:2], reason) for case in _CASES],
    }


def _which_strategy(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    round_ = _round_of(trace, at)
    best, shown = round_.best, round_text.strategies_of(say, round_, round_.best)
    least = shown[round_.strategies.index(best)]["ratio"]
    options = []
    for strategy, row in zip(round_.strategies, shown, strict=True):
        right = not best.beats(strategy)
        figures = (
            f"Strategy {row['name']} drives {row['cost']} and clears {row['decrease']}:"
            f" {row['ratio']}."
        )
        standing = "No strategy does better." if right else f"Strategy {best.name} reaches {least}."
        option = _option(
            f"{row['name']}: {say.vehicles(strategy.vehicles)}", right, f"{figures} {standing}"
        )
        options.append(option | {"vehicles": row["vehicles"]})
    return _round_card(round_) | {
        "title": "Which strategy wins?",
        "anchor": _anchor_of(round_),
        "text": [
            [
                "",
                (
                    f"{_holds(say, tree)} The least driving for what it clears wins. Point at a"
                    " strategy to see it."
                ),
            ]
        ],
        "options": options,
    }


def _anchor_of(round_: Round) -> str:
    return f"case-{round_.case[:2].lower()}"


def _load_the_vehicles(say: Words, tree: ReformedTree, trace: Trace, at: int) -> Data:
    round_ = _round_of(trace, at)
    best = round_.best
    reason = f"{recipe_of(round_.case, best.name)} That is: {say.vehicles(best.vehicles)}."
    task = (
        f"{_holds(say, tree)} This round is {case_title(round_.case)}. Type what each vehicle"
        " unloads."
    )
    return {
        "title": f"Load the vehicles of Strategy {best.name}",
        "anchor": _anchor_of(round_),
        "text": [["", task]],
        "lit": round_.leaves,
        "marks": round_text.marks_of(round_) + leaf_labels(round_),
        "loading": {"places": round_.leaves, "vehicles": say.stops(best.vehicles)},
        "options": [_option("right", True, reason), _option("wrong", False, reason)],
    }
