"""The command line's time and memory, as whole processes. Needs Linux or macOS."""

import os
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.report import against, print_table
from tree_cvrp import Instance, save
from tree_cvrp.generate import CAPACITY, generate

SHAPES = ("random", "path", "star", "balanced", "caterpillar")
REPEATS = 3
CLI = (sys.executable, "-m", "tree_cvrp")

# A child's peak memory starts at its parent's, so a small process stands in between.
_METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
unit = 1 if sys.platform == "darwin" else 1024
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit
print(time.perf_counter() - start, peak / 1e6)
"""


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def measure(*command: object) -> Usage:
    """The fastest of a few runs."""
    arguments = [sys.executable, "-S", "-c", _METER, *map(str, command)]
    # pip compiles the libraries that we are set beside, so our own source may keep its bytecode
    # too.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    runs = (subprocess.check_output(arguments, env=environment) for _ in range(REPEATS))
    return min(Usage(*map(float, run.split())) for run in runs)


def rows(folder: Path) -> Iterator[list[str]]:
    for shape in SHAPES:
        small, big = (folder / f"{shape}-{size}.csv" for size in (10_000, 100_000))
        save(generate(10_000, shape), small)
        save(generate(100_000, shape), big)
        plain = measure(sys.executable, Path(__file__).with_name("plain_bound.py"), big, CAPACITY)
        row = [shape, f"{plain.seconds:.2f} s"]
        for command in ("solve", "trace"):
            before, after = (measure(*CLI, command, file, "--json") for file in (small, big))
            if command == "solve":
                memory = (
                    f"{after.megabytes:.0f} MB{'' if after.megabytes <= 500 else ' **missed**'}"
                )
                row += [
                    f"{after.seconds:.2f} s, {against(after.seconds / plain.seconds, most=20)}",
                    memory,
                ]
                solving = after.seconds
            time_growth = after.seconds / before.seconds
            memory_growth = after.megabytes / before.megabytes
            row.append(f"{against(time_growth, most=15)}, {against(memory_growth, most=12)}")
        yield [*row, against(measure(*CLI, "depots", big, "--json").seconds / solving, most=1)]


def many_tours(size: int, shape: str) -> Instance:
    """Demands of 1 to 50 and a capacity of 10, so that tours outnumber nodes."""
    rng = random.Random(1)
    return Instance(
        [(*row[:3], rng.randint(1, 50) if row.parent else 0) for row in generate(size, shape).rows],
        10,
    )


def many_tour_rows(folder: Path) -> Iterator[list[str]]:
    for shape in ("random", "star"):
        small, big = (folder / f"tours-{size}.csv" for size in (1_000, 10_000))
        save(many_tours(1_000, shape), small)
        save(many_tours(10_000, shape), big)
        for extension in ("html", "csv", "xlsx", "json", "svg"):
            output = folder / f"plan.{extension}"
            before, after = (
                measure(*CLI, "export", file, "--output", output) for file in (small, big)
            )
            growth = against(after.seconds / before.seconds, most=15)
            yield [shape, f".{extension}", f"{after.seconds:.2f} s", growth]


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        growth = "growth: time (≤ 15×), memory (≤ 12×)"
        headings = (
            "shape",
            "baseline",
            "`solve` (≤ 20×)",
            "memory (≤ 500 MB)",
            f"`solve` {growth}",
            "`trace` growth",
            "`depots` against `solve` (≤ 1×)",
        )
        print_table("100,000 nodes, and the growth from 10,000", headings, rows(folder))

        exports = ("shape", "`export` to", "time", "growth (≤ 15×)")
        print_table(
            "10,000 nodes with many tours, and the growth from 1,000",
            exports,
            many_tour_rows(folder),
        )

        save(generate(12), dozen := folder / "dozen.csv")
        ours = measure(*CLI, "solve", dozen).seconds
        theirs = measure(sys.executable, "-c", "import streamlit").seconds
        row = (f"{ours:.2f} s", f"{theirs:.2f} s", against(ours / theirs, most=0.4))
        print_table(
            "Start-up", ("`solve`, 12 nodes", "`import streamlit`", "ratio (≤ 0.4×)"), [row]
        )


if __name__ == "__main__":
    main()
