"""The algorithm's rules and cases, each stated once in plain words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tree_cvrp.core import reforms
from tree_cvrp.core.cases import Round
from tree_cvrp.core.reforms import Reform
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, symbols

REFORM = "A reform makes the tree simpler without raising the bound."
P_NODE = "a hub of leaves that wants between one and two loads"
Q_NODE = "a lowest place with two full loads or more beyond it"
DECREASE = (
    "What a strategy clears is the paper's decrease of the bound. The ratio is drives ÷ clears, "
    f"and the least is never over {GUARANTEE_TEXT}."
)

REFORM_RULES: dict[Reform, tuple[str, str]] = {
    reforms.PRUNE: ("Prune empty branches", "A branch where nothing is wanted is removed."),
    reforms.R1: (
        "R1: send full loads",
        "A place that wants a full load or more gets as many full vehicles as it can use.",
    ),
    reforms.R2: (
        "R2: move demand to a leaf",
        "Demand at a place along the way moves to a new leaf, a dead end, on a road of length 0.",
    ),
    reforms.R3_CONTRACT: (
        "R3: contract an only child",
        "A leaf that is an only child joins its parent, if one vehicle holds both.",
    ),
    reforms.R3_SEND: (
        "R3: serve an only child",
        (
            "If an only leaf and its parent are too much for one vehicle, one serves the leaf and"
            " fills up at the parent."
        ),
    ),
    reforms.R4: (
        "R4: collapse a light subtree",
        (
            "If one vehicle can serve a place and the two or more places beyond it, those become"
            " a single leaf."
        ),
    ),
    reforms.R5: (
        "R5: merge two leaves",
        "Two leaves of one parent that fit in one vehicle become one leaf.",
    ),
    reforms.R6: (
        "R6: dissolve a two-leaf p-node",
        f"A p-node is {P_NODE}. If it has only two leaves, it hands them to its parent.",
    ),
    reforms.R7_SLIDE: (
        "R7: slide a leaf under a p-node",
        (
            f"A p-node is {P_NODE}. A leaf beside it joins it, if together they want less than two"
            " loads."
        ),
    ),
    reforms.R7_SPLICE: (
        "R7: splice out a node",
        (
            f"A p-node is {P_NODE}. If it is the only child of a place that wants nothing, it takes"
            " that place."
        ),
    ),
}
"""Each one's title and statement."""

CASE_RULES = {
    "Case 1": "The q-node has two p-nodes or more. Four vehicles serve two of them in full.",
    "Case 2": (
        "The q-node has one p-node, and a leaf. It is 2A if two vehicles can hold that leaf and the"
        " p-node's two longest, and 2B if not. Each has four strategies."
    ),
    "Case 3": (
        "The q-node has only leaves. It is 3A if three of them fill two vehicles, with two"
        " strategies. If not, it is 3B: a fourth leaf joins them, and they play as Case 2."
    ),
    "base case": (
        "Less than two loads is left, at up to three leaves. One or two get a vehicle each; three"
        " share two."
    ),
}


def pseudocode() -> list[Data]:
    """Each line, and each part of one, with the tags of the steps that run it and what it means."""

    def piece(text: str, tags: list[str], meaning: str) -> Data:
        return {"text": text, "tags": tags, "meaning": meaning}

    kinds: dict[str, list[str]] = {}
    for reform, (title, rule) in REFORM_RULES.items():
        kinds.setdefault(reform.kind, []).append(f"{title}. {rule}")
    cases = ["Case 1", "Case 2", "Case 3"]
    choice = (
        "Each strategy is a way to load a few vehicles. The one that drives least for each unit"
        " cleared is sent."
    )
    return [
        piece("reform while you can:", list(kinds), REFORM)
        | {"parts": [piece(kind, [kind], "\n".join(rules)) for kind, rules in kinds.items()]},
        piece(
            "at a q-node, list strategies:", cases, f"A q-node is {Q_NODE}. A p-node is {P_NODE}."
        )
        | {"parts": [piece(case, [case], CASE_RULES[case]) for case in cases]},
        piece("send the least ratio, and start again", cases, choice) | {"parts": []},
        piece("with no q-node left: the base case", ["base case"], CASE_RULES["base case"])
        | {"parts": []},
    ]


class StrategyRule(NamedTuple):
    cases: tuple[str, ...]
    name: str
    gist: str
    vehicles: str
    """Each bracket is a vehicle. It goes through its leaves in order, and takes what fits."""


STRATEGY_RULES = (
    StrategyRule(("1",), "1", "two vehicles to each p-node", "(v1 v3) (v2 v3) (v1' v3') (v2' v3')"),
    StrategyRule(("2A", "2B"), "1", "finish all four", "(v1 v3) (v2 v3) (v4)"),
    StrategyRule(("2A",), "2", "finish all four, sharing v4", "(v1 v4) (v2 v4) (v3)"),
    StrategyRule(("2A", "2B"), "3", "two full vehicles, v4 last", "(v1 v3) (v2 v3 v4)"),
    StrategyRule(("2A",), "4", "two full vehicles, v3 last", "(v1 v2) (v4 v2 v3)"),
    StrategyRule(("2B",), "B2", "a vehicle each, v3 waits", "(v1) (v2) (v4)"),
    StrategyRule(("2B",), "B3", "two full vehicles, v2 last", "(v1 v2) (v4 v2)"),
    StrategyRule(("3A",), "1", "a vehicle each", "(v1) (v2) (v3)"),
    StrategyRule(("3A",), "2", "two full vehicles, v3 last", "(v1 v3) (v2 v3)"),
    StrategyRule(("base-a",), "1", "one vehicle", "(v1)"),
    StrategyRule(("base-b",), "1", "a vehicle each", "(v1) (v2)"),
    StrategyRule(("base-c",), "1", "two vehicles share v3", "(v1 v3) (v2 v3)"),
)


def _rule_of(case: str, strategy: str) -> StrategyRule:
    case = case.removeprefix("3B-")
    return next(rule for rule in STRATEGY_RULES if case in rule.cases and rule.name == strategy)


def recipe_of(case: str, strategy: str) -> str:
    """
    >>> recipe_of("3A", "2")
    'Each vehicle takes as much as fits: #1 for v₁, then v₃; #2 for v₂, then v₃.'
    """
    vehicles = enumerate(re.findall(r"\((.*?)\)", _rule_of(case, strategy).vehicles), 1)
    loads = (f"#{number} for {', then '.join(leaves.split())}" for number, leaves in vehicles)
    return symbols(f"Each vehicle takes as much as fits: {'; '.join(loads)}.")


def leaf_labels(round_: Round) -> list[tuple[int, str]]:
    labels = (
        ("v1", "v2", "v3", "v1'", "v2'", "v3'") if round_.case == "1" else ("v1", "v2", "v3", "v4")
    )
    return [(v, symbols(label)) for v, label in zip(round_.leaves, labels, strict=False)]


def gist_of(case: str, strategy: str, names: Sequence[str] = ()) -> str:
    """What a strategy is, in a few words. With the names of v1, v2 and so on, it uses those.

    >>> gist_of("3B-2A", "3"), gist_of("2A", "4", ["elm", "oak", "ash", "bay"])
    ('two full vehicles, v₄ last', 'two full vehicles, ash last')
    """
    gist = _rule_of(case, strategy).gist
    return re.sub(r"v(\d)", lambda leaf: names[int(leaf[1]) - 1], gist) if names else symbols(gist)
