"""The static site, from a sub-path of a plain file server, and as one file on a disk.

Building needs npm, so only `make test-site` runs these.
"""

import json
import re

import pytest
from openpyxl import Workbook, load_workbook
from playwright.sync_api import expect

from scripts.file_server import serving_files
from scripts.harness import APP, ROOT, serving
from tests.browser.actions import (
    at_step,
    button,
    click_node,
    cost,
    download,
    figures,
    go_to,
    link,
    node,
    open_menu,
    pick,
    picked,
    picker,
    player,
    save,
    set_capacity,
    settled,
    upload,
)
from tests.browser.test_accessibility import faults
from tests.browser.test_other_browsers import ENTER, RIGHT, walker  # noqa: F401
from tests.trees import case
from tree_cvrp import read, solve, trace
from tree_cvrp.formats.link import from_token, to_token
from tree_cvrp.gallery import samples
from tree_cvrp.generate import generate
from tree_cvrp.scene.player.build import trace_scene

pytestmark = pytest.mark.site
FROZEN = ROOT / "tests/formats/frozen"
ENGINE = "**/pyodide-asm-wasm-*"
NO_ENGINE = """const fetchNow = fetch;
globalThis.fetch = async (address, ...more) => {
  if (address.includes("wasm")) await new Promise((go) => { globalThis.letEngineCome = go; });
  return fetchNow(address, ...more);
};"""

PASTE = """(editor, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
}"""


@pytest.fixture
def site(folder):
    with serving_files(folder.parent.parent) as (address, missing):
        yield f"{address}/course/trees/"
    assert missing == []


def give(page, file):
    open_menu(page, "Open")
    page.locator("input[type=file]").set_input_files(file)


def let_the_engine_come(page):
    expect(page.locator("[data-banner]")).to_contain_text("Loading the engine")
    page.evaluate("letEngineCome()")


def test_the_byte_budgets(folder):
    def size(*patterns):
        return sum(path.stat().st_size for each in patterns for path in folder.glob(each))

    assert 5e6 < size("files/py*", "files/tree_cvrp-*", "files/worker-*") <= 9e6
    assert 0.1e6 < size("index.html", "files/site-*") <= 0.4e6


def test_every_shipped_library_has_its_licence(folder):
    sections = re.split(r"^##### (\S+).*\n", (folder / "licences.txt").read_text(), flags=re.M)
    texts = dict(zip(sections[1::2], sections[2::2], strict=True))
    libraries = [path.name.split("-")[1] for path in (folder / "files").glob("library-*")]
    for name in ("tree-cvrp", "Pyodide", "Python", *libraries):
        assert len(texts[name]) > 100, name


def test_the_first_screen_needs_no_other_file(visit, site):
    page = visit(site, before="globalThis.fetch = () => new Promise(() => {})")
    button(page, "Step through it").click()
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    expect(figures(page)).to_contain_text("cost 148")
    assert [address.removeprefix(site)[:11] for address in page.requests] == ["", "files/site-"]
    expect(page.locator("[data-banner]")).to_be_empty()


def test_samples_learn_and_edits_do_not_wait_for_the_engine(visit, site):
    page = visit(site, before=NO_ENGINE)
    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    go_to(page, "Practice")
    expect(page.get_by_text("Question 1 of")).to_be_visible()
    go_to(page, "Learn")
    expect(page.get_by_text("Count the vehicles that a road needs")).to_be_visible()
    go_to(page, "Draw")
    page.locator("[data-label=add][data-of=depot]").click()
    page.keyboard.type("10\n")  # A full load, one unit away, adds 2.
    let_the_engine_come(page)
    expect(figures(page)).to_contain_text("cost 24")
    page.go_back()
    expect(page.locator("[data-lesson]")).to_be_visible()
    go_to(page, "Explore")
    expect(figures(page)).to_contain_text("cost 24")


def test_of_two_capacities_typed_while_it_loads_the_later_counts(visit, site):
    page = visit(f"{site}?step=0", before=NO_ENGINE)
    player(page)
    set_capacity(page, "7")
    set_capacity(page, "100")
    let_the_engine_come(page)
    expect(figures(page)).to_contain_text("cost 74")  # One vehicle drives all 37, out and back.
    set_capacity(page, "none")
    expect(page.get_by_role("alert")).to_contain_text("capacity")
    expect(page.get_by_label("Capacity")).to_have_value("100")


def test_a_paste_a_download_and_a_file_wait_for_the_engine(visit, site, tmp_path):
    page = visit(f"{site}draw", before=NO_ENGINE)
    expect(figures(page)).to_contain_text("cost 148")
    open_menu(page, "Save")
    page.get_by_label("Save the tree").click()
    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    page.locator("[data-editor]").evaluate(PASTE, "far\tdepot\t5\t10\n")
    upload(page, "one.csv", "# capacity: 10\nnode,parent,length,demand\nD,,,0\na,D,7,1\n")
    expect(picked(page)).to_have_text("one.csv")
    with page.expect_download() as arriving:
        let_the_engine_come(page)
    expect(figures(page)).to_contain_text("cost 14")
    arriving.value.save_as(tmp_path / "first.csv")
    assert solve(read(tmp_path / "first.csv")).cost == 148
    page.keyboard.press("Control+z")
    expect(figures(page)).to_contain_text("cost 32")  # A full load, five units away, adds 10.


def test_a_link_keeps_its_view_while_the_engine_loads_and_takes_nothing_from_the_tab(visit, site):
    page = visit(f"{site}?step=0", before=NO_ENGINE)
    player(page)
    set_capacity(page, "100")
    page.goto(f"{site}?tree={to_token(generate(15))}&debug=1&panel=bound&step=3")
    go_to(page, "Learn")
    expect(page.locator("[data-lesson]")).to_be_visible()
    go_to(page, "Explore")
    page.reload()
    let_the_engine_come(page)
    at_step(page, 3)
    expect(button(page, "Bound")).to_have_attribute("aria-pressed", "true")
    assert cost(page) == f"{solve(generate(15)).cost:f}"
    expect(page.locator("[data-difference]")).to_be_hidden()


def test_editing_in_place_in_present_shows_that_it_waits(visit, site):
    page = visit(f"{site}?picture=real&step=1", before=NO_ENGINE)
    player(page).press("p")
    page.wait_for_function("document.fullscreenElement")
    click_node(page, page.locator("[data-pane=real] [data-node=inn]"))
    page.locator("[data-edit=length]").fill("6")
    page.keyboard.press("Enter")
    expect(page.locator(":fullscreen [data-banner]")).to_be_visible()
    let_the_engine_come(page)
    # The inn's 12 take two vehicles, and each now drives 5 more, out and back.
    expect(page.locator("[data-difference]")).to_contain_text("168")
    at_step(page, 1)


def test_the_debugger_waits_for_the_engine_without_giving_up(visit, site):
    page = visit(f"{site}?debug=1&panel=bound&step=0", before=NO_ENGINE)
    for _ in range(5):
        player(page).press("ArrowRight")
    expect(page.locator(".panel")).to_have_attribute("aria-busy", "true")
    expect(page.locator(".panel")).to_be_empty()
    let_the_engine_come(page)
    expect(page.locator(".panel")).to_contain_text("A road's share")


def test_the_keys_step_a_picked_sample_and_forgetting_is_undone(visit, site):
    page = visit(f"{site}?step=0", before=NO_ENGINE)
    player(page)
    set_capacity(page, "7")
    picker(page).focus()
    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    expect(picked(page)).to_contain_text("Base case (c)")
    expect(picker(page)).not_to_contain_text("Forget")
    open_menu(page, "Open")
    button(page, "Forget my recent trees").click()
    expect(picker(page)).not_to_contain_text("(edited)")
    button(page, "Bring them back").click()
    expect(picker(page)).to_contain_text("↩ 1. A first example (edited)")


def test_an_engine_that_cannot_load_is_tried_again(visit, site):
    page = visit(f"{site}?step=0")
    page.route(ENGINE, lambda route: route.abort())
    page.goto(f"{site}?tree={to_token(case('base-c'))}")
    expect(page.locator("[data-banner]")).to_contain_text("could not be loaded")
    page.unroute(ENGINE)
    button(page, "Retry").click()
    expect(figures(page)).to_contain_text("cost 22")
    expect(page.locator("[data-banner]")).to_be_empty()


def test_pyodide_gives_the_scenes_that_cpython_gives(visit, site):
    page = visit(f"{site}?step=0")
    player(page)
    ask = """async (token) => {
      const session = await treeCvrp.started;
      // Without a key, no prepared reply fits.
      session.open({ type: "Packed", token, notices: ["Afresh."] });
      return (await session.ask({ type: "Explore" })).answer.scene;
    }"""
    for instance in (*samples().values(), generate(300)):
        expected = trace_scene(trace(instance.with_notices(["Afresh."], [])))
        scene = json.loads(page.evaluate(ask, to_token(instance)))
        assert scene == json.loads(json.dumps(expected)), instance.title


def test_take_over_a_wrong_reform_and_present(visit, site):
    token = to_token(case("case-3a-strategy-1"))
    page = visit(f"{site}?tree={token}&debug=1&panel=take-over&step=0")
    page.get_by_role("button", name="Strategy 2").click()
    expect(page.locator("[data-takeover]")).to_contain_text("42, against the algorithm's 30")
    button(page, "Reform").click()
    page.get_by_label("Added reform").select_option("merge-too-much")
    button(page, "Find a tree that breaks it").click()
    expect(page.locator("[data-found]")).to_contain_text("it has 3 nodes")
    button(page, "Present").click()
    expect(page.locator(".presenting")).to_be_visible()


def test_files_open_and_every_offered_file_is_saved(visit, site, tmp_path):
    book = Workbook()
    for row in (
        ("from", "to", "length", "demand"),
        *map(str.split, ("D a 2 4", "a b 2 4", "D b 5 0")),
    ):
        book.active.append(row)
    book.save(tmp_path / "ring.xlsx")
    page = visit(f"{site}?step=0")
    give(page, tmp_path / "ring.xlsx")
    page.get_by_role("combobox", name="Spanning tree").select_option("minimum")
    page.get_by_label("Vehicle capacity").fill("10")
    page.keyboard.press("Enter")
    button(page, "Open this tree").click()
    expect(player(page)).to_have_attribute("data-cost", "8")
    expect(page.locator("dialog")).to_have_count(0)

    open_menu(page, "Save")
    settled(page)
    saved = {
        save(page, what, label, tmp_path)
        for what in ("tree", "plan")
        for label in page.get_by_label(f"Format of the {what}").locator("option").all_inner_texts()
    }
    assert len(saved) >= 12
    assert solve(read(tmp_path / "ring.graphml")).cost == 8
    assert load_workbook(tmp_path / "ring-routes.xlsx").active.max_row >= 3

    pick(page, "Base case (c)")
    expect(figures(page)).to_contain_text("cost 22")
    pick(page, "↩ 1. ring, 3 nodes")
    expect(player(page)).to_have_attribute("data-cost", "8")


def test_saved_files_of_every_version_open(visit, site):
    page = visit(f"{site}?step=0")
    for file in sorted(FROZEN.glob("v*.[cjg]*")):
        pick(page, "Base case (c)")
        expect(figures(page)).to_contain_text("cost 22")
        give(page, file)
        expect(player(page)).to_have_attribute("data-cost", f"{solve(read(file)).cost:f}")


def test_what_needs_a_compiled_library_says_so_and_keeps_the_work(visit, site, tmp_path):
    line = {"type": "LineString", "coordinates": [[14, 50], [14.01, 50]]}
    feature = {"type": "Feature", "properties": {}, "geometry": line}
    (file := tmp_path / "a.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": [feature]})
    )
    page = visit(f"{site}?step=0")
    give(page, file)
    expect(page.get_by_role("alert")).to_contain_text("Open this one in the app")
    expect(figures(page)).to_contain_text("cost 148")
    page.goto(f"{site}compare")
    expect(page.locator("[data-in-the-app]")).to_contain_text("run tree-cvrp app")


def test_generate_and_a_class_link(visit, site):
    page = visit(f"{site}draw")
    open_menu(page, "Generate")
    button(page, "Make this tree").click()
    expect(figures(page)).to_contain_text(f"cost {solve(generate(15)).cost:,f}")
    go_to(page, "Practice")
    button(page, "For a class").click()
    page.get_by_label("Seed").fill("7")
    page.keyboard.press("Enter")
    field = page.get_by_label("Everyone who opens this link")
    expect(field).to_have_value(re.compile("page=practice.*seed=7"))
    pupil = visit(field.input_value())
    button(page, "Back to the questions").click()
    expect(pupil.locator("[data-cards] h2")).to_have_text(
        page.locator("[data-cards] h2").inner_text()
    )


def test_a_quiz_is_handed_in_and_marked_and_homework_is_saved(visit, site, tmp_path):
    page = visit(f"{site}?page=practice&seed=3&topics=reforms.R6&on=fresh")
    button(page, "R6: dissolve a p-node").click()
    button(page, "Finish").click()
    handed_in = page.get_by_label("Link with your answers").input_value()
    button(page, "For a class").click()
    page.get_by_label("Handed-in links").fill(handed_in)
    expect(page.get_by_role("row", name="(no name)")).to_have_text("(no name)11✓")
    button(page, "Which road breaks a mix").click()
    key = visit(download(page, button(page, "Save the key"), tmp_path).as_uri())
    expect(key.get_by_role("heading", name="Which road breaks").first).to_be_visible()
    expect(visit(handed_in).locator("[data-cards] h2")).to_contain_text("got 1 of 1")


def test_a_search_shortens_the_plan_and_can_be_stopped(visit, site, tmp_path):
    page = visit(f"{site}?show=deliveries&step=99")
    button(page, "Shorten the plan").click()
    button(page, "Searching… Stop").click()
    button(page, "Shorten the plan").click()
    optimum = solve(next(iter(samples().values())), "exact")
    expect(player(page)).to_contain_text("shorter than the algorithm's plan")
    plan = save(page, "plan", "Plan (.json)", tmp_path)
    assert json.loads(plan.read_text())["cost"] == optimum.cost


@pytest.mark.parametrize("version", [1, 2, 3])
def test_released_links_open_and_go_back_to_the_app(visit, site, server, version):
    token = (FROZEN / f"v{version}.link").read_text().strip()
    total = solve(from_token(token)).cost
    expect(figures(visit(f"{site}draw?tree={token}"))).to_contain_text(f"{total:,f}")
    page = visit(f"{site}?tree={token}&step=1")
    at_step(page, 1)
    in_the_app = visit(link(page).replace(site, f"{server}/"))
    at_step(in_the_app, 1)
    assert cost(in_the_app) == f"{total:f}"


def test_a_link_to_a_vrplib_tree_opens_without_numpy(visit, site, tmp_path):
    (file := tmp_path / "a.vrp").write_text(
        "DIMENSION: 3\nCAPACITY: 10\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3"
        " 3 4\nDEMAND_SECTION\n1 0\n2 1\n3 1\nDEPOT_SECTION\n1\n-1\n"
    )
    page = visit(f"{site}?tree={to_token(read(file, spanning_tree='minimum'))}")
    expect(player(page)).to_have_attribute("data-cost", "14")
    assert solve(read(save(page, "tree", "CSV", tmp_path))).network_cost == 3 + 4 + 5


def test_the_app_points_its_links_at_a_public_site(visit, site):
    with serving([*APP, "--public-url", site]) as address:
        page = visit(f"{address}/?tree={to_token(generate(1100))}&step=2")
        player(page)
        public = link(page)
    assert public.startswith(f"{site}?step=2#tree=")
    at_step(visit(public), 2)


def test_one_file_works_offline_and_opens_on_its_tree(visit, one_file):
    page = visit(one_file, offline=True)
    expect(figures(page)).to_contain_text("cost 22")
    go_to(page, "Draw")
    page.locator("[data-label=add][data-of=depot]").click()
    page.keyboard.type("10\n")
    expect(figures(page)).to_contain_text("cost 24")
    page.reload()
    go_to(page, "Explore")
    expect(node(page, "A", pane=1)).to_be_visible()


@pytest.mark.parametrize(("theme", "width"), [("light", 1366), ("dark", 320)])
def test_every_page_is_accessible_and_fits(visit, site, theme, width):
    page = visit(f"{site}?step=0", color_scheme=theme, viewport={"width": width, "height": 800})
    for name, part, menu in [
        ("Explore", "[data-player]", "Open"),
        ("Learn", "[data-lesson]", None),
        ("Draw", "[data-editor]", "Generate"),
        ("Proof", ".proof", None),
        ("Compare", "[data-in-the-app]", None),
        ("Practice", "[data-cards]", None),
    ]:
        go_to(page, name)
        expect(page.locator(part)).to_be_visible()
        if menu:
            open_menu(page, menu)
        page.mouse.move(0, 0)
        assert not (found := faults(page)), f"{name}: {found}"
        assert page.evaluate("document.documentElement.scrollWidth") <= width, name


def test_firefox_and_webkit(walker, site, one_file):  # noqa: F811
    for address, total in ((f"{site}?step=0", 148), (one_file, 22)):
        walker.driver.go(address)
        walker.click("[data-explanation] p:not([hidden])")
        walker.keys(RIGHT)
        walker.read("[data-player]", "one.dataset.step", "1")
        walker.click("nav a[href$=draw]")
        walker.click("[data-label=add][data-of=depot]")
        walker.keys("10" + ENTER)
        wanted = f"cost {total + 2}"
        walker.read("[data-editor] .figures", "one.textContent", lambda text, w=wanted: w in text)
        walker.click("nav a[href$=learn]")
        walker.read("[data-lesson]", "one.textContent")
