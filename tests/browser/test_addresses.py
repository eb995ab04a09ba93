"""The address is the view."""

import re
from urllib.parse import urldefrag

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    PLAYER,
    at_step,
    button,
    figures,
    go_to,
    link,
    more,
    player,
    save,
    settled,
    upload,
)
from tests.trees import case
from tree_cvrp.formats.link import to_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.generate import generate


def at_the_end_of_the_deliveries(visit):
    page = visit(tree=case("base-c"))
    player(page)
    more(page)
    button(page, "The deliveries").click()
    page.keyboard.press("End")
    shows_the_saving(page)
    return page


def shows_the_saving(page, title="8.3% less driving than one trip per customer"):
    expect(page.locator("[data-player] h2")).to_have_text(title)


@pytest.mark.essential
def test_a_link_the_address_and_a_saved_player_open_at_the_same_view(visit, tmp_path):
    page = at_the_end_of_the_deliveries(visit)
    address = link(page)
    expect(page).to_have_url(address)
    shows_the_saving(visit(address))
    shows_the_saving(visit(save(page, "plan", PLAYER, tmp_path).as_uri()))


def test_the_debuggers_view_can_be_linked(visit):
    page = visit(tree=case("r7-slide"), query="debug=1&panel=node&node=2&step=1")
    at_step(page, 1)
    expect(page.get_by_label("Node to inspect")).to_have_value("2")


def test_changing_the_capacity_stays_in_the_show(visit):
    page = at_the_end_of_the_deliveries(visit)
    page.get_by_role("textbox", name="Capacity").fill("18")
    page.keyboard.press("Enter")
    # One vehicle now drives 16, against two that drove 22, and 24 for one trip per customer.
    expect(page.locator("[data-player] h2")).to_contain_text("−6")
    button(page, "Keep").click()
    shows_the_saving(page, "33.3% less driving than one trip per customer")


def test_compare_keeps_its_tab(visit):
    page = visit("compare", case("base-c"))
    page.get_by_role("tab", name="Two plans").click()
    expect(page).to_have_url(re.compile("tab=plans"))
    expect(visit(page.url).locator("[data-plans]")).to_be_visible()
    go_to(page, "Explore")
    player(page)
    go_to(page, "Compare")
    expect(page.locator("[data-plans]")).to_be_visible()
    page.reload()
    expect(page.locator("[data-plans]")).to_be_visible()


def test_an_embedded_page_stays_embedded(visit):
    page = visit(query="embed=true&step=0")
    player(page).press("ArrowRight")
    expect(page).to_have_url(re.compile(r"\?embed=true&tree=[^&]+&step=1$"))


def test_a_long_tree_travels_after_the_hash_and_a_released_long_link_still_opens(visit):
    tree = generate(1100)
    assert len(to_token(tree)) > 8192
    released = visit(tree=tree, query="step=3")
    at_step(released, 3)
    expect(released).to_have_url(re.compile(r"\?step=3#tree="))

    page = visit()
    player(page)
    upload(page, "big.csv", to_csv(tree))
    expect(page.locator(".about")).to_contain_text("1,100 nodes")
    expect(page).to_have_url(re.compile("#tree="))
    address = link(page)
    assert max(len(urldefrag(sent).url) for sent in (address, *page.requests)) <= 2048
    expect(figures(visit(address))).to_have_text(figures(page).text_content())


def test_a_link_may_name_its_page_in_a_parameter(visit):
    page = visit(tree=case("base-c"), query="page=draw")
    expect(page.locator("[data-editor] .figures")).to_contain_text("cost 22")


@pytest.mark.parametrize("control", ["a:has-text('Explore')", ".primary"])
def test_a_message_just_after_a_click_does_not_cancel_the_change_of_page(visit, control):
    page = visit("draw")
    expect(page.locator("[data-editor]")).to_be_visible()
    settled(page)
    page.locator(control).first.evaluate(
        "(one) => { one.click(); setTimeout(() => treeCvrpTransport.session.send()) }"
    )
    expect(page.locator("[data-editor]")).to_have_count(0)
    expect(page.locator("[data-player], [data-welcome]").first).to_be_visible()
    settled(page)
    page.go_back()
    expect(page.locator("[data-editor]")).to_be_visible()
    page.evaluate("treeCvrpTransport.session.ask({type: 'Describe'})")
    settled(page)
    expect(page).to_have_url(re.compile("/draw"))


def test_a_click_just_before_the_first_message_still_changes_the_page(visit):
    click_as_the_transport_starts = """Object.defineProperty(globalThis, "treeCvrpTransport", {
      configurable: true,
      get() {
        const link = document.querySelector("a[href$=learn]");
        link.focus({ focusVisible: false });
        link.click();
      },
      set(value) { Object.defineProperty(globalThis, "treeCvrpTransport", { value }) },
    })"""
    page = visit("draw", before=click_as_the_transport_starts)
    expect(page.locator("[data-lesson]")).to_be_visible()
    settled(page)
    expect(page).to_have_url(re.compile("/learn"))
