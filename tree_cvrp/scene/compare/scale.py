"""Every plan on one scale, from the lower bound to the paper's guarantee, and who is to blame for
each stretch."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import GUARANTEE
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.rivals.catalogue import ALGORITHMS
from tree_cvrp.scene.compare.comparison import (
    ADDED,
    AddedRival,
    Bracket,
    guarantee_of,
    key_of,
    papers_plan,
    table_of,
)
from tree_cvrp.scene.player.stakes import one_trip_each
from tree_cvrp.scene.player.today import today_label
from tree_cvrp.scene.words import GUARANTEE_TEXT, Words, counted, percent_above, spoken

_COLUMNS = ("cost", "on all roads", "above bound", "vehicles", "split customers", "guarantee")
_MARGIN = 1.06
_ABOUT_THE_TREE = (
    "This tree was cut from a network with cycles. Every bound and guarantee here is about the"
    " tree: on all the roads, other tours may be shorter."
)


class CostRow(NamedTuple):
    title: str
    cells: dict[str, str]
    place: float | None
    """On the scale, which runs from 0 to 1. Beyond 1 it is off the scale, and without a plan it is
    None."""
    remark: str = ""
    is_papers: bool = False


class CostScale(NamedTuple):
    opening: str
    columns: list[str]
    rows: list[CostRow]
    bound_label: str
    proved: float
    proved_label: str
    shortest: float
    guarantee: float
    guarantee_label: str
    blame: dict[str, str]
    """A sentence for each stretch of the paper's plan that has any length: "bound", "unknown" and
    "algorithm"."""
    notes: list[str]


def scale_of(
    plans: Sequence[Plan],
    failed: Collection[str] = (),
    added: AddedRival | None = None,
    today: CheckedPlan | None = None,
) -> CostScale:
    """The plans include that of the added rival, if it has one."""
    instance, optimum = plans[0].instance, Bracket.of(plans)
    tree, say = instance.tree, Words(instance)
    bound, costs = tree.lower_bound, {key_of(plan): plan.scaled_cost for plan in plans}
    width = _MARGIN * (max(GUARANTEE, *(plan.ratio for plan in plans)) - 1)

    def place(cost: int) -> float:
        return (cost - bound) / bound / width if bound else 0.0

    figures = {row["algorithm"]: row for row in table_of(plans)}
    rows = [
        (
            CostRow(algorithm.title, figures[name], place(costs[name]), is_papers=name == "akk")
            if name in figures
            else CostRow(
                algorithm.title,
                {"guarantee": guarantee_of(name)},
                None,
                "no plan" if name in failed else "searching…",
            )
        )
        for name, algorithm in ALGORITHMS.items()
    ]
    if added and added.plan:
        rows.insert(1, CostRow(added.title, figures[ADDED], place(costs[ADDED])))
    elif added:
        rows.insert(1, CostRow(added.title, {}, None, added.remark))
    if today:
        rows.append(_todays_row(today, place))
    simple = one_trip_each(instance)
    trips, naive = simple.vehicles, simple.scaled_cost
    cells = {
        "cost": say.distance(naive),
        "above bound": percent_above(naive, bound),
        "vehicles": f"{trips:,}",
        "guarantee": "none",
    }
    rows.append(CostRow("One trip per customer", cells, place(naive)))
    proved = (
        f"optimum {say.distance(optimum.at_least)}"
        if optimum.closed
        else f"proved bound {say.distance(optimum.at_least)}"
    )
    return CostScale(
        opening=(
            "A guarantee is a ceiling on every tree, not the best plan on this one: the paper's"
            f" algorithm never drives more than {GUARANTEE_TEXT} × the lower bound."
            f" {_shortest(plans)}"
        ),
        columns=[column for column in _COLUMNS if column in figures["akk"]],
        rows=rows,
        bound_label=f"lower bound{say.on_this_tree} {say.distance(bound)}",
        proved=place(optimum.at_least),
        proved_label=(
            proved + say.on_this_tree if optimum.closed or optimum.at_least > bound else ""
        ),
        shortest=place(optimum.at_most),
        guarantee=(GUARANTEE - 1) / width,
        guarantee_label="the paper's guarantee",
        blame=_blame(plans),
        notes=[
            *[_ABOUT_THE_TREE] * instance.cut_from_network,
            "Algorithms called “after” their authors are reconstructions.",
            *(
                f"{ALGORITHMS[plan.algorithm].title}: {notice}"
                for plan in plans
                for notice in plan.notices
            ),
        ],
    )


def _todays_row(today: CheckedPlan, place: Callable[[int], float]) -> CostRow:
    say, cost = Words(today.instance), today.scaled_cost_as_listed
    cells = {"cost": say.distance(cost), "vehicles": f"{today.vehicles:,}", "guarantee": "none"}
    if today.network_cost is not None:
        cells["on all roads"] = spoken(f"{today.network_cost:f}", say.units.length)
    if today.faults:
        return CostRow(
            today_label(today), cells, None, f"has {counted(len(today.faults), 'fault')}"
        )
    cells["above bound"] = percent_above(cost, today.instance.tree.lower_bound)
    return CostRow(today_label(today), cells, place(cost))


def optimum_text(plans: Sequence[Plan]) -> str:
    optimum, say = Bracket.of(plans), Words(plans[0].instance)
    if optimum.closed:
        return f"The best possible plan{say.on_this_tree} drives {say.distance(optimum.at_most)}."
    between = f"between {say.distance(optimum.at_least)} and {say.distance(optimum.at_most)}"
    return f"The best possible plan{say.on_this_tree} drives {between}."


def _shortest(plans: Sequence[Plan]) -> str:
    own = papers_plan(plans).scaled_cost
    shorter = sum(plan.scaled_cost < own for plan in plans)
    return f"Here {shorter or 'none'} of the {len(plans) - 1} others found a shorter plan."


def _blame(plans: Sequence[Plan]) -> dict[str, str]:
    plan, optimum = papers_plan(plans), Bracket.of(plans)
    unavoidable = f"is the bound's fault: no plan{Words(plan.instance).on_this_tree} can avoid it"
    stretches = {
        "bound": (optimum.at_least - plan.instance.tree.lower_bound, unavoidable),
        "unknown": (
            optimum.at_most - optimum.at_least,
            "is undecided: neither avoided, nor proved unavoidable",
        ),
        "algorithm": (
            plan.scaled_cost - optimum.at_most,
            "is the algorithm's fault: another plan avoids it",
        ),
    }
    length = Words(plan.instance).distance
    return {
        name: f"{length(size)} {verdict}." for name, (size, verdict) in stretches.items() if size
    }
