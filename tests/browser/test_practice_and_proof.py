import re

from playwright.sync_api import expect

from tests.browser.actions import OVERLAPS, button, download, node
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


def test_each_quiz_keeps_its_answers_until_the_next_student_starts_again(visit):
    tree = case("case-2a-strategy-3")
    first = visit("practice", tree, "seed=4")
    button(first, "100").click()
    loading = visit("practice", tree, "seed=1&topics=loading", beside=first)
    loading.get_by_label("Vehicle 1 to v2").fill("6")
    first.close()
    loading.reload()
    expect(loading.get_by_label("Vehicle 1 to v2")).to_have_value("6")

    again = visit("practice", tree, "seed=4", beside=loading)
    score = again.locator("[data-score]")
    expect(score).to_have_text("Score: 1 of 1")
    button(again, "Start again").click()
    expect(score).to_have_text("Score: 0 of 0")
    button(again, "Undo Start again").click()
    expect(score).to_have_text("Score: 1 of 1")


def test_the_link_follows_the_seed_and_no_seed_gives_no_link(visit):
    page = visit("practice", query="seed=1e3&on=fresh")
    expect(page.get_by_role("alert")).to_contain_text("“1e3” is no whole number")
    button(page, "For a class").click()
    page.get_by_label("Seed").fill("42")
    assert "seed=42&" in page.get_by_label("Everyone who opens this link").input_value()
    page.get_by_label("Seed").fill("4x")
    expect(page.get_by_text("A seed is a whole number")).to_be_visible()
    expect(button(page, "Copy")).to_be_hidden()


def test_the_bound_breaks_when_a_needed_strategy_is_off(visit):
    page = visit("proof")
    verdict, switches = page.locator("[data-verdict]"), page.get_by_label("Strategies switched on")
    expect(verdict).to_contain_text(re.compile(r"1\.350781.*holds"))
    expect(page.locator("#lanes")).to_contain_text("Mix 70.156% of Strategy 1")
    expect(page.locator("#worst .title")).to_contain_text("wastes 35.08%")
    for name, ratio in [
        ("Case 1", "1.333333"),
        ("Case 3A", "1.302776"),
        ("Base case (c)", "1.333333"),
        ("Case 2B", "1.318151"),
    ]:
        button(page, name).click()
        expect(verdict).to_contain_text(ratio)
    button(switches, "Strategy 3").click()
    expect(verdict).to_contain_text(re.compile(r"1\.391769.*breaks"))
    expect(page.locator("#worst .title")).to_contain_text("wastes 39.18%")
    assert not page.locator("#worst .pane svg.picture").evaluate(OVERLAPS)
    switches.get_by_text("as in Appendix B").click()
    expect(verdict).to_contain_text("1.346272")

    # w₃ takes w₂ and w₁ along, and Appendix B's w₄.
    sliders = page.get_by_role("slider")
    sliders.nth(4).fill("3")
    page.reload()
    expect(verdict).to_contain_text("1.346272")
    assert [slider.input_value() for slider in sliders.all()[2:]] == ["3"] * 4


def test_the_worst_tree_and_a_star_are_a_click_from_explore(visit):
    page = visit("proof", query="case=3A")
    with page.expect_popup() as opening:
        page.get_by_role("link", name="Open the worst tree in Explore").click()
    expect(opening.value.locator("tbody.chosen")).to_contain_text("1.30277")
    button(page, "Trees that come close").click()
    with page.expect_popup() as opening:
        page.get_by_role("link", name="11 leaves").first.click()
    expect(opening.value.locator("[data-player]")).to_have_attribute("data-cost", "44")
    expect(opening.value.locator(".account")).to_contain_text("bound left 34")
