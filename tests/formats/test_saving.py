import base64
import zlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.trees import AWKWARD_NAMES, awkward, path, tree
from tree_cvrp import InputError, Instance, read
from tree_cvrp.formats.link import from_token, to_token
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.save import to_csv
from tree_cvrp.formats.savers import SAVERS
from tree_cvrp.generate import generate

FROZEN = Path(__file__).parent / "frozen"
"""Files as released versions saved them. Never change one; add new ones for a new version."""


def reopened(instance):
    yield from (
        load(save(instance), f"tree{extension}", Options()) for extension, save in SAVERS.items()
    )
    yield from_token(to_token(instance))


@pytest.mark.parametrize("name", ["v1.csv", "v1.json", "v1.graphml", "v1.link"])
def test_version_1_still_opens_whole(name):
    instance = (
        from_token((FROZEN / name).read_text().strip())
        if name.endswith("link")
        else read(FROZEN / name)
    )
    assert instance == tree(
        "yard,,,1 / =1+1,yard,2.5,0 / 東京,=1+1,0.125,12 / 007,=1+1,0,0.3", capacity="7.5"
    )
    assert (instance.title, instance.description) == ("Farm, north", "Watch the yard.")


@pytest.mark.parametrize(
    "instance",
    [
        awkward(
            [
                *AWKWARD_NAMES,
                "'=x",
                "'",
                "-5",
                "@a",
                "# a",
                "#",
                "a,b",
                'say "hi"',
                "a;b",
                "3",
                "3.0",
                "node",
            ]
        ),
        tree("D,,,0 / a,D,1234567890123456789012345.678,0.000000000000000000001 / b,a,1.125,1e3"),
        tree("D,,,0"),
        path(1501),
    ],
)
def test_every_format_opens_again_to_the_same_tree(instance):
    assert list(reopened(instance)) == [instance] * 4


TEXT = st.text(
    st.characters(exclude_categories=["C", "Zl", "Zp"]) | st.sampled_from("\"',;#=-& "), max_size=8
)


@given(st.lists(TEXT.map(str.strip).filter(bool), min_size=2, max_size=5, unique=True), TEXT)
def test_any_names_and_title_come_back_whole(names, title):
    rows = [
        (names[0], None, 0, 0),
        *((name, names[at // 2], 1, 1) for at, name in enumerate(names[1:])),
    ]
    instance = Instance(rows, 1, title=" ".join(title.split()))
    for again in reopened(instance):
        assert (again, again.title) == (instance, instance.title)


def test_a_spreadsheet_finds_no_formula_in_a_saved_csv():
    instance = Instance([("=1+1", None, 0, 0), ("@a", "=1+1", 1, 1)], 1, title="x,=2+2")
    lines = to_csv(instance).splitlines()
    assert (lines[1], lines[-1]) == ('"# title: x,=2+2"', "'@a,'=1+1,1,1")


def test_a_big_tree_has_no_link():
    assert len(to_token(generate(300))) < 3000
    assert to_token(generate(6000)) is None


@pytest.mark.parametrize(
    ("token", "message"),
    [
        (to_token(awkward())[:-9], "damaged"),
        ("nonsense", "damaged"),
        ("1.é", "damaged"),
        ("4.abc", "format version"),
        (
            "1." + base64.urlsafe_b64encode(zlib.compress(b" " * 9_000_000)).decode(),
            "unpacked, it is over",
        ),
    ],
    ids=range(5),
)
def test_a_bad_link_is_refused(token, message):
    with pytest.raises(InputError, match=message):
        from_token(token)
