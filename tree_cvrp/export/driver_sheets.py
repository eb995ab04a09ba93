"""A page to print for each vehicle: its route on the map, and all its stops."""

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.gpx import Gpx, at
from tree_cvrp.export.pages import MAX_SLIDES, PAPER_PAGE, html_page, scene_to_export
from tree_cvrp.scene.player.show import trip_names
from tree_cvrp.scene.player.tours import DETOURS, demand_left_out
from tree_cvrp.scene.words import Data


def driver_sheets(plan: Plan) -> str:
    """Vehicles that make the same trip share a page only if there would be too many."""
    if len(plan.routes) > MAX_SLIDES:
        raise InputError(
            f"That would be {len(plan.routes):,} sheets, and the limit is {MAX_SLIDES}. Export a"
            " route sheet as .xlsx instead."
        )
    sheets = list(enumerate(trip_names(plan)))
    if plan.vehicles <= MAX_SLIDES:
        tours = [tour for tour, route in enumerate(plan.routes) for _ in range(route.vehicles)]
        sheets = [(tour, f"Trip {number}") for number, tour in enumerate(tours, 1)]
    data = {
        "scene": scene_to_export(plan),
        "sheets": [(tour, f"{name} of {plan.vehicles:,}") for tour, name in sheets],
        "notServed": demand_left_out(plan.instance),
        "detours": DETOURS * (plan.network_cost is not None),
        "gpx": _gpx_parts(plan),
    }
    return html_page("drivers", PAPER_PAGE, plan.instance.title, data)


def _gpx_parts(plan: Plan) -> Data | None:
    """Each road's points are sent once, and the page joins those of a trip. Whole tracks would
    repeat the way from the depot for every trip."""
    try:
        gpx = Gpx(plan)
    except (InputError, ModuleNotFoundError):  # No place on Earth, or a browser's Python.
        return None
    names, parent = plan.instance.names, plan.instance.tree.parent
    ways = (gpx.geography.polyline(names[max(0, up)], names[v]) for v, up in enumerate(parent))
    tours = range(len(plan.routes))
    return {
        "roads": [[*map(at, way)] for way in ways],
        "files": [f"{gpx.opening([tour])}{gpx.track(tour, ())}</gpx>\n" for tour in tours],
    }
