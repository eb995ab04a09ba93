"""The site's bytes, and its speed beside the app's. Building it needs npm."""

from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from playwright.sync_api import Page

from benchmarks.browser import edit_on, enter_on, milliseconds, opener, with_target
from benchmarks.report import against, print_table
from scripts.file_server import serving_files
from scripts.harness import chromium, serving
from tree_cvrp.generate import generate
from tree_cvrp.site.build import write_site


def size_row(name: str, paths: list[Path], most: float | None = None) -> list[str]:
    megabytes = sum(path.stat().st_size for path in paths) / 1e6
    missed = " **missed**" if most and megabytes > most else ""
    return [name, f"{megabytes:.2f} MB{missed}", f"≤ {most} MB" if most else ""]


def enter_rows(site: Callable[..., Page]) -> Iterator[list[str]]:
    for size, most in ((30, 60), (1000, 300)):
        with site("", tree := generate(size)) as page:
            (enter,) = milliseconds(enter_on(page, tree), repeats=21)
        yield [f"{size:,}", with_target(enter, most), f"≤ {most} ms"]


def main() -> None:
    with TemporaryDirectory() as name:
        folder, one_file = Path(name, "site"), Path(name, "demo.html")
        write_site(None, folder, print)
        write_site(None, one_file, print)
        engine = [
            path for name in ("py", "tree_cvrp", "worker") for path in folder.glob(f"files/{name}*")
        ]
        sizes = [
            size_row(
                "The first screen", [folder / "index.html", *folder.glob("files/site-*")], 0.4
            ),
            size_row("The engine", engine, 9),
            size_row("As one file", [one_file]),
        ]
        print_table("The site's bytes", ("part", "as sent", "target"), sizes)

        with chromium() as browser, serving() as app, serving_files(folder) as (site, _):
            start = perf_counter()
            on_the_site = opener(browser, site)("draw", generate(30))
            on_the_site.locator("[data-editor]").wait_for()
            cold_start = perf_counter() - start
            in_the_app = opener(browser, app)("draw", generate(30))
            app_time, site_time = milliseconds(edit_on(in_the_app), edit_on(on_the_site))
            on_the_site.close()
            in_the_app.close()
            rows = enter_rows(opener(browser, site))
            print_table("From Enter, on the site", ("nodes", "the new picture", "target"), rows)
    times = (f"{cold_start:.1f} s", f"{app_time:.0f} ms", f"{site_time:.0f} ms")
    print_table(
        "An edit to its new cost, 30 nodes",
        ("the site's cold start", "the app", "the site", "ratio (≤ 2×)"),
        [(*times, against(site_time / app_time, most=2))],
    )


if __name__ == "__main__":
    main()
