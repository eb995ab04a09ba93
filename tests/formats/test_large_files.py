"""Released limits stay, and the quick way through a long table gives what the slow way does."""

import json
import random

import pytest

from tree_cvrp import InputError
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import FILE_LIMITS, UPLOAD_LIMITS, Limits, Options

HEADER = "node,parent,length,demand"
STAR = [HEADER, "depot,,,0", *(f"n{leaf},depot,2,1" for leaf in range(300))]


def opened(text, name="star.csv", **options):
    return load(text.encode(), name, Options(10, **options))


def test_the_limits_of_the_first_release_stand():
    released = [Limits(megabytes=100, nodes=1_000_000, points=35_000), Limits(20, 100_000, 10_000)]
    assert released == [FILE_LIMITS, UPLOAD_LIMITS]


def test_a_csv_of_450000_rows_opens():
    star = opened("\n".join([*STAR[:2], *(f"n{leaf},depot,2,1" for leaf in range(450_000))]))
    assert (len(star), star.lower_bound) == (450_001, 4 * 450_000)


def test_only_nodes_count_against_the_limit():
    """Twelve edges, with a blank line after each, join four nodes."""
    pairs = [(a, b) for a in "abcd" for b in "abcd" if a != b]
    texts = {
        "a.csv": "from,to\n" + "\n" * 100 + "a,b\nb,c\nc,d",
        "a.json": json.dumps({"nodes": list("abcd"), "links": pairs}),
        "a.gml": "graph [{}{}]".format(
            "".join(f'node [ id "{name}" ] ' for name in "abcd"),
            "".join(f'edge [ source "{a}" target "{b}" ] ' for a, b in pairs),
        ),
        "a.graphml": "<graphml><graph>{}{}</graph></graphml>".format(
            "".join(f'<node id="{name}"/>' for name in "abcd"),
            "".join(f'<edge source="{a}" target="{b}"/>' for a, b in pairs),
        ),
    }
    for name, text in texts.items():
        assert len(opened(text, name, limits=Limits(1, 4, 4), spanning_tree="minimum")) == 4


def test_a_very_wide_table_keeps_the_columns_that_have_a_role():
    spare = "".join(f"note {column}," for column in range(300))
    filler = f"{'x' * 1000}," * 300
    text = f"{spare}{HEADER}\n{filler}depot,,,0\n{filler}a,depot,3,4\n"
    assert opened(text).text_rows()[1] == ("a", "depot", "3", "4")


@pytest.mark.parametrize(
    "odd_line",
    [
        "",
        ",,,",
        "# a remark",
        "# title: Star",
        HEADER,
        " x , depot , 2 , 1 ",
        '"x, y",depot,2,1',
        "x,depot,2",
        "Total,,600,300",
        "x,depot,two,1",
        "x,nowhere,2,1",
        "x,depot,2,1,9",
        "#x,depot,2,1",
    ],
)
def test_an_odd_line_is_read_alike_wherever_it_stands(odd_line, monkeypatch):
    def outcome(text):
        try:
            instance = opened(text)
        except InputError as error:
            return str(error)
        return instance.text_rows(), instance.notices, instance.title

    places = [*range(97, 103), len(STAR), *random.Random(1).sample(range(2, len(STAR)), 3)]
    texts = ["\n".join([*STAR[:at], odd_line, *STAR[at:]]) + "\n" for at in places]
    quick = list(map(outcome, texts))
    monkeypatch.setattr("tree_cvrp.formats.readers.delimited._read_regular", lambda *_: None)
    assert quick == list(map(outcome, texts))
