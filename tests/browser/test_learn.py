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
    expect(case.locator("h3")).to_be_in_viewport()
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
    page.locator("#r5").get_by_role("slider").press("End")
    expect(page.locator("#r5").get_by_role("status")).to_contain_text("the bound rises")
    page.get_by_role("link", name="Case 3A", exact=True).click()
    expect(page.locator("#case-3a h3")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert not [
        pair for svg in page.locator(".pane svg.picture").all() for pair in svg.evaluate(OVERLAPS)
    ]
    assert page.requests == [file.as_uri()]
