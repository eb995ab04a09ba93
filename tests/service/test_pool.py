import sys
import time

import pytest

from tests.trees import case
from tree_cvrp.service import searcher
from tree_cvrp.service.pool import Pool

BOTH = ("exact", "improved")
TREE = case("base-b")


def until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def ask(monkeypatch):
    """Asks a pool of two processors for searches that never end."""
    monkeypatch.setattr(
        searcher, "_COMMAND", (sys.executable, "-S", "-c", "import time; time.sleep(100)")
    )
    pool, visitors = Pool(processors=2, room=10**6, patience=100), set()

    def searches(visitor, tree, algorithms=BOTH):
        visitors.add(visitor)
        return list(pool.ask(visitor, tree, TREE, algorithms, 30).values())

    yield searches
    for visitor in visitors:
        searches(visitor, "", ())


def test_a_result_comes_from_another_process_and_is_kept_for_the_next_visitor():
    pool = Pool(processors=2, room=10**6, patience=100)
    search = pool.ask("first", "tree", TREE, ["exact"], 1)["exact"]
    until(lambda: search.done)
    assert (search.result.cost, search.result.optimal) == (14, True)
    pool.ask("first", "", TREE, (), 1)
    assert pool.ask("second", "tree", TREE, ["exact"], 1)["exact"] is search


def test_changing_the_tree_kills_its_searches_and_starts_the_new_ones_at_once(ask):
    old = ask("visitor", "old")
    assert all(search.running for search in ask("visitor", "new"))
    assert all(search.process.wait(30) for search in old)


def test_a_shared_search_lives_until_its_last_visitor_goes(ask):
    shared = ask("first", "tree")
    assert ask("second", "tree") == shared
    ask("first", "another")
    with pytest.raises(searcher.subprocess.TimeoutExpired):
        shared[0].process.wait(0.2)
    ask("second", "another")
    assert shared[0].process.wait(30)


def test_a_visitor_who_stops_asking_has_left(ask):
    pool = Pool(processors=2, room=10**6, patience=0.2)
    search = pool.ask("visitor", "tree", TREE, ["exact"], 30)["exact"]
    assert search.process.wait(30)
    again = pool.ask("visitor", "tree", TREE, ["exact"], 30)["exact"]
    assert again is not search
    assert again.process.wait(30)


def test_everyone_gets_one_search_before_anyone_gets_another(ask):
    asked = {name: ask(name, name) for name in "abcde"}

    def running():
        return [sum(search.running for search in searches) for searches in asked.values()]

    assert running() == [2, 1, 1, 0, 0]
    asked["b"][0].process.kill()
    until(lambda: running() == [2, 0, 1, 1, 0])
    asked["a"] = ask("a", "", ())
    assert running() == [0, 1, 1, 1, 1]


def test_a_failure_is_told_to_its_visitor_and_kept_for_nobody_else(ask):
    (search,) = ask("first", "tree", ["exact"])
    search.process.kill()
    until(lambda: search.done)
    assert ask("first", "tree", ["exact"])[0].failure == "its process ended early"
    assert ask("second", "tree", ["exact"])[0].running


def test_a_search_survives_a_reload_of_our_classes(monkeypatch):
    """Streamlit forgets our modules when a source file is saved, which made the old objects
    unpicklable."""
    monkeypatch.delitem(sys.modules, "tree_cvrp.core.instance")
    monkeypatch.setattr("tree_cvrp.core.instance", None)
    (search := searcher.Search(TREE, "improved", 0.1)).start()
    until(lambda: search.done)
    assert search.result.cost == 14


def test_any_other_fault_ends_the_wait(monkeypatch):
    monkeypatch.setattr(searcher, "_COMMAND", (sys.executable, "-S", "-c", "print([[], {}])"))
    (search := searcher.Search(TREE, "improved", 0.1)).start()
    until(lambda: search.done)
    assert search.failure == "it met an error (InvalidPlanError)"
