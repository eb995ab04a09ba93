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


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def player(page):
    root = page.locator("[data-player]")
    expect(root.locator("[data-node]:visible").first).to_be_visible()
    return root


def settled(page):
    """Waits until the server has finished its script, and the page has been laid out."""
    expect(page.locator("[data-testid=stApp]")).to_have_attribute(
        "data-test-script-state", "notRunning"
    )
    page.wait_for_function("globalThis.treeCvrpTransport?.session.waiting.size === 0")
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


def picked(page):
    return page.get_by_role("combobox", name="Sample")


def open_menu(page, name):
    settled(page)
    page.locator("[data-testid=stPopoverButton]:visible").filter(has_text=name).click()


def upload(page, name, text):
    open_menu(page, "Open")
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    )


def download(page, control, folder):
    with page.expect_download() as arriving:
        control.click()
    arriving.value.save_as(path := folder / arriving.value.suggested_filename)
    return path
