"""Searches in processes of their own, as Compare and Shorten the plan ask for them."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from queue import Queue

import pytest

from tests.trees import case
from tree_cvrp.core.errors import InputError
from tree_cvrp.service import desk, searcher
from tree_cvrp.service.added_reform import AddedReform
from tree_cvrp.service.cache import Cache
from tree_cvrp.service.comparing import comparison
from tree_cvrp.service.desk import Desk
from tree_cvrp.service.work import Work

LONG = 60
WORK, OTHER = Work(case("base-b")), Work(case("base-c"))
ENDLESS = (sys.executable, "-S", "-c", "import threading; threading.Event().wait(100)")


@pytest.fixture(autouse=True)
def started(monkeypatch):
    """Each process, as it starts."""
    processes, popen = Queue(), subprocess.Popen

    def start(*arguments, **options):
        processes.put(process := popen(*arguments, **options))
        return process

    monkeypatch.setattr(subprocess, "Popen", start)
    monkeypatch.setattr(searcher, "_found", Cache(10))
    return processes


@pytest.fixture
def ask(monkeypatch):
    """Compare, with two places for each kind of search, and searches that never end."""
    monkeypatch.setattr(searcher, "_COMMAND", ENDLESS)
    for name in desk.SEARCHING:
        monkeypatch.setitem(desk.SEARCHING, name, ThreadPoolExecutor(2))
    visitors = set()

    def compare(visitor, work):
        visitors.add(visitor)
        return comparison(visitor, work, AddedReform(""), 30)

    yield compare
    for visitor in visitors:
        visitor.outcomes_for({}, 0)
    for workers in desk.SEARCHING.values():
        workers.shutdown()


def both(started):
    return [started.get(timeout=LONG) for _ in desk.SEARCHING]


def test_a_plan_comes_from_another_process_and_is_kept_for_the_next_visitor(started):
    plan = searcher.searched(WORK, (), "exact", 1)
    assert (plan.cost, plan.optimal) == (14, True)
    assert searcher.searched(Work(case("base-b")), (), "exact", 1) is plan
    assert started.qsize() == 1


def test_changing_the_tree_kills_its_searches_and_starts_the_new_ones(ask, started):
    ask(visitor := Desk(), WORK)
    old = both(started)
    assert len(ask(visitor, OTHER).shares) == 2
    assert all(process.wait(LONG) for process in old)
    assert all(process.poll() is None for process in both(started))


def test_a_shared_search_goes_on_while_any_of_its_visitors_waits(ask, started):
    ask(first := Desk(), WORK)
    both(started)
    ask(second := Desk(), WORK)
    first.outcomes_for({}, 0)
    taken_over = both(started)
    second.outcomes_for({}, 0)
    assert all(process.wait(LONG) for process in taken_over)


def test_those_beyond_the_places_wait_their_turn(ask, started):
    visitors = [Desk() for _ in range(3)]
    works = [Work(WORK.instance.with_capacity(capacity)) for capacity in (11, 12, 13)]
    for visitor, work in zip(visitors, works, strict=True):
        ask(visitor, work)
    both(started), both(started)
    assert ask(visitors[2], works[2]).shares == [0, 0] and started.empty()
    visitors[0].outcomes_for({}, 0)
    assert all(process.poll() is None for process in both(started))


def test_a_failure_is_told_to_its_visitor_and_kept_for_nobody_else(ask, started):
    ask(first := Desk(), WORK)
    for process in both(started):
        process.kill()
    for name, workers in list(desk.SEARCHING.items()):
        workers.shutdown()  # It waits until the failure has been noted.
        desk.SEARCHING[name] = ThreadPoolExecutor(2)
    told = "The search gave no plan, since its process ended early."
    assert ask(first, WORK).failures == {"exact": told, "improved": told}
    assert not ask(Desk(), WORK).failures and both(started)


def test_a_search_survives_a_reload_of_our_classes(monkeypatch):
    """Streamlit forgets our modules when a source file is saved, which made the old objects
    unpicklable."""
    monkeypatch.delitem(sys.modules, "tree_cvrp.core.instance")
    monkeypatch.setattr("tree_cvrp.core.instance", None)
    assert searcher.searched(WORK, (), "improved", 0.1).cost == 14


def test_a_wrong_plan_is_a_failure(monkeypatch):
    monkeypatch.setattr(searcher, "_COMMAND", (sys.executable, "-S", "-c", "print([[], {}])"))
    with pytest.raises(InputError, match="failed the check"):
        searcher.searched(WORK)
