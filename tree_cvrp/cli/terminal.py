"""What the command needs of a terminal: a sign of life, and text in whatever code page it has."""

import codecs
import io
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from threading import Event, Thread

PATIENCE = 1.0
"""Seconds of work before any progress shows."""

_PLAIN = dict(
    zip(
        "\N{NO-BREAK SPACE}′″‴−–—×≤≥…→₀₁₂₃₄₅₆₇₈₉",
        [" ", "'", "''", "'''", *"---x", "<=", ">=", "...", "->", *"0123456789"],
        strict=True,
    )
)


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(
        _PLAIN.get(c) or c.encode("ascii", "backslashreplace").decode() for c in missing
    ), error.end


def fit_code_page() -> None:
    """Our own signs get a plain spelling where the code page lacks them; other letters are escaped,
    never dropped."""
    codecs.register_error("spell plainly", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell plainly")


@contextmanager
def working(label: str) -> Iterator[None]:
    """On a terminal, long work shows a spinner and its seconds, which are wiped at the end."""
    if not sys.stderr.isatty():
        yield
        return
    done, start = Event(), time.monotonic()

    def spin() -> None:
        line, pause = "", PATIENCE
        for sign in cycle("|/-\\"):
            if done.wait(pause):
                break
            line, pause = f"{sign} {label}, {time.monotonic() - start:.0f} s", 0.2
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    spinner = Thread(target=spin, daemon=True)
    spinner.start()
    try:
        yield
    finally:
        done.set()
        spinner.join()
