"""Finished plans on the tree: two side by side, or one as it is driven."""

import json

from tree_cvrp.core.plan import Plan
from tree_cvrp.scene.compare.comparison import waste_scene
from tree_cvrp.scene.player.build import plan_scene
from tree_cvrp.ui import session
from tree_cvrp.ui.components import component


def show_side_by_side(first: Plan, second: Plan) -> None:
    component("plans")(key="plans", data={"scenes": [waste_scene(first), waste_scene(second)]})


def watch(plan: Plan) -> None:
    tours = f"{session.work().key} {hash(plan.routes)}"
    data = {
        "id": f"{tours} {plan.algorithm} {plan.scaled_proved_bound}",
        "tree": tours,
        "scene": json.dumps(plan_scene(plan)),
        "explorable": False,
    }
    component("explore")(key="vehicles", data=data)
