"""The plan that is driven today: its faults, its waste, and how the player draws it."""

from collections.abc import Iterator
from heapq import nlargest

from tree_cvrp.core.errors import listed
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.scene.player.stakes import PlainWords
from tree_cvrp.scene.player.tours import DETOURS
from tree_cvrp.scene.tour_colours import tones_of
from tree_cvrp.scene.words import Data, counted

INVENTED = "Invented"
"""Starts the title of a sample's plan."""


def today_label(today: CheckedPlan) -> str:
    return "Today's plan (invented)" if today.title.startswith(INVENTED) else "What you drive today"


def standing(today: CheckedPlan, say: PlainWords) -> str:
    """How far it drives, and whether it does the job."""
    trips = f"{counted(today.vehicles, 'trip')} {'drives' if today.vehicles == 1 else 'drive'}"
    driving = say.worth(today.scaled_cost_as_listed) + say.on_this_tree
    if today.network_cost is not None:
        driving = say.priced(f"{today.network_cost:f}")
    if today.faults:
        return f"Its {trips} {driving}, but it has {counted(len(today.faults), 'fault')}."
    return f"Its {trips} {driving}, and every place gets all that it wants."


def order_saving(today: CheckedPlan, say: PlainWords) -> str:
    if today.faults or not today.saved_by_order:
        return ""
    saved = say.priced(f"{today.saved_by_order:f}")
    where = say.on_this_tree * (today.network_cost is None)
    return f"Just putting each trip's stops in a better order would save {saved}{where}."


def _waste(today: CheckedPlan) -> dict[int, tuple[int, int]]:
    """For each road with more trips than it needs: what those drive there, and all its trips."""
    tree = today.instance.tree
    return {
        v: (2 * tree.length[v] * (trips - tree.needed[v]), trips)
        for v, trips in enumerate(tree.traffic(today.routes))
        if trips > tree.needed[v] and tree.length[v]
    }


def worst_roads(today: CheckedPlan, say: PlainWords) -> tuple[list[tuple[int, str]], list[str]]:
    """The three that waste most, by the node below: a mark and a sentence for each. What they
    waste is no part of the driving on all the roads, so beside that it has no figure."""
    tree, waste = today.instance.tree, _waste(today)
    roads = nlargest(3, waste, key=lambda v: waste[v][0])
    return [(v, f"+{counted(waste[v][1] - tree.needed[v], 'trip')}") for v in roads], [
        f"{say.name(tree.parent[v])} to {say.name(v)}: {counted(waste[v][1], 'trip')} where"
        f" {tree.needed[v] or 'none'} would do"
        + (f", which wastes {say.worth(waste[v][0])}." if today.network_cost is None else ".")
        for v in roads
    ]


def today_page(today: CheckedPlan, say: PlainWords) -> Data:
    roads, sentences = worst_roads(today, say)
    lanes = "No road has more trips than it needs."
    if today.instance.cut_from_network:
        lanes = "Kept to the roads in colour, the dashed trips could be spared:" * bool(roads)
    elif roads:
        lanes = "A dashed line is a trip that its road could do without. These roads waste most:"
    detours = DETOURS * (today.network_cost is not None)
    paragraphs = (standing(today, say), order_saving(today, say), detours, *today.notices)
    tones = tones_of(today.instance.tree, today.routes)
    amount = today.load_unit.text
    return {
        "kind": "today",
        "title": today_label(today),
        "text": [["", paragraph] for paragraph in paragraphs if paragraph],
        "today": {
            "source": today.title,
            "faults": [fault.message for fault in today.faults],
            "lanes": lanes,
            "worst": sentences,
            "roads": roads,
            "marks": _marks(today),
            "trips": [
                {
                    "tone": tone,
                    "vehicles": str(route.vehicles),
                    "stops": [(v, amount(x)) for v, x in route.stops],
                }
                for tone, route in zip(tones, today.routes, strict=False)
                if route.stops
            ],
        },
    }


def _marks(today: CheckedPlan) -> list[tuple[int, str]]:
    marks: dict[int, list[str]] = {}
    for v, text in _marked_faults(today):
        marks.setdefault(v, []).append(text)
    return [(v, listed(texts, most=2)) for v, texts in marks.items()]


def _marked_faults(today: CheckedPlan) -> Iterator[tuple[int, str]]:
    """A trip that is over capacity is marked at its largest delivery."""
    amount = today.load_unit.text
    for number, route in enumerate(today.routes, 1):
        if (over := route.load - today.capacity) > 0:
            yield (
                max(route.stops, key=lambda stop: stop[1])[0],
                f"trip {number}: {amount(over)} over",
            )
    for v, (wanted, got) in enumerate(zip(today.wanted, today.received, strict=True)):
        if got != wanted:
            yield v, f"{amount(abs(got - wanted))} {'short' if got < wanted else 'too much'}"
