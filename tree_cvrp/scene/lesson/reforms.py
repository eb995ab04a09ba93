"""Each reform where it applies, and forced where it just fails to."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.audit import edges_of
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform, Site
from tree_cvrp.core.steps import apply_reform
from tree_cvrp.core.trace import Failure, Trace
from tree_cvrp.scene.lesson.blocks import (
    Slider,
    first_step,
    frame,
    live,
    paragraphs,
    section,
    small_tree,
)
from tree_cvrp.scene.rules import REFORM_RULES
from tree_cvrp.scene.words import Data, Words

Edit = Callable[[ReformedTree, Site, int], None]


class Example(NamedTuple):
    anchor: str
    reform: Reform
    rows: str
    """With {} for the slider's value. A leaf that then wants 0 is left out, unless it is to be
    pruned."""
    site: str
    slider: Slider
    miss: str
    """What is wrong, at the values where it does not apply."""
    forced: Edit | None = None
    """What doing it anyway means, if not the reform's own edit."""
    wrong_reform: str = ""


def _send_what_there_is(tree: ReformedTree, site: Site, _: int) -> None:
    tree.send([(v, tree.demand[v]) for v in reversed(site)])


def _leaf_further_off(tree: ReformedTree, site: Site, length: int) -> None:
    tree.move_demand(site[0], tree.add_leaf(site[0], length))


_HUB = "mill depot 3 0, fork mill 2 0, elm fork 3 6, oak fork 2 6, ash fork 1 5"
_EXAMPLES = (
    Example(
        "prune",
        reforms.PRUNE,
        "fork depot 3 0, elm fork 2 4, oak fork 1 7, ash fork 4 {}",
        "ash",
        Slider("ash wants", [0], 0),
        "",
    ),
    Example(
        "r1",
        reforms.R1,
        "fork depot 3 0, elm fork 2 {}, oak fork 1 1",
        "elm",
        Slider("elm wants", range(6, 26), 23),
        "the vehicle would not be full",
        _send_what_there_is,
    ),
    Example(
        "r2",
        reforms.R2,
        "fork depot 3 6, elm fork 2 6, oak fork 1 7",
        "fork",
        Slider("Length of the new road", range(4), 0),
        "the new road is longer than 0",
        _leaf_further_off,
    ),
    Example(
        "r3",
        reforms.R3_CONTRACT,
        "fork depot 3 4, elm fork 2 {}, oak depot 4 9",
        "fork elm",
        Slider("elm wants", range(2, 10), 5),
        "one vehicle cannot hold both",
    ),
    Example(
        "r3-send",
        reforms.R3_SEND,
        "gate depot 4 0, fork gate 2 7, elm fork 2 {}, oak gate 3 1",
        "fork elm",
        Slider("elm wants", range(1, 10), 6),
        "the two do not overflow a vehicle",
        _send_what_there_is,
    ),
    Example(
        "r4",
        reforms.R4,
        "mill depot 3 0, fork mill 2 1, elm fork 1 2, oak fork 2 {}, ash mill 4 2, fir depot 5 9",
        "mill",
        Slider("oak wants", range(1, 9), 3),
        "one vehicle cannot hold the whole branch",
    ),
    Example(
        "r5",
        reforms.R5,
        "fork depot 3 0, elm fork 4 3, oak fork 3 {}, ash fork 2 9",
        "elm oak",
        Slider("oak wants", range(3, 10), 5),
        "one vehicle cannot hold both",
        wrong_reform="merge-too-much",
    ),
    Example(
        "r6",
        reforms.R6,
        "mill depot 3 0, fork mill 2 0, elm fork 2 7, oak fork 1 6, ash fork 1 {}, fir mill 4 8",
        "fork",
        Slider("A third leaf wants", [0, 5, 6], 0),
        "there are three leaves",
        wrong_reform="dissolve-three-leaves",
    ),
    Example(
        "r7",
        reforms.R7_SLIDE,
        _HUB + ", fir mill 4 {}",
        "fork fir",
        Slider("fir wants", range(1, 7), 2),
        "together they want two loads or more",
        wrong_reform="slide-too-much",
    ),
    Example(
        "r7-splice",
        reforms.R7_SPLICE,
        _HUB + ", fir mill 2 {}",
        "fork mill",
        Slider("A leaf beside fork wants", range(4), 0),
        "the p-node is no only child",
    ),
)


class _Forced(Reform):
    kind = "forced"

    def __init__(self, edit: Callable[[ReformedTree, Site], None]) -> None:
        self._edit = edit

    def obstacle(self, tree: ReformedTree, site: Site) -> None:
        return None

    def apply(self, tree: ReformedTree, site: Site) -> None:
        self._edit(tree, site)


def reform_sections() -> list[Data]:
    opening = section(
        "order",
        "",
        "Move each slider until the rule fails, to see why its condition is there. The paper writes"
        " d for what a place wants, D for all that is wanted at and beyond it, and w for a length.",
    )
    return [opening, *map(_section, _EXAMPLES)]


def stills_of(anchor: str) -> list[Data]:
    """That reform's example, before and after."""
    example = next(each for each in _EXAMPLES if each.anchor == anchor)
    shown = _frame(example, int(str(example.slider.start)))
    pictures = (
        {"title": f"Before {example.reform.kind}", "idle": True},
        {"title": f"After {example.reform.kind}", "after": True, "marks": []},
    )
    return [{"scene": shown["scene"], "pictures": [picture]} for picture in pictures]


def _section(example: Example) -> Data:
    title, rule = REFORM_RULES[example.reform]
    aside = "It is not among the paper's seven, but R4 would count such a road." * (
        example.reform is reforms.PRUNE
    )
    frames = (_frame(example, int(str(value))) for value in example.slider.values)
    links = [
        ["Let the app find the smallest tree that breaks it", f"./?reform={example.wrong_reform}"]
    ]
    return section(
        example.anchor,
        title,
        rule,
        aside,
        live=live(example.slider, frames),
        links=links * bool(example.wrong_reform),
    )


def _frame(example: Example, value: int) -> Data:
    rows: Iterable[str] = example.rows.split(",")
    if not value and example.reform is not reforms.PRUNE:
        rows = (row for row in rows if "{}" not in row)
    instance = small_tree(",".join(rows).format(value))
    site = tuple(map(instance.names.index, example.site.split()))
    if example.reform.obstacle(ReformedTree(instance.tree), site) or (
        example.reform is reforms.R2 and value
    ):
        return _near_miss(example, instance, site, value)
    trace = Trace.of(instance, [Choice(0, example.reform.name, site)])
    scene = first_step(trace)
    (step,) = scene["steps"]
    text = [
        ["", step["text"][-1][1]],
        *paragraphs(*(f"*{claim}* {reason}" for claim, reason in step["safe"])),
    ]
    return frame(
        instance, scene, _before_and_after(instance, trace.records[0].lower_bound, "After"), text
    )


def _near_miss(example: Example, instance: Instance, site: Site, value: int) -> Data:
    forced, tree, say = example.forced, ReformedTree(instance.tree), Words(instance)
    edit = (lambda tree, site: forced(tree, site, value)) if forced else example.reform.apply
    record = apply_reform(tree, _Forced(edit), site)
    before = instance.tree.lower_bound
    after = sum(e.share for e in edges_of(tree).values())
    paid = record.edits.paid
    # The run goes no further than this step, as after a failed audit.
    scene = first_step(Trace(instance, tree, [record], failure=Failure(0, "", ("", ""), "")))
    if paid:
        stops = [(v, instance.tree.demand[v]) for v in reversed(site)]
        scene["steps"][0]["sent"] = {"vehicles": "1", "stops": say.stops([stops])[0]}
    if after + paid == before:
        effect = "Done anyway, it happens to keep the bound at this one value. Go one further."
    elif paid:
        effect = (
            f"Sent anyway, it drives {paid} and clears only {before - after}. Driven plus left is"
            f" {paid} + {after}, so *the {before} has risen to {paid + after}.*"
        )
    else:
        effect = f"Done anyway, it makes new lanes: *the bound rises from {before} to {after}.*"
    text = paragraphs(f"*The rule does not apply:* {example.miss}.", effect)
    return frame(instance, scene, _before_and_after(instance, after, "Forced"), text) | {
        "miss": True
    }


def _before_and_after(instance: Instance, bound: int, title: str) -> list[Data]:
    return [
        {"title": f"Before: bound {instance.lower_bound}"},
        {"title": f"{title}: bound {bound}", "after": True},
    ]
