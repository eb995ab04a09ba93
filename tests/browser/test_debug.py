import pytest
from playwright.sync_api import expect

from tests.browser.actions import at_step, button, figures, node, player
from tests.trees import case


def debugging(visit, name, tab="Breaks"):
    page = visit(tree=case(name))
    player(page)
    expect(button(page, tab)).to_have_count(0)
    button(page, "Debug").click()
    button(page, tab).click()
    return page


def test_breakpoints_on_a_kind_of_step_and_on_a_node(visit):
    # The steps: a slide, a merge, a splice, and the base case.
    page = debugging(visit, "r7-slide")
    page.get_by_label("Breakpoints").get_by_role("button", name="R7").click()
    button(page, "Run to next").click()
    at_step(page, 2)
    button(page, "Back to previous").click()
    at_step(page, 0)
    page.get_by_label("Breakpoints").get_by_role("button", name="R7").click()
    node(page, "v2").click()
    expect(page.get_by_label("Node to inspect")).to_have_value("4")
    button(page, "Stop here").click()
    page.keyboard.press("]")
    at_step(page, 3)


def test_the_step_list_can_be_filtered_and_the_pseudocode_clicked(visit):
    page = debugging(visit, "r7-slide")
    page.get_by_label("Filter the steps").fill("splice")
    expect(page.locator(".choices button")).to_have_count(1)
    page.locator(".choices button").click()
    at_step(page, 2)
    button(page, "Step").click()
    button(page, "R5").click()
    at_step(page, 1)


def test_the_inspector_follows_quick_steps(visit):
    page = debugging(visit, "r7-slide", "Node")
    node(page, "p").click()
    expect(page.locator(".panel")).to_contain_text("⌈18 / 10⌉ = 2")
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.locator(".verdicts .applies")).to_have_text(
        [
            "✓ R5applies: x and v1 hold 1 + 6 = 7, within Q = 10",
            "✓ R7 spliceapplies: the p-node p, with D = 19, is the only child of u",
        ]
    )


def test_the_bound_before_and_after(visit):
    page = debugging(visit, "r6-two-leaves", "Bound")
    expect(page.locator(".panel tbody tr").last).to_have_text("Bound4040")
    expect(page.locator(".panel")).to_contain_text("x2×2×1 = 42×4×1 = 8")
    expect(node(page, "p", pane=0)).to_be_visible()
    expect(node(page, "p", pane=1)).to_have_count(0)


@pytest.mark.essential
def test_a_strategy_can_be_forced_and_undone(visit):
    page = debugging(visit, "case-3a-strategy-1", "Take over")
    page.get_by_role("button", name="Strategy 2").click()
    expect(page.locator("[data-takeover]")).to_contain_text("42, against the algorithm's 30")
    expect(page.locator("[data-takeover]")).to_contain_text("outside the guarantee")
    at_step(page, 1)
    button(page, "Let the algorithm finish").click()
    expect(page.locator(".account")).to_contain_text("cleared so far 30bound left 0wasted 12")
    button(page, "Undo my last choice").click()
    expect(figures(page)).to_contain_text("cost 30")
    at_step(page, 0)


def test_another_reform_can_be_chosen(visit):
    page = debugging(visit, "r3-contract", "Take over")
    expect(page.locator(".options button > b")).to_have_text(["R2", "R3 contract"])
    page.locator(".options button").first.click()
    expect(node(page, "u′")).to_be_visible()
    expect(page.locator("[data-takeover]")).to_contain_text("The guarantee still holds")
