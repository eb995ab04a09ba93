"""A tree with positions: on Explore, and on Draw."""

import re
from math import dist

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    OVERLAPS,
    STRAY_NAMES,
    button,
    download,
    figures,
    go_to,
    node,
    open_menu,
    painted,
    player,
    set_capacity,
    settled,
    upload,
)
from tests.browser.actions import save as save_from_the_menu
from tests.maps import BLOCK, GRID, map_text, road, stop, town
from tests.trees import ROOT
from tree_cvrp import Instance, read, save, solve, trace
from tree_cvrp.core.geography import Geography
from tree_cvrp.gallery import samples

ROWS = [
    ("yard", None, 0, 0),
    ("fork", "yard", 700, 0),
    ("mill", "fork", 300, 6),
    ("farm", "fork", 200, 7),
]
SPOTS = {"yard": (0, 0), "fork": (300, 400), "mill": (600, 400), "farm": (300, 600)}
PLACE = Instance(ROWS, 10, units=("m", "kg")).with_geography(
    Geography(SPOTS, {("yard", "fork"): [(0, 400)]})
)


def centre(page, name, pane):
    box = node(page, name, pane).locator("> *").first.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_map_is_to_scale_and_one_switch_makes_it_a_diagram(visit):
    page = visit(tree=PLACE)
    player(page)
    yard, fork, mill, farm = (centre(page, name, 1) for name in SPOTS)
    metre = (mill[0] - fork[0]) / 300
    assert (fork[1] - farm[1], dist(yard, fork)) == pytest.approx(
        (200 * metre, 500 * metre), abs=1.5
    )
    bar = page.locator(".scale-bar")
    metres = int(bar.get_attribute("data-scale").removesuffix("\xa0m"))
    assert bar.locator("path").evaluate("(path) => path.getBBox().width") == pytest.approx(
        metres * metre, abs=1
    )
    on_road = """(svg, [x, y]) => { const box = svg.getBoundingClientRect();
      return [...svg.querySelectorAll(".ground")].some((road) => road.isPointInStroke({x: x - box.x, y: y - box.y})) }"""  # noqa: E501
    assert page.locator(".map > svg").evaluate(on_road, [yard[0], fork[1]])
    expect(figures(page)).to_contain_text("cost 3,800 m")

    button(page, "Diagram").click()
    expect(bar).to_have_count(0)
    assert centre(page, "mill", 1)[1] == centre(page, "farm", 1)[1]
    page.reload()
    button(page, "Map").click()
    expect(bar).to_be_visible()


@pytest.mark.parametrize("font", ["Noto Sans", "DejaVu Sans"], ids=["tall", "wide"])
@pytest.mark.essential
def test_on_a_projector_the_hospital_keeps_every_name(visit, tmp_path, font):
    save(trace(hospital := samples()["A hospital's corridors"]), file := tmp_path / "player.html")
    file.write_text(file.read_text("utf-8").replace("system-ui", font), "utf-8")
    page = visit(file.as_uri(), viewport={"width": 1280, "height": 720})
    player(page)
    button(page, "Present").click()
    button(page, "The deliveries").click()
    for key in ("Home", "PageDown", "End"):
        page.keyboard.press(key)
        painted(page)
        svg = page.locator(".map > svg")
        expect(svg.locator("[data-label=name]")).to_have_count(len(hospital))
        assert (svg.evaluate(OVERLAPS), svg.evaluate(STRAY_NAMES)) == ([], [])


def test_two_stops_next_door_do_not_shrink_a_town_or_hide_its_names(visit, tmp_path):
    streets = [road((0, 0), (3000, 0)), *(road((x, 0), (x, 900)) for x in (1000, 2000, 3000))]
    pairs = [stop(x + 5, y, f"{x} {y}", 2) for x in (1000, 2000, 3000) for y in (800, 803)]
    save(trace(town(*streets, stop(0, 0, "depot"), *pairs)), file := tmp_path / "player.html")
    player(page := visit(file.as_uri())).press("End")
    painted(page)
    svg = page.locator(".map > svg")
    assert svg.locator(".customer").first.bounding_box()["width"] >= 15
    assert float(svg.locator(".lane").first.get_attribute("stroke-width")) >= 4
    assert dist(*(centre(page, f"1000 {y}", 1) for y in (800, 803))) >= 12
    expect(svg.locator("[data-label=name]", has_text=" 80")).not_to_have_count(0)
    assert (svg.evaluate(OVERLAPS), svg.evaluate(STRAY_NAMES)) == ([], [])


def test_on_draw_nodes_are_moved_and_added_in_place_and_all_is_kept(visit, tmp_path):
    page = visit("draw", tree=PLACE)
    expect(node(page, "mill")).to_be_visible()
    fork, mill = centre(page, "fork", 0), centre(page, "mill", 0)
    metre = (mill[0] - fork[0]) / 300
    page.mouse.move(*mill)
    page.mouse.down()
    page.mouse.move(mill[0], mill[1] + 200 * metre, steps=3)
    page.mouse.up()
    page.mouse.dblclick(fork[0], fork[1] + 400 * metre)
    page.keyboard.type("4\n")
    page.get_by_text("Units", exact=True).click()
    page.get_by_label("Unit of load").fill("crates")
    page.keyboard.press("Enter")
    expect(page.locator(".figures")).to_contain_text("bound 4,400 m")
    page.reload()
    saved = read(save_from_the_menu(page, "tree", "CSV", tmp_path))
    assert (saved.units, saved.text_rows()[-1]) == (("m", "crates"), ("A", "yard", "300", "4"))
    assert [*saved.positions["mill"], *saved.positions["A"]] == pytest.approx(
        [600, 200, 300, 0], abs=4
    )
    assert saved.geography.via("yard", "fork") == ((0, 400),)


def test_slides_draw_a_bent_road_as_a_line(visit, tmp_path):
    save(trace(PLACE), file := tmp_path / "slides.html", slides="vehicles")
    page = visit(file.as_uri())
    expect(page.locator(".scale-bar")).to_have_count(5)
    fills = page.locator(".ground, .lane").evaluate_all(
        "(roads) => roads.map((road) => getComputedStyle(road).fill)"
    )
    assert set(fills) == {"none"}


def test_a_drivers_sheet_has_its_own_trip_and_saves_it_as_gpx(visit, tmp_path):
    far_off = (road((500, 0), (9000, 0), (9000, 50)), road((9000, 50), (9000, 90)))
    stops = (stop(450, 5, "hut", 1), stop(9000, 90, "croft", 10))
    plan = solve(town(*BLOCK, *far_off, *stops, spanning_tree="shortest-path"))
    save(plan, file := tmp_path / "drivers.html", slides="drivers")
    save(plan, whole := tmp_path / "whole.gpx")
    sheets = visit(file.as_uri()).locator("[data-driver]")
    tracks = re.findall("<trk>.*</trk>", whole.read_text())
    for number, tour in enumerate(plan.tours):
        expect(sheets.nth(number).locator(".customer")).to_have_count(len(tour.deliveries))
        saved = download(sheets.page, button(sheets.nth(number), "Save as GPX"), tmp_path)
        assert re.findall("<trk>.*</trk>", saved.read_text()) == [tracks[number]]


def test_a_town_is_mended_in_the_preview_and_keeps_its_roads_through_an_edit(visit):
    page = visit()
    player(page)
    island = (road((200, 4), (200, 200)), stop(200, 190, "island", 3), stop(0, -150, "hut", 0))
    upload(page, "town.geojson", map_text(*BLOCK, *island, crs=GRID))
    preview = page.locator("[data-preview]")
    expect(page.get_by_role("alert")).to_contain_text("with a gap of 4 m")
    for kind in ("gap", "stray", "unreachable", "far stop"):
        expect(preview.locator(f".canvas [data-mark='{kind}']").first).to_be_attached()
    button(page, "Go on without it").click()
    expect(button(page, "Go on without it")).to_have_attribute("aria-pressed", "true")
    expect(preview.get_by_text("The lines were measured")).to_be_hidden()
    preview.get_by_text("on how it was read").click()
    expect(preview.get_by_text("The lines were measured")).to_be_visible()
    expect(preview.get_by_role("combobox", name="Spanning tree")).to_have_value("best")

    depot = preview.get_by_label("Depot", exact=True)
    page.mouse.click(*centre(preview, "mill", 0))
    expect(depot).to_have_value("mill")
    settled(page)
    (left, bottom), (_, top) = centre(preview, "depot", 0), centre(preview, "farm", 0)
    page.mouse.click(left, (top + bottom) / 2)
    expect(preview.locator("[data-node='new depot']")).to_be_visible()
    page.mouse.click(*centre(preview, "new depot", 0))
    settled(page)
    expect(page.get_by_role("alert")).to_have_count(0)
    for label, text in (("Depot", "depot"), ("Load unit", "crates"), ("Vehicle capacity", "10")):
        preview.get_by_label(label, exact=True).fill(text)
        page.keyboard.press("Enter")
    expect(preview.locator("dd")).to_have_text(["4", "1,300\xa0m", "9\xa0crates", "2,600\xa0m"])
    button(page, "Open this tree").click()
    expect(figures(page)).to_contain_text("on all roads 1,400 m")
    expect(page.locator(".canvas .road-left-out")).to_be_attached()
    page.get_by_text(re.compile(r"\d to check")).click()
    expect(page.locator(".about").get_by_text("The lines were measured")).to_be_in_viewport()

    go_to(page, "Draw")
    set_capacity(page, "20")
    settled(page)
    expect(figures(page)).to_contain_text("bound on this tree 2,600 m")
    go_to(page, "Explore")
    player(page)
    page.reload()
    expect(figures(page)).to_contain_text("on all roads 1,400 m")
    expect(page.get_by_label("Capacity")).to_have_value("20")


def test_a_geopackage_opens_in_the_app(visit):
    page = visit()
    player(page)
    open_menu(page, "Open")
    page.locator("input[type=file]").set_input_files(ROOT / "tests/formats/roads/layers.gpkg")
    expect(page.locator("[data-preview] dd").last).to_have_text("13")
    button(page, "stops").click()
    expect(page.locator("[data-preview] dd").last).to_have_text("0")


def test_a_map_across_the_antimeridian_is_drawn_whole(visit):
    page = visit(tree=read(ROOT / "tests/formats/roads/antimeridian.geojson", 10))
    player(page).press("End")
    painted(page)
    (depot, _), (ash, _), (elm, _) = (centre(page, name, 1) for name in ("depot", "Ash", "Elm"))
    assert (elm - depot) / (ash - depot) == pytest.approx(300 / 500, abs=0.02)
