"""The opening screen, and what fits on a laptop, a phone and a projector."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import at_step, button, figures, node, painted, player, settled
from tree_cvrp import save, trace
from tree_cvrp.gallery import samples

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
PLACES = [
    samples()[title]
    for title in ("A hospital's corridors", "A factory's lines", "A valley's villages")
]

CONTROLS = "a, button, input, select, summary, textarea, [data-strategy]"
IN_VIEW = """(all) => all.filter((one) => one.checkVisibility({visibilityProperty: true}) && !one.closest("[data-pseudocode]"))
  .map((one) => one.ariaLabel || one.textContent)"""  # noqa: E501

# For each step: the smallest type, the step's nodes that are in view without their names, and where
# the winner ends.
WALK = """(root) => Array.from({length: Number(root.dataset.steps) + 1}, () => {
  const texts = [...root.querySelectorAll("*")]
    .filter((part) => !part.closest(".unseen") && part.checkVisibility()
    && [...part.childNodes].some((child) => child.nodeType === 3 && child.data.trim()));
  const pane = root.querySelector(".pane:not([hidden])");
  const named = [...pane.querySelectorAll("[data-label=name]")].map((label) => label.dataset.of);
  const lit = [...pane.querySelectorAll(".node.lit")].map((one) => one.dataset.node);
  const bottom = (selector) => root.querySelector(selector)?.getBoundingClientRect().bottom ?? 0;
  const found = {
    smallest: Math.min(...texts.map((part) => parseFloat(getComputedStyle(part).fontSize))),
    nameless: lit.filter((name) => !named.includes(name)),
    hidden: bottom("tbody.chosen") > bottom("[data-explanation]"),
  };
  root.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
  return found;
})"""


def test_the_bare_address_opens_on_the_problem_and_one_key_passes_it(visit):
    page = visit(query="", reduced_motion="no-preference")
    expect(page.get_by_role("heading", name="tree-cvrp")).to_be_visible()
    expect(page.locator(".lorry").first).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-welcome]")).to_have_count(0)
    at_step(page, 0)
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    page.goto(page.url.partition("?")[0])
    button(page, "Draw your own").click()
    expect(page.locator("[data-editor]")).to_be_visible()


def test_few_controls_and_a_number_field_that_typing_replaces(visit):
    page = visit()
    root = player(page)
    settled(page)
    for key in ("Home", "ArrowDown"):
        root.press(key)
        assert len(shown := page.locator(CONTROLS).evaluate_all(IN_VIEW)) <= 26, shown
    assert page.locator(".pane").first.bounding_box()["y"] < 115
    page.get_by_role("textbox", name="Capacity").click()
    page.keyboard.type("20\n")
    expect(page.get_by_role("textbox", name="Capacity")).to_have_value("20")
    expect(figures(page)).not_to_contain_text("cost 148")


def test_a_map_too_big_for_its_picture_has_no_more_controls(visit):
    page = visit(tree=PLACES[0])
    player(page).press("ArrowDown")
    settled(page)
    # Only the switch between the map and the diagram is added.
    assert len(shown := page.locator(CONTROLS).evaluate_all(IN_VIEW)) - 1 <= 26, shown


def swipe(page, start, end, y):
    touch = page.context.new_cdp_session(page)
    for kind, x in (
        ("touchStart", start),
        ("touchMove", (start + end) / 2),
        ("touchMove", end),
        ("touchEnd", None),
    ):
        touch.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": [{"x": x, "y": y}] if x else []},
        )


def test_on_a_phone_all_is_in_view_and_a_swipe_steps(visit):
    page = visit(query="step=4", **PHONE)
    player(page)
    swipe(page, 300, 100, y=250)
    at_step(page, 5)
    expect(page.locator(".pane:visible")).to_have_count(1)
    expect(page.get_by_text("More", exact=True)).to_be_in_viewport(ratio=1)
    assert page.locator("[data-explanation]").bounding_box()["height"] >= 180
    for part in (".transport", ".account", ".verdict"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    button(page, "Real tree").click()
    expect(node(page, "fir", pane=1)).to_be_visible()
    swipe(page, 100, 300, y=700)
    at_step(page, 4)


def test_on_a_phone_draw_and_its_refusal_fit(visit):
    page = visit("draw", **PHONE)
    button(page, "Delete node").tap()
    expect(page.locator(".hint")).to_contain_text("cannot be deleted")
    for part in (".hint", ".masthead", ".pane", ".sidebar"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    assert page.locator(".pane").bounding_box()["height"] > 350


@pytest.mark.parametrize("tree", PLACES, ids=len)
def test_on_a_small_screen_the_winner_is_never_hidden(visit, tree):
    page = visit(tree=tree, viewport={"width": 1024, "height": 768})
    assert not any(step["hidden"] for step in player(page).evaluate(WALK))


def test_on_a_projector_the_type_is_large_and_the_steps_places_keep_their_names(visit, tmp_path):
    page = visit("about:blank", viewport={"width": 1280, "height": 720})
    for tree in [samples()["A first example"], *PLACES]:
        save(trace(tree), file := tmp_path / "player.html")
        page.goto(file.as_uri())
        player(page).evaluate(
            "(root) => root.dispatchEvent(new KeyboardEvent('keydown', {key: 'p'}))"
        )
        painted(page)
        for position, step in enumerate(player(page).evaluate(WALK)):
            assert step["smallest"] >= 18
            assert (step["nameless"], step["hidden"]) == ([], False), (tree.title, position)
