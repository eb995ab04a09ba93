"""What we use of Streamlit's insides is still there, and the app works without it."""

import re
import tomllib
from pathlib import Path

from playwright.sync_api import expect
from streamlit import config, net_util

from scripts.harness import serving
from tests.browser.actions import button, figures, player
from tests.trees import ROOT
from tree_cvrp.ui import internals


def test_they_are_named_in_one_place():
    sources = (
        path for path in (ROOT / "tree_cvrp").rglob("*") if path.suffix in (".py", ".js", ".css")
    )
    naming = {
        path
        for path in sources
        if re.search("data-test|Connection error", path.read_text(encoding="utf-8"))
    }
    assert naming == {Path(internals.__file__)}


def test_the_address_lookups_are_still_where_they_are_prevented():
    source = Path(net_util.__file__).read_text(encoding="utf-8")
    assert set(re.findall(r"^def ([a-z]\w+)", source, re.M)) == set(internals.ADDRESS_LOOKUPS)


def test_every_option_exists_and_the_hidden_ones_are_listed():
    settings = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())
    names = [
        f"{section}.{key}"
        for section, keys in settings.items()
        for key in keys
        if section != "theme"
    ]
    known = config.get_config_options()
    assert [name for name in names if name not in known] == []
    assert (
        tuple(name for name in names if known[name].visibility == "hidden")
        == internals.HIDDEN_OPTIONS
    )


def test_none_is_missing(visit):
    missing = dict(
        internals.SELECTORS, connection=f"[{internals.CONNECTION_ATTRIBUTE}={internals.CONNECTED}]"
    )

    def look(page):
        for name in [name for name, selector in missing.items() if page.locator(selector).count()]:
            del missing[name]

    with serving() as address:
        compare = visit(f"{address}/compare?tab=vehicles")
        button(compare, "Export").click()
        expect(compare.get_by_role("dialog")).to_be_visible()
        look(compare)
        compare.keyboard.press("Escape")
        compare.get_by_role("tab", name="Other capacities").click()
        expect(compare.get_by_text("from half as large")).to_be_visible()
        look(compare)
        page = visit(f"{address}/?step=0")
        player(page)
        look(page)
        practice = visit(f"{address}/practice", viewport={"width": 390, "height": 844})
        expect(practice.locator(internals.FOR_SCRIPTS["uploader"])).to_be_attached()
        look(practice)
        assert list(missing) == []
        # Our script would close the dialog before it could be seen.
        page.evaluate("() => { HTMLElement.prototype.click = () => {} }")
    dialog = page.get_by_role("dialog").filter(has_text=internals.CONNECTION_DIALOG_TEXT)
    expect(dialog.locator(internals.DIALOG_CLOSE_BUTTON)).to_be_attached()


def test_without_any_of_them_the_app_still_works(visit):
    rename = """const set = Element.prototype.setAttribute;
      Element.prototype.setAttribute = function (name, value) {
        set.call(this, name.replace("data-test", "x"), value) }"""
    page = visit("draw", before=rename)
    button(page, "Start blank").click()
    page.locator("[data-label=add][data-of=depot]").click()
    page.keyboard.type("6\n")
    expect(figures(page)).to_contain_text("cost 2")
    button(page, "Explore this tree →").click()
    expect(player(page).locator(".figures")).to_contain_text("cost 2")
    assert page.locator("[data-testid]").count() == 0
