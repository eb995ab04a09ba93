"""Bringing a plan, in the app and on the site. The best plan for the farm drives 22 km."""

import pytest
from playwright.sync_api import expect

from scripts.file_server import serving_files
from tests.browser.actions import button, go_to, link, open_menu, picked, player, settled, upload
from tree_cvrp import Instance
from tree_cvrp.formats.link import to_token

ROWS = [("yard", None, 0, 0), ("hub", "yard", 3, 0), ("elm", "hub", 2, 6), ("oak", "hub", 1, 4)]
FARM = Instance([*ROWS, ("mill", "yard", 5, 7)], 10, units=("km", "kg"))
ENGINE_ONLY_AFTER_A_RELOAD = """
if (performance.getEntriesByType("navigation")[0].type !== "reload") {
  const fetchNow = fetch;
  globalThis.fetch = (to, ...more) =>
    String(to).includes("wasm") ? new Promise(() => {}) : fetchNow(to, ...more);
}"""


def paste(page, text):
    open_menu(page, "Open")
    page.get_by_label("Or paste it").fill(text)
    button(page, "Open the pasted text").click()


def bring_mend_and_share(page, visit):
    told = player(page).locator(".sidebar")
    settled(page)
    upload(page, "monday.csv", "van,stop\n1,elm\n,mill\n")
    expect(page.locator("[data-faults] li")).to_have_count(2)
    for mark in ("trip 1: 3 over", "4 short"):
        expect(page.locator("[data-pane=real]")).to_contain_text(mark)

    paste(page, "Van 1: elm\nVan 2: oak\nVan 3: mil")
    expect(page.get_by_role("alert")).to_contain_text('line 3: "mil" is not in the tree')
    paste(page, "Van 1: elm\nVan 2: oak\nVan 3: mill")
    expect(told).to_contain_text("yard to hub: 2 trips where 1 would do, which wastes 6 km")

    button(page, "See the saving").click()
    page.get_by_label("Price per km").fill("€0.5")
    page.keyboard.press("Enter")
    saving = "saves 6 km (€3.00) of today's 28 km"
    expect(told).to_contain_text(saving)
    expect(visit(link(page)).locator(".sidebar")).to_contain_text(saving)
    page.reload()
    expect(told).to_contain_text(saving)
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(told).to_contain_text("No saving is claimed")
    page.keyboard.press("Control+Shift+z")
    expect(told).to_contain_text("21.4% less driving than today")


def test_in_the_app(visit):
    bring_mend_and_share(page := visit(tree=FARM), visit)
    go_to(page, "Compare")
    expect(page.get_by_role("row").filter(has_text="What you drive today")).to_contain_text("28 km")


@pytest.mark.site
def test_on_the_site(visit, folder):
    with serving_files(folder) as (address, _):
        bring_mend_and_share(page := visit(f"{address}/?tree={to_token(FARM)}"), visit)
        player(page).press("Home")
        player(page).press("ArrowRight")
        button(page, "Shorten today's plan").click()
        expect(page.locator("body")).to_contain_text("The search found nothing shorter")


@pytest.mark.site
def test_a_plan_given_before_the_engine_has_come_outlasts_a_reload(visit, folder):
    with serving_files(folder) as (address, _):
        page = visit(f"{address}/?step=0", before=ENGINE_ONLY_AFTER_A_RELOAD)
        player(page)
        paste(page, "Van 1: inn")
        expect(picked(page)).to_have_text("The pasted text")
        page.reload()
        expect(page.locator("[data-faults]")).to_contain_text("Trip 1 (Van 1) carries 12")
