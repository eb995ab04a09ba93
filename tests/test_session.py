from tree_cvrp.gallery import first_example
from tree_cvrp.ui.session import retitled


def test_retitling_leaves_a_shared_tree_alone():
    shared = first_example().with_capacity(11)
    assert (retitled(shared).title, shared.title) == ("A first example (edited)", "A first example")
