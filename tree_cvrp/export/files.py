"""Which file an extension asks for."""

from collections.abc import Callable, Collection
from pathlib import Path

from tree_cvrp.core.errors import InputError, listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.export import documents, geojson, gpx, pages, route_sheets, svg
from tree_cvrp.export.driver_sheets import driver_sheets
from tree_cvrp.formats.savers import SAVERS
from tree_cvrp.scene.player.stakes import NO_STAKES, Stakes


def _png(plan: Plan) -> bytes:
    from tree_cvrp.export.png import plan_png  # Only this needs Pillow.

    return plan_png(plan)


PLAN_WRITERS: dict[str, Callable[[Plan], bytes]] = {
    ".html": lambda plan: pages.player_page(plan).encode(),
    ".csv": route_sheets.route_csv,
    ".xlsx": route_sheets.route_workbook,
    ".json": lambda plan: "".join(documents.plan_json(plan)).encode(),
    ".geojson": geojson.plan_geojson,
    ".gpx": gpx.plan_gpx,
    ".svg": svg.plan_svg,
    ".png": _png,
}


def check_extension(path: Path, slides: str | None, known: Collection[str] = PLAN_WRITERS) -> str:
    extension = path.suffix.lower()
    if extension == ".pdf" or (slides and extension != ".html"):
        raise InputError(
            f"{path}: slides are an .html file, made with --slides. Print that to get a PDF."
        )
    if extension not in known:
        raise InputError(
            f"{path}: the extension names no format. Choose from {listed(list(known))}."
        )
    return extension


def contents(
    what: Instance | Plan | Trace,
    extension: str,
    slides: str | None = None,
    stakes: Stakes = NO_STAKES,
) -> bytes:
    if isinstance(what, Instance):
        return SAVERS[extension](what)
    if slides == "drivers":
        return driver_sheets(what if isinstance(what, Plan) else what.plan).encode()
    if slides:
        return pages.slides_page(what, slides, stakes).encode()
    if extension == ".html":
        return pages.player_page(what).encode()
    if extension == ".json" and isinstance(what, Trace):
        return "".join(documents.trace_json(what)).encode()
    return PLAN_WRITERS[extension](what if isinstance(what, Plan) else what.plan)


def write(what: Instance | Plan | Trace, path: Path, slides: str | None = None) -> None:
    extension = check_extension(
        path, slides, SAVERS if isinstance(what, Instance) else PLAN_WRITERS
    )
    write_bytes(path, contents(what, extension, slides))


def write_bytes(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(
            f"{path}: it cannot be written ({error.strerror}). Choose another place."
        ) from None
