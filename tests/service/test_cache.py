"""The caches are bounded by bytes, and their estimates are no less than the real memory."""

import gc
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from tree_cvrp import Instance, solve
from tree_cvrp.core.progress import Unwanted, report, watched_by
from tree_cvrp.core.trace import Trace
from tree_cvrp.formats.link import from_token, pack
from tree_cvrp.formats.load import File
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.service import reading, runs
from tree_cvrp.service.cache import Cache
from tree_cvrp.service.upload import Upload
from tree_cvrp.service.work import bytes_of


def test_what_was_asked_for_longest_ago_goes_until_the_rest_fits():
    cache = Cache(10, len)
    for word in ("four", "five", "four", "six"):
        cache.get(word, word.upper)
    assert ([cache.find(word) for word in ("four", "five", "six")], cache.size) == (
        ["FOUR", None, "SIX"],
        7,
    )
    cache.get("big", lambda: "too big for the room")
    assert (cache.find("six"), cache.find("big"), cache.size) == (None, "too big for the room", 20)


@pytest.mark.parametrize(("is_stopped", "expected"), [(False, "first's"), (True, "second's")])
def test_a_second_asker_hears_the_firsts_progress_and_gets_its_value_or_takes_over(
    is_stopped, expected
):
    cache, begun, may_end = Cache(10), Event(), Event()

    def make():
        report(0.4)
        begun.set()
        may_end.wait(60)
        if is_stopped:
            raise Unwanted
        return "first's"

    with ThreadPoolExecutor(1) as threads:
        threads.submit(cache.get, "key", make)
        begun.wait(60)
        with watched_by(lambda share, _: share == 0.4 and may_end.set()):
            second = cache.get("key", lambda: "second's")
    assert may_end.is_set()
    assert (second, cache.find("key"), cache.size) == (expected, expected, 1)


def with_its_bytes(make):
    """What is made the second time, since the first also fills Python's own caches."""
    make()
    gc.collect()
    tracemalloc.start()
    try:
        made = make()
        gc.collect()
        return made, tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()


TREES = {
    "random": lambda: generate(200),
    "all rounds": lambda: generate(200, "star", "just over half a load"),
    "long names": lambda: Instance(
        [(name * 40, parent * 40, *rest) for name, parent, *rest in generate(200).text_rows()], 100
    ),
    "a map": lambda: next(tree for title, tree in samples().items() if "valley" in title),
}


@pytest.mark.parametrize("kind", TREES)
def test_an_estimate_is_at_least_the_real_memory_and_at_most_five_times_it(kind):
    token = pack(TREES[kind]())

    def run():
        made = runs.Run("", Trace.of(from_token(token)))
        assert made.scene
        return made

    for make, estimate in [
        (lambda: from_token(token), bytes_of),
        (lambda: solve(from_token(token)), runs.bytes_of_plan),
        (run, runs._bytes_of_run),
    ]:
        made, real = with_its_bytes(make)
        assert real <= estimate(made) <= 5 * real


def test_so_is_that_of_a_file_that_waits_in_a_preview():
    data = to_csv(generate(500)).encode()
    _, real = with_its_bytes(lambda: Upload([File(data, "tree.csv")], "an upload"))
    assert real <= reading._GROWTH_IN_READING * len(data) <= 5 * real
