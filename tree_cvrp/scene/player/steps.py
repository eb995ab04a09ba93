"""Each step of a trace, as the player shows it."""

from collections.abc import Iterator

from tree_cvrp.core.cases import Round, Strategy
from tree_cvrp.core.progress import reporting
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import R1, R3_SEND, R6, R7_SLIDE, R7_SPLICE, Reform
from tree_cvrp.core.replay import apply_edits
from tree_cvrp.core.steps import Record
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import cost_of, within_guarantee
from tree_cvrp.scene.debugger.added import as_failed, code_piece, statement_of, title_of
from tree_cvrp.scene.player import round_text
from tree_cvrp.scene.player.reform_text import EXPLAIN
from tree_cvrp.scene.player.symbols import paper_view
from tree_cvrp.scene.rules import REFORM_RULES
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, case_title, ratio_text


def steps_of(trace: Trace) -> Iterator[Data]:
    say, tree = Words(trace.instance, trace.names), ReformedTree(trace.instance.tree)
    by_hand = {choice.position for choice in trace.choices}
    bound, rounds, tours = tree.lower_bound, 0, 0
    for position, record in enumerate(reporting(trace.records, every=700)):
        rule, edits = record.rule, record.edits
        if isinstance(rule, Round):
            rounds += 1
            step = _round(say, tree, record, rule, record.chosen or rule.best, rounds)
        else:
            step = _reform(say, tree, record, rule, bound)
        if (real := cost_of(edits.routes)) < edits.paid:
            step["shortcut"] = (
                f"On the real tree these vehicles drive {say.distance(real)}, not"
                f" {say.distance(edits.paid)}: they skip roads that a reform priced in. So the"
                f" bar takes {say.distance(edits.paid - real)} off this waste."
            )
        if trace.failure and trace.failure.step == position + 1:
            step = as_failed(step, trace)
        tours += len(edits.routes)
        yield step | {
            "byHand": position in by_hand,
            "changed": [
                [v, up, say.length(length), say.amount(demand)]
                for v, up, length, demand in edits.changed
            ],
            "removed": edits.removed,
            "moved": edits.moved,
            "toursAfter": tours,
        }
        apply_edits(tree, edits)
        bound = record.lower_bound


def _reform(say: Words, tree: ReformedTree, record: Record, reform: Reform, bound: int) -> Data:
    if reform in EXPLAIN:
        title, rule = REFORM_RULES[reform]
        here, lanes, tours = EXPLAIN[reform](say, tree, record)
        text = [["Rule", rule], ["Here", here]]
        kept = (
            "The bound falls by just what is driven."
            if record.edits.paid
            else "The bound does not rise."
        )
        safe = [[kept, lanes], ["Real tours drive no further.", tours]]
        known_as: Data = {"tags": [reform.kind], "anchor": reform.kind.lower()}
    else:
        title, rule = title_of(reform), statement_of(reform)
        known_as = {"tags": [title], "added": code_piece(reform)}
        after = "stays" if record.lower_bound == bound else f"goes from {say.distance(bound)} to"
        here = (
            f"It is applied to {say.all(record.nodes)}. The bound {after}"
            f" {say.distance(record.lower_bound)}."
        )
        text, safe = [["Rule", rule], ["Here", here]], []
    return {
        **known_as,
        "title": title,
        "text": text,
        "safe": safe,
        "nodes": record.nodes,
        "marks": [[record.nodes[0], "p-node"]] if reform in (R6, R7_SLIDE, R7_SPLICE) else [],
        "changes": _changes(say, tree, record),
        **_sent(say, tree, record),
    }


def _sent(say: Words, tree: ReformedTree, record: Record) -> Data:
    """The vehicles of a reform that sends any, on the reformed tree."""
    v = record.nodes[-1]
    if record.rule is R1:
        return {
            "sent": {
                "vehicles": str(tree.demand[v] // tree.capacity),
                "stops": [[v, say.amount(tree.capacity)]],
            }
        }
    if record.rule is R3_SEND:
        rest = tree.capacity - tree.demand[v]
        stops = [[v, say.amount(tree.demand[v])], [record.nodes[0], say.amount(rest)]]
        return {"sent": {"vehicles": "1", "stops": stops}}
    return {}


def _changes(say: Words, tree: ReformedTree, record: Record) -> Data:
    """What to mark on the tree that a reform leaves."""
    marks, edge_marks = [], []
    for v, parent, length, demand in record.edits.changed:
        if v >= len(tree.parent):
            marks.append([v, "new"])
            continue
        if demand != tree.demand[v]:
            marks.append([v, f"was {say.bare_load(tree.demand[v])}"])
        elif parent != tree.parent[v]:
            marks.append([v, "moved"])
        if length != tree.length[v]:
            edge_marks.append(
                [v, f"{say.bare_distance(tree.length[v])} → {say.bare_distance(length)}"]
            )
    return {"marks": marks, "edgeMarks": edge_marks}


def _round(
    say: Words, tree: ReformedTree, record: Record, round_: Round, chosen: Strategy, number: int
) -> Data:
    case = round_.case
    step = {
        "tags": (
            ["base case"] if case.startswith("base") else [f"Case {case[0]}", f"Case {case[:2]}"]
        ),
        "anchor": "base" if case.startswith("base") else f"case-{case[:2].lower()}",
        "round": number,
        "title": f"Round {number}: {case_title(case)}",
        "text": [["", round_text.why_this_case(say, tree, round_, record.total)]],
        "verdict": round_text.verdict(say, tree, round_, chosen),
        "strategies": round_text.strategies_of(say, round_, chosen),
        "paper": paper_view(say, tree, round_, record.total),
        "nodes": [*round_.leaves, *round_.p_nodes, round_.node],
        "marks": round_text.marks_of(round_),
    }
    if not within_guarantee(chosen.cost, chosen.decrease):
        step["warning"] = (
            "This choice leaves the guarantee: its ratio"
            f" {ratio_text(chosen.cost, chosen.decrease)} is over {GUARANTEE_TEXT}."
        )
    return step
