"""Twenty visitors ask one server for slow work at once, while another goes on editing. The server's
memory and threads are read from /proc, so this needs Linux."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import median
from threading import Event, Thread
from typing import NamedTuple

from playwright.sync_api import Page

from benchmarks.browser import edit_on, milliseconds, opener
from benchmarks.report import print_table
from scripts.harness import chromium, serving
from tree_cvrp import Instance
from tree_cvrp.formats.link import pack
from tree_cvrp.generate import generate
from tree_cvrp.scene.quiz.marking import answers_token
from tree_cvrp.scene.words import Data

# It goes through the page's own session, and so through Streamlit, as a click would.
_ASK = """async ([token, request]) => {
  const session = await treeCvrp.started;
  const start = performance.now();
  session.open({ type: "Token", token });
  session.ask(request).then(({ answer }) => {
    const seconds = (performance.now() - start) / 1000;
    window.outcome = { isAnswered: Boolean(answer) && !answer.problems?.length, seconds };
  });
}"""


class Job(NamedTuple):
    name: str
    tree: Instance
    request: Data


def jobs(seed: int) -> list[Job]:
    """Each seed gives other trees and questions, so that no two visitors share a result."""
    small = generate(30, seed=seed)
    sheet = {"seed": str(seed), "topics": "", "on": "fresh", "variants": 200, "key": True}
    links = (
        f"http://127.0.0.1/practice?seed={100 * seed + student % 25}&on=fresh"
        f"&answers={answers_token(f'Student {student}', [0])}"
        for student in range(2000)
    )
    return [
        Job("A worksheet of 200 variants", small, {"type": "MakeWorksheet", **sheet}),
        Job("2,000 links to mark", small, {"type": "MarkLinks", "text": "\n".join(links)}),
        Job("Shorten the plan, 300 nodes", generate(300, seed=seed), {"type": "Shorten"}),
        Job("The losses, 100 nodes", generate(100, seed=seed), {"type": "FindLosses"}),
        Job(
            "The player as a file, 10,000 nodes",
            generate(10_000, seed=seed),
            {"type": "Download", "ending": ".html"},
        ),
    ]


def server_processes() -> Iterator[dict[str, str]]:
    """The status of the server that this process started, and of the searches that it started."""
    parents = {str(os.getpid())}
    for folder in sorted(Path("/proc").glob("[0-9]*"), key=lambda path: int(path.name)):
        with suppress(OSError):
            lines = (folder / "status").read_text().splitlines()
            status = {name: value.strip() for name, _, value in (x.partition(":") for x in lines)}
            if status["PPid"] in parents and b"tree_cvrp" in (folder / "cmdline").read_bytes():
                parents.add(folder.name)
                yield status


def watch(peaks: dict[str, int], is_over: Event) -> None:
    while not is_over.wait(0.2):
        processes = list(server_processes())
        for name in peaks:
            total = sum(int(status.get(name, "0").split()[0]) for status in processes)
            peaks[name] = max(peaks[name], total)


def outcome_on(page: Page) -> Data:
    outcome: Data = page.wait_for_function(
        "window.outcome", timeout=1_800_000, polling=1000
    ).json_value()
    return outcome


def main() -> None:
    work = [job for seed in range(1, 5) for job in jobs(seed)]
    peaks, is_over = {"VmRSS": 0, "Threads": 0}, Event()
    with chromium() as browser, serving() as address:
        app = opener(browser, address)
        editor = edit_on(app("draw", generate(30)))
        (quiet,) = milliseconds(editor, repeats=15)
        # Draw leaves the browser idle, whatever the tree, and the processors to the server.
        pages = [app("draw") for _ in work]
        for page in pages:
            page.locator("[data-editor]").wait_for()
        Thread(target=watch, args=(peaks, is_over), daemon=True).start()
        for page, job in zip(pages, work, strict=True):
            page.evaluate(_ASK, [pack(job.tree), job.request])
        (busy,) = milliseconds(editor, repeats=15)
        outcomes = list(map(outcome_on, pages))
        is_over.set()

    rows = []
    for name in dict.fromkeys(job.name for job in work):
        own = [outcome for job, outcome in zip(work, outcomes, strict=True) if job.name == name]
        seconds = [outcome["seconds"] for outcome in own]
        answered = sum(outcome["isAnswered"] for outcome in own)
        count = f"{answered} of {len(own)}{' **missed**' * (answered < len(own))}"
        rows.append([name, count, f"{median(seconds):.0f} s", f"{max(seconds):.0f} s"])
    print_table("Slow work, all at once", ("work", "answered", "median wait", "longest"), rows)
    megabytes = peaks["VmRSS"] / 1024
    memory = f"{megabytes:.0f} MB{' **missed**' * (megabytes > 1000)}"
    print_table(
        "The server meanwhile",
        ("memory (≤ 1 GB)", "threads", "another's edit before", "and during"),
        [[memory, peaks["Threads"], f"{quiet:.0f} ms", f"{busy:.0f} ms"]],
    )


if __name__ == "__main__":
    main()
