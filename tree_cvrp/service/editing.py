"""What Draw needs: the tree as the editor holds it, its edits, and generated trees."""

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Geography
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.paste import pasted
from tree_cvrp.generate import DEMANDS, SHAPES, generate
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.map_positions import map_of
from tree_cvrp.scene.words import Words
from tree_cvrp.service.document import EditRows, Generated, Paste
from tree_cvrp.service.replies import EditorData, TooBig

MAX_EDITOR_NODES = 2_000
LARGEST_SEED = 999_999
FIRST_RECIPE = Generated(size=15, shape="random", demand="mixed", seed=1)
_TOO_BIG = f"The editor holds up to {MAX_EDITOR_NODES:,} nodes."


class AnotherTreeError(Exception):
    """What was pasted is a tree of its own. It is opened, and the one in view stays as it was."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance


def editor_data(instance: Instance) -> EditorData | TooBig:
    if len(instance) > MAX_EDITOR_NODES:
        mend = "Save it as CSV, change it in a spreadsheet, and open it again."
        return TooBig(summary=[f"This tree has {len(instance):,} nodes. {_TOO_BIG} {mend}"])
    plan, say = solve(instance), Words(instance)
    return EditorData(
        rows=instance.text_rows(),
        capacity=f"{instance.capacity:f}",
        units=instance.units._asdict(),
        map=map_of(instance),
        figures=[
            (f"bound{say.on_this_tree}", say.distance(instance.tree.lower_bound)),
            ("cost", say.distance(plan.scaled_cost)),
            ("vehicles", f"{plan.vehicles:,}"),
        ],
    )


def after_editing(instance: Instance, edit: EditRows) -> Instance:
    removed, new_names = set(edit.removed), dict(edit.renamed)

    def renamed(name: str) -> str:
        return new_names.get(name, name)

    rows = {
        renamed(name): (renamed(name), renamed(parent), length, demand)
        for name, parent, length, demand in instance.text_rows()
        if name not in removed
    }
    rows |= {row[0]: row for row in edit.changed}
    for name in filter(rows.__contains__, edit.siblings):
        rows[name] = rows.pop(name)
    edited = Instance(rows.values(), instance.capacity, units=edit.units or instance.units)
    if old := instance.geography:
        positions = {renamed(name): at for name, at in old.positions.items() if name not in removed}
        bends = {(renamed(start), renamed(end)): via for (start, end), via in old.bends.items()}
        for start, end, via in edit.bends:
            bends[start, end], bends[end, start] = via, via[::-1]
        edited = edited.with_geography(
            Geography(positions | dict(edit.positions), bends, old.lonlat, old.crs)
        )
    return edited.edited_from(instance)


def after_pasting(instance: Instance, paste: Paste) -> Instance:
    rows = {row[0]: row for row in instance.text_rows()}
    if unknown := set(paste.names).symmetric_difference(rows):
        raise InputError(f"The row {quoted(min(unknown))} has changed meanwhile. Paste again.")
    table = [rows[name] for name in paste.names]
    grown, is_another = pasted(instance, table, paste.text, paste.row, paste.column)
    if len(grown) > MAX_EDITOR_NODES:
        raise InputError(f"{_TOO_BIG} Use Open for a bigger tree.")
    if is_another:
        raise AnotherTreeError(grown)
    return grown


def generated(recipe: Generated) -> Instance:
    if not 2 <= recipe.size <= MAX_EDITOR_NODES or not 0 <= recipe.seed <= LARGEST_SEED:
        raise InputError(
            f"Give 2 to {MAX_EDITOR_NODES:,} nodes, and a seed of 0 to {LARGEST_SEED:,}."
        )
    if recipe.shape not in SHAPES or recipe.demand not in DEMANDS:
        raise InputError("Pick a shape and the demands from their lists.")
    return generate(recipe.size, recipe.shape, recipe.demand, recipe.seed)
