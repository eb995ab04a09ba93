"""Run a researcher's own reform among ours, recomputing everything after every step.

Each step rescans the tree, so an audit takes quadratic time. It trusts none of the engine's sums.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeVar

from tree_cvrp.core.by_hand import applicable
from tree_cvrp.core.engine import run
from tree_cvrp.core.errors import InvalidPlanError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.steps import Record, apply_reform
from tree_cvrp.core.trace import Failure, Trace, node_names
from tree_cvrp.core.tree import DEPOT, cost_of, vehicles_needed
from tree_cvrp.core.verify import verify_tours

STEPS_PER_NODE = 50
"""The paper's rules need about three steps a node. A run this long is taken to be endless."""

AnyTrace = TypeVar("AnyTrace", bound=Trace)


class Edge(NamedTuple):
    """The edge above a node, and that node's demand."""

    parent: int
    length: int
    demand: int
    vehicles: int

    @property
    def share(self) -> int:
        return 2 * self.length * self.vehicles


Edges = dict[int, Edge]
Fault = tuple[str, int, str]
"""The check that broke, the node below the edge to blame, and what happened."""


def edges_of(tree: ReformedTree) -> Edges:
    """Every edge's share of the bound, from parents, lengths and demands alone."""
    nodes = tree.subtree()[1:]
    total = {v: tree.demand[v] for v in (DEPOT, *nodes)}
    for v in reversed(nodes):
        total[tree.parent[v]] += total[v]
    return {
        v: Edge(tree.parent[v], tree.length[v], tree.demand[v], vehicles_needed(total[v], tree.capacity)) for v in nodes
    }


def audit(instance: Instance, reform: Reform, trace_type: type[AnyTrace]) -> AnyTrace:
    """Apply the reform wherever it applies, and the engine's next step elsewhere, until a check breaks."""
    tree = ReformedTree(instance.tree)
    records: list[Record] = []
    before, seen = edges_of(tree), {_fingerprint(tree)}
    while record := _next_step(tree, reform):
        after = edges_of(tree)
        tree.lower_bound = sum(edge.share for edge in after.values())
        records.append(record._replace(lower_bound=tree.lower_bound))
        fault = next(_faults(instance, tree, record, before, after), None)
        state = _fingerprint(tree)
        if not fault and (state in seen or len(records) > STEPS_PER_NODE * len(instance)):
            how = "returns to a tree seen before" if state in seen else f"goes on after {len(records)} steps"
            fault = ("no endless loop", _blamed(record, before), f"the run {how}")
        if fault:
            failure = _failure(node_names(instance, tree), records, fault, before | after)
            return trace_type(instance, tree, records, failure=failure)
        seen.add(state)
        before = after
    return trace_type(instance, tree, records)


def _next_step(tree: ReformedTree, reform: Reform) -> Record | None:
    for _, site in applicable(tree, [reform]):
        return apply_reform(tree, reform, site)
    record = next(run(tree), None)
    tree.return_to_depot()
    return record


def _faults(instance: Instance, tree: ReformedTree, record: Record, before: Edges, after: Edges) -> Iterator[Fault]:
    length, amount, edits = instance.length_unit.text, instance.demand_unit.text, record.edits
    blamed = _blamed(record, before)

    delivered = sum(route.vehicles * part for route in edits.routes for _, part in route.stops)
    lost = sum(e.demand for e in before.values()) - delivered - sum(e.demand for e in after.values())
    if lost:
        gone = (v for v in before if v not in after and tree.demand[v])
        what = f"{amount(abs(lost))} of demand {'is lost' if lost > 0 else 'appears'}"
        yield "demand kept", next(gone, blamed), what

    recorded = {v for v, *_ in edits.changed}
    for v, edge in after.items():
        if edge.length < 0:
            yield "tours valid", v, f"the length becomes {length(edge.length)}"
        if v not in recorded and edge[:3] != before[v][:3]:
            yield "edits recorded", v, "the node was changed directly; use the tree's methods"

    try:
        verify_tours(instance.tree, edits.routes)
    except InvalidPlanError as error:
        yield "tours valid", blamed, f"this step's {error}"

    fall = sum(e.share for e in before.values()) - tree.lower_bound
    if isinstance(record.rule, Reform) and fall != edits.paid:
        rise = {v: (after[v].share if v in after else 0) - (before[v].share if v in before else 0)
                for v in before | after}  # fmt: skip
        v = (max if fall < edits.paid else min)(rise, key=rise.__getitem__)
        share = before[v].share if v in before else 0
        yield "bound kept", v, (
            f"the bound goes from {length(tree.lower_bound + fall)} to {length(tree.lower_bound)} while "
            f"vehicles costing {length(edits.paid)} are sent; this edge's share goes from "
            f"{length(share)} to {length(share + rise[v])}"
        )  # fmt: skip

    if (real := cost_of(edits.routes)) > edits.paid:
        what = f"its tours drive {length(real)} on the original tree, but were priced at {length(edits.paid)}"
        yield "tours valid", blamed, what
    for v in filter(tree.demand.__getitem__, after):
        real = instance.tree.route((customer, 1) for customer in tree.cargo.customers(v)).length
        if real > (priced := 2 * tree.distance(v)):
            what = f"a tour to its customers drives {length(real)}, but is now priced at {length(priced)}"
            yield "tours valid", v, what


def _blamed(record: Record, before: Edges) -> int:
    """The step's first node that has an edge above it."""
    return next((v for v in record.nodes if v in before), next(iter(before), DEPOT))


def _fingerprint(tree: ReformedTree) -> int:
    """The same for two trees that differ only in the numbers of their nodes."""
    prints: dict[int, int] = {}
    for v in reversed(tree.subtree()):
        below = sorted(prints[child] for child in tree.children[v])
        prints[v] = hash(repr((tree.length[v], tree.demand[v], tree.cargo.customers(v), below)))
    return prints[DEPOT]


def _failure(names: list[str], records: list[Record], fault: Fault, edges: Edges) -> Failure:
    check, v, what = fault
    edge = (names[edges[v].parent if v in edges else DEPOT], names[v])
    step = f"Step {len(records)} ({records[-1].rule.kind})"
    return Failure(len(records), check, edge, f'{step} breaks "{check}" at edge {edge[0]} – {edge[1]}: {what}.')
