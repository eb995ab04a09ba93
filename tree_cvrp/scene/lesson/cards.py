"""The guided start: five ideas, each on a live picture of one small tree."""

from tree_cvrp.core.audit import edges_of
from tree_cvrp.core.cases import Round
from tree_cvrp.core.reforms import R5
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.scene.player import round_text
from tree_cvrp.scene.player.reform_text import EXPLAIN
from tree_cvrp.scene.player.tours import outcome
from tree_cvrp.scene.replay import tree_at
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, counted, ratio_text


def lesson_of(trace: Trace) -> list[Data]:
    """The trace must hold a merge, and a round with a choice."""
    say = Words(trace.instance, trace.names)
    return [card(say, trace) for card in (_problem, _bound, _reform, _round, _guarantee)]


def _card(title: str, position: int, *paragraphs: str) -> Data:
    return {"title": title, "position": position, "text": [["", paragraph] for paragraph in paragraphs]}


def _problem(say: Words, trace: Trace) -> Data:
    tree = trace.instance.tree
    card = _card(
        "The problem",
        0,
        f"Vehicles leave {say.name(DEPOT)}, deliver, and come back. Each holds Q = {say.q}. The roads form "
        "a tree, so there is one way to every place.",
        "A circle shows what a place wants; several vehicles may share that. We want the least driving in all.",
        "Click a place to send a vehicle there.",
    )
    return card | {
        "options": [
            {
                "label": say.names[v],
                "node": v,
                "vehicles": [[[v, say.amount(min(demand, tree.capacity))]]],
                "reason": f"A trip to {say.name(v)} alone drives 2 × {say.length(tree.distance[v])} = "
                f"{say.length(2 * tree.distance[v])}. "
                + (f"It leaves room for {say.amount(tree.capacity - demand)} more, which another place could use."
                   if demand < tree.capacity else "It leaves full."),
            }
            for v, demand in enumerate(tree.demand)
            if demand
        ]
    }  # fmt: skip


def _bound(say: Words, trace: Trace) -> Data:
    tree = tree_at(trace, 0)
    edges = edges_of(tree)
    card = _card(
        "The lower bound",
        0,
        "Take any road. All that is wanted beyond it must pass along it, so we know the fewest vehicles "
        "that must drive it, out and back. Each of them is a grey lane.",
        f"Added up and doubled, that is {say.length(tree.lower_bound)}. No plan can drive less.",
        "Click a node to see the count for the road above it.",
    )
    return card | {
        "options": [
            {
                "label": say.names[v],
                "node": v,
                "reason": f"At and beyond {say.name(v)}, {say.amount(tree.total[v])} is wanted. That takes "
                f"{counted(edge.vehicles, 'vehicle')}: 2 × {say.length(edge.length)} × {edge.vehicles} = "
                f"{say.length(edge.share)}.",
            }
            for v, edge in edges.items()
        ],
    }


def _reform(say: Words, trace: Trace) -> Data:
    at, record = next((at, record) for at, record in enumerate(trace.records) if record.rule is R5)
    here, safe, _ = EXPLAIN[R5](say, tree_at(trace, at), record)
    card = _card(
        "A reform",
        at,
        "Seven rules, the reforms, make the tree simpler without raising the bound. A few have been at work "
        "already. The next one merges two leaves that can share a vehicle.",
        here,
    )
    after = {
        "label": "Merge them",
        "position": at + 1,
        "reason": f"{safe} The bound stays {say.length(record.lower_bound)}.",
    }
    return card | {"lit": record.nodes, "options": [after, {"label": "Take it back", "reason": ""}]}


def _round(say: Words, trace: Trace) -> Data:
    at, round_ = next(
        (at, record.rule)
        for at, record in enumerate(trace.records)
        if isinstance(record.rule, Round) and len(record.rule.strategies) > 1
    )
    card = _card(
        "A round",
        at,
        f"When no reform applies, we look at a lowest node with two full loads below it: a q-node, here "
        f"{say.name(round_.node)}. It has only a few sensible ways to be served.",
        "Each costs something, and lowers the bound for what is left. We send the best value. Try them:",
    )
    options = [
        {
            "label": f"{row['name']}: {say.vehicles(strategy.vehicles)}",
            "vehicles": row["vehicles"],
            "reason": f"It costs {row['cost']} and lowers the bound by {row['decrease']}, a ratio of {row['ratio']}."
            + (" That is the least, so it is sent." if row["chosen"] else ""),
        }
        for strategy, row in zip(round_.strategies, round_text.strategies_of(say, round_, round_.best), strict=True)
    ]
    return card | {"marks": round_text.marks_of(round_), "lit": round_.leaves, "options": options}


def _guarantee(say: Words, trace: Trace) -> Data:
    plan, bound = trace.plan, trace.instance.tree.lower_bound
    card = _card(
        "The guarantee",
        len(trace.records),
        f"The paper proves that every round has a strategy that costs at most {GUARANTEE_TEXT} times what it "
        "takes off the bound. Rounds go on until the bound is 0, so the same holds for the whole plan.",
        f"Here: {say.length(plan.scaled_cost)} / {say.length(bound)} = {ratio_text(plan.scaled_cost, bound)}. "
        + outcome(plan),
    )
    options = [
        {
            "label": f"Tour {tour + 1}",
            "tour": tour,
            "reason": f"It serves {say.all([v for v, _ in route.stops])}, and drives {say.length(route.length)}.",
        }
        for tour, route in enumerate(plan.routes)
    ]
    return card | {"original": True, "options": options}
