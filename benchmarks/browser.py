"""From an input to the frame that shows its result, in Chromium, beside idle frames and plain
Streamlit reruns."""

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Browser, FilePayload, Locator, Page

from benchmarks.report import against, print_table
from scripts.harness import LAPTOP, chromium, serving, streamlit_run
from tree_cvrp import Instance
from tree_cvrp.formats.link import to_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.generate import generate

REPEATS = 41
CLASS_SIZE = 30

# Acts, waits until the result is in the page, and then until the browser has painted a frame.
_TIMED = """async (element, turn) => {
  const start = performance.now();
  const shown = (%s)(element, turn);
  while (!shown()) await new Promise((resolve) => setTimeout(resolve, 1));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}"""
_IDLE_FRAME = """async () => {
  const times = [];
  while (times.length < 61) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, index) => time - times[index]).sort((a, b) => a - b)[30];
}"""
_CLICK = """(button, turn) => {
  button.click();
  const text = () => document.querySelector("[data-testid=stText]")?.textContent;
  return () => text() === `click ${turn + 1}.`;
}"""
_KEY = """(player) => {
  const before = player.dataset.step;
  player.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  if (player.dataset.step === before)
    player.dispatchEvent(new KeyboardEvent("keydown", { key: "Home" }));
  return () => true;
}"""
_JUMP = """(slider, turn) => {
  slider.value = Math.round(((turn * 0.618) % 1) * slider.max);
  slider.dispatchEvent(new Event("input"));
  return () => true;
}"""
_EDIT = """(cell) => {
  const figures = cell.getRootNode().querySelector(".figures");
  const before = figures.textContent;
  cell.value = Number(cell.value) + 1;
  cell.dispatchEvent(new Event("change"));
  return () => figures.textContent !== before;
}"""
_ENTER = """(field, turn) => {
  const player = field.closest("[data-player]");
  field.value = 101 + turn;
  field.form.requestSubmit();
  return () => player.querySelector(".what-if")?.textContent.includes(`is ${101 + turn} instead`);
}"""


class Trial(NamedTuple):
    target: Locator
    action: str
    prepare: Callable[[], None] = lambda: None


def milliseconds(*trials: Trial, repeats: int = REPEATS) -> list[float]:
    """The median time of each action. They take turns, so that a slow spell of the machine slows
    them alike."""
    trials[0].target.page.wait_for_timeout(2500)
    times: list[list[float]] = [[] for _ in trials]
    for turn in range(repeats):
        for own, (target, action, prepare) in zip(times, trials, strict=True):
            prepare()
            target.page.wait_for_timeout(200)
            target.page.locator("html:not([data-busy])").wait_for(state="attached")
            own.append(target.evaluate(_TIMED % action, turn))
            target.page.wait_for_timeout(400)
    return [median(own) for own in times]


def rerun_on(page: Page) -> Trial:
    return Trial(page.locator("[data-testid=stButton] button"), _CLICK)


def edit_on(page: Page) -> Trial:
    return Trial(page.locator("tbody tr:nth-child(2) [data-field=length]"), _EDIT)


def enter_on(page: Page, tree: Instance) -> Trial:
    """A new length for one road, typed in the middle of the run."""
    player = page.locator("[data-player]")
    page.locator(".timeline input").fill(str(int(player.get_attribute("data-steps") or 0) // 2))

    def open_the_card() -> None:
        player.press("e")
        page.get_by_label("Find a place").fill(tree.names[-1])
        page.keyboard.press("Enter")
        page.locator("[data-edit=length]").focus()

    return Trial(page.locator("[data-edit=length]"), _ENTER, open_the_card)


def with_target(time: float, most: float) -> str:
    return f"{time:.0f} ms{' **missed**' * (time > most)}"


def opener(browser: Browser, address: str) -> Callable[..., Page]:
    def open_page(path: str, tree: Instance | None = None) -> Page:
        page = browser.new_page(viewport=LAPTOP)
        page.set_default_timeout(300_000)
        token = tree and to_token(tree)
        page.goto(f"{address}/{path}?{f'tree={token}' if token else 'step=0'}", wait_until="commit")
        if tree and not token:
            page.locator("summary").get_by_text("Open", exact=True).click()
            file = FilePayload(name="tree.csv", mimeType="text/csv", buffer=to_csv(tree).encode())
            page.locator("input[type=file]").set_input_files(file)
            page.get_by_text(tree.description).wait_for()
            page.locator("[data-player]:not([data-steps='11'])").wait_for()
        return page

    return open_page


def player_rows(app: Callable[..., Page]) -> Iterator[list[str]]:
    for size, shape in (
        (30, "random"),
        (300, "random"),
        (2000, "random"),
        (5000, "random"),
        (5000, "deep"),
    ):
        with app("", generate(size, shape)) as page:
            player, timeline = page.locator("[data-player]"), page.locator(".timeline input")
            player.wait_for()
            frame = page.evaluate(_IDLE_FRAME)
            steps = []
            # Reforms come first in a run, and rounds later.
            for share in (0.02, 0.9):
                timeline.fill(str(int(share * int(player.get_attribute("data-steps") or 0))))
                steps += milliseconds(Trial(player, _KEY), repeats=21)
            (jump,) = milliseconds(Trial(timeline, _JUMP), repeats=21)
        cells = (f"{step:.0f} ms, {against(step / frame, most=2)}" for step in steps)
        yield [f"{size:,}, {shape}", f"{frame:.1f} ms", *cells, f"{jump:.0f} ms"]


def enter_rows(app: Callable[..., Page], baseline: Callable[..., Page]) -> Iterator[list[str]]:
    for size in (30, 1000):
        with baseline("") as plain, app("", tree := generate(size)) as page:
            empty, enter = milliseconds(rerun_on(plain), enter_on(page, tree), repeats=21)
        if size == 30:
            result = [f"{enter:.0f} ms, {against(enter / empty, most=1.5)}", "≤ 1.5×"]
        else:
            result = [f"{with_target(enter, 300)}, {against(enter / empty)}", "≤ 300 ms"]
        yield [f"{size:,}", f"{empty:.0f} ms", *result]


def first_screen_megabytes(browser: Browser, address: str) -> float:
    """All that a new visitor's browser receives, unpacked, the server's messages included."""
    sizes: list[int] = []
    with browser.new_page(viewport=LAPTOP) as page:
        page.on(
            "requestfinished",
            lambda request: sizes.append(
                len(response.body()) if (response := request.response()) else 0
            ),
        )
        page.on(
            "websocket",
            lambda socket: socket.on("framereceived", lambda frame: sizes.append(len(frame))),
        )
        page.goto(address)
        page.locator("[data-welcome] [data-node]").first.wait_for()
        page.wait_for_timeout(3000)
    return sum(sizes) / 1e6


def edit_time(app: Callable[..., Page]) -> float:
    with app("draw", generate(30)) as page:
        return milliseconds(edit_on(page), repeats=15)[0]  # few enough to end before a search does


def classroom_row(app: Callable[..., Page]) -> list[str]:
    trees = [generate(40, seed=seed) for seed in range(CLASS_SIZE)]
    pages = [app("", tree) for tree in trees]
    own = sum(
        tree.description in page.locator(".about").inner_text()
        for tree, page in zip(trees, pages, strict=True)
    )
    quiet = edit_time(app)
    with app("compare", generate(25, "star", "just over half a load")) as searcher:
        searcher.get_by_label("Time for each search").click()
        searcher.get_by_role("option", name="Search for 30 s").click()
        busy = edit_time(app)
        assert searcher.get_by_role("progressbar").is_visible(), (
            "the search ended before the measurement did"
        )
    return [f"{own} of {CLASS_SIZE}", f"{quiet:.0f} ms", f"{busy:.0f} ms", against(busy / quiet)]


def main() -> None:
    # Run from here, the baseline has Streamlit's own settings and not the app's.
    here = Path(__file__).parent
    plain_app = streamlit_run(here / "rerun_app.py")
    with chromium() as browser, serving() as ours, serving(plain_app, here) as theirs:
        app, baseline = opener(browser, ours), opener(browser, theirs)
        megabytes = first_screen_megabytes(browser, ours)
        print_table(
            "The first screen",
            ("received (≤ 4.5 MB)",),
            [[f"{megabytes:.2f} MB{' **missed**' * (megabytes > 4.5)}"]],
        )
        headings: tuple[str, ...] = (
            "nodes",
            "an idle frame",
            "an early step (≤ 2 frames)",
            "a late step (≤ 2 frames)",
            "a jump",
        )
        print_table("Key to frame", headings, player_rows(app))

        with baseline("") as plain, app("draw", generate(30)) as editor:
            empty, edit = milliseconds(rerun_on(plain), edit_on(editor))
        row = (f"{empty:.0f} ms", f"{edit:.0f} ms", against(edit / empty, most=2))
        print_table(
            "An edit to its new cost, 30 nodes", ("empty rerun", "edit", "ratio (≤ 2×)"), [row]
        )

        headings = ("nodes", "empty rerun", "the new picture", "target")
        print_table("From Enter, in the app", headings, enter_rows(app, baseline))

        columns = (
            "visitors who see their own tree",
            "another's edit",
            "while `exact` and `improved` run",
            "ratio",
        )
        print_table("A class on one server", columns, [classroom_row(app)])


if __name__ == "__main__":
    main()
