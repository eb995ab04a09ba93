"""How long files take to open: a long CSV, and a town's roads with their stops. Needs Linux or
macOS."""

import json
import random
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from benchmarks.report import against, print_table
from benchmarks.scale import Usage, measure
from tree_cvrp import read, save, solve
from tree_cvrp.generate import CAPACITY, generate

_READ = "import sys, tree_cvrp; tree_cvrp.read(sys.argv[1:], 100, spanning_tree='shortest-path')"
_BLOCK = 0.001
"""In degrees: about 100 m."""


def csv_rows(folder: Path) -> Iterator[list[str]]:
    rows = generate(450_000).text_rows()
    parent_list, edge_list = folder / "parents.csv", folder / "edges.csv"
    parent_list.write_text(
        "node,parent,length,demand\n" + "".join(",".join(row) + "\n" for row in rows)
    )
    edge_list.write_text(
        "to,from,length,demand\n" + "".join(",".join(row) + "\n" for row in rows[1:])
    )
    baseline = measure(
        sys.executable, Path(__file__).with_name("plain_bound.py"), parent_list, CAPACITY
    ).seconds
    for name, file, most in (("parent list", parent_list, 2.5), ("edge list", edge_list, 5)):
        seconds, megabytes = measure(sys.executable, "-c", _READ, file)
        yield [
            name,
            f"{baseline:.1f} s",
            f"{seconds:.1f} s",
            against(seconds / baseline, most=most),
            f"{megabytes:.0f} MB",
        ]


def write_town(folder: Path, lines: int, stops: int) -> tuple[Path, Path]:
    """An invented grid of bent streets, with stops beside them."""
    rng, side = random.Random(1), round((lines / 2) ** 0.5)

    def place(x: float, y: float) -> list[float]:
        return [round(14 + 1.5 * _BLOCK * x, 7), round(50 + _BLOCK * y, 7)]

    def street(x: int, y: int, east: int, north: int) -> dict[str, object]:
        bends = [
            place(x + east * t + rng.uniform(-0.1, 0.1), y + north * t + rng.uniform(-0.1, 0.1))
            for t in (0.3, 0.7)
        ]
        geometry = {
            "type": "LineString",
            "coordinates": [place(x, y), *bends, place(x + east, y + north)],
        }
        return {"type": "Feature", "properties": {"highway": "residential"}, "geometry": geometry}

    streets = [
        street(x, y, *way) for x in range(side) for y in range(side) for way in ((1, 0), (0, 1))
    ]
    roads, table = folder / f"roads-{lines}.geojson", folder / f"stops-{lines}.csv"
    roads.write_text(json.dumps({"type": "FeatureCollection", "features": streets}))
    rows = [("depot", *place(side / 2, side / 2), 0)]
    for number in range(1, stops):
        rows.append(
            (
                f"stop {number}",
                *place(rng.uniform(0, side), rng.uniform(0, side)),
                rng.randint(1, 9),
            )
        )
    table.write_text(
        "name,lon,lat,demand\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    )
    return roads, table


def town_rows(folder: Path) -> Iterator[list[str]]:
    before = None
    for lines in (5_000, 20_000, 80_000):
        files = write_town(folder, lines, lines // 20)
        seconds, megabytes = measure(sys.executable, "-c", _READ, *files)
        nodes = len(read(files, 100, spanning_tree="shortest-path"))
        verdict = " **missed**" if lines == 20_000 and seconds > 10 else ""
        growth = against(seconds / before, most=5) if before else ""
        yield [
            f"{lines:,}",
            f"{lines // 20:,}",
            f"{seconds:.1f} s{verdict}",
            growth,
            f"{megabytes:.0f} MB",
            f"{nodes:,}",
        ]
        before = seconds


def write_dashes(folder: Path, count: int) -> list[Path]:
    """One road, drawn as dashes with gaps of half a metre."""
    dashes = (f'"LINESTRING ({10 * n} 0, {10 * n + 9.5} 0)"\n' for n in range(count, 0, -1))
    (file := folder / "dashes.csv").write_text("wkt\n" + "".join(dashes))
    return [file]


def write_zip_of_kml(folder: Path, count: int) -> list[Path]:
    with ZipFile(file := folder / "lines.zip", "w") as archive:
        for n in range(count):
            ends = f"14.{n:02},46 14.{n + 1:02},46"
            line = f"<LineString><coordinates>{ends}</coordinates></LineString>"
            archive.writestr(f"{n}.kml", f"<kml><Placemark>{line}</Placemark></kml>")
    return [file]


def sheets_megabytes(files: Sequence[Path], folder: Path) -> float:
    plan = solve(read(files, 40, spanning_tree="shortest-path"))
    save(plan, file := folder / "drivers.html", slides="drivers")
    return file.stat().st_size / 1e6


def growth_rows(folder: Path) -> Iterator[list[str]]:
    def row(what: str, small: float, large: float, unit: str) -> list[str]:
        return [what, f"{small:.1f} {unit}", f"{large:.1f} {unit}", against(large / small, most=12)]

    def usage(files: list[Path]) -> Usage:
        return measure(sys.executable, "-c", _READ, *files)

    times = (usage(write_dashes(folder, count)).seconds for count in (4_000, 40_000))
    yield row("closing 4,000 gaps, and 40,000", next(times), next(times), "s")
    peaks = (usage(write_zip_of_kml(folder, count)).megabytes for count in (5, 50))
    yield row("a ZIP of 5 KML files, and of 50", next(peaks), next(peaks), "MB")
    sizes = (sheets_megabytes(write_town(folder, 5 * n, n), folder) for n in (230, 2_300))
    yield row("driver sheets for 230 stops, and 2,300", next(sizes), next(sizes), "MB")


def main() -> None:
    with TemporaryDirectory() as name:
        headings = ("450,000 rows", "baseline", "`read`", "ratio (≤ 2.5×, ≤ 5×)", "memory")
        print_table("A long CSV", headings, csv_rows(Path(name)))
        columns = (
            "lines",
            "stops",
            "`read` (≤ 10 s at 20,000)",
            "growth (≤ 5×)",
            "memory",
            "nodes",
        )
        print_table("A town", columns, town_rows(Path(name)))
        sizes = ("maps", "small", "ten times that", "growth (≤ 12×)")
        print_table("Growth", sizes, growth_rows(Path(name)))


if __name__ == "__main__":
    main()
