"""Invented files, written as people and programs write them. `index.csv` has each one's right
values."""

import re
import shlex
from decimal import Decimal
from pathlib import Path

import pytest

from tests.trees import read_table
from tree_cvrp import InputError, read

FOLDER = Path(__file__).parent / "ordinary"
INDEX = read_table(FOLDER / "index.csv")
SETTLED_BY = {
    "mixed-direction.csv": {"demand-at": "far"},
    "repeated-order-row.csv": {"repeats": "add"},
    "thousands-dot.tsv": {"decimal": "comma"},
}
UNSETTLED = ("formula-cached-zero.xlsx", "two-graphs.graphml")


def opened(row, **more):
    words, options = shlex.split(row["arguments"]), {"columns": {}}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        if flag == "--column":
            options["columns"].update([value.split("=")])
        else:
            options[flag[2:].replace("-", "_")] = value
    return read(FOLDER / row["file"], **options, **more)


@pytest.mark.parametrize("row", INDEX, ids=lambda row: row["file"])
def test_each_file_gives_its_tree_or_says_why_it_may_not(row):
    name = row["file"]
    if row["or_says"] == "--column":
        with pytest.raises(InputError, match="--column"):
            opened(row)
        return
    if name in SETTLED_BY or name in UNSETTLED:
        assert any(re.search(row["or_says"], warning) for warning in opened(row).warnings)
    if name in SETTLED_BY:
        assert opened(row, assume=SETTLED_BY[name]).warnings == ()
    if name not in UNSETTLED:
        instance = opened(row, assume=SETTLED_BY.get(name))
        assert (instance.lower_bound, len(instance)) == (
            Decimal(row["lower_bound"]),
            int(row["nodes"]),
        )


@pytest.mark.parametrize(
    "name", ["length-heading.csv", "two-sheets.xlsx", "totals-row.csv", "na-demand.csv", "tree.dot"]
)
def test_a_plain_file_raises_no_doubt(name):
    assert read(FOLDER / name, 10).warnings == ()
