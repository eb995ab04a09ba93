import re

from playwright.sync_api import expect

from tests.browser.actions import at_step, button, more, node, player, settled
from tests.trees import case


def test_presenting_by_clicker(visit):
    page = visit()
    root = player(page)
    size = "(heading) => parseFloat(getComputedStyle(heading).fontSize)"
    usual = root.locator("h2").evaluate(size)
    button(page, "Present").click()
    page.wait_for_function("document.fullscreenElement")
    expect(button(page, "The algorithm")).to_be_focused()
    page.keyboard.press("PageDown")
    at_step(page, 0)
    assert root.locator("h2").evaluate(size) > 1.3 * usual
    page.keyboard.press("PageDown")
    at_step(page, 1)
    more(page)
    page.get_by_role("switch", name="Rounds only").click()
    # A round has three beats.
    for key, title in [
        *[("PageDown", "Round 1")] * 3,
        ("PageDown", "Round 2"),
        ("PageUp", "Round 1"),
    ]:
        page.keyboard.press(key)
        expect(root.locator("h2")).to_contain_text(title)
    assert page.locator(".panel").evaluate("(panel) => panel.scrollHeight <= panel.clientHeight")
    button(page, "Leave").click()
    page.wait_for_function("!document.fullscreenElement")


def test_a_vehicle_drives_out_unloads_and_returns(visit):
    page = visit(tree=case("base-c"), reduced_motion="no-preference")
    player(page)
    more(page)
    button(page, "The deliveries").click()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".panel")).to_contain_text("That takes 3 trips, and 24")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".lorry")).to_be_visible()
    expect(page.locator(".panel")).to_contain_text(
        "It leaves depot with 10, and unloads 6 at v1 and 4 of 6 at v3"
    )
    expect(page.locator(".lorry")).to_have_count(0)
    expect(node(page, "v1", pane=1).locator(".slice")).to_have_count(1)
    button(page, "All at once").click()
    expect(page.locator(".lorry")).to_have_count(2)
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-player] h2")).to_have_text(
        "8.3% less driving than one trip per customer"
    )


def test_present_on_compare_offers_both_shows(visit):
    page = visit("compare", tree=case("base-c"))
    page.get_by_role("tab", name="Watch the vehicles").click()
    button(page, "Present").click()
    expect(button(page, "The deliveries")).to_be_focused()
    button(page, "The algorithm").click()
    expect(page.locator(".presenting h2")).to_contain_text("Base case")


def test_a_plan_that_arrives_during_a_show_waits_for_its_end(visit):
    # A search may end at any moment. Without full screen, the keyboard can send another plan at a
    # known one.
    page = visit(
        "compare", tree=case("base-c"), before="delete Element.prototype.requestFullscreen"
    )
    expect(page.locator(".headline")).to_contain_text("it is the best possible plan")
    page.get_by_role("tab", name="Watch the vehicles").click()
    button(page, "Present").click()
    page.keyboard.press("PageDown")
    page.keyboard.press("End")
    expect(page.locator(".presenting .savings")).to_contain_text("This plan 22")

    plans = page.get_by_role("combobox", name="Plan to watch")
    plans.press("ControlOrMeta+a")
    plans.press_sequentially("Unsplit")
    page.get_by_role("option", name="Unsplit").dispatch_event("click")
    expect(plans).to_have_value(re.compile("Unsplit.+"))
    expect(page).to_have_url(re.compile("plan=labbe"))
    settled(page)
    expect(page.locator(".presenting .savings")).to_contain_text("This plan 22")

    button(page, "Leave").click()
    # Three unsplit vehicles take one step more than the best plan's two.
    expect(page.locator("[data-player]")).to_have_attribute("data-steps", "6")
