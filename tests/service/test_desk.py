"""The server's desk, with work that goes on only when a test lets it. Nothing here reads a clock:
the timeouts are only so that a failure ends."""

from concurrent.futures import ThreadPoolExecutor
from queue import Queue
from threading import Event

import pytest

from tree_cvrp.core.progress import Unwanted, report
from tree_cvrp.service import desk
from tree_cvrp.service.desk import Desk, jobs_in

LONG = 60
SMALL = {"source": {"type": "FirstTree"}}
BIG = {"source": {"type": "Packed", "token": "", "key": "a key"}}


class Job:
    def __init__(self):
        self.starts, self.started = 0, Event()
        self._orders, self._replies = Queue(), Queue()

    def run(self):
        self.starts += 1
        self.started.set()
        while (order := self._orders.get(timeout=LONG)) != "finish":
            try:
                report(*order)
            except Unwanted:
                self._replies.put(False)
                raise
            self._replies.put(True)
        return {"answer": "done"}

    def goes_on_after(self, share, so_far=None):
        self._orders.put((share, so_far))
        return self._replies.get(timeout=LONG)

    def finish(self):
        self._orders.put("finish")


class Office:
    """Stands in for the service. `Describe` is answered at once, and all else is a job."""

    def __init__(self):
        self.jobs, self.now = {name: Job() for name in "abcdef"}, 0.0

    def outcome_of(self, document, request):
        return self.jobs[request["job"]].run() if "job" in request else {"answer": "quick"}


@pytest.fixture
def office(monkeypatch):
    office = Office()
    monkeypatch.setattr(desk, "monotonic", lambda: office.now)
    # One thread each, so that the order of the work is known.
    workers = {name: ThreadPoolExecutor(1) for name in ("_QUICK", "_SLOW", "_BIG")}
    for name, each in workers.items():
        monkeypatch.setattr(desk, name, each)
    yield office
    for job in office.jobs.values():
        job.finish()
    for each in workers.values():
        each.shutdown(cancel_futures=True)


def ask(office, visitor, jobs, *, quick=False, wait=0, kind="MakeWorksheet", document=SMALL):
    questions = [[name, 0, {"type": kind, "job": name}] for name in jobs]
    questions += [["quick", 0, {"type": "Describe"}]] * quick
    message = {"documents": [document], "questions": questions}
    return visitor.outcomes_for(jobs_in(message, office), wait)


def test_a_slow_question_is_worked_out_once_however_often_it_is_sent(office):
    visitor, job = Desk(), office.jobs["a"]
    for share in (0.2, 0.4, 0.6):
        ask(office, visitor, "a")
        office.now += desk.PATIENCE - 1
        assert job.goes_on_after(share)
    job.finish()
    # The second is for a browser whose reply was lost.
    assert (
        ask(office, visitor, "a", wait=LONG)
        == ask(office, visitor, "a")
        == {"a": {"answer": "done"}}
    )
    assert job.starts == 1


def test_progress_arrives_with_the_result_so_far(office):
    visitor = Desk()
    assert ask(office, visitor, "a") == {"a": {"progress": 0}}
    office.jobs["a"].goes_on_after(0.5, ["half"])
    assert ask(office, visitor, "a") == {"a": {"progress": 0.5, "soFar": ["half"]}}


def test_work_that_a_message_no_longer_names_stops_or_never_starts(office):
    visitor, jobs = Desk(), office.jobs
    ask(office, visitor, "abc")
    assert jobs["a"].goes_on_after(0.1)
    ask(office, visitor, "c")
    assert not jobs["a"].goes_on_after(0.2)
    jobs["c"].finish()
    assert ask(office, visitor, "c", wait=LONG) == {"c": {"answer": "done"}}
    assert jobs["b"].starts == 0


def test_a_closed_tabs_work_stops_and_starts_again_if_the_visitor_comes_back(office):
    visitor, job = Desk(), office.jobs["a"]
    ask(office, visitor, "a")
    assert job.goes_on_after(0.1)
    office.now += desk.PATIENCE + 1
    assert not job.goes_on_after(0.2)
    job.finish()
    assert (ask(office, visitor, "a", wait=LONG), job.starts) == ({"a": {"answer": "done"}}, 2)


def test_all_work_stops_when_the_server_closes(office, monkeypatch):
    monkeypatch.setattr(desk, "closing", Event())
    ask(office, Desk(), "a")
    assert office.jobs["a"].goes_on_after(0.1)
    desk.closing.set()
    assert not office.jobs["a"].goes_on_after(0.2)


def test_a_quick_question_waits_neither_for_slow_work_nor_for_a_big_tree(office):
    visitor = Desk()
    ask(office, Desk(), "ab")
    ask(office, Desk(), "cd", kind="Explore", document=BIG)
    assert office.jobs["a"].started.wait(LONG) and office.jobs["c"].started.wait(LONG)
    outcomes = ask(office, visitor, "e", quick=True, wait=LONG)
    assert outcomes == {"e": {"progress": 0}, "quick": {"answer": "quick"}}
