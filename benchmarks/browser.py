"""From an input to the frame that shows its result, in Chromium, beside plain Streamlit reruns."""

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Locator, Page

from benchmarks.report import against, print_table
from scripts.harness import LAPTOP, chromium, serving, streamlit_run
from tree_cvrp import Instance
from tree_cvrp.formats.link import to_token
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
_CLICK = """(button, turn) => {
  button.click();
  const text = () => document.querySelector(".gtitle, [data-testid=stText]")?.textContent;
  return () => text() === `click ${turn + 1}.`;
}"""
_KEY = """(player) => {
  const before = player.dataset.step;
  player.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  if (player.dataset.step === before) player.dispatchEvent(new KeyboardEvent("keydown", { key: "Home" }));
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


def milliseconds(*trials: tuple[Locator, str], repeats: int = REPEATS) -> list[float]:
    """The median time of each action. They take turns, so that a slow spell of the machine slows them alike."""
    for target, _ in trials:
        target.wait_for()
        target.page.wait_for_timeout(2500)
    times: list[list[float]] = [[] for _ in trials]
    for turn in range(repeats):
        for own, (target, action) in zip(times, trials, strict=True):
            own.append(target.evaluate(_TIMED % action, turn))
            target.page.wait_for_timeout(400)
    return [median(own) for own in times]


def rerun_on(page: Page) -> tuple[Locator, str]:
    return page.locator("[data-testid=stButton] button"), _CLICK


def edit_on(page: Page) -> tuple[Locator, str]:
    return page.locator("tbody tr:nth-child(2) [data-field=length]"), _EDIT


def opener(browser: Browser, address: str) -> Callable[..., Page]:
    def open_page(path: str, tree: Instance | None = None) -> Page:
        page = browser.new_page(viewport=LAPTOP)
        page.set_default_timeout(300_000)
        page.goto(f"{address}/{path}{f'?tree={to_token(tree)}' if tree else ''}", wait_until="commit")
        return page

    return open_page


def player_rows(app: Callable[..., Page], baseline: Callable[..., Page]) -> Iterator[list[str]]:
    for size in (30, 300, 2000):
        with baseline(f"?nodes={size}") as plain, app("", generate(size)) as stepped, app("", generate(size)) as jumped:
            rerun, step, jump = milliseconds(
                rerun_on(plain), (stepped.locator("[data-player]"), _KEY), (jumped.locator(".timeline input"), _JUMP)
            )
        speed_up = against(rerun / step, least=10 if size == 30 else 20)
        yield [
            f"{size:,}",
            f"{rerun:.0f} ms",
            f"{step:.0f} ms",
            speed_up,
            f"{jump:.0f} ms, {against(jump / step, most=3)}",
        ]


def edit_time(app: Callable[..., Page]) -> float:
    with app("draw", generate(30)) as page:
        return milliseconds(edit_on(page), repeats=15)[0]  # few enough to end before a search does


def classroom_row(app: Callable[..., Page]) -> list[str]:
    trees = [generate(40, seed=seed) for seed in range(CLASS_SIZE)]
    pages = [app("", tree) for tree in trees]
    own = sum(tree.description in page.locator(".about").inner_text() for tree, page in zip(trees, pages, strict=True))
    for page in pages:  # The chart loads last, and would be timed with the first edits.
        page.locator(".js-plotly-plot .bars").first.wait_for(state="attached")
    quiet = edit_time(app)
    with app("compare", generate(25, "star", "just over half a load")) as searcher:
        searcher.get_by_label("Time for each search").click()
        searcher.get_by_role("option", name="Search for 30 s").click()
        busy = edit_time(app)
        assert searcher.get_by_role("progressbar").is_visible(), "the search ended before the measurement did"
    return [f"{own} of {CLASS_SIZE}", f"{quiet:.0f} ms", f"{busy:.0f} ms", against(busy / quiet)]


def main() -> None:
    here = Path(__file__).parent  # Run from here, the baseline has Streamlit's own settings and not the app's.
    plain_app = streamlit_run(here / "rerun_app.py")
    with chromium() as browser, serving() as ours, serving(plain_app, here) as theirs:
        app, baseline = opener(browser, ours), opener(browser, theirs)
        headings = ("nodes", "plotly rerun", "one step", "faster by (≥ 10×, 20×, 20×)", "a jump (≤ 3× a step)")
        print_table("Key to frame", headings, player_rows(app, baseline))

        with baseline("") as plain, app("draw", generate(30)) as editor:
            empty, edit = milliseconds(rerun_on(plain), edit_on(editor))
        row = (f"{empty:.0f} ms", f"{edit:.0f} ms", against(edit / empty, most=2))
        print_table("An edit to its new cost, 30 nodes", ("empty rerun", "edit", "ratio (≤ 2×)"), [row])

        columns = ("visitors who see their own tree", "another's edit", "while `exact` and `improved` run", "ratio")
        print_table("A class on one server", columns, [classroom_row(app)])


if __name__ == "__main__":
    main()
