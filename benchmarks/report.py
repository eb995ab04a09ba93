"""Benchmark tables, as Markdown."""

from collections.abc import Iterable, Sequence


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def against(ratio: float, *, most: float = float("inf"), least: float = 0) -> str:
    return f"{ratio:.{2 if ratio < 3 else 1}f}×{'' if least <= ratio <= most else ' **missed**'}"
