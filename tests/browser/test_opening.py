"""Opening a file in the app, and its preview."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import button, open_menu, upload
from tests.trees import FARM


def arrive(visit):
    page = visit()
    expect(page.locator("[data-player] [data-node]:visible").first).to_be_visible()
    return page


def shows(page, name):
    expect(page.get_by_role("dialog", name="What was understood")).to_have_count(0)
    expect(page.locator(f"[data-player] [data-node='{name}']:visible").first).to_be_visible()


def enter(page, label, text):
    page.locator("[data-preview]").get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")


def totals(page):
    return page.locator("[data-preview] dd")


def test_a_clean_file_opens_at_once_and_its_preview_is_at_hand(visit):
    page = arrive(visit)
    upload(page, "farm.csv", FARM)
    shows(page, "yard")
    open_menu(page, "Open")
    button(page, "Preview the last file").click()
    expect(totals(page)).to_have_text(["2", "3", "6", "6"])
    page.get_by_role("button", name="Close").focus()
    for field in ("Vehicle capacity", "Depot"):
        page.keyboard.press("Tab")
        expect(page.locator("[data-preview]").get_by_label(field, exact=True)).to_be_focused()
    enter(page, "Depot", "barn")
    expect(totals(page)).to_have_text(["2", "3", "0", "0"])


def test_a_bad_file_leaves_the_tree_alone(visit):
    page = arrive(visit)
    upload(page, "farm.csv", FARM)
    shows(page, "yard")
    upload(page, "bad.csv", FARM + "![x](y),yrad,1,1\n")
    expect(page.get_by_role("alert")).to_contain_text(
        'bad.csv, line 5: "![x](y)" has parent "yrad"'
    )
    page.keyboard.press("Escape")
    shows(page, "yard")
    upload(page, "scan.pdf", "%PDF-1.7")
    expect(page.get_by_role("alert")).to_contain_text("it is a PDF")
    page.reload()
    shows(page, "yard")


@pytest.mark.essential
def test_all_faults_show_at_their_cells_and_are_mended_there(visit):
    page = arrive(visit)
    upload(page, "bad.csv", FARM + "pen,yrad,1,1\nsty,yard,two,1\nbarn,yard,9,9\n")
    expect(page.locator("[data-preview] [aria-invalid=true]")).to_have_count(3)
    enter(page, "parent, line 5", "yard")
    enter(page, "length, line 6", "2")
    button(page, "Leave out line 7").click()
    expect(totals(page)).to_have_text(["4", "6", "8", "12"])
    button(page, "Open this tree").click()
    shows(page, "sty")


def test_roles_are_picked_and_a_doubt_is_answered(visit):
    page = arrive(visit)
    upload(page, "wege.csv", "Von;Nach;Weg;Menge\nHof;Tor;3;0\nTor;Stall;2;6\nTor;Stall;2;6\n")
    for heading, role in (("Von", "from"), ("Nach", "to"), ("Weg", "length"), ("Menge", "demand")):
        page.get_by_label(f"Role of {heading}").select_option(role)
    expect(totals(page)).to_have_text(["3", "5", "6"])
    button(page, "Add them up").click()
    expect(totals(page)).to_have_text(["3", "5", "12"])
    page.get_by_label("Vehicle capacity").fill("10")
    button(page, "Open this tree").click(force=True)
    shows(page, "Stall")


def test_the_app_asks_for_what_pasted_text_lacks(visit):
    page = arrive(visit)
    open_menu(page, "Open")
    page.get_by_label("Or paste it").fill("from,to,length\nD,a,2\na,b,2\nD,b,5")
    button(page, "Open the pasted text").click()
    expect(page.get_by_role("alert")).to_contain_text("a cycle runs through")
    page.get_by_role("combobox", name="Spanning tree").select_option("minimum")
    for asked, field in (
        ("no vehicle capacity", "Vehicle capacity"),
        ("no demands", "Leaf demand"),
    ):
        expect(page.locator("[data-preview] [role=status]").filter(has_text=asked)).to_be_visible()
        enter(page, field, "3")
    expect(totals(page)).to_have_text(["3", "4", "3", "8"])
    button(page, "Open this tree").click()
    shows(page, "b")
