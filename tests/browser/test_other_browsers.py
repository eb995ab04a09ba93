"""One walk each in Firefox and WebKit. Where one is missing it is skipped, except in CI."""

import json
import os
import time
from contextlib import ExitStack

import pytest

from scripts.other_browsers import firefox, webkit
from tests.trees import case
from tree_cvrp import save, trace
from tree_cvrp.formats.link import to_token
from tree_cvrp.generate import generate

RIGHT, END, ENTER = "\ue014", "\ue010", "\ue007"

# The app's components are in shadow roots, which these drivers' own selectors do not enter.
FIND = """const roots = [document, ...[...document.querySelectorAll("*")]
  .flatMap((one) => one.shadowRoot ?? [])];
const one = roots.map((root) => root.querySelector(%s)).find(Boolean);"""


class Walker:
    def __init__(self, driver):
        self.driver = driver

    def read(self, selector, expression, expected=bool):
        """Waits until the element is there and the expression gives what is expected."""
        deadline = time.monotonic() + 60
        while True:
            value = self.driver.run(
                f"{FIND % json.dumps(selector)} return one ? {expression} : null"
            )
            if value is not None and (expected(value) if callable(expected) else value == expected):
                return value
            assert time.monotonic() < deadline, f"{selector}: {expression} is {value!r}"
            time.sleep(0.1)

    def centre(self, selector):
        """Once it has stopped gliding."""
        box, last = (
            (
                "(({x, y, width, height}) => [x + width / 2, y + height /"
                " 2])(one.getBoundingClientRect())"
            ),
            None,
        )
        while last != (last := self.read(selector, box)):
            time.sleep(0.2)
        return [round(part) for part in last]

    def keys(self, keys):
        presses = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.driver.act([{"type": "key", "id": "keys", "actions": presses}])

    def drag(self, *points):
        first, *rest = ({"type": "pointerMove", "x": x, "y": y, "duration": 50} for x, y in points)
        moves = [
            first,
            {"type": "pointerDown", "button": 0},
            *rest,
            {"type": "pointerUp", "button": 0},
        ]
        self.driver.act(
            [
                {
                    "type": "pointer",
                    "id": "mouse",
                    "parameters": {"pointerType": "mouse"},
                    "actions": moves,
                }
            ]
        )

    def click(self, selector):
        self.drag(self.centre(selector))


@pytest.fixture(params=[firefox, webkit], ids=["firefox", "webkit"])
def walker(request):
    with ExitStack() as stack:
        try:
            driver = stack.enter_context(request.param())
        except (FileNotFoundError, ImportError) as error:
            if os.environ.get("CI"):
                raise
            pytest.skip(str(error))
        yield Walker(driver)


def test_step_pan_draw_drag_reload_and_the_exported_player(walker, server, tmp_path):
    walker.driver.go(f"{server}/?tree={to_token(generate(200))}")
    walker.click("[data-explanation] p:not([hidden])")
    walker.keys(RIGHT * 3)
    walker.read("[data-player]", "one.dataset.step", "3")
    walker.read(".needed", "getComputedStyle(one).stroke", "rgb(205, 209, 214)")

    (x, y), before = walker.centre(".pane .canvas"), walker.centre(".node.lit")
    walker.drag((x, y), (x - 30, y), (x - 90, y))
    assert walker.centre(".node.lit")[0] < before[0] - 50
    assert walker.driver.run("return String(getSelection())") == ""
    walker.driver.reload()
    walker.read("[data-player]", "one.dataset.step", "3")

    # base-a has one leaf, x, that wants 7 at distance 4. A second, that wants 2 at distance 1, adds
    # 2.
    walker.driver.go(f"{server}/draw?tree={to_token(case('base-a'))}")
    walker.click("[data-label=add][data-of=depot]")
    walker.keys("2" + ENTER)
    walker.read("[data-editor] .figures", "one.textContent", "bound 10cost 10vehicles 1")
    start, end = walker.centre("[data-node=A]"), walker.centre("[data-node=x]")
    walker.drag(start, (start[0] - 15, start[1]), end)
    assert walker.driver.run("return String(getSelection())") == ""
    walker.driver.reload()
    walker.read("[aria-label='parent of A']", "one.value", "x")

    save(trace(case("base-c")), file := tmp_path / "player.html")
    walker.driver.go(file.as_uri())
    walker.click("[data-explanation] p:not([hidden])")
    walker.keys(END)
    walker.read("[data-explanation]", "one.textContent", lambda text: "2 vehicles drive 22" in text)
