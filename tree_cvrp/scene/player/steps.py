"""Each step of a trace, as the player shows it."""

from collections.abc import Iterator

from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import R6, R7_SLIDE, R7_SPLICE, REFORMS, Reform
from tree_cvrp.core.steps import Record
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import GUARANTEE, cost_of, within_guarantee
from tree_cvrp.scene.player import round_text
from tree_cvrp.scene.player.reform_text import WORDINGS
from tree_cvrp.scene.replay import apply_edits
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, case_title, ratio_text

_REFORM_KINDS = ["prune", "R1", "R2", "R3", "R4", "R5", "R6", "R7"]
_CASES = ["Case 1", "Case 2", "Case 3"]

# Each line is its text, the tags of the steps that run it, and its parts that stand for one tag each.
PSEUDOCODE = [
    {"text": "repeat", "tags": [], "parts": []},
    {"text": "  while one applies:", "tags": _REFORM_KINDS, "parts": _REFORM_KINDS},
    {"text": "  if no q-node: serve the base case, and stop", "tags": ["base case"], "parts": []},
    {"text": "  at a q-node, list strategies:", "tags": _CASES, "parts": _CASES},
    {"text": "  send the one with least cost / decrease", "tags": _CASES, "parts": []},
]


def steps_of(trace: Trace) -> Iterator[Data]:
    say, tree = Words(trace.instance, trace.names), ReformedTree(trace.instance.tree)
    by_hand = {choice.position for choice in trace.choices}
    bound, rounds, tours = tree.lower_bound, 0, 0
    for position, record in enumerate(trace.records):
        rule, edits = record.rule, record.edits
        if isinstance(rule, Round):
            rounds += 1
            step = _round(say, tree, record, rule, record.chosen or rule.best, rounds)
        else:
            step = _reform(say, tree, record, rule, bound)
        if (real := cost_of(edits.routes)) < edits.paid:
            priced = f"These tours drive {say.length(real)}, less than the {say.length(edits.paid)} priced here."
            step["after"].append(["On the original tree", priced])
        if trace.failure and trace.failure.step == position + 1:
            step["warning"] = trace.failure.message
            step["edgeMarks"] = [[trace.names.index(trace.failure.edge[1]), "breaks here"]]
        tours += len(edits.routes)
        changed = [
            [v, parent, say.length(length), say.amount(demand), round(demand / tree.capacity, 3)]
            for v, parent, length, demand in edits.changed
        ]
        yield step | {
            "byHand": position in by_hand,
            "changed": changed,
            "removed": edits.removed,
            "moved": edits.moved,
            "toursAfter": tours,
        }
        apply_edits(tree, edits)
        bound = record.lower_bound


def _reform(say: Words, tree: ReformedTree, record: Record, reform: Reform, bound: int) -> Data:
    if record.lower_bound == bound:
        effect = f"The bound stays {say.length(bound)}."
    else:
        effect = f"The bound goes from {say.length(bound)} to {say.length(record.lower_bound)}"
        effect += ", down by just the cost." if bound - record.lower_bound == record.edits.paid else "."
    if reform in REFORMS:
        wording = WORDINGS[reform]
        here, safe = wording.explain(say, tree, record)
        title, text = (
            wording.title,
            [["Rule", wording.rule], ["Here", here], ["Why it is safe", f"{safe} {effect}"]],
        )
    else:
        rule = " ".join((reform.__doc__ or "A reform of your own.").split())
        title, text = (
            reform.name,
            [["Rule", rule], ["Here", f"It is applied to {say.all(record.nodes)}. {effect}"]],
        )
    marks = [[record.nodes[0], "p-node"]] if reform in (R6, R7_SLIDE, R7_SPLICE) else []
    return {
        "tags": [reform.kind],
        "title": title,
        "text": text,
        "after": [],
        "nodes": record.nodes,
        "marks": marks,
    }


def _round(say: Words, tree: ReformedTree, record: Record, round_: Round, chosen: Strategy, number: int) -> Data:
    case, verdict = round_.case, round_text.verdict(round_, chosen)
    step = {
        "tags": ["base case"] if case.startswith("base") else [f"Case {case[0]}", f"Case {case[:2]}"],
        "round": number,
        "title": f"Round {number}: {case_title(case)}",
        "text": [["", round_text.why_this_case(say, tree, round_, record.total)]],
        "strategies": round_text.strategies_of(say, tree, round_, chosen),
        "legend": round_text.legend_of(say, tree, round_),
        "after": [["", verdict]] if verdict else [],
        "nodes": [*round_.leaves, *round_.p_nodes, round_.node],
        **round_text.marks_of(say, tree, round_),
    }
    if not within_guarantee(chosen.cost, chosen.decrease):
        step["warning"] = (
            f"This choice leaves the guarantee: its ratio {ratio_text(chosen.cost, chosen.decrease)} "
            f"is over {GUARANTEE_TEXT}."
        )
    return step


def accounts_of(trace: Trace) -> Iterator[Data]:
    """At each position: what is paid, what is left of the bound, and the one over what has gone of the other."""
    length, whole = trace.instance.length_unit.text, trace.instance.tree.lower_bound
    paid = 0
    yield {"paid": "0", "left": length(whole), "ratio": "–", "gauge": 0, "within": True}
    for record in trace.records:
        paid += cost_of(record.edits.routes)
        gone = whole - record.lower_bound
        yield {
            "paid": length(paid),
            "left": length(record.lower_bound),
            "ratio": ratio_text(paid, gone) if paid and gone >= 0 else "–",
            "gauge": round((paid / gone - 1) / (GUARANTEE - 1), 3) if gone > 0 else 0,
            "within": not paid or (gone > 0 and within_guarantee(paid, gone)),
        }
