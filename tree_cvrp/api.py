"""The functions that programs call. Heavy libraries load only when a function needs them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from tree_cvrp.core import audit as core_audit
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.units import Number
from tree_cvrp.formats.load import file_at, load_files
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.reading import examine
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.plans.documents import document_trips
from tree_cvrp.plans.read import read_plan
from tree_cvrp.plans.stops import Names, trips_of
from tree_cvrp.plans.trips import WrittenPlan
from tree_cvrp.refutation.audit_result import AuditResult
from tree_cvrp.refutation.search import TIME_LIMIT, search
from tree_cvrp.rivals import catalogue
from tree_cvrp.rivals.best_possible import best_possible as search_best_possible
from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT, Clock


class NotebookTrace(Trace):
    """A trace that a notebook shows as the player."""

    def _repr_html_(self) -> str | None:
        from tree_cvrp.export.pages import notebook_frame

        return notebook_frame(self)


def read(
    path: str | PathLike[str] | Sequence[str | PathLike[str]],
    capacity: Number | None = None,
    *,
    depot: str | int | None = None,
    spanning_tree: str | None = None,
    leaf_demand: Number | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    assume: Mapping[str, str] | None = None,
    crs: str | None = None,
    layers: Sequence[str] = (),
) -> Instance:
    """Read a file, or a pair of files: the edges and the nodes, or a map's roads and its stops.

    `columns` names the column for a role, as in `{"length": "road_km"}`. The result's `notices` say
    what was assumed, and its `warnings` are those of them that could change the result.
    """
    depot = None if depot is None else str(depot)
    options = Options(
        capacity,
        depot,
        spanning_tree,
        leaf_demand,
        encoding,
        columns=columns or {},
        assume=assume or {},
    )
    options = replace(options, crs=crs, layers=[layers] if isinstance(layers, str) else layers)
    paths = [path] if isinstance(path, str | PathLike) else path
    return load_files([file_at(Path(each), options) for each in paths], options)


def from_networkx(
    graph: Any,
    capacity: Number | None = None,
    *,
    depot: object = None,
    spanning_tree: str | None = None,
    leaf_demand: Number | None = None,
    columns: Mapping[str, str] | None = None,
    assume: Mapping[str, str] | None = None,
) -> Instance:
    """Read a graph whose edges have a `length` or `weight`, and whose nodes have a `demand`."""
    from tree_cvrp.formats.networkx_graphs import contents_of_graph

    name = None if depot is None else str(depot)
    options = Options(
        capacity, name, spanning_tree, leaf_demand, columns=columns or {}, assume=assume or {}
    )
    return examine(contents_of_graph(graph), options).result()


def to_networkx(instance: Instance) -> Any:
    """A `DiGraph` that points away from the depot."""
    from tree_cvrp.formats.networkx_graphs import to_graph

    return to_graph(instance)


def solve(
    instance: Instance, algorithm: str = "akk", *, time_limit: float = DEFAULT_TIME_LIMIT
) -> Plan:
    """A verified plan. Only "improved" and "exact" use the time limit, in seconds from their first
    plan."""
    return catalogue.solve(instance, algorithm, time_limit)


def trace(
    instance: Instance, *, best_possible: bool = False, time_limit: float = DEFAULT_TIME_LIMIT
) -> Trace:
    """Every reform and round by which `solve` reaches its plan.

    With `best_possible`, the trace and each step also get the range of the best total that is still
    possible. The time limit, in seconds, is for all those searches together.
    """
    run = NotebookTrace.of(instance)
    if best_possible:
        search_best_possible(run, Clock(time_limit))
    return run


def check(instance: Instance, plan: str | PathLike[str] | Sequence[Sequence[Any]]) -> CheckedPlan:
    """Price a plan of your own, and list its faults.

    `plan` is a file's path, or a list of trips, each a list of names or of (name, amount).
    """
    if isinstance(plan, str | PathLike):
        return CheckedPlan(instance, read_plan(file_at(Path(plan), Options()), instance, Options()))
    trips = trips_of(document_trips(plan, "The plan"), Names(instance), "The plan")
    return CheckedPlan(instance, WrittenPlan(trips))


def audit(instance: Instance, reform: Reform) -> Trace:
    """Run the algorithm with your own reform given priority, up to the first step that breaks a
    check."""
    return core_audit.audit(instance, reform, NotebookTrace)


def refute(
    reform: Reform, *, time_limit: float = TIME_LIMIT, seed: int = 0, trees: int | None = None
) -> AuditResult:
    """Audit the reform on seeded trees, for so many seconds or `trees`, and shrink the first that
    breaks it."""
    return search(reform, time_limit, seed, trees, NotebookTrace)


def plot(plan: Plan) -> Any:
    """A plotly figure of the tours on the tree."""
    from tree_cvrp.export.figure import tours_figure

    return tours_figure(plan)


def save(
    what: Instance | Plan | Trace, path: str | PathLike[str], *, slides: str | None = None
) -> None:
    """Write a file in the format of the path's extension.

    An instance: .csv, .json or .graphml. A plan or a trace: .html, .csv, .xlsx, .json, .geojson,
    .gpx, .svg or .png. With `slides` set to "steps", "rounds", "vehicles" or "drivers", an .html
    holds pages to print.
    """
    from tree_cvrp.export.files import write

    write(what, Path(path), slides)
