"""What Draw needs: the tree as the editor holds it, pasting, and generated trees."""

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.paste import pasted
from tree_cvrp.generate import DEMANDS, SHAPES, generate
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.map_positions import map_of
from tree_cvrp.scene.words import Data, Words
from tree_cvrp.service.requests import Generate, Paste
from tree_cvrp.service.work import Work

MAX_EDITOR_NODES = 2_000
LARGEST_SEED = 999_999
FIRST_RECIPE = Generate(size=15, shape="random", demand="mixed", seed=1)
_TOO_BIG = f"The editor holds up to {MAX_EDITOR_NODES:,} nodes."


def editor_data(work: Work) -> Data:
    instance = work.instance
    if len(instance) > MAX_EDITOR_NODES:
        mend = "Save it as CSV, change it in a spreadsheet, and open it again."
        return {"message": f"This tree has {len(instance):,} nodes. {_TOO_BIG} {mend}"}
    plan, say = solve(instance), Words(instance)
    return {
        "rows": instance.text_rows(),
        "capacity": f"{instance.capacity:f}",
        "title": instance.title,
        "description": instance.description,
        "units": instance.units._asdict(),
        "map": map_of(instance),
        "cutFrom": work.described["tree"]["packed"] if instance.network else None,
        "figures": [
            [f"bound{say.on_this_tree}", say.distance(instance.tree.lower_bound)],
            ["cost", say.distance(plan.scaled_cost)],
            ["vehicles", f"{plan.vehicles:,}"],
        ],
        "mostNodes": MAX_EDITOR_NODES,
    }


def after_pasting(instance: Instance, paste: Paste) -> Instance:
    grown = pasted(instance, paste.rows, paste.text, paste.row, paste.column)
    if len(grown) > MAX_EDITOR_NODES:
        raise InputError(f"{_TOO_BIG} Use Open for a bigger tree.")
    return grown


def generated(recipe: Generate) -> Instance:
    if not 2 <= recipe.size <= MAX_EDITOR_NODES or not 0 <= recipe.seed <= LARGEST_SEED:
        raise InputError(
            f"Give 2 to {MAX_EDITOR_NODES:,} nodes, and a seed of 0 to {LARGEST_SEED:,}."
        )
    if recipe.shape not in SHAPES or recipe.demand not in DEMANDS:
        raise InputError("Pick a shape and the demands from their lists.")
    return generate(recipe.size, recipe.shape, recipe.demand, recipe.seed)
