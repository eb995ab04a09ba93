import pytest

from tests.trees import tree
from tree_cvrp import Plan
from tree_cvrp.core.errors import InvalidPlanError
from tree_cvrp.core.tree import Route

FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,6 / b,hub,1,6")
TO_B = Route(1, 8, ((3, 6),))


def test_a_sound_plan_passes():
    assert Plan(FORK, "test", [Route(1, 12, ((2, 6), (3, 4))), Route(1, 8, ((3, 2),))]).cost == 20


@pytest.mark.parametrize(
    ("routes", "fault"),
    [
        ([TO_B], "wants 6 and gets 0"),
        ([TO_B, Route(2, 10, ((2, 6),))], "wants 6 and gets 12"),
        ([Route(1, 12, ((2, 6), (3, 6)))], "overloaded"),
        ([TO_B, Route(1, 9, ((2, 6),))], "drives 10, not 9"),
        ([TO_B, Route(1, 10, ((2, 3), (2, 3)))], "once each"),
        ([TO_B, Route(1, 10, ((1, 0), (2, 6)))], "empty delivery"),
        ([TO_B, Route(0, 10, ((2, 6),))], "no vehicle"),
        ([TO_B, Route(1, 10, ((9, 6),))], "once each"),
    ],
)
def test_no_plan_can_be_made_of_unsound_tours(routes, fault):
    with pytest.raises(InvalidPlanError, match=fault):
        Plan(FORK, "test", routes)
