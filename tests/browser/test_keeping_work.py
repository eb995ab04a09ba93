"""The browser owns the work. These tests really restart the server."""

import json
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from scripts.harness import free_port, serving
from tests.browser.actions import (
    at_step,
    button,
    cost,
    figures,
    go_to,
    node,
    open_menu,
    pick,
    picked,
    picker,
    player,
    save,
    upload,
)
from tests.trees import FARM, ROOT, case
from tree_cvrp import read
from tree_cvrp.formats.link import to_token

FROZEN = ROOT / "tests" / "browser" / "frozen"


class Restartable(ExitStack):
    port = None

    def start(self):
        self.port = self.port or free_port()
        self.address = self.enter_context(serving(port=self.port))

    def stop(self, page):
        self.close()
        expect(page.locator("[data-banner]")).to_contain_text("The server is away")

    def resume(self, page):
        self.start()
        expect(page.locator("[data-banner]")).to_be_empty()

    def restart(self, page):
        self.stop(page)
        self.resume(page)


@pytest.fixture
def own_server():
    with Restartable() as server:
        server.start()
        yield server


def add_leaf(page, demand):
    page.locator("[data-label=add][data-of=depot]").click()
    page.keyboard.type(f"{demand}\n")


def draw_two_leaves(page):
    """Each leaf is at distance 1, and takes a vehicle: a cost of 2 each."""
    button(page, "Start blank").click()
    add_leaf(page, 6)
    add_leaf(page, 7)
    expect(figures(page)).to_contain_text("cost 4")


def test_a_drawn_tree_outlives_the_server_and_stepping_goes_on_meanwhile(visit, own_server):
    page = visit(f"{own_server.address}/draw")
    draw_two_leaves(page)
    go_to(page, "Explore")
    player(page)
    own_server.stop(page)
    button(page, "Forward").click()
    at_step(page, 1)
    own_server.resume(page)
    at_step(page, 1)
    go_to(page, "Draw")
    expect(page.locator("[data-editor] .figures")).to_have_text("bound 4cost 4vehicles 2")


def test_edits_around_and_during_a_restart_are_kept_and_saved(visit, own_server, tmp_path):
    note_dialogs = """new MutationObserver(() => {
      window.sawDialog ||= Boolean(document.querySelector("[role=dialog]"));
    }).observe(document, {childList: true, subtree: true})"""
    page = visit(f"{own_server.address}/draw", before=note_dialogs)
    draw_two_leaves(page)
    page.reload()
    expect(figures(page)).to_contain_text("cost 4")
    own_server.restart(page)
    add_leaf(page, 8)
    expect(figures(page)).to_contain_text("cost 6")
    own_server.stop(page)
    # Streamlit's own dialog comes after a few failed tries, and must not block the page.
    page.wait_for_function("window.sawDialog")
    add_leaf(page, 9)
    own_server.resume(page)
    expect(figures(page)).to_contain_text("cost 8")
    assert [row.demand for row in read(save(page, "tree", "CSV", tmp_path)).rows] == [0, 6, 7, 8, 9]
    page.reload()
    expect(figures(page)).to_contain_text("cost 8")


def test_a_reload_on_a_new_server_keeps_every_place(visit, own_server):
    page = visit(
        f"{own_server.address}/practice?tree={to_token(case('case-3a-strategy-1'))}&seed=4"
    )
    button(page, "30").click()
    button(page, "Next").click()
    go_to(page, "Explore")
    button(page, "Debug").click()
    breakpoint_ = page.get_by_label("Breakpoints").get_by_role("button", name="Case 3A")
    breakpoint_.click()
    button(page, "Take over").click()
    page.get_by_role("button", name="Strategy 2").click()
    expect(figures(page)).to_contain_text("your cost 42")
    own_server.restart(page)
    page.reload()
    expect(page.locator("[data-takeover]")).to_contain_text("42, against the algorithm's 30")
    at_step(page, 1)
    assert page.url.endswith("&step=1")
    button(page, "Breaks").click()
    expect(breakpoint_).to_have_attribute("aria-pressed", "true")
    go_to(page, "Practice")
    expect(page.locator("[data-score]")).to_have_text("Score: 1 of 1")
    expect(page.get_by_text("Question 2 of")).to_be_visible()


def test_edits_add_nothing_to_the_history(visit, own_server):
    page = visit(f"{own_server.address}/?step=2")
    player(page)
    go_to(page, "Draw")
    draw_two_leaves(page)
    own_server.restart(page)
    add_leaf(page, 8)
    expect(figures(page)).to_contain_text("cost 6")
    page.go_back()
    expect(player(page).locator(".figures")).to_contain_text("cost 6")


def test_tabs_are_independent_and_recent_trees_are_offered_until_forgotten(visit):
    first = visit("draw")
    draw_two_leaves(first)
    second = visit("draw", beside=first)
    expect(figures(second)).to_contain_text("cost 148")
    pick(second, "Your own tree, 3 nodes")
    expect(figures(second)).to_contain_text("cost 4")
    add_leaf(second, 8)
    expect(figures(second)).to_contain_text("cost 6")
    first.reload()
    expect(figures(first)).to_contain_text("cost 4")
    first.close()
    second.close()

    tomorrow = visit(beside=first)
    player(tomorrow)
    recent = picker(tomorrow).locator("[data-recent]")
    expect(recent).to_have_count(2)
    expect(picker(tomorrow)).not_to_contain_text("Forget")
    open_menu(tomorrow, "Open")
    button(tomorrow, "Forget my recent trees").click()
    expect(recent).to_have_count(0)
    assert tomorrow.evaluate("localStorage['tree-cvrp recent']") is None
    button(tomorrow, "Bring them back").click()
    expect(recent).to_have_count(2)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (
            (
                "Storage.prototype.setItem = () => { throw new DOMException('',"
                " 'QuotaExceededError') }"
            ),
            "storage is full",
        ),
        (
            (
                "for (const area of ['localStorage', 'sessionStorage'])"
                " Object.defineProperty(window, area, {get() { throw new DOMException('',"
                " 'SecurityError') }})"
            ),
            "store nothing",
        ),
        ("""localStorage['tree-cvrp recent'] = '{"version": 99}'""", "newer version"),
    ],
    ids=["full", "blocked", "newer"],
)
def test_storage_that_fails_gets_a_message(visit, fault, message):
    page = visit("draw", before=fault)
    draw_two_leaves(page)
    expect(page.locator("[data-banner]")).to_contain_text(message)


@pytest.mark.essential
def test_what_version_1_stored_opens_whole(visit):
    stored = json.loads((FROZEN / "v1-storage.json").read_text(encoding="utf-8"))
    fill = f"""for (const [area, items] of Object.entries({json.dumps(stored)}))
      for (const key in items) window[area][key] = JSON.stringify(items[key])"""
    page = visit(query="step=1", before=fill)
    # A tab that was open on the earlier release is reloaded. A link would take nothing from it.
    page.reload()
    expect(figures(page)).to_contain_text("your cost 42")
    expect(page.locator("[data-takeover]")).to_be_visible()
    pick(page, "Drawn while away, 2 nodes")
    expect(node(page, "barn")).to_be_visible()
    expect(figures(page)).to_contain_text("cost 6")


def test_a_file_stays_as_it_was_opened_beside_its_edit(visit):
    page = visit()
    upload(page, "farm.csv", "# capacity: 10\nnode,parent,length,demand\nyard,,,0\nbarn,yard,3,6\n")
    expect(figures(page)).to_contain_text("cost 6")
    go_to(page, "Draw")
    page.locator("[data-label=add][data-of=yard]").click()
    page.keyboard.type("10\n")
    expect(figures(page)).to_contain_text("cost 8")
    go_to(page, "Explore")
    expect(page.locator("[data-player] [data-node]").first).to_be_visible()
    expect(picked(page)).to_have_text("farm (edited)")
    pick(page, "Base case (c)")
    pick(page, "farm (edited), 3 nodes")
    assert cost(page) == "8"
    button(page, "As opened").click()
    assert cost(page) == "6"
    button(page, "Undo").click()
    assert cost(page) == "8"


def test_the_values_of_widgets_that_are_gone_are_not_taken_for_choices(visit):
    """On a busy machine, Streamlit's page sends them again after the server has forgotten them."""
    keep_the_socket = """const send = WebSocket.prototype.send;
      WebSocket.prototype.send = function (data) { window.socket = this; send.call(this, data) }"""
    page = visit(before=keep_the_socket)
    player(page)
    upload(page, "farm.csv", FARM)
    expect(node(page, "yard")).to_be_visible()
    upload(page, "mine.csv", "# capacity: 7\nnode,parent,length,demand\nD,,,0\nbarn,D,3,12\n")
    expect(figures(page)).to_contain_text("cost 12")
    pick(page, "Base case (c)")
    assert cost(page) == "22"
    earlier = [message for message in page.messages if b".csv" in message]
    assert len(earlier) >= 2
    for message in earlier:
        page.evaluate("(bytes) => socket.send(new Uint8Array(bytes))", list(message))
        outcome = page.evaluate("treeCvrpTransport.session.ask({type: 'Describe'})")
        assert outcome["answer"]["title"] == "Base case (c): three leaves"
