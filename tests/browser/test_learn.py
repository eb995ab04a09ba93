import pytest
from playwright.sync_api import expect

from tests.browser.actions import OVERLAPS, at_step, button, download, settled


def test_the_readers_own_plan_is_priced_and_set_against_the_lanes(visit):
    page = visit("learn")
    problem = page.locator("#problem")
    # By hand: elm and ash drive 2 × (5+3+2+1) = 22; ash, fir and oak 2 × (5+2+1+2+2) = 24. The
    # bound is 40.
    for place in ("elm", "ash", "ash", "fir", "oak"):
        problem.locator(f"[data-node={place}]").click()
    expect(problem.get_by_role("status")).to_contain_text("All is delivered, and you drive 46")
    page.reload()
    expect(page.locator("#waste").get_by_role("status")).to_contain_text(
        "clear 40 of the bound of 40, and waste 6"
    )
    problem.get_by_label("Vehicle 1 to elm").fill("8")
    expect(problem.get_by_role("status")).to_contain_text("holds only 10")


def test_an_address_leads_to_its_case_whose_winner_changes_with_no_server(visit, server):
    page = visit(f"{server}/learn#case-2a")
    case = page.locator("#case-2a")
    expect(case.locator("h4")).to_be_in_viewport()
    settled(page)
    sent = len(page.messages)
    expect(case.locator(".chosen")).to_have_count(0)
    case.locator("[data-strategy='3']").click()
    button(page, "I guess Strategy 3").click()
    expect(case.get_by_role("status")).to_contain_text("Not this time. Strategy 1 wins")
    case.get_by_role("slider").press("End")
    expect(case.locator(".chosen")).to_contain_text("Strategy 3")
    assert len(page.messages) == sent
    with page.expect_popup() as opening:
        case.get_by_role("link", name="Open in Explore").click()
    at_step(opening.value, 0)
    expect(opening.value.locator("tbody.chosen")).to_have_attribute("data-strategy", "3")


def test_the_exported_lesson_works_offline_on_a_phone(visit, tmp_path):
    app = visit("learn")
    file = download(app, button(app, "Save this lesson as one offline page"), tmp_path)
    page = visit(file.as_uri(), offline=True, viewport={"width": 390, "height": 844})
    page.get_by_text("Optional: each reform").click()
    page.locator("#r5").get_by_role("slider").press("End")
    expect(page.locator("#r5").get_by_role("status")).to_contain_text("the bound rises")
    page.get_by_role("link", name="Case 3A", exact=True).click()
    expect(page.locator("#case-3a h4")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert not [
        pair for svg in page.locator(".pane svg.picture").all() for pair in svg.evaluate(OVERLAPS)
    ]
    assert page.requests == [file.as_uri()]


def test_both_halves_are_worked_through_within_their_words(visit):
    page = visit("learn")

    def status(anchor):
        return page.locator(f"#{anchor}").get_by_role("status")

    offers = page.locator("#safe .offers button")
    expect(offers.first).to_be_visible()
    while offers.count():
        offers.last.click()
    expect(status("safe")).to_contain_text("Tidy")

    # By hand: two vehicles pass mill and ash. 23 falls to 3, and ash is not finished.
    price = page.locator("#price")
    for cell, count in zip(price.get_by_role("spinbutton").all(), "22111121", strict=True):
        cell.fill(count)
    button(price, "Check").click()
    expect(status("price")).to_contain_text(
        "The road to ash has a wrong count of lanes cleared. Before, 8 is wanted"
    )
    price.get_by_label("Road to ash: lanes cleared").fill("0")
    button(price, "Check").click()
    expect(status("price")).to_contain_text("Right. Cost 34 ÷ decrease 30")

    page.locator("#case-2a [data-strategy='3']").click()
    button(page, "I guess Strategy 3").click()

    button(page.locator("#case-3a-worst"), "Show the worst").click()
    expect(status("case-3a-worst")).to_contain_text("about the worst: 30.278%")
    mix = page.locator("#mix")
    mix.get_by_role("slider").fill("66")
    expect(status("mix")).to_contain_text("Over its allowance: w₃. Now pool")
    mix.get_by_role("checkbox").check()
    expect(status("mix")).to_contain_text("No road is over")
    mix.get_by_role("slider").fill("67")
    expect(status("mix")).to_contain_text("Over its allowance: a.")
    page.get_by_label("Allowance t").press("Home")
    expect(status("case-2a-proof")).to_contain_text("The shares have run out")

    # The labels in the pictures are not counted.
    for half in page.locator("[data-half]").all():
        drawn = sum(
            len(text.split()) for text in half.locator("svg text:visible").all_text_contents()
        )
        assert len(half.inner_text().split()) - drawn <= 1600


def test_lanes_are_as_long_as_their_roads_and_every_picture_is_printed(visit, server):
    page = visit(f"{server}/learn#strategy-1")
    example = page.locator("#strategy-1")
    expect(example.locator(".waste")).to_have_count(2)
    example.get_by_role("slider").first.fill("10")
    # Strategy 1 wastes on a and on w3, which is now half as long.
    spans = example.locator(".waste").evaluate_all("all => all.map((one) => one.getTotalLength())")
    assert max(spans) == pytest.approx(2 * min(spans), rel=0.02)
    example.get_by_role("slider").nth(2).fill("0")
    expect(example.locator(".waste")).to_have_count(1)

    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    heights = page.locator(".pane").evaluate_all(
        "all => all.map((pane) => pane.querySelector('.printed svg')?.clientHeight ?? 0)"
    )
    assert len(heights) > 40
    assert min(heights) > 100


def test_a_round_shows_the_strategy_in_view_on_the_real_tree_and_the_bar(visit):
    page = visit(query="step=5")
    real, bar = page.locator(".pane").nth(1), page.locator(".account")
    expect(real.get_by_text("+6", exact=True)).to_have_count(2)
    expect(bar).to_contain_text("wasted 0, +12 this round")
    page.locator("tbody[data-strategy='1']").hover()
    expect(real.get_by_text("+10", exact=True)).to_be_visible()
    expect(bar).to_contain_text("wasted 0, +16 this round")


def test_a_projector_at_double_zoom_has_room_for_the_tree(visit):
    def height_in_view(page):
        box = page.locator(".canvas:visible").first.bounding_box()
        return min(box["height"], 360 - box["y"])

    screen = {"width": 640, "height": 360}
    page = visit(query="step=5", viewport=screen)
    assert height_in_view(page) >= 200
    page.locator("[data-player]").press("p")
    assert height_in_view(page) >= 200
    assert height_in_view(visit("practice", viewport=screen)) >= 200
