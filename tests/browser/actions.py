"""What a user does, and sees, on several pages."""

from playwright.sync_api import expect

OVERLAPS = """(svg) => {
  const boxes = [...svg.querySelectorAll("[data-label]:not(.add)")].map((label) => [label.textContent, label.getBoundingClientRect()]);
  // A text's box has a little air above and below its letters.
  const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
  return boxes.flatMap(([a, box], at) => boxes.slice(0, at).filter(([, other]) => overlap(box, other)).map(([b]) => [a, b]));
}"""  # noqa: E501

# Names with no line to their node that stand neither right under it nor, by their edge and by their
# middle, nearer to it than to any other.
STRAY_NAMES = """(svg) => {
  const discs = [...svg.querySelectorAll("[data-node]")].map((node) => [node.dataset.node, node.firstChild.getBoundingClientRect()]);
  const middle = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  return [...svg.querySelectorAll("[data-label=name]:not(.led)")].filter((label) => {
    const box = label.getBoundingClientRect();
    const gap = (disc) => {
      const [x, y] = middle(disc);
      return Math.hypot(Math.max(0, box.left - x, x - box.right), Math.max(0, box.top - y, y - box.bottom)) - disc.width / 2;
    };
    const own = discs.find(([name]) => name === label.dataset.of)[1];
    const under = Math.abs(middle(own)[0] - middle(box)[0]) < 3 && box.top > own.top;
    const far = (disc) => Math.hypot(middle(disc)[0] - middle(box)[0], middle(disc)[1] - middle(box)[1]) - disc.width / 2;
    return !under && discs.some(([, disc]) => gap(disc) < gap(own) - 2 || far(disc) < far(own) - 2);
  }).map((label) => label.dataset.of);
}"""  # noqa: E501


PLAYER = "Player, offline (.html)"
IS_SETTLED = """() => globalThis.treeCvrp && !document.querySelector(
  "html[data-busy], [data-test-script-state]:not([data-test-script-state=notRunning])")"""


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def player(page):
    root = page.locator("[data-player]")
    expect(root.locator("[data-node]:visible").first).to_be_visible()
    return root


def settled(page):
    """Waits until every change has been shown and every question answered."""
    page.wait_for_function(IS_SETTLED)
    painted(page)


def painted(page):
    page.evaluate(
        "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
    )


def at_step(page, step):
    expect(page.locator("[data-player]")).to_have_attribute("data-step", str(step))


def figures(page):
    return page.locator(".figures")


def node(page, name, pane=0):
    return page.locator(".pane").nth(pane).locator(f"[data-node='{name}']")


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(option)
    page.get_by_role("option", name=option).first.click()


def more(page):
    page.get_by_text("More", exact=True).click()


def picker(page):
    return page.get_by_role("combobox", name="Sample")


def picked(page):
    return picker(page).locator("option:checked")


def pick(page, part):
    """A sample or a recent tree, by a part of its line in the list."""
    option = picker(page).locator("optgroup option").filter(has_text=part).first
    picker(page).select_option(label=option.text_content())


def set_capacity(page, capacity):
    page.get_by_label("Capacity", exact=True).fill(capacity)
    page.keyboard.press("Enter")


def edit(page, place, **numbers):
    """Clicks a place on the real tree, and types its demand or its length."""
    for field, value in numbers.items():
        click_node(page, page.locator(f"[data-pane=real] [data-node='{place}']"))
        page.locator(f"[data-edit={field}]").fill(value)
        page.keyboard.press("Enter")
        settled(page)


def click_node(page, shape):
    settled(page)
    box = shape.locator(":scope > :first-child").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def cost(page):
    settled(page)
    return page.locator("[data-player]").get_attribute("data-cost")


def open_menu(page, name):
    page.locator("summary:visible").get_by_text(name, exact=True).click()


def link(page):
    open_menu(page, "Save")
    settled(page)
    address = page.get_by_label("Link to this", exact=True).input_value()
    page.keyboard.press("Escape")
    return address


def upload(page, name, text):
    open_menu(page, "Open")
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    )


def save(page, what, label, folder):
    """The tree or the plan, in the format with this label."""
    if not page.get_by_label(f"Save the {what}").is_visible():
        open_menu(page, "Save")
    page.get_by_label(f"Format of the {what}").select_option(label=label)
    return download(page, page.get_by_label(f"Save the {what}"), folder)


def download(page, control, folder):
    with page.expect_download() as arriving:
        control.click()
    arriving.value.save_as(path := folder / arriving.value.suggested_filename)
    return path
