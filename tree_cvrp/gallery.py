"""The sample trees."""

from functools import cache
from pathlib import Path

from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import load_path
from tree_cvrp.formats.options import Options

_PACKAGE = Path(__file__).resolve().parent

APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
"""Where `app.py`, `pages/` and `sample_trees/` are: inside an installed package, or beside a checkout's."""


@cache
def samples() -> dict[str, Instance]:
    """By title, in the order of their files."""
    instances = (load_path(path, Options()) for path in sorted((APP_ROOT / "sample_trees").glob("*.csv")))
    return {instance.title: instance for instance in instances}


def first_example() -> Instance:
    return next(iter(samples().values()))
