"""What the debugger asks about a position. These are too many to send ahead, so each is answered on
request."""

from tree_cvrp.core.audit import EdgeAbove, edges_of
from tree_cvrp.core.cases import Round
from tree_cvrp.core.options import added_reforms
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT, vehicles_needed
from tree_cvrp.scene.debugger.added import title_of
from tree_cvrp.scene.debugger.reasons import added_verdict, verdicts_at
from tree_cvrp.scene.debugger.take_over import options_of
from tree_cvrp.scene.words import Data, Words, headed

_SMALL = 1_500
"""Nodes times steps, up to which an exported file carries every answer."""


def answer(trace: Trace, question: str) -> Data:
    """Questions read `node POSITION NODE`, `bound POSITION` or `options POSITION`."""
    match question.split():
        case ["node", position, node]:
            return inspect_node(trace, int(position), int(node))
        case ["bound", position]:
            return bound_by_edge(trace, int(position))
        case ["options", position]:
            return options_of(trace, int(position))
    raise ValueError(f"unknown question {question!r}")


def answers_to_carry(trace: Trace) -> dict[str, Data]:
    """What an exported file can answer with no server behind it."""
    positions = range(len(trace.records))
    questions = [f"bound {trace.failure.step - 1}"] if trace.failure else []
    if len(trace.instance) * len(positions) <= _SMALL:
        questions = [f"bound {position}" for position in positions]
        questions += [
            f"node {position} {v}"
            for position in positions
            for v in tree_at(trace, position).subtree()
        ]
    return {question: answer(trace, question) for question in questions}


def inspect_node(trace: Trace, position: int, v: int) -> Data:
    say, tree = Words(trace.instance, trace.names), tree_at(trace, position)
    if v not in tree.subtree():
        return {"role": "not in the reformed tree at this step", "facts": [], "verdicts": []}
    needed = vehicles_needed(tree.total[v], tree.capacity)
    roles = {
        "depot": v == DEPOT,
        "leaf": tree.is_leaf(v),
        "p-node": tree.is_p_node(v),
        "q-node": tree.is_q_node(v),
    }
    share = (
        f"2 × {say.length(tree.length[v])} × {needed} = {say.length(2 * tree.length[v] * needed)}"
    )
    verdicts = [
        [found.reform.name, found.applies, found.reason] for found in verdicts_at(say, tree, v)
    ]
    for reform in added_reforms(trace):
        verdicts.insert(0, [title_of(reform), *added_verdict(say, tree, reform, v)[1:]])
    return {
        "role": ", ".join(role for role, holds in roles.items() if holds) or "inner node",
        "facts": [
            ["Demand d", say.exact_load(tree.demand[v])],
            ["D, at and below", say.exact_load(tree.total[v])],
            [
                "Vehicles needed",
                f"⌈{say.exact_load(tree.total[v])} / {say.exact_load(tree.capacity)}⌉ = {needed}",
            ],
            ["Share of the bound", f"{share}, of {say.distance(tree.lower_bound)}"],
        ],
        "verdicts": verdicts,
    }


def bound_by_edge(trace: Trace, position: int) -> Data:
    """The bound before and after the step at this position, on each edge whose share it changes."""
    say, record = Words(trace.instance, trace.names), trace.records[position]
    before, after = (edges_of(tree_at(trace, at)) for at in (position, position + 1))

    def product(edge: EdgeAbove | None) -> str:
        return (
            f"2×{say.length(edge.length)}×{edge.vehicles} = {say.length(edge.share)}"
            if edge
            else "–"
        )

    changed = [v for v in before | after if product(before.get(v)) != product(after.get(v))]
    total_before, total_after = (
        sum(edge.share for edge in edges.values()) for edges in (before, after)
    )
    rest = say.length(total_before - sum(before[v].share for v in changed if v in before))
    fall, paid = total_before - total_after, record.edits.paid
    change = (
        f"{'falls' if fall > 0 else 'rises'} by {say.distance(abs(fall))}"
        if fall
        else "does not change"
    )
    sent = f"the vehicles sent cost {say.distance(paid)}" if paid else "no vehicle is sent"
    judgement = (
        ""
        if isinstance(record.rule, Round)
        else " That is safe."
        if fall == paid
        else " That is not safe."
    )
    if fall == paid and trace.failure and trace.failure.step == position + 1:
        judgement = " The fault lies elsewhere."
    return {
        "headings": [
            "Road to",
            headed("before", say.units.length),
            headed("after", say.units.length),
        ],
        "edges": [[v, product(before.get(v)), product(after.get(v))] for v in changed],
        "totals": [
            ["All other edges", rest, rest],
            ["Bound", say.length(total_before), say.length(total_after)],
        ],
        "verdict": f"The bound {change}, and {sent}.{judgement}",
    }
