"""The files that Save and Export offer. None is made until it is asked for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.files import contents
from tree_cvrp.export.gpx import has_longitudes
from tree_cvrp.export.pages import MAX_SLIDES, player_page, slide_positions
from tree_cvrp.scene.player.build import MAX_PLAYER_NODES
from tree_cvrp.scene.player.stakes import NO_STAKES, Stakes
from tree_cvrp.scene.words import Data


class OfferedFile(NamedTuple):
    label: str
    subject: Instance | Plan | Trace
    ending: str
    """Of the file's name. No two files on offer have the same."""
    slides: str | None = None
    difference: Data | None = None
    """What a what-if has changed, for the player."""
    stakes: Stakes = NO_STAKES

    @property
    def name(self) -> str:
        instance = self.subject if isinstance(self.subject, Instance) else self.subject.instance
        title, *what_if = instance.title.lower().split(": what if ", 1)
        stem = "-".join(re.findall(r"\w+", title))[:60] or "tree"
        return stem + "-what-if" * bool(what_if) + self.ending

    def contents(self, view: Data) -> bytes:
        """A player opens at the view that the visitor has."""
        if self.ending == ".html" and not isinstance(self.subject, Instance):
            return player_page(self.subject, view, self.difference, self.stakes).encode()
        return contents(
            self.subject, "." + self.ending.rpartition(".")[2], self.slides, self.stakes
        )


def tree_files(instance: Instance) -> list[OfferedFile]:
    return [
        OfferedFile(label, instance, f".{label.lower()}") for label in ("CSV", "JSON", "GraphML")
    ]


def plan_files(
    result: Plan | Trace, difference: Data | None = None, stakes: Stakes = NO_STAKES
) -> list[OfferedFile]:
    player = OfferedFile("Player, offline (.html)", result, ".html", difference=difference)
    if isinstance(result, Trace) and result.failure:
        return [player._replace(label="Player, up to the step that failed (.html)")]
    plan = result if isinstance(result, Plan) else result.plan
    endings = {
        "Route sheet (.xlsx)": "-routes.xlsx",
        "Route sheet (.csv)": "-routes.csv",
        "Plan (.json)": "-plan.json",
        **({"Tours (.geojson)": "-tours.geojson"} if plan.instance.geography else {}),
        **({"Tours (.gpx)": "-tours.gpx"} if has_longitudes(plan.instance) else {}),
        "Picture (.svg)": ".svg",
        "Picture (.png)": ".png",
    }
    files = [OfferedFile(label, plan, ending) for label, ending in endings.items()]
    if len(plan.instance) > MAX_PLAYER_NODES:
        return files
    if 0 < len(plan.routes) <= MAX_SLIDES:
        files.insert(2, OfferedFile("Driver sheets", plan, "-drivers.html", slides="drivers"))
    return [*files, *(file._replace(stakes=stakes) for file in (player, *_slides(result, plan)))]


def _slides(result: Plan | Trace, plan: Plan) -> Iterator[OfferedFile]:
    pages = {"vehicle": len(plan.routes)}
    if isinstance(result, Trace):
        pages = {
            each: len(slide_positions(result, f"{each}s")) for each in ("step", "round")
        } | pages
    for each, count in pages.items():
        if count <= MAX_SLIDES:
            label = f"Slides by {each.replace('vehicle', 'trip')}"
            yield OfferedFile(label, result, f"-{each}s.html", slides=f"{each}s")
