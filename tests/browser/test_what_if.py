"""A stakeholder's questions, and the pages that are printed afterwards."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import OVERLAPS, button, download, more, node, open_menu, player
from tests.trees import case, tree
from tree_cvrp import save, solve
from tree_cvrp.export.worksheet import worksheet
from tree_cvrp.gallery import samples
from tree_cvrp.scene.quiz.topics import Syllabus

FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,4")
LAST_SCENE = "show=deliveries&step=99"


def heading(page):
    return page.locator("[data-player] h2")


def page_count(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_a_question_takes_two_actions_is_linked_and_is_undone_in_one(visit):
    page = visit(tree=FORK, query=LAST_SCENE)
    player(page).press("p")
    node(page, "a", pane=1).click()
    button(page, "Double").click()
    expect(heading(page)).to_have_text("+6, one more trip")
    expect(page).to_have_url(re.compile("&if=1"))
    expect(heading(visit(page.url))).to_have_text("+6, one more trip")
    button(page, "Undo").click()
    expect(heading(page)).to_contain_text("less driving than one trip per customer")

    page.get_by_label("a vehicle holds").fill("none")
    page.keyboard.press("Enter")
    expect(page.locator(".what-if [role=alert]")).to_contain_text("none")
    button(page, "Best depot").click()
    expect(page.locator("[data-depots]")).to_contain_text("hub")
    page.get_by_label("Find a place").fill("hu")
    page.keyboard.press("Enter")
    button(page, "Make it the depot").click()
    expect(heading(page)).to_have_text("−6, no extra trip")


def test_one_click_shortens_the_plan_that_is_linked_and_printed(visit, tmp_path):
    instance = case("case-2a-strategy-3")
    best = solve(instance, "exact")
    page = visit(tree=instance, query=LAST_SCENE)
    button(page, "Shorten the plan").click()
    expect(player(page)).to_contain_text("shorter than the paper's plan")
    expect(page).to_have_url(re.compile("&tours=1"))
    expect(player(visit(page.url))).to_contain_text("local search")
    open_menu(page, "Save")
    sheets = visit(download(page, button(page, "Driver sheets"), tmp_path).as_uri())
    expect(sheets.locator("[data-driver]").first).to_contain_text("local search")
    lengths = re.findall(r"and return: (\d+)", sheets.locator("main").inner_text())
    assert sum(map(int, lengths)) == best.cost


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_driver_gets_one_page_with_every_stop_and_a_variant_gets_five(browser, tmp_path, paper):
    valley = next(sample for title, sample in samples().items() if "valley" in title.lower())
    plan = solve(valley.with_capacity(4 * valley.capacity))
    save(plan, tmp_path / "drivers.html", slides="drivers")
    homework = worksheet(None, Syllabus.named([]), 1, 2)
    with browser.new_page() as page:
        page.goto((tmp_path / "drivers.html").as_uri())
        stops = sum(tour.vehicles * len(tour.deliveries) for tour in plan.tours)
        expect(page.locator("tbody tr")).to_have_count(stops)
        assert page_count(page, paper) == plan.vehicles
        for html in (homework.sheets(), homework.key()):
            (tmp_path / "homework.html").write_text(html, encoding="utf-8")
            page.goto((tmp_path / "homework.html").as_uri())
            expect(page.locator("[data-question]")).to_have_count(20)
            assert page_count(page, paper) == 10


def test_a_saved_player_keeps_the_answer(visit, tmp_path):
    page = visit(tree=FORK, query=LAST_SCENE)
    player(page).press("p")
    node(page, "a", pane=1).click()
    button(page, "Double").click()
    expect(heading(page)).to_have_text("+6, one more trip")
    # Both plans meet their bounds.
    expect(page.locator(".what-if")).not_to_contain_text("Shorten")
    more(page)
    saved = visit(download(page, button(page, "Save the player"), tmp_path).as_uri())
    expect(heading(saved)).to_have_text("+6, one more trip")
    page.keyboard.press("Escape")
    expect(button(page, "Save the player")).to_be_hidden()
    expect(button(page, "Leave")).to_be_visible()


def test_on_a_phone_every_control_is_in_view_and_no_label_covers_another(visit):
    valley = next(sample for title, sample in samples().items() if "valley" in title.lower())
    page = visit(tree=valley, query=LAST_SCENE, viewport={"width": 390, "height": 800})
    page.get_by_label("Find a place").fill("Elderford")
    page.keyboard.press("Enter")
    button(page, "Double").click()
    expect(button(page, "Undo")).to_be_visible()
    for control in player(page).locator(":is(.what-if, .transport) button:visible").all():
        expect(control).to_be_in_viewport(ratio=1)
    assert page.locator(".pane:visible .canvas > svg").first.evaluate(OVERLAPS) == []
