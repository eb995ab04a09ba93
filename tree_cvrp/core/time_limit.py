"""Calling code that may never return, whether it spins or waits."""

import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Lock, Thread, local
from typing import TypeVar

Value = TypeVar("Value")

_LOOK_EVERY = 0.05
_WAITING_COUNTS_AS = 2 / 3
"""Of processor time. A busy machine makes any call take longer, so waiting is given more patience
than working."""


class Stuck(BaseException):
    """The call did not return. It is no `Exception`, which the code that was called might catch."""

    def __init__(self, stack: traceback.StackSummary | None = None) -> None:
        self.stack = stack or traceback.StackSummary()
        """Where the call was."""


def call_with_limit(call: Callable[[], Value], seconds: float | None) -> Value:
    """Raises `Stuck` if the call takes too long. A pause in a debugger does not count."""
    if seconds is None or sys.platform == "emscripten":  # In a browser there are no threads.
        return call()
    worker: _Worker = getattr(_own, "worker", None) or _Worker()
    # A worker that is stuck, or whose caller was interrupted, is not used again.
    _own.worker = None
    outcome = worker.run(call, seconds)
    _own.worker = worker
    if isinstance(outcome, BaseException):
        raise outcome
    return outcome[0]


_own = local()


class _Worker:
    """A thread that makes the calls. Nothing can wake a call that waits, so the caller must be free
    to go on."""

    def __init__(self) -> None:
        self._calls: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._thread = Thread(target=_make_calls, args=(self._calls,), daemon=True)
        self._thread.start()

    def __del__(self) -> None:
        self._calls.put(None)

    def run(self, call: Callable[[], Value], seconds: float) -> tuple[Value] | BaseException:
        outcomes: list[tuple[Value] | BaseException] = []
        finished = Lock()
        finished.acquire()

        def make_the_call() -> None:
            try:
                outcomes.append((call(),))
            except BaseException as error:
                outcomes.append(error)
            finished.release()

        started, waited = time.process_time(), 0.0
        self._calls.put(make_the_call)
        while not finished.acquire(timeout=_LOOK_EVERY):
            stack = traceback.extract_stack(sys._current_frames()[self._thread.ident or 0])
            if any(frame.filename.endswith(("bdb.py", "pydevd.py")) for frame in stack):
                continue
            waited += _LOOK_EVERY
            if max(time.process_time() - started, _WAITING_COUNTS_AS * waited) > seconds:
                self._interrupt()
                # A call that spins ends here. One that waits is left behind.
                finished.acquire(timeout=_LOOK_EVERY)
                raise Stuck(stack)
        return outcomes[0]

    def _interrupt(self) -> None:
        import ctypes

        # A call left behind in input() holds stdin's lock, and Python would abort on closing stdin.
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(sys.stdin))
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(self._thread.ident or 0), ctypes.py_object(Stuck)
        )


def _make_calls(calls: SimpleQueue[Callable[[], None] | None]) -> None:
    with suppress(Stuck):
        while call := calls.get():
            call()
