import re

import pytest
from playwright.sync_api import expect

import tree_cvrp
from tests.browser.actions import PLAYER, at_step, node, player, save
from tests.core.test_audit import FORK, OnTwoLeaves, merge
from tests.trees import AWKWARD_NAMES, awkward, case
from tree_cvrp import audit, solve, trace


def from_disk(visit, folder, what, **options):
    tree_cvrp.save(what, file := folder / "exported.html", **options)
    return visit(file.as_uri())


def test_the_apps_export_plays_offline_to_the_end(visit, tmp_path):
    app = visit(tree=awkward())
    steps = int(player(app).get_attribute("data-steps"))
    file = save(app, "plan", PLAYER, tmp_path)
    page = visit(file.as_uri(), offline=True)
    player(page)
    for _ in range(steps):
        page.keyboard.press("ArrowRight")
    at_step(page, steps)
    assert all(name in page.locator(".tours").inner_text() for name in AWKWARD_NAMES)
    assert page.requests == [file.as_uri()]


@pytest.mark.essential
def test_any_algorithms_plan_plays_as_vehicles(visit, tmp_path):
    page = from_disk(visit, tmp_path, solve(case("base-c"), "labbe"))
    player(page).press("End")
    expect(page.locator(".panel")).to_contain_text("3 trips drive 24")


@pytest.mark.parametrize("name", ["depot-only", "no-demand"])
def test_a_tree_with_nothing_to_deliver(visit, tmp_path, name):
    page = from_disk(visit, tmp_path, trace(case(name)))
    for key in ("End", "d", "ArrowDown", "d", "p"):
        player(page).press(key)
    expect(page.locator(".panel")).to_contain_text("nothing to deliver")


def test_a_failed_audit_opens_at_its_step(visit, tmp_path):
    page = from_disk(visit, tmp_path, audit(FORK, OnTwoLeaves(merge)))
    at_step(page, 0)
    expect(page.locator(".warning")).to_contain_text('breaks "bound kept" at edge hub – a')
    expect(page.locator(".panel tbody tr").last).to_have_text("Bound2632")
    expect(page.locator(".pill.mark").first).to_have_text("breaks here")


@pytest.mark.parametrize(("each", "pages"), [("steps", 6), ("rounds", 3), ("vehicles", 5)])
def test_slides_print_one_to_a_page(visit, tmp_path, each, pages):
    # Four steps, one of them a round with two vehicles; an opening and a closing page go around
    # them. The vehicles also get a page for one trip per customer.
    page = from_disk(visit, tmp_path, trace(case("r7-slide")), slides=each)
    expect(page.locator(".slide")).to_have_count(pages)
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == pages


def test_a_trace_shows_as_the_player_in_a_notebook(visit, tmp_path):
    (file := tmp_path / "cell.html").write_text(
        "<meta charset=utf-8>" + trace(awkward())._repr_html_(), "utf-8"
    )
    expect(node(visit(file.as_uri()).frame_locator("iframe"), "<b>x</b>")).to_be_visible()
