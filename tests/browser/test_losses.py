"""Where the optimum was lost. The first sample's optimum is 132, and its steps lose 6, 4 and 6."""

from playwright.sync_api import expect

from tests.browser.actions import at_step, button, cost, link, player, save, set_capacity, settled

SUM = "132 was possible. Merging leaves lost 10, and round 1 lost 6."


def rises(page):
    settled(page)
    return page.locator("[data-loss]:visible").evaluate_all(
        "(marks) => marks.map(({dataset}) => `${dataset.at}: ${dataset.loss}`)"
    )


def test_the_cost_leads_to_the_losses_and_each_to_its_reason(visit, tmp_path):
    page = visit()
    player(page)
    assert rises(page) == []
    button(page, "cost 148").click()
    assert rises(page) == ["2: 6", "4: 4", "6: 6"]
    expect(page.locator(".losses")).to_contain_text(SUM)

    page.locator("[data-at='2']").click()
    at_step(page, 1)
    expect(page.locator("[data-why]")).to_contain_text("serve elm and leave fir to another")
    captions = ["Best plan before: 132", "Best plan after: 138"]
    expect(page.locator(".caption:visible")).to_have_text(captions)
    saved = save(page, "plan", "Player, offline (.html)", tmp_path).as_uri()
    page.keyboard.press("Escape")
    for address in (link(page), saved):
        expect(visit(address).locator(".caption:visible")).to_have_text(captions)

    # One vehicle then drives each road once: twice their 37.
    set_capacity(page, "100")
    assert rises(page) == []
    expect(page.locator(".losses")).to_contain_text("74 was possible, and the plan drives just")
    page.keyboard.press("ControlOrMeta+z")
    assert rises(page) == ["2: 6", "4: 4", "6: 6"]


def test_take_over_keeps_its_promise_and_chooses_in_one_change(visit):
    page = visit(query="debug=1&panel=take-over&step=1")
    option = page.locator("[data-choice=R5]", has_text="fir and oak")
    expect(option).to_have_attribute("data-final-cost", "136")
    option.click()
    assert cost(page) == "136"
    page.keyboard.press("ControlOrMeta+z")

    assert cost(page) == "148"
    button(page, "Choose for me").click()
    expect(page.locator("[data-explanation]")).to_contain_text("won back 12")
    assert (cost(page), [rise.split()[1] for rise in rises(page)]) == ("136", ["4"])
    page.keyboard.press("ControlOrMeta+z")
    assert cost(page) == "148"
    expect(page.locator("[data-explanation]")).not_to_contain_text("won back")


def test_the_site_has_the_samples_losses_without_its_engine(visit, one_file):
    page = visit(one_file, before="globalThis.Worker = class { postMessage() {} terminate() {} }")
    player(page)
    button(page, "Debug").click()
    # Its own tree is Theorem 2's star, where the paper's plan is the best.
    expect(page.locator(".losses")).to_contain_text("22 was possible, and the plan drives just")
