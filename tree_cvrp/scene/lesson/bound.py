"""Parts 1 and 2: the problem, and the bound."""

from tree_cvrp.core.cases import base_round
from tree_cvrp.core.reformed import ReformedTree, Vehicle
from tree_cvrp.scene.lesson.blocks import (
    CAPACITY,
    Slider,
    frame,
    live,
    paragraphs,
    section,
    small_tree,
    still_scene,
)
from tree_cvrp.scene.words import Data, Words

_ROADS = "fork depot 5 0, elm fork 3 {}, mill fork 2 0, ash mill 1 4, fir mill 2 6, oak fork 2 3"
_ELM = 7


def the_problem() -> list[Data]:
    instance = small_tree(_ROADS.format(_ELM))
    return [
        section(
            "problem",
            "",
            f"Vehicles leave a depot, deliver, and come back. Each such trip is a *tour*. A vehicle"
            f" holds {CAPACITY}: one *load*, which the paper calls *Q*. The roads form a tree, so"
            " there is one way to each place. Beside a road is its length. A circle shows what a"
            " place wants: its *demand*, which vehicles may share.",
            "A tour drives each of its roads twice, out and back. *How little can they drive in"
            " all?* Click places to load a vehicle.",
            loader={
                "scene": still_scene(instance),
                "places": [v for v, d in enumerate(instance.tree.demand) if d],
            },
        )
    ]


def the_bound() -> list[Data]:
    demands = Slider("elm wants", range(1, 30), _ELM)
    return [
        section(
            "lanes",
            "Count the vehicles that a road needs",
            f"All that is wanted beyond a road must pass along it, {CAPACITY} at a time. Divide,"
            " round up, and draw that many grey *lanes*. Driving every lane out and back gives the"
            " lower *bound*: no plan can drive less.",
            live=live(demands, map(_lanes_frame, demands.values)),
        ),
        section(
            "waste",
            "Your plan, against the lanes",
            "Count a road's lanes again, for what is still wanted after your tours. Each lane that"
            " is gone has been *cleared*, and takes a vehicle's colour. A lane that *stays grey* is"
            " still needed. Any more vehicles run beside the road, dashed: they are *waste*.",
            "So you drive what you clear, plus what you waste.",
            yourPlan=True,
        ),
        section(
            "gap",
            "Some waste cannot be avoided",
            "Here no two places fit in one vehicle. So either a third vehicle drives to fork, or"
            " some place is visited twice.",
            "The algorithm's aim is therefore modest: *never waste much for what it clears.*",
            live=_two_wasteful_plans(),
        ),
    ]


def _lanes_frame(demand: object) -> Data:
    instance = small_tree(_ROADS.format(demand))
    tree, say = instance.tree, Words(instance)
    terms = " + ".join(
        f"{say.length(tree.length[v])}×{tree.needed[v]}" for v in range(1, len(tree))
    )
    text = paragraphs(
        f"Each length times its lanes, doubled: 2 × ({terms}) = *{instance.lower_bound}*.",
    )
    return frame(
        instance, still_scene(instance), [{"title": f"The bound is {instance.lower_bound}"}], text
    )


def _two_wasteful_plans() -> Data:
    lengths = Slider("Road to fork", range(1, 9), 3)
    frames = []
    for length in lengths.values:
        instance = small_tree(f"fork depot {length} 0, elm fork 4 6, oak fork 3 6, ash fork 2 6")
        tree, say = ReformedTree(instance.tree), Words(instance)
        shared = base_round(tree)
        plans: dict[str, list[Vehicle]] = {
            "A vehicle each": [[(v, tree.demand[v])] for v in shared.leaves],
            "Two share ash": shared.best.vehicles,
        }
        costs = {title: sum(map(tree.cost, vehicles)) for title, vehicles in plans.items()}
        pictures = [
            {
                "title": f"{title}: drives {costs[title]}",
                "vehicles": say.stops(vehicles),
                "toScale": "depths",
            }
            for title, vehicles in plans.items()
        ]
        least = min(costs.values())
        text = f"The bound is {tree.lower_bound}, and the best plan drives {least}."
        frames.append(frame(instance, still_scene(instance), pictures, paragraphs(text)))
    return live(lengths, frames)
