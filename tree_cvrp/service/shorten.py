"""The paper's plan, or a shorter one by local search, for a host that has no search processes."""

import base64
import json

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.rivals.catalogue import timed
from tree_cvrp.scene.compare.comparison import best_of, headline
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES, plan_scene
from tree_cvrp.scene.words import Data, Words, counted
from tree_cvrp.service.downloads import result_files
from tree_cvrp.service.runs import fits_the_player
from tree_cvrp.service.work import Work

MOST_SECONDS = 60


def shortened(work: Work, seconds: int) -> Data:
    if not 0 <= seconds <= MOST_SECONDS:
        raise InputError(f"A search may take 0 to {MOST_SECONDS} seconds. Choose again.")
    if not fits_the_player(work):
        raise InputError(
            f"A plan is shown for trees of up to {MAX_PLAYER_NODES:,} nodes. Open a smaller one."
        )
    results = [timed(work.instance, "akk", 0)]
    if seconds:
        results.append(timed(work.instance, "improved", seconds))
    papers, best = results[0].plan, best_of(results)
    is_shorter = best.scaled_cost < papers.scaled_cost
    plan = best if is_shorter else papers
    tours = f"{work.key} {hash(plan.routes)}"
    return {
        "headline": headline(results),
        "found": _found(papers, plan, seconds) if seconds else "",
        "canBeShorter": plan.scaled_cost > work.instance.tree.lower_bound,
        "plan": {"id": tours, "tours": tours, "scene": json.dumps(plan_scene(plan))},
        # The searching process ends with this reply, so it cannot make them later.
        "files": _files(plan) if is_shorter else [],
    }


def _found(papers: Plan, plan: Plan, seconds: int) -> str:
    if plan is papers:
        return f"In {seconds} s, local search found no shorter plan."
    say = Words(plan.instance)
    return (
        f"Local search found the plan below. It drives {say.distance(plan.scaled_cost)} with "
        f"{counted(plan.vehicles, 'vehicle')}: "
        f"{say.distance(papers.scaled_cost - plan.scaled_cost)} less than the paper's."
    )


def _files(plan: Plan) -> list[Data]:
    offered = (file for group in result_files(plan) for file in group.files)
    return [
        {
            "label": file.label,
            "name": file.name,
            "contents": base64.b64encode(file.contents({})).decode(),
        }
        for file in offered
        if file.ending in ("-routes.csv", "-plan.json", "-tours.geojson", ".html")
    ]
