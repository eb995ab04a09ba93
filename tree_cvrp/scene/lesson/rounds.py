"""How to play a round, and each case with its strategies."""

from typing import NamedTuple

from tree_cvrp.core.cases import Round
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.lesson.blocks import (
    Slider,
    first_step,
    folded,
    frame,
    live,
    paragraphs,
    section,
    small_tree,
    table,
)
from tree_cvrp.scene.lesson.pricing import price_it_yourself
from tree_cvrp.scene.player.round_text import case_reason
from tree_cvrp.scene.rules import STRATEGY_RULES, gist_of, leaf_labels
from tree_cvrp.scene.words import Data, Words, symbols

_WAY = "gate depot {} 0, mill gate 1 0, inn gate 2 2, "
_LENGTHS = Slider("Road from the depot", range(1, 16), 1)


class Case(NamedTuple):
    anchor: str
    title: str
    rule: str
    rows: str


_CASES = (
    Case(
        "case-1",
        "Case 1: two p-nodes",
        "Take any two p-nodes, and name the leaves of each by their roads: v₁ to v₃, and v₁′ to"
        " v₃′. There is one strategy, with four vehicles, and it serves all six leaves.",
        _WAY
        + "fork mill 2 0, elm fork 3 6, oak fork 2 6, ash fork 1 7, farm mill 1 0, fir farm 4 7,"
        " yew farm 3 6, fig farm 2 6",
    ),
    Case(
        "case-2a",
        "A whole round of Case 2A",
        "Count what waits elsewhere too: *inn* will still need a lane of the first road.",
        _WAY + "fork mill 4 0, elm fork 4 6, oak fork 3 6, ash fork 2 6, bay mill 3 6",
    ),
    Case(
        "case-2b",
        "Case 2B: one p-node, and a heavy leaf",
        "The same shape, but two vehicles cannot hold v₁, v₂ and v₄. Strategies 2 and 4 would not"
        " fit, so B2 and B3 take their place.",
        _WAY + "fork mill 1 0, elm fork 6 7, oak fork 4 6, ash fork 3 6, bay mill 7 9",
    ),
    Case(
        "case-3a",
        "Case 3A: three heavy leaves",
        "The q-node has only leaves, and it takes three or more to want two loads. Any three will"
        " do; we pick the lightest. Here they want two loads or more.",
        _WAY + "elm mill 5 8, oak mill 4 7, ash mill 3 7",
    ),
    Case(
        "case-3b",
        "Case 3B: three light leaves, and a fourth",
        "The three leaves want less than two loads, so the q-node has another: v₄. Treat the three"
        " as a p-node on a road of length 0, and play Case 2A or 2B, by the same test.",
        _WAY + "elm mill 4 6, oak mill 3 6, ash mill 2 6, bay mill 3 7",
    ),
    Case(
        "base",
        "The base cases: the last round",
        "With less than two loads left there is no q-node, and the reforms leave at most three"
        " leaves. One leaf (a) or two (b) get a vehicle each, and nothing is wasted. Three (c), as"
        " here, share two vehicles.",
        "fork depot {} 0, elm fork 3 6, oak fork 2 6, ash fork 1 6",
    ),
)


def _ask(question: str, *answers: tuple[str, Data]) -> Data:
    return {
        "question": question,
        "answers": [{"answer": answer} | then for answer, then in answers],
    }


def _go(anchor: str, title: str) -> Data:
    return {"anchor": anchor, "title": title}


_CHART = _ask(
    "Is there a q-node?",
    ("No", _go("base", "The base case")),
    ("Yes", _ask(
        "How many of its children are p-nodes?",
        ("Two or more", _go("case-1", "Case 1")),
        ("One", _ask(
            "Do v₁, v₂ and v₄ want at most two loads?",
            ("Yes", _go("case-2a", "Case 2A")),
            ("No", _go("case-2b", "Case 2B")),
        )),
        ("None", _ask(
            "Do v₁, v₂ and v₃ want two loads or more?",
            ("Yes", _go("case-3a", "Case 3A")),
            ("No", _go("case-3b", "Case 3B")),
        )),
    )),
)  # fmt: skip

_LAST = {"base-a": "Base, one leaf", "base-b": "Base, two leaves", "base-c": "Base, three leaves"}


def the_rounds() -> list[Data]:
    opening = section(
        "round", "", "Find the round's *case*, list its strategies, price each, and send the best."
    )
    finding = section(
        "cases",
        "Find the case",
        "After tidying, a p-node has exactly three leaves. Call them v₁, v₂ and v₃, from the"
        " longest road to the shortest; ties go either way. With no p-node, use the q-node's"
        " three leaves that want least. v₄ is any other leaf of the q-node.",
        "Then follow the chart. In Case 3B, treat the three as a p-node on a road of length 0, and"
        " follow it again. The last round is the *base case*.",
        chart=_CHART,
    )
    loading = section(
        "strategies",
        "List its strategies",
        "A *strategy* is a way to load a few vehicles. Each bracket is one vehicle. It goes through"
        " its leaves in order, and takes as much of what each still wants as fits.",
        "What is not served waits for a later round. In Case 1, ′ marks the second p-node."
        " B is for the paper's Appendix B.",
        table=table(
            ("Case", "Strategy", "Vehicles"),
            (
                (_LAST.get(cases[0], ", ".join(cases)), name, symbols(vehicles))
                for cases, name, _, vehicles in STRATEGY_RULES
            ),
        )
        | {"wordy": True},
    )
    cases = {case.anchor: _section(case) for case in _CASES}
    practice = ("Find cases and load vehicles yourself", "./practice?topics=cases.loading&on=fresh")
    hardest = cases.pop("case-2a") | {"links": [practice]}
    others = folded("more-cases", "Optional: a round of each other case", [*cases.values()])
    return [opening, finding, loading, price_it_yourself(), hardest, others]


def _section(case: Case) -> Data:
    frames = [_frame(case, length) for length in _LENGTHS.values]
    return section(
        case.anchor, case.title, case.rule, live=live(_LENGTHS, frames) | {"round": True}
    )


def _frame(case: Case, length: object) -> Data:
    instance = small_tree(case.rows.format(length))
    trace = Trace.of(instance)
    scene, round_ = first_step(trace), trace.records[0].rule
    assert isinstance(round_, Round)
    (step,) = scene["steps"]
    if not round_.case.startswith("base"):
        reason = case_reason(Words(instance), ReformedTree(instance.tree), round_)
        step["text"] = paragraphs(f"Here the q-node is *{trace.names[round_.node]}*. {reason}")
    captions = [(v, f"{label} {trace.names[v]}") for v, label in leaf_labels(round_)]
    for strategy in step["strategies"]:
        strategy["gist"] = gist_of(round_.case, strategy["name"])
    return frame(instance, scene, [{"title": "", "captions": captions, "toScale": "depths"}], [])
