import re

from playwright.sync_api import expect

from tests.browser.actions import button, download, figures, node, player
from tests.trees import case


def test_one_question_answered_rightly_and_one_wrongly(visit):
    page = visit("practice", case("case-2a-strategy-3"), "seed=4")
    button(page, "100").click()
    expect(page.locator(".feedback")).to_contain_text("Right")
    button(page, "Next").click()
    expect(page.get_by_role("heading", name="Click a q-node")).to_be_focused()
    node(page, "t").click()
    expect(page.locator(".feedback")).to_contain_text(
        "Not so. t has D = 26, but its child q also reaches 2Q = 20"
    )
    node(page, "q").click()
    expect(page.locator("[data-score]")).to_have_text("Score: 1 of 2")
    page.reload()
    expect(page.locator("[data-score]")).to_have_text("Score: 1 of 2")
    expect(page.locator(".feedback")).to_contain_text("Not so")


def test_the_next_button_is_in_view_on_an_upright_tablet(visit):
    page = visit("practice", query="seed=1", viewport={"width": 820, "height": 1180})
    expect(button(page, "Next")).to_be_in_viewport(ratio=1)


def test_a_class_link_is_answered_handed_in_and_marked(visit, tmp_path):
    teacher = visit("practice")
    button(teacher, "For a class").click()
    button(teacher, "R5").click()
    for topic in teacher.get_by_role("group", name="Topics").get_by_role("button").all():
        if topic.inner_text() not in ("Which reform", "Why it is safe"):
            topic.click()
    link = teacher.get_by_label("Everyone who opens this link")
    expect(link).to_have_value(re.compile(r"\?seed=1&topics=reforms.safety.R5&on=fresh$"))

    student = visit(link.input_value())
    button(student, "R5: merge two leaves").click()
    button(student, "This tree").click()
    expect(student.locator("[data-cards]")).to_have_attribute("data-cards", re.compile("on=tree"))
    button(student, "Fresh trees").click()
    expect(student.locator("[data-score]")).to_have_text("Score: 1 of 1")
    button(student, "Next").click()
    student.get_by_role("button", name="only the longer").click()
    button(student, "Finish").dblclick()
    answers = student.get_by_label("Link with your answers")
    nameless = answers.input_value()
    student.get_by_label("Your name").fill("<b>Ada</b>")
    expect(answers).not_to_have_value(nameless)

    marked = visit(answers.input_value())
    expect(marked.locator("[data-cards] h2")).to_have_text("<b>Ada</b> got 1 of 2")
    marked.get_by_role("button", name="2. Why is R5").click()
    expect(marked.locator("button.wrong")).to_contain_text("only the longer")

    teacher.get_by_label("Handed-in links").fill(answers.input_value())
    scores = download(teacher, button(teacher, "Save scores.csv"), tmp_path)
    assert scores.read_text().splitlines()[1] == "<b>Ada</b>,seed 1,1,2,1,0"
    for label, count in (("Save the sheets", 0), ("Save the key", 4)):
        paper = visit(download(teacher, button(teacher, label), tmp_path).as_uri())
        expect(paper.locator("[data-variant]")).to_have_count(2)
        expect(paper.locator("[data-answer]")).to_have_count(count)


def test_a_released_link_with_only_a_tree_asks_about_that_tree(visit):
    expect(button(visit("practice", case("case-2a-strategy-3")), "100")).to_be_visible()


def test_a_student_loads_the_vehicles_by_hand_in_any_order(visit):
    page = visit("practice", case("case-2a-strategy-3"), "seed=1&topics=loading")
    for vehicle, place, amount in [
        (1, "v2", 6),
        (1, "v3", 2),
        (1, "v4", 3),
        (2, "v1", 6),
        (2, "v3", 4),
    ]:
        page.get_by_label(f"Vehicle {vehicle} to {place}").fill(str(amount))
    button(page, "Check").click()
    expect(page.locator(".answers")).to_contain_text("Vehicle #1 holds only 10")
    page.get_by_label("Vehicle 1 to v4").fill("2")
    button(page, "Check").click()
    expect(page.locator("[data-score]")).to_have_text("Score: 1 of 1")
    expect(page.get_by_role("link", name="Look it up")).to_have_attribute("href", "learn#case-2a")


def test_the_bound_breaks_when_a_needed_strategy_is_off(visit):
    page = visit("proof")
    verdict = page.locator("[data-testid=stAlert]")
    expect(verdict).to_contain_text(re.compile(r"1\.350781.*holds"))
    expect(page.get_by_text("This mix shows")).to_contain_text("70.156% of Strategy 1")
    page.get_by_text("Along a").click()
    expect(page.locator("[data-edge], .js-plotly-plot")).to_have_count(1)
    expect(page.locator(".pane .waste").first).to_be_attached()
    page.get_by_text("Formulas", exact=True).click()
    expect(page.get_by_role("cell", name="✓").first).to_contain_text("1.350")
    for name, ratio in [
        ("Case 1", "1.333333"),
        ("Case 3A", "1.302776"),
        ("Base case", "1.333333"),
        ("Case 2B", "1.318151"),
    ]:
        page.get_by_text(name).first.click()
        expect(verdict).to_contain_text(ratio)
    page.locator("[data-testid=stButtonGroup]").filter(has_text="switched on").get_by_text(
        "3", exact=True
    ).click()
    expect(verdict).to_contain_text(re.compile(r"1\.391769.*breaks"))
    page.get_by_text("as in Appendix B").click()
    expect(verdict).to_contain_text("1.346272")


def test_a_star_is_a_click_from_explore(visit):
    page = visit("proof")
    page.get_by_role("tab", name="Trees that come close").click()
    button(page, "11").first.click()
    player(page)
    expect(figures(page)).to_contain_text("cost 44")
    expect(page.locator(".account")).to_contain_text("bound left 34")
