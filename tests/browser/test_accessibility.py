"""axe-core on every page and export, in both themes."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import button, go_to, more, pick, player, settled
from tree_cvrp import save, trace
from tree_cvrp.export.lesson import lesson_page
from tree_cvrp.export.worksheet import worksheet
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.quiz.topics import Syllabus

pytestmark = pytest.mark.parametrize("theme", ["light", "dark"])


def faults(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (rule["id"], node["html"][:90], node["failureSummary"][-170:])
        for rule in found
        for node in rule["nodes"]
    ]


def test_every_page(visit, theme):
    page, found = visit(query="", color_scheme=theme), {}

    def check(name, part):
        expect(page.locator(part).first).to_be_visible()
        settled(page)
        page.mouse.move(0, 0)
        found[name] = faults(page)

    check("opening", "[data-welcome]")
    button(page, "Step through it").click()
    check("a reform", ".safe")
    page.keyboard.press("ArrowDown")
    more(page)
    check("a round", ".menu[open]")
    page.keyboard.press("Escape")
    button(page, "Debug").click()
    check("breaks", ".choices")
    button(page, "Debug").click()
    pick(page, "A hospital's corridors")
    expect(player(page)).to_contain_text("Linen store")
    player(page).press("End")
    button(page, "What if…").click()
    page.keyboard.type("Linen\n")
    check("a map", ".tipping .bars")
    page.keyboard.press("Escape")
    button(page, "The algorithm").click()
    player(page).press("Home")
    button(page, "Present").click()
    check("the two shows", ".presenting")
    page.keyboard.press("p")
    expect(page.locator(".presenting")).to_have_count(0)
    for name, part in [
        ("Learn", "[data-lesson]"),
        ("Draw", "[data-editor]"),
        ("Compare", ".headline"),
        ("Proof", "[data-verdict]"),
        ("Practice", "[data-cards]"),
    ]:
        go_to(page, name)
        check(name, part)
    button(page, "For a class").click()
    check("For a class", ".class-view")
    assert not any(found.values()), "\n".join(
        f"{name}: {fault}" for name in found for fault in found[name]
    )


def test_every_export(visit, theme, tmp_path):
    run = trace(first_example())
    save(run, tmp_path / "player.html")
    save(run, tmp_path / "slides.html", slides="rounds")
    save(run, tmp_path / "drivers.html", slides="drivers")
    homework = worksheet(None, Syllabus.named([]), 1, 1)
    (tmp_path / "sheets.html").write_text(homework.sheets(), encoding="utf-8")
    (tmp_path / "key.html").write_text(homework.key(), encoding="utf-8")
    (tmp_path / "lesson.html").write_text(lesson_page(), encoding="utf-8")
    page = visit((tmp_path / "player.html").as_uri(), color_scheme=theme)
    player(page).press("End")
    found = {"player": faults(page)}
    for name in ("slides", "lesson", "drivers", "sheets", "key"):
        page.goto((tmp_path / f"{name}.html").as_uri())
        found[name] = faults(page)
    assert not any(found.values()), "\n".join(
        f"{name}: {fault}" for name in found for fault in found[name]
    )
