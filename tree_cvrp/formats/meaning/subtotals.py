"""Charts' data often gives an inner node its branch's total, which would count demands twice."""

from decimal import Decimal
from itertools import compress

from tree_cvrp.core.errors import quoted
from tree_cvrp.formats.findings import first_of
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import total
from tree_cvrp.formats.meaning.table_roles import TableRoles

_HEADINGS_OF_CHARTS = ("value", "size")


def settle_subtotals(
    names: list[str],
    parents: list[str],
    demands: list[str],
    holder: TableRoles,
    rows: list[int],
    context: ReadingContext,
) -> None:
    """Leaves each inner node only its own share, if its demand is a total. `rows` are the nodes' in
    `holder`."""
    own_shares = _own_shares(names, parents, demands)
    heading = holder.heading("demand")
    is_chart = heading.lower() in _HEADINGS_OF_CHARTS
    exact = sum(not share for share in own_shares.values())
    is_told = "subtotals" in context.options.assume
    if not own_shares or not (is_chart or is_told or 2 * exact > len(own_shares)):
        return

    inner = list(own_shares)
    how_much = "the sum" if exact == len(inner) else "at least the sum"
    who = first_of([names[v] for v in inner])
    cause = f"The {quoted(heading)} of {who} is {how_much} of its children's."
    outcomes = {
        "yes": "Such totals were not counted again.",
        "no": "It was counted as a demand of its own.",
    }
    cells = holder.at([rows[v] for v in inner[:50]], "demand") if rows else []
    usual = "yes" if is_chart and exact else "no"
    if context.ask("subtotals", usual, cause, outcomes, cells) == "yes":
        for v, share in own_shares.items():
            demands[v] = f"{share:f}" if share else ""


def _own_shares(names: list[str], parents: list[str], demands: list[str]) -> dict[int, Decimal]:
    """For each inner node with a demand, what it has beyond its children's. Empty unless they all
    look like totals."""
    has_children = set(parents)
    with_demand = (v for v, n in enumerate(names) if n in has_children and demands[v].strip("0."))
    if (first := next(with_demand, None)) is None:
        return {}
    # One node nearly always shows that they are no totals, which spares a big tree the rest.
    if total([demands[first]]) < total([*compress(demands, map(names[first].__eq__, parents))]):
        return {}
    below: dict[str, list[str]] = {}
    for parent, demand in zip(parents, demands, strict=True):
        if demand.strip("0."):
            below.setdefault(parent, []).append(demand)
    shares = {}
    for v in (first, *with_demand):
        shares[v] = total([demands[v], str(total(below.get(names[v], [])).copy_negate())])
        if shares[v] < 0 or names[v] not in below:
            return {}
    # Along a path, equal demands are sums too; and the depot's own is left out anyway.
    forks = any(len(below[names[v]]) > 1 for v in shares)
    return shares if forks and any(parents[v] for v in shares) else {}
