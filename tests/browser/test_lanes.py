"""The picture of the bound, against the judge."""

from fractions import Fraction
from math import ceil

import pytest
from playwright.sync_api import expect

from tests.browser.actions import at_step, button, node, player
from tests.judge import Judge
from tests.trees import case, random_instance, tree
from tree_cvrp import save, trace
from tree_cvrp.gallery import first_example

WIDE = {"width": 5200, "height": 1600}

# At each step: the lanes of each edge, and the prices drawn for the winner or, at the end, for the
# plan.
WALK = """(root) => Array.from({length: Number(root.dataset.steps) + 1}, () => {
  const pane = root.querySelector(".pane:not([hidden])");
  const lanes = [...pane.querySelectorAll("[data-edge]")]
    .map(({dataset}) => [dataset.edge, Number(dataset.needed)]);
  const prices = [...pane.querySelectorAll("[data-label=price]")].map((price) => price.textContent);
  root.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
  return [Object.fromEntries(lanes), prices];
})"""


def test_the_lanes_sum_to_the_bound_and_the_prices_to_the_waste_at_every_step(visit, tmp_path):
    page = visit("about:blank", viewport=WIDE)
    for instance in [
        case("decimals"),
        case("huge-demand"),
        *(random_instance(seed, hubs=4) for seed in range(14)),
    ]:
        save(run := trace(instance), file := tmp_path / "player.html")
        page.goto(file.as_uri())
        *before_steps, (_, last_prices) = player(page).evaluate(WALK)
        judge = Judge.of(instance)
        for step, (lanes, prices) in zip(run.steps, before_steps, strict=True):
            totals = judge.totals()
            assert lanes == {
                v: ceil(totals[v] / judge.capacity) for v in judge.rows if v != instance.depot
            }
            assert sum(2 * judge.rows[v][1] * count for v, count in lanes.items()) == judge.bound()
            waste = sum(
                cost - decrease for name, cost, decrease in step.strategies if name == step.chosen
            )
            assert sum(map(Fraction, prices)) == waste
            judge = judge.after(step)
        assert (
            sum(map(Fraction, last_prices)) == Fraction(run.plan.cost) - Judge.of(instance).bound()
        )


@pytest.fixture
def example(visit, tmp_path):
    save(trace(first_example()), file := tmp_path / "player.html")
    return visit(file.as_uri())


def test_pointing_at_an_edge_gives_its_sum(example):
    player(example)
    example.locator("[data-edge=mill]").hover()
    expect(example.locator(".tooltip:visible")).to_contain_text(
        "26 beyond here, so 3 vehicles: 2 × 2 × 3 = 12"
    )


def test_a_vehicle_that_was_waste_stays_waste(example):
    # Round 1's second vehicle, the third tour, visits ash again and leaves bay unfinished: two
    # dashed roads.
    player(example).press("End")
    dashed = example.locator(".pane:visible .waste.tone-2")
    assert dashed.get_attribute("d").count("M") == 2


def test_a_reform_is_seen_before_and_after(example):
    root = player(example)
    root.press("ArrowRight")
    root.press("ArrowRight")
    at_step(example, 2)
    expect(example.locator("[data-explanation]")).to_contain_text("A new leaf, farm′")
    expect(node(example, "farm′", pane=0)).to_have_count(0)
    expect(
        example.locator(".pane").last.locator("[data-label=pills][data-of='farm′']")
    ).to_have_text("new")
    button(example, "Real tree").click()
    expect(node(example, "fir", pane=1)).to_be_visible()
    expect(example.locator(".pane").last.locator("[data-label=pills]")).to_have_text("#1")


def test_names_written_right_to_left_keep_their_order_in_a_tour(visit, tmp_path):
    save(trace(tree("D,,,0 / אב,D,1,3 / גד,אב,1,4")), file := tmp_path / "player.html")
    page = visit(file.as_uri())
    player(page).press("End")
    lefts = """(names) => [..."אג"].map((letter) => {
      const [range, at] = [new Range(), names.firstChild.data.indexOf(letter)];
      range.setStart(names.firstChild, at);
      range.setEnd(names.firstChild, at + 1);
      return range.getBoundingClientRect().left;
    })"""
    first, second = page.locator(".tours .names").evaluate(lefts)
    assert first < second
