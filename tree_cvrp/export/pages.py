"""The player, and slides, each as one HTML file that needs no server and makes no request."""

import json
from html import escape

from tree_cvrp.core.cases import Round
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.debugger.questions import answers_to_carry
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES, plan_scene, trace_scene
from tree_cvrp.scene.player.stakes import NO_STAKES, Stakes
from tree_cvrp.scene.words import Data
from tree_cvrp.web import bundle

MAX_SLIDES = 500

THEMED_PAGE = """:root { color-scheme: light dark } body { margin: 0 }
@media (prefers-color-scheme: dark) { :root { --darkness: 100% } }"""
PAPER_PAGE = "body { margin: 0 } @page { margin: 12mm }"
_SLIDES_PAGE = "body { margin: 0 } @page { size: 1280px 720px; margin: 0 }"


def html_page(entry: str, page_style: str, title: str, data: Data) -> str:
    # With every < escaped, no name can end the script element.
    payload = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline';
    img-src blob: data:">
<title>{escape(title or "Vehicle routing on a tree")}</title>
<link rel="icon" href="data:,">
<style>{page_style}
{bundle.styles()}</style>
<body>
<p id="not-running">This page needs JavaScript, and {bundle.OLDEST_BROWSERS}, or newer.
If this is a preview, save the file and open it in a browser.</p>
<script type="application/json" id="data">{payload}</script>
<script>{bundle.page_script(f"exports/{entry}")}</script>
"""


def scene_to_export(what: Plan | Trace, stakes: Stakes = NO_STAKES) -> Data:
    if len(what.instance) > MAX_PLAYER_NODES:
        raise InputError(
            f"The player shows up to {MAX_PLAYER_NODES:,} nodes, and this tree has"
            f" {len(what.instance):,}. Export a route sheet or the plan as .json instead."
        )
    return plan_scene(what, stakes) if isinstance(what, Plan) else trace_scene(what, stakes)


def player_page(
    what: Plan | Trace,
    view: Data | None = None,
    difference: Data | None = None,
    stakes: Stakes = NO_STAKES,
) -> str:
    """It opens at the view, if one is given. Otherwise a failed audit opens at the step that
    failed."""
    scene = scene_to_export(what, stakes) | {"difference": difference}
    data = {"scene": scene, "answers": {}, "start": view or {}}
    if isinstance(what, Trace):
        data["answers"] = answers_to_carry(what)
        if what.failure and not view:
            data["start"] = {"position": what.failure.step - 1, "debugging": True, "tab": "Bound"}
    return html_page("player", THEMED_PAGE, what.instance.title, data)


def slide_positions(trace: Trace, each: str) -> list[int]:
    """The steps that get a page, by "steps" or by "rounds"."""
    return [
        at
        for at, step in enumerate(trace.records)
        if each == "steps" or isinstance(step.rule, Round)
    ]


def slides_page(what: Plan | Trace, each: str, stakes: Stakes = NO_STAKES) -> str:
    """A page for each of the "steps", "rounds" or "vehicles"."""
    if each == "vehicles":
        what = what if isinstance(what, Plan) else what.plan
        positions, count = None, len(what.routes)
    elif each in ("steps", "rounds") and isinstance(what, Trace):
        positions = slide_positions(what, each)
        count = len(positions)
    else:
        raise InputError(
            'Slides are by "steps" or "rounds", which only akk has, or by "vehicles" or "drivers".'
            " Choose again."
        )
    if count > MAX_SLIDES:
        mend = (
            "Make slides by rounds, or export the player."
            if each == "steps"
            else "Export the player instead."
        )
        raise InputError(f"That would be {count:,} slides, and the limit is {MAX_SLIDES}. {mend}")
    return html_page(
        "slides",
        _SLIDES_PAGE,
        what.instance.title,
        {"scene": scene_to_export(what, stakes), "positions": positions},
    )


def notebook_frame(trace: Trace) -> str | None:
    """None for a tree too big for the player, so that the notebook shows the summary."""
    if len(trace.instance) > MAX_PLAYER_NODES:
        return None
    style = "width: 100%; height: 720px; border: 0"
    return (
        f'<iframe title="Player" style="{style}" allowfullscreen'
        f' srcdoc="{escape(player_page(trace))}"></iframe>'
    )
