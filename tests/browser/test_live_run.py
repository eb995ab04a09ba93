"""Changing a number in the middle of the run, and what a lecturer does with a round."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    at_step,
    button,
    click_node,
    cost,
    download,
    edit,
    figures,
    go_to,
    link,
    more,
    node,
    painted,
    picked,
    player,
    set_capacity,
    settled,
)
from tests.trees import case, tree
from tree_cvrp.generate import generate

# Three leaves of 7 need three vehicles on the trunk, and each gets its own: 2 × (3 × 4 + 3) = 30.
# With a at 3, a and b share one, and the plan drives 2 × (2 × 4 + 3) = 22.
STAR = tree("D,,,0 / hub,D,4,0 / a,hub,1,7 / b,hub,1,7 / c,hub,1,7")


def heading(page):
    return page.locator("[data-player] h2")


def real(page, name):
    return page.locator(f"[data-pane=real] [data-node='{name}']")


def at_round_one(visit, **options):
    page = visit(query="step=5", **options)
    expect(heading(page)).to_have_text("Round 1: Case 2A")
    return page


@pytest.mark.essential
def test_an_edit_keeps_the_round_the_tab_and_the_breakpoints_and_says_what_changed(visit):
    page = at_round_one(visit)
    button(page, "Debug").click()
    click_node(page, node(page, "pond"))
    button(page, "Stop here").click()
    button(page, "Step").click()
    # The inn's full vehicle goes, and with it the first step. It saves 2 × 1.
    edit(page, "inn", demand="2")
    expect(heading(page)).to_have_text("Round 1: Case 2A")
    at_step(page, 4)
    expect(page.locator("[data-difference]")).to_contain_text("drives 146, which is 2 less")
    set_capacity(page, "11")
    settled(page)
    expect(button(page, "Debug")).to_have_attribute("aria-pressed", "true")
    button(page, "Breaks").click()
    expect(page.get_by_label("Breakpoints")).to_contain_text("pond")
    page.keyboard.press("Control+z")
    assert cost(page) == "146"
    button(page, "First difference").click()
    at_step(page, 0)
    button(page, "As opened").click()
    assert cost(page) == "148"


def test_a_bad_number_is_refused_beside_its_field_and_the_strip_takes_a_good_one(visit):
    page = visit(tree=STAR)
    click_node(page, real(page, "a"))
    for text in ("-3", "lots"):
        page.locator("[data-edit=demand]").fill(text)
        page.keyboard.press("Enter")
        expect(page.locator(".place-card [role=alert]")).to_contain_text(text)
    assert cost(page) == "30"
    expect(button(page, "Undo")).to_be_hidden()
    expect(page.locator("[data-stretches=case] b").first).to_have_text("base")
    page.locator("[data-tipping] [data-value='3']").click()
    assert cost(page) == "22"
    expect(page.locator("[data-edit=demand]")).to_have_value("3")


def test_the_keyboard_alone_finds_a_place_nudges_its_road_and_steps_on(visit):
    page = visit(tree=STAR)
    player(page).press("e")
    page.keyboard.type("hub\n")
    page.locator("[data-edit=length]").press("ArrowUp")
    assert cost(page) == "36"
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowRight")
    at_step(page, 1)


def test_a_place_found_far_from_the_step_stays_in_view_while_it_is_changed(visit):
    page = visit(tree=generate(1000), query="step=400")
    player(page).press("e")
    page.keyboard.type("n500\n")
    button(page, "Double").click()
    expect(page.locator(".what-if")).to_contain_text("What if n500 wants")
    settled(page)
    expect(real(page, "n500")).to_be_in_viewport()


def test_a_merged_leaf_leads_to_its_real_customers_by_touch(visit):
    page = at_round_one(visit, has_touch=True)
    node(page, "elm").tap()
    expect(page.locator(".place-card .chips button")).to_have_text(["elm 3", "fir 2"])
    button(page, "fir 2").tap()
    button(page, "Double").tap()
    expect(page.locator(".what-if")).to_contain_text("What if fir wants 4 instead of 2?")


@pytest.mark.essential
def test_a_what_if_with_nothing_to_deliver_is_undone_after_a_reload_on_another_page(visit):
    page = visit(tree=tree("D,,,0 / a,D,3,5"), query="step=99")
    edit(page, "a", demand="0")
    assert cost(page) == "0"
    go_to(page, "Draw")
    expect(figures(page)).to_contain_text("cost 0")
    page.reload()
    expect(button(page, "Undo")).to_have_attribute("title", "Undo the demand of 0 at a (Ctrl+Z)")
    page.keyboard.press("Control+z")
    expect(figures(page)).to_contain_text("cost 6")
    go_to(page, "Explore")
    player(page).press("Control+Shift+z")
    assert cost(page) == "0"


@pytest.mark.essential
def test_a_round_is_presented_in_beats_and_taken_over_there(visit):
    page = at_round_one(visit)
    player(page).press("p")
    for strategies, winners in ((0, 0), (4, 0), (4, 1)):
        at_step(page, 5)
        expect(page.locator("[data-strategy]")).to_have_count(strategies)
        expect(page.locator("tbody.chosen")).to_have_count(winners)
        assert page.locator(".panel").evaluate("(one) => one.scrollHeight <= one.clientHeight")
        page.keyboard.press("PageDown")
    page.keyboard.press("PageUp")
    button(page, "Take over").click()
    page.get_by_role("button", name="Strategy 1").dblclick()
    settled(page)
    at_step(page, 6)
    expect(page.locator(".presenting [data-takeover]")).to_contain_text("With your choice")
    assert cost(visit(page.url)) == cost(page) != "148"
    page.keyboard.press("Control+z")
    assert cost(page) == "148"


def test_in_present_a_strategys_prices_add_up_to_its_waste_and_a_link_is_at_hand(visit):
    page = at_round_one(visit)
    for key in ("p", "PageDown"):
        player(page).press(key)
    for name, waste in (("1", 16), ("2", 24), ("3", 12), ("4", 22)):
        page.locator(f"[data-strategy='{name}']").click()
        painted(page)
        prices = page.locator("[data-pane=reformed] [data-label=price]").all_text_contents()
        assert sum(map(int, prices)) == waste
    more(page)
    assert "pin=4" in page.get_by_label("Link to this").input_value()


def test_dropping_a_what_if_brings_back_the_step_the_pictures_and_the_samples_name(visit):
    page = at_round_one(visit)
    edit(page, "oak", demand="4")
    button(page, "First difference").click()
    page.keyboard.press("ArrowRight")
    expect(button(page, "After")).to_have_attribute("aria-pressed", "true")
    button(page, "Drop").click()
    at_step(page, 5)
    expect(picked(page)).to_have_text("A first example")


def test_a_pinned_strategy_is_in_the_link_and_in_a_figure_of_one_pane(visit, tmp_path):
    page = at_round_one(visit)
    page.locator("[data-strategy='1']").click()
    reader = visit(link(page))
    pane = reader.locator("[data-pane=reformed]")
    expect(pane.locator(".title")).to_have_text("Reformed tree, with Strategy 1")
    pane.hover()
    pane.get_by_label("Figure").click()
    file = download(reader, button(reader, "SVG"), tmp_path)
    expect(reader.locator(".heading")).to_contain_text("Step 6 of")
    assert file.name == "tree-step-6-strategy-1.svg"
    svg = ElementTree.parse(file).getroot()
    assert "Reformed tree, with Strategy 1" in svg.itertext()
    assert "fir" not in svg.itertext()
    assert float(svg.get("width")) <= pane.bounding_box()["width"]


@pytest.mark.parametrize("query", ["show=rounds&step=0", "step=4"], ids=["rounds", "from the end"])
def test_play_stops_at_a_breakpoint_with_debug_closed(visit, query):
    # The steps: a slide, a merge, a splice, and the base case.
    page = visit(tree=case("r7-slide"), query=query)
    player(page).press("d")
    page.get_by_label("Breakpoints").get_by_role("button", name="R7").click()
    page.keyboard.press("d")
    button(page, "Play").click()
    at_step(page, 2 if "rounds" in query else 0)
    expect(button(page, "Play")).to_be_visible()
    expect(page.locator(".heading")).to_contain_text("at a breakpoint")


def test_the_keys_step_after_a_click_on_any_control(visit):
    page = at_round_one(visit)
    acts = [
        lambda: page.get_by_role("switch").click(),
        lambda: page.locator("[data-explanation]").click(position={"x": 5, "y": 5}),
        lambda: page.locator(".about").click(),
        lambda: link(page),
        lambda: set_capacity(page, "10"),
    ]
    for step, act in enumerate(acts, 6):
        act()
        page.keyboard.press("ArrowRight")
        at_step(page, step)
