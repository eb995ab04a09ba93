"""Each reform in words: the rule, why it applies here, and why the bound is safe."""

from collections.abc import Callable
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.steps import Record
from tree_cvrp.scene.words import Words, counted

Sentences = tuple[str, str]
"""Why it applies here, and why it is safe."""


class Wording(NamedTuple):
    title: str
    rule: str
    explain: Callable[[Words, ReformedTree, Record], Sentences]
    """Takes the tree before the step."""


def _prune(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    return (
        f"There is nothing to deliver at or below {say.all(step.nodes)}.",
        "No vehicle needs these edges, so they count for nothing.",
    )


def _full_loads(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,) = step.nodes
    count, rest = divmod(tree.demand[v], tree.capacity)
    return (
        f"{say.name(v)} wants {say.amount(tree.demand[v])}, and a vehicle holds {say.q}. "
        f"Sending {counted(count, 'full vehicle')} leaves {say.amount(rest) if rest else 'nothing'}.",
        f"Every edge on the way then needs {counted(count, 'vehicle')} fewer, which is worth "
        f"{count} × 2 × {say.length(step.edits.paid // (2 * count))} = {say.length(step.edits.paid)}.",
    )


def _to_leaf(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,), (_, leaf) = step.nodes, step.edits.moved[-1]
    return (
        f"{say.name(v)} wants {say.amount(tree.demand[v])} but is no leaf. "
        f"A new leaf {say.name(leaf)} takes that demand over.",
        "The new edge has length 0, and every other edge has the same demand below it as before.",
    )


def _contract(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    u, v = step.nodes
    return (
        f"{say.name(v)} is the only child of {say.name(u)}, and {_sum(say.amount, tree.demand, u, v)} fits "
        f"in Q = {say.q}. The edge above {say.name(u)} becomes {_sum(say.length, tree.length, u, v)}.",
        "Both edges needed one vehicle, and so does the joined edge.",
    )


def _send(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    u, v = step.nodes
    return (
        f"{say.name(v)} is the only child of {say.name(u)}, and {_sum(say.amount, tree.demand, u, v)} exceeds "
        f"Q = {say.q}. One vehicle takes {say.amount(tree.demand[v])} to {say.name(v)} and "
        f"{say.amount(tree.capacity - tree.demand[v])} to {say.name(u)}.",
        "The vehicle is full, so every edge that it drives then needs one vehicle fewer.",
    )


def _collapse(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,), (_, leaf) = step.nodes, step.edits.moved[-1]
    length = sum(tree.length[node] for node in step.edits.removed)
    return (
        f"{say.name(v)} and the {len(step.edits.removed):,} nodes below it want {say.amount(step.total)} in all, "
        f"which fits in Q = {say.q}. One leaf {say.name(leaf)} stands for them, on an edge of {say.length(length)}.",
        "Each of those edges needed one vehicle. So does the new edge, which is as long as all of them.",
    )


def _merge(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    x, y = step.nodes
    return (
        f"{say.name(x)} and {say.name(y)} want {_sum(say.amount, tree.demand, x, y)}, which fits in Q = {say.q}. "
        f"{say.name(x)} stands for both, on an edge of {_sum(say.length, tree.length, x, y)}.",
        "Both edges needed one vehicle, and so does the merged edge.",
    )


def _dissolve(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (p,) = step.nodes
    return (
        f"{say.name(p)} has just the leaves {say.all(list(tree.children[p]))}, and D = {say.amount(step.total)} "
        f"lies between Q = {say.q} and 2Q = {say.qq}. They move up to {say.name(tree.parent[p])}, "
        f"each longer by {say.length(tree.length[p])}.",
        f"The edge above {say.name(p)} needed two vehicles. Now each of the two leaves pays for it once.",
    )


def _slide(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    p, x = step.nodes
    total, demand = step.total, tree.demand[x]
    return (
        f"The p-node {say.name(p)} and its sibling {say.name(x)} want {say.amount(total)} + {say.amount(demand)} = "
        f"{say.amount(total + demand)}, still under 2Q = {say.qq}. {say.name(x)} moves below {say.name(p)}.",
        f"The edge above {say.name(p)} needs two vehicles either way, and {say.name(x)} keeps its length.",
    )


def _splice(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    p, u = step.nodes
    return (
        f"The p-node {say.name(p)} is the only child of {say.name(u)}, which wants nothing itself. "
        f"Their edges become one, of {_sum(say.length, tree.length, u, p)}.",
        "Both edges needed two vehicles, and so does the joined edge.",
    )


def _sum(text: Callable[[int], str], values: list[int], first: int, second: int) -> str:
    return f"{text(values[first])} + {text(values[second])} = {text(values[first] + values[second])}"


WORDINGS: dict[Reform, Wording] = {
    reforms.PRUNE: Wording("Prune empty branches", "A branch with no demand is removed.", _prune),
    reforms.R1: Wording(
        "R1: send full loads", "A demand of Q or more gets as many full vehicles as it can use.", _full_loads
    ),
    reforms.R2: Wording(
        "R2: move demand to a leaf", "An inner node's demand moves to a new leaf at distance 0.", _to_leaf
    ),
    reforms.R3_CONTRACT: Wording(
        "R3: contract an only child", "An only leaf joins its parent, if one vehicle holds both.", _contract
    ),
    reforms.R3_SEND: Wording(
        "R3: serve an only child",
        "If an only leaf and its parent overflow a vehicle, one serves the leaf and fills up at the parent.",
        _send,
    ),
    reforms.R4: Wording(
        "R4: collapse a light subtree",
        "A subtree that one vehicle can serve becomes a single leaf.",
        _collapse,
    ),
    reforms.R5: Wording("R5: merge two leaves", "Sibling leaves that fit in one vehicle become one leaf.", _merge),
    reforms.R6: Wording(
        "R6: dissolve a two-leaf p-node",
        "A p-node has only leaves, and needs two vehicles. With just two leaves, it hands them to its parent.",
        _dissolve,
    ),
    reforms.R7_SLIDE: Wording(
        "R7: slide a leaf under a p-node",
        "A p-node has only leaves, and needs two vehicles. A sibling leaf joins it if two still suffice.",
        _slide,
    ),
    reforms.R7_SPLICE: Wording(
        "R7: splice out a node",
        "A p-node has only leaves, and needs two vehicles. If it is an only child, it takes its parent's place.",
        _splice,
    ),
}
