import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    button,
    figures,
    go_to,
    node,
    open_menu,
    painted,
    pick,
    picked,
    picker,
    player,
    save,
    upload,
)
from tests.trees import AWKWARD_NAMES, awkward, case
from tree_cvrp import read

BASE_C = "bound 20cost 22vehicles 2"


def editor(visit, tree=None, **options):
    page = visit("draw", tree, **options)
    expect(node(page, "depot")).to_be_visible()
    return page


def label(page, kind, name):
    return page.locator(f"[data-label={kind}][data-of='{name}']")


def cell(page, field, name):
    return page.get_by_label(f"{field} of {name}", exact=True)


def type_keys(page, keys):
    for key in keys:
        page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))


def type_in(page, field, name, text):
    cell(page, field, name).fill(text)
    page.keyboard.press("Tab")


def test_drawing_by_mouse(visit):
    page = editor(visit)
    button(page, "Start blank").click()
    for parent, child, demand, length in [
        ("depot", "A", 0, 2),
        ("A", "B", 6, 3),
        ("A", "C", 6, 2),
        ("depot", "D", 6, 1),
    ]:
        label(page, "add", parent).click()
        page.keyboard.type(str(demand))
        label(page, "length", child).click()
        page.keyboard.type(f"{length}\n")
    node(page, "D").drag_to(node(page, "A"))
    expect(figures(page)).to_have_text(BASE_C)
    button(page, "Explore this tree →").click()
    player(page)
    expect(figures(page)).to_contain_text("cost 22")


@pytest.mark.essential
def test_drawing_by_keyboard_alone(visit):
    page = editor(visit, case("depot-only"))
    expect(page.get_by_role("application")).to_be_focused()
    type_keys(page, "a\t2\thub\na6l3s6l2\n")
    for key in ("ArrowUp", "ArrowUp", "a", "6", "m", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    expect(figures(page)).to_have_text(BASE_C)
    expect(cell(page, "parent", "C")).to_have_value("hub")


def test_drawing_by_touch(visit):
    page = editor(visit, case("base-a"), has_touch=True)
    label(page, "add", "x").tap()
    node(page, "A").tap()
    expect(page.get_by_label("New demand")).to_be_focused()
    page.keyboard.type("2\n")
    expect(figures(page)).to_contain_text("cost 10")


def test_quick_edits_all_stay_through_a_change_of_page_a_reload_and_a_bad_upload(visit):
    page = editor(visit, case("base-b"))
    cell(page, "length", "v1").click()
    type_keys(
        page,
        [
            "5",
            "ArrowRight",
            *"12\n",
            *["ArrowLeft"] * 3,
            *"far",
            *["ArrowRight"] * 2,
            "8",
            "ArrowRight",
            *"1\t",
        ],
    )
    # 12 at distance 5 takes two vehicles, and 1 at distance 8 takes one.
    expect(figures(page)).to_contain_text("bound 36")
    upload(page, "bad.csv", "nonsense")
    expect(page.get_by_role("alert")).to_contain_text("no header row")
    page.keyboard.press("Escape")
    type_in(page, "demand", "far", "2")
    go_to(page, "Proof")
    expect(page.locator("[data-verdict]")).to_be_visible()
    page.reload()
    go_to(page, "Draw")
    expect(figures(page)).to_contain_text("bound 36")
    expect(cell(page, "demand", "far")).to_have_value("2")


def test_an_edited_sample_is_no_longer_shown_as_picked_and_can_be_picked_again(visit):
    page = editor(visit)
    type_in(page, "length", "inn", "2")
    # The inn's 12 takes two vehicles, so the bound grows by 2 × 2 × 1.
    expect(figures(page)).to_contain_text("bound 130")
    expect(picked(page)).to_have_text("A first example (edited)")
    picker(page).select_option("A first example")
    expect(figures(page)).to_contain_text("bound 126")


def test_the_table_is_one_tab_stop(visit):
    page = editor(visit, case("base-c"))
    cell(page, "length", "p").click()
    page.keyboard.press("Tab")
    expect(button(page, "Add row")).to_be_focused()
    type_keys(page, ["Shift+Tab", "ArrowDown", "ArrowRight"])
    expect(cell(page, "demand", "v1")).to_be_focused()


def test_a_rename_keeps_its_edges(visit):
    page = editor(visit, case("base-c"))
    label(page, "name", "p").click()
    page.keyboard.type("hub\n")
    expect(cell(page, "parent", "v2")).to_have_value("hub")
    expect(figures(page)).to_have_text(BASE_C)


@pytest.mark.parametrize(
    ("field", "text", "message", "kept"),
    [
        ("name", "v1", "already called", "p"),
        ("parent", "v1", "cycle", "depot"),
        ("length", "-1", "0 or more", "2"),
    ],
)
def test_a_bad_edit_is_refused_on_the_spot(visit, field, text, message, kept):
    page = editor(visit, case("base-c"))
    type_in(page, field, "p", text)
    expect(page.locator(".hint")).to_contain_text(message)
    expect(cell(page, field, "p")).to_have_value(kept)


def test_deleting_and_moving_the_depot_can_be_undone_and_redone(visit):
    page = editor(visit, case("base-c"))
    for name, action, bound in [
        ("v1", "Make depot", 18),
        ("v1", "Delete node", 18),
        ("p", "Delete node", 6),
    ]:
        cell(page, "name", name).click()
        button(page, action).click()
        expect(figures(page)).to_contain_text(f"bound {bound}")
    for _ in range(2):
        page.keyboard.press("Control+z")
    expect(figures(page)).to_have_text(BASE_C)
    node(page, "p").click()
    button(page, "Delete branch").click()
    expect(page.locator("[data-node]")).to_have_count(1)
    button(page, "Undo").click()
    expect(page.locator("[data-node]")).to_have_count(5)
    button(page, "Redo").click()
    expect(figures(page)).to_contain_text("bound 0")


def test_rows_pasted_from_a_spreadsheet(visit):
    page = editor(visit, case("base-a"), permissions=["clipboard-read", "clipboard-write"])
    page.evaluate(
        "(text) => navigator.clipboard.writeText(text)", "a\tdepot\t2\t6\r\nb\ta\t1,5\t1\r\n"
    )
    cell(page, "name", "x").click()
    page.keyboard.press("ControlOrMeta+v")
    expect(figures(page)).to_contain_text("cost 7")
    expect(node(page, "b")).to_be_visible()


def test_pasted_rows_with_a_header_are_another_tree_and_the_drawn_one_stays(visit):
    page = editor(visit, case("base-c"), permissions=["clipboard-read", "clipboard-write"])
    type_in(page, "length", "p", "3")
    expect(figures(page)).to_contain_text("cost 26")
    rows = "node\tparent\tlength\tdemand\nyard\t\t\t0\nbarn\tyard\t3\t6\n"
    page.evaluate("(text) => navigator.clipboard.writeText(text)", rows)
    cell(page, "name", "p").click()
    page.keyboard.press("ControlOrMeta+v")
    expect(node(page, "barn")).to_be_visible()
    page.reload()
    pick(page, "5 nodes")
    expect(figures(page)).to_contain_text("cost 26")


def test_a_minus_typed_on_the_picture_is_refused_not_dropped(visit):
    page = editor(visit, case("base-c"))
    node(page, "v1").click()
    page.keyboard.press("Escape")
    page.keyboard.type("-3\n")
    expect(page.locator(".hint")).to_contain_text("0 or more")
    expect(cell(page, "demand", "v1")).to_have_value("6")


def test_the_generator_replaces_the_tree_until_undone(visit):
    page = editor(visit, case("base-c"))
    open_menu(page, "Generate")
    button(page, "Make this tree").click()
    expect(page.locator(".grid tbody tr")).to_have_count(15)
    button(page, "Undo").click()
    expect(figures(page)).to_have_text(BASE_C)


def test_what_was_drawn_is_saved_in_each_format(visit, tmp_path):
    page = editor(visit, awkward())
    painted(page)
    assert set(page.locator(".label.name").all_text_contents()) >= set(AWKWARD_NAMES)
    page.get_by_label("Capacity").fill("42")
    page.keyboard.press("Enter")
    for kind in ("CSV", "JSON", "GraphML"):
        assert read(save(page, "tree", kind, tmp_path)) == awkward().with_capacity(42)
