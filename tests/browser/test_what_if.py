"""A stakeholder's questions, and the pages that are printed afterwards."""

import json
import re

import pytest
from playwright.sync_api import expect

import tree_cvrp
from tests.browser.actions import (
    OVERLAPS,
    PLAYER,
    button,
    click_node,
    edit,
    node,
    pick,
    player,
    save,
)
from tests.trees import case, tree
from tree_cvrp import solve
from tree_cvrp.export.worksheet import worksheet
from tree_cvrp.gallery import samples
from tree_cvrp.scene.quiz.topics import Syllabus

FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,4")
LAST_SCENE = "show=deliveries&step=99"


def heading(page):
    return page.locator("[data-player] h2")


def find(page, place):
    button(page, "What if…").click()
    page.get_by_label("Find a place").fill(place)
    page.keyboard.press("Enter")


def page_count(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_a_question_takes_two_actions_is_linked_and_is_undone_in_one(visit):
    page = visit(tree=FORK, query=LAST_SCENE)
    player(page).press("p")
    node(page, "a", pane=1).click()
    button(page, "Double").click()
    expect(heading(page)).to_have_text("+6, one more trip")
    expect(page).to_have_url(re.compile("&changes=1"))
    expect(heading(visit(page.url))).to_have_text("+6, one more trip")
    button(page, "Undo the last change").click()
    expect(heading(page)).to_contain_text("less driving than one trip per customer")

    click_node(page, node(page, "D", pane=1))
    page.get_by_label("A vehicle holds").fill("none")
    page.keyboard.press("Enter")
    expect(page.locator(".place-card [role=alert]")).to_contain_text("none")
    button(page, "Best depot").click()
    expect(page.locator("[data-depots]")).to_contain_text("hub")
    find(page, "hu")
    button(page, "Make it the depot").click()
    expect(heading(page)).to_have_text("−6, no extra trip")


def test_one_click_shortens_the_plan_that_is_linked_and_printed(visit, tmp_path):
    instance = case("case-2a-strategy-3")
    best = solve(instance, "exact")
    page = visit(tree=instance, query=LAST_SCENE)
    button(page, "Shorten the plan").click()
    expect(player(page)).to_contain_text("shorter than the algorithm's plan")
    expect(page).to_have_url(re.compile("&changes=1"))
    expect(player(visit(page.url))).to_contain_text("The shortened plan")
    sheets = visit(save(page, "plan", "Driver sheets", tmp_path).as_uri())
    expect(sheets.locator("[data-driver]").first).to_contain_text("The shortened plan")
    lengths = re.findall(r"and return: (\d+)", sheets.locator("main").inner_text())
    assert sum(map(int, lengths)) == best.cost

    page.keyboard.press("Escape")
    pick(page, "Base case (c)")
    assert json.loads(save(page, "plan", "Plan (.json)", tmp_path).read_text())["cost"] == 22


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_driver_gets_one_page_with_every_stop_and_a_variant_gets_five(browser, tmp_path, paper):
    valley = next(sample for title, sample in samples().items() if "valley" in title.lower())
    plan = solve(valley.with_capacity(4 * valley.capacity))
    tree_cvrp.save(plan, tmp_path / "drivers.html", slides="drivers")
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
    edit(page, "a", demand="10")
    expect(heading(page)).to_have_text("+6, one more trip")
    # Both plans meet their bounds.
    expect(player(page)).not_to_contain_text("Shorten")
    file = save(page, "plan", PLAYER, tmp_path)
    assert file.name == "your-tree-what-if.html"
    expect(heading(visit(file.as_uri()))).to_have_text("+6, one more trip")


def test_on_a_phone_every_control_is_in_view_and_no_label_covers_another(visit):
    valley = next(sample for title, sample in samples().items() if "valley" in title.lower())
    page = visit(tree=valley, query=LAST_SCENE, viewport={"width": 390, "height": 800})
    find(page, "Elderford")
    button(page, "Double").click()
    expect(button(page, "Drop")).to_be_visible()
    for control in (
        player(page).locator(":is(.what-if, .place-card, .transport) button:visible").all()
    ):
        expect(control).to_be_in_viewport(ratio=1)
    assert page.locator(".pane:visible .canvas > svg").first.evaluate(OVERLAPS) == []
