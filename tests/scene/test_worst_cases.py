from urllib.parse import parse_qs

import pytest

from tree_cvrp.core.trace import Trace
from tree_cvrp.formats.link import from_token
from tree_cvrp.scene.lesson.worst_cases import proof_page


def test_every_case_has_every_set_of_its_strategies_but_the_empty_one():
    counts = {case["name"]: len(case["sets"]) for case in proof_page()["cases"]}
    assert counts == {"1": 1, "2A": 15, "2B": 2 * 15, "3A": 3, "base-c": 1}


def test_each_worst_tree_plays_its_case_on_explore_at_the_ratio_that_is_claimed():
    for case in proof_page()["cases"]:
        for each in case["sets"]:
            instance = from_token(parse_qs(each["query"])["tree"][0], "The link")
            round_ = Trace.of(instance).records[0].rule
            assert round_.case == case["name"]
            offers = [one for one in round_.strategies if one.name in each["on"] and one.decrease]
            if each["mix"]:
                least = min(one.cost / one.decrease for one in offers)
                assert least == pytest.approx(1 + each["mix"]["t"], abs=1e-4), each
            else:
                assert not offers
