"""Each reform in words: why it applies here, and both halves of why it is safe."""

from collections.abc import Callable
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.steps import Record
from tree_cvrp.scene.words import Words, counted


class Sentences(NamedTuple):
    here: str
    bound: str
    """Why the bound does not rise."""
    tours: str
    """Why a tour on the new tree is no longer on the real one."""


def _prune(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    return Sentences(
        f"There is nothing to deliver at or below {say.all(step.nodes)}.",
        "These roads have no lanes, so they count for nothing.",
        "No tour needs them, and every other road stays as it is.",
    )


def _full_loads(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,) = step.nodes
    count, rest = divmod(tree.demand[v], tree.capacity)
    return Sentences(
        f"{say.name(v)} wants {say.load(tree.demand[v])}, and a vehicle holds"
        f" {say.load(tree.capacity)}. Sending {counted(count, 'full vehicle')} leaves"
        f" {say.load(rest) if rest else 'nothing'}.",
        "A full vehicle clears a lane on every road that it drives, and wastes nothing: "
        f"{counted(count, 'trip')} of {say.distance(step.edits.paid // count)}, out and back, "
        f"{'clears' if count == 1 else 'clear'} {say.distance(step.edits.paid)}.",
        "No road changes.",
    )


def _to_leaf(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,), (_, leaf) = step.nodes, step.edits.moved[-1]
    return Sentences(
        f"{say.name(v)} wants {say.load(tree.demand[v])}, but has places beyond it. "
        f"A new leaf, {say.name(leaf)}, takes that demand over.",
        "The new lane has length 0, and every other road keeps its lanes.",
        f"A visit to {say.name(leaf)} is just a visit to {say.name(v)}.",
    )


def _contract(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    u, v = step.nodes
    return Sentences(
        f"{say.name(v)} is the only child of {say.name(u)}, and one vehicle holds both:"
        f" {say.sum(say.load, tree.demand[u], tree.demand[v])}. The road to {say.name(u)} becomes"
        f" {say.sum(say.distance, tree.length[u], tree.length[v])}.",
        "Both roads had one lane, and so has the joined road.",
        f"A vehicle that pays for the joined road can reach both {say.name(u)} and {say.name(v)}.",
    )


def _send(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    u, v = step.nodes
    return Sentences(
        f"{say.name(v)} is the only child of {say.name(u)}, and"
        f" {say.sum(say.load, tree.demand[u], tree.demand[v])} is more than a vehicle holds. One"
        f" takes {say.load(tree.demand[v])} to {say.name(v)} and"
        f" {say.load(tree.capacity - tree.demand[v])} to {say.name(u)}.",
        f"The vehicle is full and finishes {say.name(v)}, so it clears a lane on every road that it"
        " drives.",
        "No road that is left changes.",
    )


def _collapse(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (v,), (_, leaf) = step.nodes, step.edits.moved[-1]
    length = sum(tree.length[node] for node in step.edits.removed)
    return Sentences(
        f"{say.name(v)} and the {len(step.edits.removed):,} places below it want"
        f" {say.load(step.total)} in all, which one vehicle holds. A new leaf, {say.name(leaf)},"
        f" stands for them, on a road of {say.distance(length)}.",
        "Each of those roads had one lane. So has the new road, which is as long as all of them.",
        f"A vehicle that pays for the road to {say.name(leaf)} can drive the whole of the real"
        " branch.",
    )


def _merge(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    x, y = step.nodes
    return Sentences(
        f"{say.name(x)} and {say.name(y)} want {say.sum(say.load, tree.demand[x], tree.demand[y])},"
        f" which one vehicle holds. {say.name(x)} stands for both, on a road of"
        f" {say.sum(say.distance, tree.length[x], tree.length[y])}.",
        "Both roads had one lane, and so has the merged road.",
        "A vehicle that pays for the merged road can drive both of the real ones.",
    )


def _dissolve(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    (p,) = step.nodes
    return Sentences(
        f"{say.name(p)} has just the leaves {say.all(list(tree.children[p]))}, whose"
        f" {say.load(step.total)} needs two vehicles. They move up to {say.name(tree.parent[p])},"
        f" each longer by {say.distance(tree.length[p])}.",
        f"The road to {say.name(p)} had two lanes. Each leaf takes one of them along.",
        "The way to each leaf is as long as before, and a vehicle to both really drives to"
        f" {say.name(p)} just once.",
    )


def _slide(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    p, x = step.nodes
    return Sentences(
        f"The p-node {say.name(p)} and the leaf {say.name(x)} want"
        f" {say.sum(say.load, step.total, tree.demand[x])}, still under two loads"
        f" ({say.load(2 * tree.capacity)}). {say.name(x)} moves below {say.name(p)}.",
        f"The road to {say.name(p)} has two lanes either way, and {say.name(x)} keeps its length.",
        f"{say.name(x)} only seems further off: a real vehicle need not go by {say.name(p)}.",
    )


def _splice(say: Words, tree: ReformedTree, step: Record) -> Sentences:
    p, u = step.nodes
    return Sentences(
        f"The p-node {say.name(p)} is the only child of {say.name(u)}, which wants nothing itself. "
        f"Their roads become one, of {say.sum(say.distance, tree.length[u], tree.length[p])}.",
        "Both roads had two lanes, and so has the joined road.",
        f"The way to {say.name(p)} is as long as before.",
    )


EXPLAIN: dict[Reform, Callable[[Words, ReformedTree, Record], Sentences]] = {
    reforms.PRUNE: _prune,
    reforms.R1: _full_loads,
    reforms.R2: _to_leaf,
    reforms.R3_CONTRACT: _contract,
    reforms.R3_SEND: _send,
    reforms.R4: _collapse,
    reforms.R5: _merge,
    reforms.R6: _dissolve,
    reforms.R7_SLIDE: _slide,
    reforms.R7_SPLICE: _splice,
}
"""Each takes the tree before the step."""
