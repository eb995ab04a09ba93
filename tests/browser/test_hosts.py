"""The site on hosts with awkward habits, and the app behind a proxy."""

import hashlib
import json
import os
import re
import shutil
import sys
from contextlib import ExitStack
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect

from scripts.file_server import Habits, serving_files
from scripts.harness import ROOT, serving
from scripts.nginx import nginx
from tests.browser.actions import (
    at_step,
    button,
    figures,
    go_to,
    link,
    open_menu,
    pick,
    picked,
    picker,
    player,
    set_capacity,
    settled,
)
from tests.browser.conftest import build_site
from tests.trees import CASES, case
from tree_cvrp import save, trace
from tree_cvrp.formats.link import to_token
from tree_cvrp.generate import generate

pytestmark = pytest.mark.site
STRICT = "default-src 'self' 'wasm-unsafe-eval'"
HOSTS = {
    "known extensions": Habits(extensions=(".html", ".js", ".bin", ".txt"), longest_query=2048),
    "gzip by extension": Habits(labels_as_gzip=(".bin",)),
    "no redirects": Habits(redirects_folders=False),
    "strict policy": Habits(policy=STRICT),
}
A_TREE = f"tree={to_token(case('base-c'))}"
WITH_LOOKUPS_MOCKED = """
import sys
from streamlit import net_util
from tree_cvrp.cli import main

def look_up(record=sys.argv.pop(1)):
    open(record, "w").close()

net_util.get_external_ip = net_util.get_internal_ip = look_up
main()
"""


@pytest.fixture
def running():
    """Starts a server for the length of a test."""

    def start(server):
        try:
            return stack.enter_context(server)
        except FileNotFoundError as error:
            if os.environ.get("CI"):
                raise
            pytest.skip(str(error))

    with ExitStack() as stack:
        yield start


@pytest.fixture
def hosted(running, folder):
    def host(**habits):
        address, _ = running(serving_files(folder.parent.parent, Habits(**habits)))
        return f"{address}/course/trees"

    return host


@pytest.fixture(scope="module")
def own_folder(folder):
    """A site with a tree of its own, built over a copy of the other, and beside it."""
    again = shutil.copytree(folder, folder.with_name("own"))
    for name in ("notes.txt", "tree_cvrp.zip.gzip"):
        (again / "files" / name).write_text("earlier")
    build_site(CASES / "base-c.csv", "--capacity=10", "--output", again)
    return again


def draw_on_a_linked_tree(visit, site):
    """It needs a forwarding page, the styles and the engine."""
    page = visit(f"{site}/draw?{A_TREE}")
    page.locator("[data-label=add][data-of=depot]").click()
    page.keyboard.type("10\n")  # A full load, one unit away, adds 2.
    expect(figures(page)).to_contain_text("cost 24")
    return page


@pytest.mark.parametrize("host", HOSTS)
def test_the_site_works_on_a_host_with(host, visit, hosted):
    site = hosted(**HOSTS[host]._asdict())
    page = visit(site)
    button(page, "Step through it").click()
    page.keyboard.press("End")
    expect(page.locator(".needed").first).to_have_css("stroke", "rgb(205, 209, 214)")
    expect(page.locator("#not-running")).to_have_count(0)
    assert page.evaluate("[...document.querySelectorAll('[style]')].every((e) => e.style.length)")
    page.close()
    draw_on_a_linked_tree(visit, site)


def test_the_site_works_behind_nginx(visit, running, folder):
    policy = f'add_header Content-Security-Policy "{STRICT}";'
    address = running(nginx(f"root {folder.parent.parent}; {policy} gzip_types *;"))
    draw_on_a_linked_tree(visit, f"{address}/course/trees")


def test_a_long_link_passes_a_short_limit_and_back_loses_no_edit(visit, hosted):
    site, token = hosted(longest_query=2048), to_token(generate(300))
    assert 2048 < len(token) < 6000
    page = visit(f"{site}/#tree={token}&step=2")
    at_step(page, 2)
    go_to(page, "Draw")
    set_capacity(page, "100000")
    expect(figures(page)).to_contain_text("vehicles 1")
    page.go_back()
    player(page)
    expect(page.get_by_label("Capacity", exact=True)).to_have_value("100000")
    expect(figures(visit(link(page)))).to_have_text(figures(page).text_content())


def test_two_sites_keep_their_own_work_and_both_find_released_storage(visit, hosted, own_folder):
    one = hosted() + "/"
    other = one.replace("/trees/", f"/{own_folder.name}/")
    page = visit(f"{one}licences.txt")
    frozen = json.loads((ROOT / "tests/browser/frozen/v1-storage.json").read_text())
    released = json.dumps(frozen["localStorage"]["tree-cvrp recent"], separators=(",", ":"))
    page.evaluate("(text) => localStorage.setItem('tree-cvrp recent', text)", released)
    page.goto(f"{one}?step=0")
    player(page)
    set_capacity(page, "7")
    expect(picker(page)).to_contain_text("Drawn while away")
    go_to(page, "Practice")
    page.locator(".answers button").first.click()
    expect(page.get_by_text(re.compile(r"Score: \d of 1"))).to_be_visible()

    page.goto(f"{other}?page=practice")
    expect(page.get_by_text("Score: 0 of 0")).to_be_visible()
    expect(picker(page)).to_contain_text("Drawn while away")
    expect(picker(page)).not_to_contain_text("(edited)")
    page.goto(f"{one}index.html?page=practice")
    expect(picked(page)).to_have_text("A first example (edited)")
    expect(page.get_by_text(re.compile(r"Score: \d of 1"))).to_be_visible()


def test_the_tree_that_a_site_was_built_with_stays_in_its_list(visit, one_file):
    page = visit(one_file)
    expect(figures(page)).to_contain_text("cost 22")
    own = picked(page).text_content()
    pick(page, "A first example")
    open_menu(page, "Open")
    button(page, "Forget my recent trees").click()
    page.reload()
    expect(figures(page)).to_contain_text("cost 148")
    pick(page, own)
    expect(figures(page)).to_contain_text("cost 22")
    expect(picker(page).get_by_role("option", name=own, exact=True)).to_have_count(1)


def test_in_a_frame_that_may_not_copy_the_link_is_selected(visit, hosted):
    page = visit(hosted() + "/files/")
    page.set_content(f"<iframe width=1200 height=700 src='{hosted()}/?step=2'></iframe>")
    frame = page.frame_locator("iframe")
    at_step(frame, 2)
    open_menu(frame, "Save")
    button(frame, "Copy").click()
    expect(frame.get_by_text("The link is selected")).to_be_visible()
    field = frame.get_by_label("Link to this", exact=True)
    expect(field).to_be_focused()
    selected = field.evaluate("(it) => it.value.slice(it.selectionStart, it.selectionEnd)")
    at_step(visit(selected), 2)


def test_a_policy_against_webassembly_is_named_and_the_samples_work(visit, hosted):
    page = visit(hosted(policy="default-src 'self'") + "/?step=0")
    expect(page.locator("[data-banner]")).to_contain_text("must allow 'wasm-unsafe-eval'")
    set_capacity(page, "7")
    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    open_menu(page, "Open")
    button(page, "Forget my recent trees").click()
    button(page, "Bring them back").click()
    expect(picker(page)).to_contain_text("A first example (edited)")


def test_a_page_that_cannot_find_its_script_says_what_to_try(visit, hosted):
    site = hosted(policy=STRICT, redirects_folders=False)
    expect(visit(site).get_by_text("with a “/” after the folder's name")).to_be_visible()
    expect(figures(visit(f"{site}/?step=0"))).to_contain_text("cost 148")


@pytest.mark.parametrize(
    "lack", ["delete Array.prototype.toSorted", "CSS.supports = () => false"], ids=["js", "css"]
)
def test_an_older_browser_gets_a_plain_message(lack, visit, hosted, one_file, tmp_path):
    save(trace(case("base-c")), player := tmp_path / "player.html")
    for address in (hosted(), one_file, player.as_uri()):
        expect(visit(address, before=lack).get_by_text("Safari 16.4")).to_be_visible()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({"status": 404}, "The server lacks it"),
        ({"status": 503}, "The server answered 503"),
        ({"body": "<p>Please log in"}, "such as a login page"),
    ],
)
def test_a_file_that_does_not_come_is_named(answer, cause, visit, hosted):
    page = visit(hosted() + "/?step=0")
    page.route("**/lesson-json-*", lambda route: route.fulfill(**answer), times=1)
    go_to(page, "Learn")
    expect(page.locator("[data-banner]")).to_contain_text(re.compile(f"lesson-json-.*{cause}"))
    button(page, "Retry").click()
    expect(page.locator("[data-lesson]")).to_be_visible()


def test_a_new_build_renames_what_changed_and_removes_only_its_own_files(folder, own_folder):
    before, after = (
        {file.name for file in (site / "files").iterdir()} for site in (folder, own_folder)
    )
    # A few samples hold a search that a clock ends, so those may change too.
    assert {name.split("-")[0] for name in before - after} == {"sample"}
    assert any(name.startswith("sample-0-") for name in before - after)
    assert len(after - before) == len(before - after) + 1 < 12
    assert "notes.txt" in after
    for name in after - {"notes.txt"}:
        assert hashlib.sha256((own_folder / "files" / name).read_bytes()).hexdigest()[:10] in name


@pytest.mark.parametrize("path", ["", "trees"])
def test_the_app_works_behind_the_documented_proxy(path, visit, running, tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", path)
    record = tmp_path / "looked-up"
    app = running(serving([sys.executable, "-c", WITH_LOOKUPS_MOCKED, str(record), "app"]))
    block = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/sharing.md").read_text(), re.S)[1]
    block = block.replace("http://127.0.0.1:8501", app).replace("location /", f"location /{path}")
    proxy = running(nginx(block))
    page = draw_on_a_linked_tree(visit, f"{proxy}/{path}".rstrip("/"))
    go_to(page, "Explore")
    expect(figures(page)).to_contain_text("cost 24")

    # Streamlit trusts any page from 127.0.0.1, so these handshakes give the proxy another name.
    forgetful = running(nginx(re.sub(r"proxy_set_header Host.*", "", block)))
    assert [handshake(each, path) for each in (proxy, forgetful)] == [101, 403]
    assert not record.exists()


def test_the_app_shows_its_banner_in_present_and_afterwards(visit):
    page = visit()
    player(page)
    set_capacity(page, "7")
    settled(page)
    player(page).press("p")
    page.wait_for_function("document.fullscreenElement")
    page.keyboard.press("Control+z")
    expect(page.locator("[data-player] [data-banner]")).to_contain_text("Undone")
    button(page, "Leave").click()
    expect(page.locator("[data-player] [data-banner]")).to_have_count(0)
    page.keyboard.press("Control+Shift+z")
    expect(page.locator("[data-banner]")).to_contain_text("Redone")


def handshake(address, path):
    connection = HTTPConnection(address.removeprefix("http://"))
    headers = {
        "Host": "trees.example:8443",
        "Origin": "https://trees.example:8443",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    connection.request("GET", f"/{path}".rstrip("/") + "/_stcore/stream", headers=headers)
    with connection.getresponse() as response:
        return response.status
