import json

from playwright.sync_api import expect

from tests.browser.actions import at_step, button, choose, download, node, open_menu, player
from tests.trees import case


def test_compare(visit, tmp_path):
    page = visit("compare", case("base-c"))
    expect(page.locator(".headline")).to_contain_text("drives 22 with 2 vehicles: it is the best possible plan")
    expect(page.locator(".js-plotly-plot .bars .point")).to_have_count(7)

    page.get_by_role("tab", name="Two plans").click()
    choose(page, "Right plan", "Unsplit")
    expect(page.locator(".caption").last).to_have_text("Cost 24, 3 vehicles. Extra trips on 1 marked edge add 4.")
    expect(page.locator(".pane").first.locator("[data-label=pills]")).to_have_attribute("data-of", "v3")

    page.get_by_role("tab", name="Watch the vehicles").click()
    expect(page.locator("[data-player] .figures")).to_contain_text("cost 22")
    expect(page.locator(".transport")).to_be_in_viewport(ratio=1)
    choose(page, "Plan to watch", "Unsplit")
    expect(page.locator("[data-player]")).to_have_attribute("data-steps", "4")
    open_menu(page, "Export")
    assert json.loads(download(page, button(page, "Plan (.json)"), tmp_path).read_text())["algorithm"] == "labbe"
    page.keyboard.press("Escape")

    page.get_by_role("tab", name="Other capacities").click()
    expect(page.locator(".js-plotly-plot:visible")).to_have_count(2)


def test_presenting_by_clicker(visit):
    page = visit()
    root = player(page)
    size = "(heading) => parseFloat(getComputedStyle(heading).fontSize)"
    usual = root.locator("h2").evaluate(size)
    button(page, "Present").click()
    page.wait_for_function("document.fullscreenElement")
    assert root.locator("h2").evaluate(size) > 1.3 * usual
    page.keyboard.press("PageDown")
    at_step(page, 1)
    page.get_by_label("What to play").select_option("rounds")
    for key, title in [("PageDown", "Round 1"), ("PageDown", "Round 2"), ("PageUp", "Round 1")]:
        page.keyboard.press(key)
        expect(root.locator("h2")).to_contain_text(title)
    assert page.locator(".panel").evaluate("(panel) => panel.scrollHeight <= panel.clientHeight")
    button(page, "Leave").click()
    page.wait_for_function("!document.fullscreenElement")


def test_a_vehicle_drives_out_unloads_and_returns(visit):
    page = visit(tree=case("base-c"), reduced_motion="no-preference")
    player(page)
    page.get_by_label("What to play").select_option("vehicles")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".lorry")).to_be_visible()
    expect(page.locator(".panel")).to_contain_text("It leaves depot with 10, and unloads 6 at v1 and 4 of 6 at v3")
    expect(page.locator(".lorry")).to_have_count(0)
    expect(node(page, "v1", pane=1).locator(".slice")).to_have_count(1)
