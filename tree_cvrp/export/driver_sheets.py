"""A page to print for each vehicle: its route on the map, and all its stops."""

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.export.gpx import has_longitudes, plan_gpx
from tree_cvrp.export.pages import MAX_SLIDES, PAPER_PAGE, html_page, scene_to_export
from tree_cvrp.scene.player.show import trip_names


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
    tracks = range(len(plan.routes)) if has_longitudes(plan.instance) else ()
    data = {
        "scene": scene_to_export(plan),
        "sheets": [(tour, f"{name} of {plan.vehicles:,}") for tour, name in sheets],
        "gpx": [plan_gpx(plan, [tour]).decode() for tour in tracks],
    }
    return html_page("drivers", PAPER_PAGE, plan.instance.title, data)
