"""Starting the app, and sharing it between visitors."""

import pytest
from playwright.sync_api import expect

from scripts.harness import APP, ROOT, serving, streamlit_run
from tests.browser.actions import figures, node, picked, player, upload
from tests.trees import CASES, FARM
from tree_cvrp.formats.link import to_token
from tree_cvrp.generate import generate


def test_visitors_never_see_each_others_tree(visit):
    first, second = visit(), visit()
    player(first)
    upload(first, "farm.csv", FARM)
    expect(node(first, "yard")).to_be_visible()
    for page in (second, visit()):
        page.reload()
        expect(picked(page)).to_have_text("A first example")


def test_the_command_opens_explore_on_its_file(visit):
    with serving([*APP, str(CASES / "base-c.csv"), "--capacity", "10"]) as address:
        expect(figures(visit(address))).to_contain_text("cost 22")


@pytest.mark.parametrize(
    ("where", "root"), [("draw", "[data-editor]"), ("explore?step=3", "[data-step='3']")]
)
def test_streamlit_run_serves_a_deep_link_first_thing(visit, where, root):
    with serving(streamlit_run(ROOT / "app.py")) as address:
        page = visit(f"{address}/{where}")
        expect(page.locator(root)).to_be_visible()
        expect(page.get_by_role("link", name="Proof")).to_be_visible()
        expect(page.get_by_text("Page not found")).to_have_count(0)


def test_a_class_can_arrive_while_a_fresh_server_is_still_importing(visit, tmp_path, monkeypatch):
    # With no compiled files at hand, imports are as slow as after an install.
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path))
    with serving() as address:
        pages = [
            visit(f"{address}/compare?tree={to_token(generate(size))}") for size in range(5, 11)
        ]
        for page in pages:
            expect(page.locator(".headline, [data-testid=stException]")).to_be_attached()
            expect(page.locator("[data-testid=stException]")).to_have_count(0, timeout=1)
            expect(page.get_by_text("is not a number")).to_have_count(0, timeout=1)
