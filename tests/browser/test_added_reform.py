"""A reform that is not the paper's, in the app."""

import re

from playwright.sync_api import expect

from scripts.harness import APP, free_port, serving
from tests.browser.actions import at_step, button, link, node, player
from tests.trees import MERGE_LONGEST, case, tree
from tree_cvrp.formats.link import to_token
from tree_cvrp.refutation.rule_file import examples

# 5 + 6 is one more than a vehicle holds, and 4 + 5 fits.
FORK = tree("D,,,0 / hub,D,3,0 / a,hub,2,5 / b,hub,1,6 / c,hub,1,4")


def verdict(page):
    return page.locator("[data-verdict]")


def test_an_examples_address_opens_its_smallest_tree_at_the_failing_step(visit):
    page = visit(query="reform=merge-too-much")
    expect(verdict(page)).to_contain_text('Step 1 (merge too much) breaks "bound kept"')
    expect(page.locator(".pane").first.locator("[data-node]")).to_have_count(3)
    expect(page.locator(".pane").last).to_contain_text("1 → 2 lanes")
    expect(page).to_have_url(re.compile(r"\?tree=.*&changes=.*&step=0$"))
    address = link(page)
    expect(verdict(visit(address))).to_contain_text("bound kept")
    button(page, "Edit this tree").click()
    expect(page.locator("[data-editor]")).to_be_visible()
    page.reload()
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(verdict(page)).to_contain_text("bound kept")


def test_a_picked_example_stands_beside_the_built_in_reforms(visit):
    page = visit(tree=FORK)
    player(page)
    button(page, "Debug").click()
    button(page, "Reform").click()
    page.get_by_label("Added reform").select_option("merge-too-much")
    at_step(page, 0)
    expect(verdict(page)).to_contain_text("the bound goes from 20 to 26")
    button(page, "Breaks").click()
    expect(page.get_by_label("Breakpoints")).to_contain_text("merge too much")
    button(page, "Step").click()
    expect(page.locator("[data-pseudocode] button[aria-current=true]")).to_have_text(
        "merge too much"
    )
    node(page, "hub").click()
    expect(page.locator(".verdicts li").first).to_have_text(
        "✓ merge too muchapplies: the rule accepts a and b"
    )
    button(page, "Take over").click()
    page.get_by_role("button", name="the rule accepts b and c").click()
    button(page, "Reform").click()
    expect(verdict(page)).to_contain_text(
        "No check broke on this tree, where the rule applied 1 time."
    )
    page.reload()
    expect(verdict(page)).to_contain_text("No check broke")
    button(page, "Find a tree that breaks it").click()
    expect(page.locator("[data-found]")).to_contain_text("it has 3 nodes, and nothing more can go")
    page.get_by_label("Added reform").select_option("none")
    expect(verdict(page)).to_have_count(0)
    expect(visit(link(page)).get_by_label("Added reform")).to_have_value("none")


def test_a_file_is_run_again_when_saved_and_its_choices_outlast_a_restart(visit, tmp_path):
    wrong = examples()["merge-too-much"].read_text()
    (rule := tmp_path / "mine.py").write_text(wrong)
    command, port = (*APP, "--reform", str(rule)), free_port()
    with serving(command, port=port) as address:
        page = visit(f"{address}/?tree={to_token(FORK)}")
        expect(verdict(page)).to_contain_text("bound kept")
        rule.write_text("def (")
        expect(page.locator(".panel .warning")).to_contain_text(
            "mine.py, line 1: this is not valid Python"
        )
        rule.write_text(wrong.replace("tree.remove(y)", "tree.remove(z)"))
        expect(verdict(page)).to_contain_text(
            f"mine.py, line {len(wrong.splitlines())}, raises NameError"
        )
        expect(page.locator(".source").first).to_contain_text("tree.remove(z)")
        expect(page.locator(".pane").last).to_contain_text("was 5")
        rule.write_text(wrong.replace("capacity + 1", "capacity"))
        expect(verdict(page)).to_contain_text("evidence, not a proof")
        page.get_by_label("Added reform").select_option("merge-too-much")
        expect(verdict(page)).to_contain_text("bound kept")
        button(page, "Take over").click()
        page.get_by_role("button", name="the rule accepts b and c").click()
        expect(page.locator("[data-takeover]")).to_contain_text("With your choices")
    expect(page.locator("[data-banner]")).to_contain_text("The server is away")
    with serving(command, port=port):
        expect(page.locator("[data-banner]")).to_be_empty()
        button(page, "Node").click()
        expect(page.locator(".verdicts")).to_contain_text("merge too much")
        button(page, "Take over").click()
        # The second click comes before the server has answered the first, and must still count.
        both = [button(page, name).element_handle() for name in ("Undo my last choice", "Reform")]
        page.evaluate("(buttons) => buttons.forEach((button) => button.click())", both)
        expect(verdict(page)).to_contain_text("bound kept")


def test_a_built_in_step_links_to_its_lesson(visit):
    page = visit(tree=case("r7-slide"))
    link = player(page).get_by_role("link", name="Learn")
    for anchor in ("r7", "r5", "r7", "base"):
        expect(link).to_have_attribute("href", f"learn#{anchor}")
        player(page).press("ArrowRight")
    expect(link).to_have_count(0)


def test_a_safe_rule_is_shown_beside_the_run_without_it_and_on_compare(visit, tmp_path):
    (rule := tmp_path / "rule.py").write_text(MERGE_LONGEST)
    token = to_token(tree("D,,,0 / a,D,1,1 / b,a,1,2 / c,a,1,2 / d,a,1,1", capacity=3))
    with serving((*APP, "--reform", str(rule))) as address:
        page = visit(f"{address}/?tree={token}")
        expect(page.locator("[data-effect]")).to_contain_text("10 with the rule, and 12 without")
        titles = page.locator(".pane:visible .title")
        expect(titles).to_have_text(["With the rule: merge longest", "R2: move demand to a leaf"])
        player(page).press("End")
        expect(titles.last).to_have_text("Without the rule: cost 12")
        page.get_by_role("link", name="Compare", exact=True).click()
        row = page.get_by_role("row", name="With merge longest added")
        expect(row.locator("[data-column=cost]")).to_have_text("10")
        page.close()
