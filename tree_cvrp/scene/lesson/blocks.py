"""What a lesson is made of. `web/lesson/types.js` describes the same data from the side that draws
it.

A live example is a row of frames, one for each place of its slider. All are sent ahead, so a drag
needs no server.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.formats.link import to_token
from tree_cvrp.scene.player.build import tree_scene
from tree_cvrp.scene.player.steps import steps_of
from tree_cvrp.scene.tour_colours import MOST_IN_A_ROUND
from tree_cvrp.scene.words import Data

CAPACITY = 10


class Slider(NamedTuple):
    label: str
    values: Sequence[object]
    start: object


def small_tree(rows: str, title: str = "") -> Instance:
    """From rows such as `fork depot 3 0, elm fork 2 6`: a node, its parent, its length and its
    demand."""
    nodes = (row.split() for row in rows.split(","))
    return Instance(
        [("depot", None, 0, 0), *((v, up, length, demand) for v, up, length, demand in nodes)],
        CAPACITY,
        title=title,
    )


def bold(text: str) -> str:
    """What lies between asterisks is set as names are."""
    return "".join(
        f"\x02{part}\x03" if index % 2 else part for index, part in enumerate(text.split("*"))
    )


def paragraphs(*texts: str) -> list[list[str]]:
    """What lies between backquotes is a road's symbol, which lights that road when pointed at."""
    return [["", re.sub("`([^`]*)`", "\x04\\1\x05", bold(text))] for text in texts if text]


def formula(text: str) -> str:
    """A paragraph that is set as mathematics; see `web/lesson/formula.js`."""
    return f"${text}"


def folded(anchor: str, title: str, sections: list[Data]) -> Data:
    return {"anchor": anchor, "title": title, "text": [], "folded": sections}


def section(anchor: str, title: str, *texts: str, **parts: object) -> Data:
    return {"anchor": anchor, "title": title, "text": paragraphs(*texts), **parts}


def still_scene(instance: Instance, steps: Iterable[Data] = ()) -> Data:
    """A scene with no tours of its own."""
    return tree_scene(instance) | {
        "steps": list(steps),
        "tours": [],
        "tones": list(range(MOST_IN_A_ROUND)),
    }


def first_step(trace: Trace) -> Data:
    """A scene of the trace's first step alone."""
    step = {
        name: value
        for name, value in next(steps_of(trace)).items()
        if name not in ("paper", "warning")
    }
    return still_scene(trace.instance, [step]) | {"names": trace.names}


def all_steps(trace: Trace) -> Data:
    """A scene for pictures of several steps, without the marks of p-nodes and q-nodes."""
    return still_scene(trace.instance, (step | {"marks": []} for step in steps_of(trace)))


def query_of(instance: Instance) -> str:
    """What opens it on Explore."""
    return f"tree={to_token(instance)}&step=0"


def frame(instance: Instance, scene: Data, pictures: list[Data], text: list[list[str]]) -> Data:
    return {"scene": scene, "pictures": pictures, "text": text, "query": query_of(instance)}


def live(slider: Slider, frames: Iterable[Data]) -> Data:
    values = list(map(str, slider.values))
    return {
        "label": slider.label,
        "values": values,
        "start": values.index(str(slider.start)),
        "frames": list(frames),
    }


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Data:
    return {"headings": headings, "rows": list(rows)}
