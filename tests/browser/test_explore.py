import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from scripts.harness import serving
from tests.browser.actions import (
    OVERLAPS,
    STRAY_NAMES,
    at_step,
    button,
    download,
    figures,
    go_to,
    link,
    more,
    node,
    open_menu,
    painted,
    pick,
    picked,
    player,
    settled,
    upload,
)
from tests.trees import AWKWARD_NAMES, FARM, awkward, case, path
from tree_cvrp import trace
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.proof.stars import tight_star


def picture(page):
    painted(page)
    return page.locator(".pane:visible svg.picture, .sidebar .panel, .account").evaluate_all(
        "(parts) => parts.map((part) => part.innerHTML)"
    )


@pytest.mark.parametrize(
    "tree", [None, samples()["A hospital's corridors"]], ids=["first", "hospital"]
)
def test_a_position_looks_the_same_however_it_was_reached(visit, tree):
    page = visit(tree=tree)
    root = player(page)
    settled(page)
    sent, steps = len(page.messages), int(root.get_attribute("data-steps"))
    forward = [picture(page)]
    for _ in range(steps):
        root.press("ArrowRight")
        forward.append(picture(page))
    at_step(page, steps)
    assert len(set(map(tuple, forward))) == steps + 1
    for step in reversed(range(steps)):
        root.press("ArrowLeft")
        assert picture(page) == forward[step]
    root.press("End")
    assert picture(page) == forward[-1]
    root.press("g")
    page.keyboard.type("7\n")
    assert picture(page) == forward[6]
    assert len(page.messages) == sent, "stepping called the server"


def test_the_first_screen_is_whole_and_the_keys_do_not_scroll_it(visit):
    page = visit()
    expect(player(page)).to_be_focused()
    for key in ("ArrowDown", " ", " ", "PageDown", "End"):
        page.keyboard.press(key)
    expect(page.locator(".transport")).to_be_in_viewport(ratio=1)
    assert page.locator("[data-testid=stMain]").evaluate("(main) => main.scrollTop") == 0
    assert not any("Plotly" in request for request in page.requests)
    more(page)
    button(page, "Chart and table").click()
    expect(page.locator(".js-plotly-plot")).to_be_in_viewport()


def test_playing_runs_to_the_end(visit):
    page = visit(tree=case("r7-slide"))
    more(page)
    page.get_by_label("Speed").select_option("10")
    button(page, "Play").click()
    at_step(page, 4)
    expect(button(page, "Play")).to_be_visible()


@pytest.mark.essential
def test_a_round_reads_in_names_with_the_papers_symbols_a_switch_away(visit):
    page = visit(tree=case("case-2a-strategy-3"))
    player(page)
    reformed = page.locator(".pane").first
    assert set(reformed.locator(".pill.mark").all_text_contents()) == {"q-node", "p-node"}
    assert not re.search("[₁₂₃₄]", page.locator("[data-explanation]").inner_text())
    expect(page.locator("tbody.chosen tr").first.locator("td")).to_have_text(
        ["80", "74", "6", "1.081"]
    )
    expect(reformed.locator(".lane")).to_have_count(2)
    page.locator("[data-strategy='1']").hover()
    expect(reformed.locator(".lane")).to_have_count(3)
    page.get_by_role("switch").click()
    assert set(reformed.locator(".pill.mark").all_text_contents()) == {
        *("q-node", "p-node", "a = 10 in all", "b = 4", "v₁", "v₂", "v₃", "v₄")
    }
    for symbol, lit in (("W", "path.glow"), ("v₄", "circle.glow")):
        page.locator(f".glossary [data-symbol='{symbol}']").hover()
        expect(reformed.locator(lit)).to_have_count(4 if symbol == "W" else 1)
    button(page, "R6").hover(force=True)
    expect(page.get_by_role("tooltip")).to_contain_text("it hands them to its parent")
    expect(page.locator(".pseudocode button[aria-current=true]")).to_have_text("Case 2")
    expect(page.get_by_role("status").filter(has_text="Round 1")).to_contain_text("q is a q-node")


@pytest.mark.parametrize(
    "tree", [samples()["A factory's lines"], generate(100)], ids=["factory", "random"]
)
def test_every_round_of_a_crowded_tree_marks_its_q_node_and_p_nodes(visit, tree):
    page = visit(tree=tree)
    player(page)
    p_nodes = {"1": 2, "2": 1, "3": 0}
    for position, step in enumerate(trace(tree).steps):
        if step.kind == "round" and step.case[0] in p_nodes:
            page.get_by_label("Timeline").fill(str(position))
            at_step(page, position)
            marks = page.locator(".pane").first.locator(".pill.mark").all_text_contents()
            assert (marks.count("q-node"), marks.count("p-node")) == (1, p_nodes[step.case[0]])


def test_pointing_at_a_merged_leaf_lights_its_customers(visit):
    page = visit(tree=case("r4-light-subtree"), query="step=2")
    player(page)
    node(page, "u").hover()
    expect(page.locator(".tooltip:visible")).to_contain_text("stands for m, x, y, z")
    expect(page.locator(".pane").last.locator(".glow")).to_have_count(4)


def test_split_customers_show_and_a_tour_can_be_seen_alone(visit):
    page = visit(tree=case("base-c"), query="step=1")
    player(page)
    expect(node(page, "v3", pane=1).locator(".slice")).to_have_count(2)
    page.locator("[data-tour='2']").click()
    expect(page.locator(".pane:visible .lane")).to_have_count(1)
    expect(page.locator(".stops tbody tr")).to_have_text(["v262", "v32 of 60"])


def test_many_tours_become_a_band_with_a_count(visit):
    page = visit(tree=case("huge-demand"))
    player(page).press("End")
    expect(page.locator(".pane:visible .pill.quiet").first).to_have_text("×100,000,000,000,002")


@pytest.mark.parametrize(
    "tree", [samples()["A valley's villages"], generate(300, "deep"), awkward()], ids=len
)
def test_labels_never_overlap_and_the_step_is_in_view(visit, tree):
    page = visit(tree=tree)
    root = player(page)
    for key in ["ArrowRight"] * 4 + ["ArrowDown"] * 4 + ["End", "+", "+"]:
        root.press(key)
        painted(page)
        for svg in page.locator("svg.picture:visible").all():
            assert svg.evaluate(OVERLAPS) == []
            assert svg.evaluate(STRAY_NAMES) == []
        if root.get_attribute("data-step") != root.get_attribute("data-steps"):
            expect(page.locator(".node.lit").first).to_be_in_viewport()


def test_a_round_in_a_wide_star_shows_its_hub_and_all_four_leaves(visit):
    page = visit(tree=tight_star(101))
    player(page).press("ArrowDown")
    # (6a + 10) / (4a + 8) = 1.3507810 at a = 1.35078, which looks like a breach.
    expect(page.locator(".panel")).to_contain_text("The guarantee, to eight places, is 1.35078106")
    page.keyboard.press("s")
    painted(page)
    marks = page.locator(".pane").first.locator(".pill.mark").all_text_contents()
    assert sorted(marks) == ["a = 1.35078", "q-node", "v₁", "v₂", "v₃", "v₄"]
    assert node(page, "c5").bounding_box()["width"] > 30


@pytest.mark.parametrize("font", ["monospace", "serif"])
def test_the_account_is_whole_and_the_timeline_still_in_any_font(visit, font):
    page = visit(tree=tight_star(11))
    root = player(page)
    root.evaluate("(root, font) => root.style.fontFamily = font", font)
    timelines = []
    for key in ("Home", "ArrowRight", "End"):
        root.press(key)
        timelines.append(page.locator(".timeline").bounding_box())
        assert page.locator(".account").evaluate(
            "(box) => box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth"
        )
    assert timelines[0] == timelines[1] == timelines[2]


def test_labels_return_on_zoom_in_a_long_path(visit):
    page = visit(tree=path(1501))
    root = player(page)
    expect(figures(page)).to_contain_text("cost 3000")
    root.press("End")
    names = page.locator(".pane:visible [data-label=name]")
    expect(names).to_have_count(1)
    for _ in range(13):
        root.press("+")
    assert names.count() > 4
    root.press("0")
    expect(names).to_have_count(1)


def test_picking_a_sample_keeps_the_visitors_own_tree_at_hand(visit):
    page = visit()
    player(page)
    upload(page, "farm.csv", FARM)
    expect(node(page, "yard")).to_be_visible()
    for sample, cost in (("Base case (c)", 22), ("A first example", 148), ("farm, 2 nodes", 6)):
        pick(page, sample)
        expect(figures(page)).to_contain_text(f"cost {cost}ratio")


def test_the_step_and_the_breakpoints_survive_a_change_of_page(visit):
    page = visit(tree=case("r7-slide"))
    player(page).press("ArrowRight")
    button(page, "Debug").click()
    breakpoint_on_r7 = page.get_by_label("Breakpoints").get_by_role("button", name="R7")
    breakpoint_on_r7.click()
    go_to(page, "Proof")
    expect(page.locator("[data-verdict]")).to_be_visible()
    go_to(page, "Explore")
    at_step(page, 1)
    expect(breakpoint_on_r7).to_have_attribute("aria-pressed", "true")


@pytest.mark.parametrize("size", [(820, 1180), (1180, 820)])
def test_on_a_tablet_the_player_is_whole_and_presenting_fills_the_screen(visit, size):
    page = visit(viewport={"width": size[0], "height": size[1]}, has_touch=True)
    player(page)
    settled(page)
    expect(page.locator(".transport")).to_be_in_viewport(ratio=1)
    button(page, "Present").tap()
    page.wait_for_function("document.fullscreenElement")
    sidebar, transport = (page.locator(part).bounding_box() for part in (".sidebar", ".transport"))
    assert transport["y"] - sidebar["y"] - sidebar["height"] < 20


@pytest.mark.essential
def test_a_sample_and_a_capacity_can_be_chosen(visit):
    page = visit()
    player(page)
    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    for capacity in ("18", "none"):
        page.get_by_role("textbox", name="Capacity").fill(capacity)
        page.keyboard.press("Enter")
        expect(figures(page)).to_contain_text("cost 16")
    expect(page.get_by_role("alert")).to_contain_text('The capacity "none" is not a number')
    expect(picked(page)).to_have_text("Base case (c): three leaves (edited)")


def test_names_show_as_typed(visit):
    page = visit(tree=awkward())
    player(page).press("End")
    painted(page)
    assert set(page.locator(".pane:visible .label.name").all_text_contents()) >= set(AWKWARD_NAMES)
    assert all(name in page.locator(".tours").inner_text() for name in AWKWARD_NAMES)


def test_a_share_link_opens_at_its_step_on_a_fresh_server(visit, server):
    page = visit(tree=case("r7-slide").with_capacity("10.5"))
    player(page).press("ArrowRight")
    address = link(page)
    with serving() as fresh:
        other = visit(address.replace(server, fresh))
        at_step(other, 1)
        expect(other.get_by_role("textbox", name="Capacity")).to_have_value("10.5")
        expect(node(other, "v3")).to_be_visible()


def test_a_damaged_link_says_so(visit):
    page = visit(query="tree=1.abc&step=x")
    expect(page.get_by_role("alert")).to_contain_text("The link is damaged")
    player(page)


def test_a_tree_too_big_for_a_link_is_told_so_and_survives_a_reload(visit):
    page = visit()
    player(page)
    upload(page, "big.csv", to_csv(generate(6000, "star", "small")))
    expect(page.locator(".about")).to_contain_text("6,000 nodes")
    expect(player(page)).to_contain_text("n3000")
    page.reload()
    expect(page.locator(".about")).to_contain_text("6,000 nodes")
    open_menu(page, "Save")
    expect(page.locator(".menu[open]")).to_contain_text("too big for a link")


def test_past_the_players_limit_there_is_a_summary(visit):
    page = visit()
    player(page)
    upload(page, "huge.csv", to_csv(path(10_001)))
    expect(page.get_by_text("The player shows up to 10,000")).to_be_visible()
    expect(page.get_by_text("1 vehicle drives 20000 in all")).to_be_visible()


def test_the_current_picture_can_be_saved(visit, tmp_path):
    page = visit(tree=awkward())
    player(page)
    open_menu(page, "Save")
    svg = ElementTree.parse(download(page, button(page, "SVG"), tmp_path))
    assert "<b>x</b>" in {element.text for element in svg.iterfind(".//{*}text")}
    assert len(Image.open(download(page, button(page, "PNG"), tmp_path)).getcolors(10**6)) > 100
