"""Run a researcher's own reform among ours, recomputing everything after every step.

Each step rescans the tree, so an audit takes quadratic time. It trusts none of the engine's sums.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from tree_cvrp.core.by_hand import OWN_REFORM, Choice, is_open, make, refusal, unclean_nodes
from tree_cvrp.core.engine import run
from tree_cvrp.core.errors import InvalidPlanError
from tree_cvrp.core.guard import MISHAPS, GuardedTree, files_of, mishap_of
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import Edits, ReformedTree
from tree_cvrp.core.reforms import Reform, Site
from tree_cvrp.core.steps import Record, apply_reform
from tree_cvrp.core.time_limit import call_with_limit
from tree_cvrp.core.trace import Failure, Fault, Trace, node_names
from tree_cvrp.core.tree import DEPOT, NOWHERE, cost_of, vehicles_needed
from tree_cvrp.core.verify import verify_tours

STEPS_PER_NODE = 50
"""The paper's rules need about three steps a node. A run this long is taken to be endless."""

AnyTrace = TypeVar("AnyTrace", bound=Trace)


class EdgeAbove(NamedTuple):
    """The edge above a node, and that node's demand."""

    parent: int
    length: int
    demand: int
    vehicles: int

    @property
    def share(self) -> int:
        return 2 * self.length * self.vehicles


Edges = dict[int, EdgeAbove]


def edges_of(tree: ReformedTree) -> Edges:
    """Every edge's share of the bound, from parents, lengths and demands alone."""
    nodes = tree.subtree()[1:]
    total = {v: tree.demand[v] for v in (DEPOT, *nodes)}
    for v in reversed(nodes):
        total[tree.parent[v]] += total[v]
    return {
        v: EdgeAbove(
            tree.parent[v], tree.length[v], tree.demand[v], vehicles_needed(total[v], tree.capacity)
        )
        for v in nodes
    }


def audit(
    instance: Instance,
    reform: Reform,
    trace_type: type[AnyTrace],
    choices: Sequence[Choice] = (),
    patience: float | None = None,
) -> AnyTrace:
    """Apply the reform wherever it applies, and the engine's next step elsewhere, until a check
    breaks."""
    tree, by_position = GuardedTree(instance.tree), {choice.position: choice for choice in choices}
    records: list[Record] = []
    before, seen = edges_of(tree), {_fingerprint(tree)}
    while True:
        record, fault = _next_step(tree, reform, by_position.get(len(records)), patience)
        if record is None:
            return trace_type(instance, tree, records, choices=choices, reform=reform)
        if record.rule is reform and not _is_a_tree(tree):
            fault = fault or Fault(
                "edits recorded", None, "a list was changed directly; use the tree's methods"
            )
            after, record = before, record._replace(edits=Edits([], [], [], [], 0))
        else:
            after = edges_of(tree)
        tree.lower_bound = sum(edge.share for edge in after.values())
        records.append(record._replace(lower_bound=tree.lower_bound))
        fault = fault or next(_faults(instance, tree, record, before, after), None)
        if not fault:
            state = _fingerprint(tree)
            if state in seen or len(records) > STEPS_PER_NODE * len(instance):
                how = (
                    "returns to a tree seen before"
                    if state in seen
                    else f"goes on after {len(records)} steps"
                )
                fault = Fault("no endless loop", None, f"the run {how}")
            seen.add(state)
        if fault:
            fault = fault._replace(
                node=_blamed(record, before) if fault.node is None else fault.node
            )
            failure = _failure(node_names(instance, tree), records, fault, before | after)
            return trace_type(
                instance,
                tree,
                records,
                choices=choices,
                reform=reform,
                failure=failure,
                fault=fault,
            )
        before = after


def _next_step(
    tree: GuardedTree, reform: Reform, choice: Choice | None, patience: float | None
) -> tuple[Record | None, Fault | None]:
    """A rule that raises still makes a step, of the edits that it got through."""
    if choice and choice.name != OWN_REFORM:
        return make(tree, choice), None
    looking_at: Site = (DEPOT,)

    def apply_where_open() -> Record | None:
        nonlocal looking_at
        unclean = unclean_nodes(tree)
        for node in reversed(tree.subtree()):
            looking_at = (node,)
            for site in reform.sites(tree, node):
                looking_at = _checked(tree, site)
                if (not choice or choice.site == looking_at) and is_open(
                    tree, reform, looking_at, unclean
                ):
                    return apply_reform(tree, reform, looking_at)
        return None

    try:
        if record := call_with_limit(apply_where_open, patience):
            return record, None
    except MISHAPS as error:
        mishap = mishap_of(error, files_of(reform))
        fault = Fault(
            "no endless loop" if mishap.stuck else "no exception", None, mishap.text, mishap=mishap
        )
        return Record(reform, looking_at, 0, tree.collect_edits(), tree.lower_bound), fault
    if choice:
        raise refusal(choice)
    record = next(run(tree), None)
    tree.return_to_depot()
    return record, None


def _checked(tree: GuardedTree, site: Site) -> Site:
    if not isinstance(site, Iterable) or not (nodes := tuple(site)):
        raise TypeError(f"a site is a tuple of nodes, such as (node,), but `sites` gave {site!r}")
    tree.require(*nodes)
    return nodes


def _is_a_tree(tree: ReformedTree) -> bool:
    if not all(isinstance(number, int) for number in (*tree.length, *tree.demand)):
        return False
    below = [(child, v) for v, children in enumerate(tree.children) for child in children]
    return sorted(below) == [
        (v, parent) for v, parent in enumerate(tree.parent) if parent != NOWHERE
    ]


def _faults(
    instance: Instance, tree: ReformedTree, record: Record, before: Edges, after: Edges
) -> Iterator[Fault]:
    length, amount, edits = instance.length_unit.text, instance.demand_unit.text, record.edits

    delivered = sum(route.vehicles * part for route in edits.routes for _, part in route.stops)
    lost = (
        sum(e.demand for e in before.values()) - delivered - sum(e.demand for e in after.values())
    )
    if lost:
        gone = next((v for v in before if v not in after and tree.demand[v]), None)
        what = f"{amount(abs(lost))} of demand {'is lost' if lost > 0 else 'appears'}"
        yield Fault("demand kept", gone, what, what)

    recorded = {v for v, *_ in edits.changed}
    for v, edge in after.items():
        if edge.length < 0:
            yield Fault("tours valid", v, f"the length becomes {length(edge.length)}")
        edited = v not in recorded and (v not in before or edge[:3] != before[v][:3])
        summed = tree.total[v] == edge.demand + sum(map(tree.total.__getitem__, tree.children[v]))
        if (
            edited
            or not summed
            or edge.demand
            != sum(map(tree.merged_customers.waiting.__getitem__, tree.merged_customers.of(v)))
        ):
            yield Fault(
                "edits recorded", v, "the node was changed directly; use the tree's methods"
            )

    try:
        if edits.routes:
            verify_tours(instance.tree, edits.routes)
    except InvalidPlanError as error:
        yield Fault("tours valid", None, f"this step's {error}")

    if (
        isinstance(record.rule, Reform)
        and sum(e.share for e in before.values()) - tree.lower_bound != edits.paid
    ):
        yield _bound_fault(instance, edits, before, after)

    if (real := cost_of(edits.routes)) > edits.paid:
        what = (
            f"its tours drive {length(real)} on the original tree, but were priced at"
            f" {length(edits.paid)}"
        )
        yield Fault(
            "tours valid", None, what, f"drives {length(real)}, priced {length(edits.paid)}"
        )
    for v in filter(tree.demand.__getitem__, after):
        real = instance.tree.route((customer, 1) for customer in tree.merged_customers.of(v)).length
        if real > (priced := 2 * tree.distance(v)):
            what = (
                f"a tour to its customers drives {length(real)}, but is now priced at"
                f" {length(priced)}"
            )
            yield Fault("tours valid", v, what, f"drives {length(real)}, priced {length(priced)}")


def _bound_fault(instance: Instance, edits: Edits, before: Edges, after: Edges) -> Fault:
    """Blames the edge whose share, with what is driven on it, is furthest from what it was."""
    length = instance.length_unit.text
    traffic = dict(enumerate(instance.tree.traffic(edits.routes)))
    old, new = (
        {v: edges[v].share if v in edges else 0 for v in before | after}
        for edges in (before, after)
    )
    gap = {
        v: new[v] - old[v] + (2 * before[v].length * traffic.get(v, 0) if v in before else 0)
        for v in old
    }
    v = (max if sum(new.values()) + edits.paid > sum(old.values()) else min)(
        gap, key=gap.__getitem__
    )

    def change(start: int, end: int) -> str:
        return (
            f"stays at {length(end)}"
            if start == end
            else f"goes from {length(start)} to {length(end)}"
        )

    sent = f"vehicles costing {length(edits.paid)} are sent" if edits.paid else "nothing is driven"
    bound = change(sum(old.values()), sum(new.values()))
    return Fault(
        "bound kept",
        v,
        f"the bound {bound} while {sent}; this edge's share {change(old[v], new[v])}",
    )


def _blamed(record: Record, before: Edges) -> int:
    """The step's first node that has an edge above it."""
    return next((v for v in record.nodes if v in before), next(iter(before), DEPOT))


def _fingerprint(tree: ReformedTree) -> int:
    """The same for two trees that differ only in the numbers of their nodes."""
    prints: dict[int, int] = {}
    for v in reversed(tree.subtree()):
        below = sorted(prints[child] for child in tree.children[v])
        prints[v] = hash(repr((tree.length[v], tree.demand[v], tree.merged_customers.of(v), below)))
    return prints[DEPOT]


def _failure(names: list[str], records: list[Record], fault: Fault, edges: Edges) -> Failure:
    v = fault.node or DEPOT
    edge = (names[edges[v].parent if v in edges else DEPOT], names[v])
    step = f'Step {len(records)} ({records[-1].rule.kind}) breaks "{fault.check}"'
    where = "" if fault.mishap else f" at edge {edge[0]} – {edge[1]}"
    return Failure(len(records), fault.check, edge, f"{step}{where}: {fault.what}.")
