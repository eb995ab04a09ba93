from itertools import count

import pytest
from hypothesis import settings

from tree_cvrp.core import time_limit
from tree_cvrp.rivals import clock
from tree_cvrp.rivals.exact.master import Master

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

READINGS_A_SECOND = 2000


@pytest.fixture(autouse=True)
def counted_time(monkeypatch):
    """A search's time passes only as it reads the clock, so it ends alike on every machine."""
    readings, solve = count(), Master.solve
    monkeypatch.setattr(clock, "monotonic", lambda: next(readings) / READINGS_A_SECOND)
    # HiGHS has a clock of its own.
    monkeypatch.setattr(Master, "solve", lambda master, _: solve(master, float("inf")))
    # A rule is then given up only for the work that it does, never because the machine is busy.
    monkeypatch.setattr(time_limit, "_WAITING_COUNTS_AS", 0)
