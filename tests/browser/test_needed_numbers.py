"""Every question of every sample can be answered from what is shown."""

import json

import pytest

from tests.trees import ROOT
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.worksheet import Homework, worksheet
from tree_cvrp.gallery import samples
from tree_cvrp.scene.quiz.fresh import fresh_quiz
from tree_cvrp.scene.quiz.own_tree import own_quiz
from tree_cvrp.scene.quiz.topics import Syllabus
from tree_cvrp.web import bundle

EVERYTHING = Syllabus.named([])
# What a reader finds in the picture or in the table, judged by the page's own text.
MISSING = """(root, { tree, needs, title }) => {
  const rows = [...root.querySelectorAll(".needed-numbers tbody tr")];
  const inTable = (node, text) =>
    rows.some((row) => row.querySelector("bdi").textContent === tree.names[node] &&
      [...row.cells].slice(2).some((cell) => cell.textContent === text));
  const drawn = (node, selector, text) =>
    [...root.querySelectorAll(selector.replaceAll("NAME", CSS.escape(tree.names[node])))]
      .some((one) => one.textContent.replaceAll(",", "") === text);
  const isSummed = rows.length && needs.table.headings.at(-1).startsWith("with all beyond");
  return [
    ...(needs?.lengths ?? []).filter((node) => !inTable(node, tree.length[node]) &&
      !drawn(node, "[data-label=length][data-of=NAME]", tree.length[node])),
    ...(needs?.demands ?? []).filter((node) => !isSummed && !inTable(node, tree.demand[node]) &&
      !drawn(node, "[data-node=NAME], [data-label=demand][data-of=NAME]", tree.demand[node])),
  ].map((node) => `${title}: ${tree.names[node]}`);
}"""


@pytest.fixture
def page(browser):
    with browser.new_page(viewport={"width": 390, "height": 844}) as opened:
        yield opened


def test_on_a_phone(page):
    cards = fresh_quiz(EVERYTHING, 1, 10)
    for instance in samples().values():
        cards += own_quiz(Trace.of(instance), EVERYTHING, 1, 10)
    page.set_content(f"<body style='margin: 12px'><style>{bundle.styles()}</style>")
    page.add_script_tag(content=bundle.script("tests/browser/every_card", ROOT))
    missing, tables = page.evaluate(
        f"""async (text) => {{
          const cards = JSON.parse(text);
          const deck = mount(document.body, cards);
          await new Promise((drawn) => new ResizeObserver(drawn).observe(deck.pane.canvas));
          let tables = 0;
          const missing = cards.flatMap((card, index) => {{
            deck.go(index);
            tables += deck.root.querySelectorAll(".needed-numbers").length;
            return ({MISSING})(deck.root, card);
          }});
          return [missing, tables];
        }}""",
        json.dumps(cards),
    )
    assert missing == []
    assert 0 < tables < len(cards) / 2


def test_on_paper(page):
    variants = worksheet(None, EVERYTHING, 1, 1).variants
    for instance in samples().values():
        try:
            variants += worksheet(instance, EVERYTHING, 1, 1).variants
        except InputError:
            assert len(instance) < 10
    page.set_viewport_size({"width": 800, "height": 1000})
    page.set_content(Homework("", variants).sheets())
    missing = page.locator("[data-question]").evaluate_all(
        f"(all, text) => JSON.parse(text).flatMap((card, at) => ({MISSING})(all[at], card))",
        json.dumps([card for cards in variants for card in cards]),
    )
    assert missing == []
    assert page.locator(".needed-numbers").count()
    # Letter, the shorter paper, has 965 px between its margins.
    heights = page.locator(".worksheet").evaluate_all("all => all.map((one) => one.clientHeight)")
    assert max(heights) - 2 * 24 <= 965
