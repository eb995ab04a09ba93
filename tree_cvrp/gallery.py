"""The sample trees."""

from functools import cache
from pathlib import Path

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import file_at, load_files
from tree_cvrp.formats.options import Options
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.plans.read import read_plan

_PACKAGE = Path(__file__).resolve().parent

APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
"""Where `app.py`, `pages/` and `sample_trees/` are: inside an installed package, or beside a
checkout's."""


_GROUPS = {1: "Start here", 2: "Places", 5: "Reforms", 15: "Cases", 31: "Hard trees"}
"""By the number of each one's first file."""


@cache
def samples() -> dict[str, Instance]:
    """By title, in the order of their files."""
    paths = sorted((APP_ROOT / "sample_trees").glob("*.csv"))
    instances = (load_files([file_at(path, Options())], Options()) for path in paths)
    return {instance.title: instance for instance in instances}


def group_of(title: str) -> str | None:
    """None if no sample has that title."""
    number = next((number for number, sample in enumerate(samples(), 1) if sample == title), 0)
    return next((group for first, group in reversed(_GROUPS.items()) if first <= number), None)


def first_example() -> Instance:
    return next(iter(samples().values()))


_PLANS = {
    "A hospital's corridors": ("02-hospital.csv", "department"),
    "A valley's villages": ("04-valley.csv", "district"),
}


def sample_plan(instance: Instance) -> CheckedPlan | None:
    """A sample's invented plan, for as long as it does the job on the tree as it is now."""
    if instance.title not in _PLANS:
        return None
    name, part = _PLANS[instance.title]
    file = file_at(APP_ROOT / "sample_plans" / name, Options())
    try:
        written = read_plan(file, instance, Options())
    except InputError:  # Someone's own tree may have a sample's title.
        return None
    title = f"Invented, as people plan by hand: one {part} at a time"
    plan = CheckedPlan(instance, written._replace(title=title))
    return plan if plan.valid else None
