"""`check` against `solve`, as whole processes, with the paper's own plan written in each way."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.report import against, print_table
from benchmarks.scale import CLI, measure
from tree_cvrp import save, solve
from tree_cvrp.generate import generate

PLANS = ("plan.json", "sheet.csv", "names.txt")


def rows(folder: Path) -> Iterator[list[str]]:
    for shape in ("random", "path", "star"):
        plan = solve(generate(100_000, shape))
        save(plan.instance, tree := folder / "tree.csv")
        for name in PLANS[:2]:
            save(plan, folder / name)
        trips = (tour.deliveries for tour in plan.tours for _ in range(tour.vehicles))
        lines = (", ".join(stop.node for stop in stops) for stops in trips)
        text = "".join(f"Van {k}: {line}\n" for k, line in enumerate(lines, 1))
        (folder / PLANS[2]).write_text(text, encoding="utf-8")
        solving = measure(*CLI, "solve", tree, "--json").seconds
        checks = (measure(*CLI, "check", tree, "--plan", folder / name, "--json") for name in PLANS)
        yield [shape, f"{solving:.2f} s", *(against(c.seconds / solving, most=3) for c in checks)]


def main() -> None:
    with TemporaryDirectory() as name:
        headings = ("shape", "`solve`", "JSON", "route sheet", "lines with no amounts")
        print_table("`check` against `solve` at 100,000 nodes (≤ 3×)", headings, rows(Path(name)))


if __name__ == "__main__":
    main()
