import re

import pytest

from tests.judge import Judge
from tests.trees import ROOT
from tree_cvrp import solve, trace
from tree_cvrp.gallery import samples
from tree_cvrp.generate import DEMANDS, SHAPES, generate


def test_every_sample_has_its_own_title_and_a_line_on_what_to_watch():
    assert len(samples()) == len(list((ROOT / "sample_trees").iterdir()))
    assert all(
        sample.title and sample.description and not sample.notices for sample in samples().values()
    )


@pytest.mark.parametrize(
    "title", [title for title in samples() if re.match(r"R\d|Case|Base|Pruning", title)]
)
def test_a_sample_opens_on_what_its_title_promises(title):
    first = trace(samples()[title]).steps[0]
    topic, _, detail = title.partition(":")
    if first.kind != "round":
        assert topic == first.kind.replace("prune", "Pruning")
    elif first.case.startswith("base"):
        assert topic == f"Base case ({first.case[-1]})"
    else:
        assert topic == f"Case {first.case[:2]}"
        assert "wins" not in detail or detail == f" Strategy {first.chosen} wins"


def test_the_lifelike_networks_are_called_invented():
    lifelike = [
        sample for sample in samples().values() if sample.description.startswith("Invented")
    ]
    assert [30 <= len(sample) <= 150 for sample in lifelike] == [True] * 3


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("demand", DEMANDS)
def test_the_generator_is_seeded(shape, demand):
    assert (
        generate(30, shape, demand, 1)
        == generate(30, shape, demand, 1)
        != generate(30, shape, demand, 2)
    )
    assert len(generate(2, shape, demand)) == 2


@pytest.mark.parametrize(
    ("shape", "parents"),
    [
        ("star", [0, 1, 1, 1, 1]),
        ("path", [0, 1, 2, 3, 4]),
        ("balanced", [0, 0, 1, 1, 2]),
        ("caterpillar", [0, 1, 1, 3, 3]),
    ],
)
def test_the_generators_shapes(shape, parents):
    found = {row.node: row.parent for row in generate(6, shape).rows}
    assert [found[f"n{v}"] for v in range(1, 6)] == [f"n{v}" if v else "depot" for v in parents]


@pytest.mark.parametrize(
    ("title", "loser", "at_least", "winners"),
    [
        ("Hard for tour partitioning", "itp", 1.6, ["akk"]),
        ("Hard for unsplit loads", "labbe", 1.6, ["akk"]),
        ("Hard for Hamaguchi and Katoh", "hamaguchi-katoh", 1.295, ["akk"]),
        (
            "Hard for the paper's algorithm",
            "akk",
            1.333,
            ["hamaguchi-katoh", "itp", "labbe", "becker"],
        ),
    ],
)
def test_a_hard_sample_is_hard_for_just_whom_it_says(title, loser, at_least, winners):
    judge = Judge.of(sample := samples()[title])
    assert judge.cost(solve(sample, loser).tours) >= at_least * judge.bound()
    assert all(judge.cost(solve(sample, winner).tours) == judge.bound() for winner in winners)


@pytest.mark.parametrize("seed", [0, 1, 999_999])
@pytest.mark.parametrize("demand", ["mixed", "small", "some over a load"])
def test_a_seed_gives_the_numbers_that_numpy_gives(seed, demand):
    import numpy as np

    draws, (least, most, _) = np.random.RandomState(seed), DEMANDS[demand]
    parents = (np.arange(1, 400) * draws.random_sample(399)).astype(int)
    expected = zip(
        parents, draws.randint(1, 10, 399), draws.randint(least, most + 1, 399), strict=True
    )
    rows = {row.node: row for row in generate(400, "random", demand, seed).rows}
    for v, (parent, length, amount) in enumerate(expected, 1):
        assert rows[f"n{v}"][1:] == (f"n{parent}" if parent else "depot", int(length), int(amount))
