import json

from playwright.sync_api import expect

from tests.browser.actions import button, choose, download, picked, save, set_capacity, settled
from tests.trees import case


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def exported(page, folder):
    settled(page)
    # The end of a search draws the menu anew, and Streamlit drops a click that falls just then.
    expect(page.get_by_role("progressbar")).to_have_count(0)
    page.get_by_role("button", name="Export").click()
    plan = json.loads(download(page, button(page, "Plan (.json)"), folder).read_text())
    page.keyboard.press("Escape")
    return plan["algorithm"], plan["capacity"], plan["cost"]


def test_compare(visit, tmp_path):
    page = visit("compare", case("base-c"))
    expect(page.locator(".headline")).to_contain_text(
        "drives 22 with 2 vehicles: it is the best possible plan"
    )
    expect(page.locator(".scale .bar")).to_have_count(8)
    expect(page.locator(".scale .papers")).to_contain_text("Asano, Katoh and Kawashima the paper's")
    expect(page.locator(".scale .under")).to_have_text("optimum 22")
    expect(page.locator(".scale li")).to_have_text("2 is the bound's fault: no plan can avoid it.")
    # The unsplit plan costs 24: half of its 4 above the bound is the bound's fault.
    unsplit = page.locator(".scale tr", has_text="Unsplit")
    bound, own = (
        unsplit.locator(stretch).bounding_box()["width"] for stretch in (".bound", ".algorithm")
    )
    assert bound > 50 and abs(bound - own) < 1

    tab(page, "Two plans")
    choose(page, "Right plan", "Unsplit")
    expect(page.locator(".caption").last).to_contain_text("Cost 24, 3 vehicles.")

    tab(page, "Watch the vehicles")
    page.locator("[data-player]").press("End")
    expect(page.locator(".savings")).to_contain_text("This plan 22")
    expect(page.locator(".transport")).to_be_in_viewport(ratio=1)
    choose(page, "Plan to watch", "Unsplit")
    expect(page.locator("[data-player]")).to_have_attribute("data-steps", "6")
    assert exported(page, tmp_path) == ("labbe", 10, 24)
    set_capacity(page, "30")
    expect(page.locator("[data-player]")).to_have_attribute("data-cost", "16")
    assert exported(page, tmp_path) == ("labbe", 30, 16)
    assert "# capacity: 30" in save(page, "tree", "CSV", tmp_path).read_text()
    page.keyboard.press("Escape")

    tab(page, "Other capacities")
    expect(page.locator(".js-plotly-plot:visible")).to_have_count(2)

    button(page, "Where was the optimum lost?").click()
    expect(page.locator(".losses")).to_contain_text("16 was possible, and the plan drives just")


def test_a_dot_among_many_trees_opens_its_tree(visit):
    page = visit("compare", case("base-b"))
    expect(page.locator(".scale .bar")).to_have_count(8)
    tab(page, "Many trees")
    dots = page.locator(".scatterlayer .trace").first.locator(".point")
    expect(dots).to_have_count(300)
    x, y = dots.evaluate_all(
        "(dots) => dots.map((dot) => dot.getBoundingClientRect()).sort((a, b) => a.y - b.y)"
        ".map((box) => [box.x + box.width / 2, box.y + box.height / 2])[0]"
    )
    page.mouse.move(x, y)
    ratio = float(page.locator(".hovertext").text_content().split()[0])
    first = picked(page).text_content()
    page.mouse.click(x, y)
    expect(picked(page)).not_to_have_text(first)
    settled(page)
    above = page.locator(".scale .papers [data-column='above bound']")
    assert abs(1 + float(above.inner_text().rstrip("%")) / 100 - ratio) < 0.002 < ratio - 1

    worst = above.inner_text()
    tab(page, "Many trees")
    choose(page, "Open an algorithm's worst tree", "Unsplit")
    expect(
        page.locator(".scale tr", has_text="Unsplit").locator("[data-column='above bound']")
    ).to_be_visible()
    expect(above).not_to_have_text(worst)
