"""Plans, traces and comparisons as text for a terminal."""

from collections.abc import Collection, Iterator, Sequence

from tree_cvrp.core.cases import Round
from tree_cvrp.core.depots import DepotCandidate
from tree_cvrp.core.errors import listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.core.tree import cost_of
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.rivals.best_possible import BestPossible
from tree_cvrp.rivals.catalogue import ALGORITHMS, Result, solve
from tree_cvrp.scene.compare.comparison import headline, table_of
from tree_cvrp.scene.compare.scale import optimum_text
from tree_cvrp.scene.losses.summary import proved_losses, range_text, summary
from tree_cvrp.scene.player.show import against_today
from tree_cvrp.scene.player.stakes import Contest, PlainWords
from tree_cvrp.scene.player.today import order_saving, standing, worst_roads
from tree_cvrp.scene.player.tours import network_caveat, outcome
from tree_cvrp.scene.words import Words, case_title, ratio_text

_MOST_TOURS, _MOST_DEPOTS = 40, 10


def _table(rows: Sequence[Sequence[str]], text_columns: Collection[int]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if column in text_columns else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip() + "\n"


def _summary(plan: Plan) -> str:
    ratio = ratio_text(plan.scaled_cost, plan.instance.tree.lower_bound)
    say = Words(plan.instance)
    cost, bound = say.distance(plan.scaled_cost), say.distance(plan.instance.tree.lower_bound)
    proved = (
        f"proved bound {say.distance(plan.scaled_proved_bound)}, "
        if plan.proved_bound > plan.lower_bound
        else ""
    )
    figures = (
        f"cost {cost}, lower bound {bound}, {proved}ratio {ratio}, guarantee"
        f" {ALGORITHMS[plan.algorithm].guarantee}"
    )
    lines = (outcome(plan), network_caveat(plan), f"{plan.algorithm}{say.on_this_tree}: {figures}")
    return "".join(f"{line}\n" for line in lines if line)


def plan_report(plan: Plan) -> Iterator[str]:
    say = Words(plan.instance)
    rows = [("tour", "vehicles", "length", "deliveries")]
    for number, route in enumerate(plan.routes[:_MOST_TOURS], 1):
        rows.append(
            (
                str(number),
                str(route.vehicles),
                say.distance(route.length),
                say.deliveries(route, most=6),
            )
        )
    yield _summary(plan) + "\n"
    yield from _table(rows, text_columns={3})
    if len(plan.routes) > _MOST_TOURS:
        yield (
            f"and {len(plan.routes) - _MOST_TOURS:,} more tours; --json and `export` give them"
            " all.\n"
        )


def check_report(today: CheckedPlan, ours: Plan | None = None) -> Iterator[str]:
    say, ours = PlainWords(today.instance), ours or solve(today.instance)
    title, verdict = against_today(ours, today, Contest.of(ours, today))
    _, roads = worst_roads(today, say)
    on_the_tree = say.distance(today.scaled_cost_as_listed)
    lines = [
        f"The plan is {'valid' if today.valid else 'not valid'}. {standing(today, say)}",
        *(f"  {fault.kind}: {fault.message}" for fault in today.faults),
        f"{title}. {verdict}",
        order_saving(today, say),
        f"Those figures are on all the roads. Kept to the tree, today's plan drives {on_the_tree}."
        * (today.network_cost is not None),
        f"No plan{say.on_this_tree} can beat {say.distance(ours.scaled_proved_bound)}.",
        f"These roads waste most{say.on_this_tree}:" * bool(roads),
        *(f"  {road}" for road in roads),
    ]
    # The marks around a name are for a page, which sets it in bold.
    yield from (line.translate({2: None, 3: None}) + "\n" for line in lines if line)


def trace_report(trace: Trace, found: BestPossible | None = None) -> Iterator[str]:
    say = Words(trace.instance, trace.names)
    losses = proved_losses(found) if found else {}
    loss_headings = ["best possible", "lost"] if found else []
    rows = [["step", "rule", "paid", "bound left", *loss_headings, "nodes"]]
    for number, record in enumerate(trace.records, 1):
        rule = record.rule
        if isinstance(rule, Round):
            name = f"{case_title(rule.case)}, strategy {(record.chosen or rule.best).name}"
        else:
            name = rule.name
        paid = say.distance(cost_of(record.edits.routes)) if record.edits.routes else ""
        nodes = listed([trace.names[v] for v in record.nodes], most=6)
        row = [str(number), name, paid, say.distance(record.lower_bound)]
        if found:
            row.append(range_text(say, found.low[number], found.high[number]))
            row.append(range_text(say, *losses[number]) if number in losses else "")
        rows.append([*row, nodes])
    yield _summary(trace.plan) + (f"{summary(found)}\n\n" if found else "\n")
    yield from _table(rows, text_columns={1, len(rows[0]) - 1})


def comparison_report(results: Sequence[Result]) -> Iterator[str]:
    plans, instance = [plan for plan, _ in results], results[0].plan.instance
    rows = table_of(plans)
    for row, (_, seconds) in zip(rows, results, strict=True):
        row |= {"seconds": f"{seconds:.3f}", "guarantee": row.pop("guarantee")}
    say = Words(instance)
    bound = say.distance(instance.tree.lower_bound)
    yield (
        f"{headline(plans)}\nThe lower bound{say.on_this_tree} is {bound}."
        f" {optimum_text(plans)}\n\n"
    )
    yield from _table(
        [list(rows[0]), *(list(row.values()) for row in rows)], text_columns={0, len(rows[0]) - 1}
    )


def depots_report(instance: Instance, candidates: Sequence[DepotCandidate]) -> Iterator[str]:
    """The best few, and the present depot wherever it ranks."""
    unit = f" ({instance.units.length})" if instance.units.length else ""
    rows = [("rank", "depot", f"lower bound{unit}", f"akk's cost{unit}")]
    for rank, (node, bound, cost) in enumerate(candidates, 1):
        if rank <= _MOST_DEPOTS or node == instance.depot:
            name = f"{node} (now)" if node == instance.depot else node
            rows.append((f"{rank:,}", name, f"{bound:,f}", "" if cost is None else f"{cost:,f}"))
    yield "Each node as the depot, by its lower bound. A depot's own demand needs no tour.\n"
    if instance.cut_from_network:
        yield "All are on this tree. Opened with --depot, the roads may be cut to another.\n"
    yield "\n"
    yield from _table(rows, text_columns={1})
