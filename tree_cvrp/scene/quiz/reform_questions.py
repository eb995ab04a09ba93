"""Which reform applies, and why is it safe?"""

from tree_cvrp.core import reforms
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.steps import Record
from tree_cvrp.scene.debugger.reasons import Verdict, verdicts_at
from tree_cvrp.scene.player.reform_text import EXPLAIN
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.moment import Moment, option
from tree_cvrp.scene.rules import REFORM_RULES
from tree_cvrp.scene.words import Data

_REMINDERS = {
    "R1": "send full loads",
    "R2": "move demand to a leaf",
    "R3": "an only child",
    "R4": "collapse a light subtree",
    "R5": "merge two leaves",
    "R6": "dissolve a p-node",
    "R7": "slide or splice",
}


def node_in_question(tree: ReformedTree, record: Record) -> int:
    """R5 and R7 name children; the question is about the node that they hang from."""
    first = record.nodes[0]
    return tree.parent[first] if record.rule.kind in ("R5", "R7") else first


def _two_levels(tree: ReformedTree, node: int) -> list[int]:
    """No reform's condition looks further, but for sums."""
    return [node, *(v for child in tree.children[node] for v in (child, *tree.children[child]))]


def which_reform(moment: Moment, dice: Dice | None) -> Data:
    say, tree = moment.say, moment.tree
    node = node_in_question(tree, moment.record)
    by_kind: dict[str, list[Verdict]] = {}
    for verdict in verdicts_at(say, tree, node):
        by_kind.setdefault(verdict.reform.kind, []).append(verdict)
    options = []
    for kind, verdicts in by_kind.items():
        right = any(verdict.applies for verdict in verdicts)
        reasons = " ".join(
            f"{reform.name[0].upper()}{reform.name[1:]} {'applies' if right else 'does not apply'}:"
            f" {reason}."
            for reform, applies, reason in verdicts
            if applies == right
        )
        label = "Prune" if kind == reforms.PRUNE.kind else f"{kind}: {_REMINDERS[kind]}"
        options.append(option(label, right, reasons))
    return moment.card(
        "Which reform applies here?",
        "the-reforms",
        f"Pick any reform that applies to {say.name(node)}, or that pairs two of its children.",
        lit=[node],
        needs=moment.needs(_two_levels(tree, node)),
        options=options,
        after=moment.after,
    )


REASONS: dict[reforms.Reform, tuple[str, str, str, str]] = {
    reforms.R1: (
        "A full vehicle clears one lane on every road that it drives.",
        "A full vehicle clears every lane of the last road that it drives.",
        "A full vehicle clears a lane on every road of the whole tree.",
        "A full vehicle leaves the bound just as it was before.",
    ),
    reforms.R2: (
        "The new road has length 0, so its lane adds nothing.",
        "The new road needs no lane, since its leaf wants so little.",
        "The new road has length 0, so the road above loses a lane.",
        "The other children each lose a lane to the new leaf.",
    ),
    reforms.R3_CONTRACT: (
        "Both roads had one lane, and so has the joined road.",
        "The joined road is only as long as the longer of the two.",
        "The lower road had no lane, so nothing is lost with it.",
        "The joined road has two lanes, one from each of the two.",
    ),
    reforms.R3_SEND: (
        "The vehicle is full and finishes the leaf, so it wastes nothing.",
        "The vehicle finishes both the leaf and its parent in one trip.",
        "The vehicle is not full, so the bound stays as it was.",
        "The vehicle clears both lanes of the road to the parent.",
    ),
    reforms.R4: (
        "Each road had one lane, and the new road is as long as all.",
        "The new road is as long as the way to the furthest place.",
        "The new road has a lane for each of the roads that go.",
        "The roads inside the branch had no lanes to begin with.",
    ),
    reforms.R5: (
        "The lengths add up, and one lane is still enough.",
        "The merged leaf keeps only the longer of the two roads.",
        "The merged road has two lanes, one from each leaf.",
        "The road above the two leaves loses one of its lanes.",
    ),
    reforms.R6: (
        "Its road had two lanes, and each leaf takes one along.",
        "Its road had one lane, which the longer leaf takes along.",
        "The leaves keep their lengths, and its road just goes.",
        "Each leaf gets half of the length of its road.",
    ),
    reforms.R7_SLIDE: (
        "The p-node's road has two lanes, with or without the leaf.",
        "The leaf's road gets shorter by the length of the p-node's.",
        "The p-node's road gains a lane, and the leaf's loses one.",
        "The leaf is exactly as far from the depot as it was.",
    ),
    reforms.R7_SPLICE: (
        "Both roads had two lanes, and so has the joined road.",
        "The upper road had no lane, as its node wants nothing.",
        "The joined road is only as long as the longer of the two.",
        "The joined road has four lanes, two from each of the two.",
    ),
}
"""For each reform, the true reason and then three false ones."""


def why_safe(moment: Moment, dice: Dice | None) -> Data:
    reform = moment.record.rule
    assert dice
    assert isinstance(reform, reforms.Reform)
    told = EXPLAIN[reform](moment.say, moment.tree, moment.record)
    true, *_ = claims = REASONS[reform]
    reason = f"{told.here} {told.bound} {told.tours}"
    sends = bool(moment.record.edits.routes)
    kept = "the bound fall by just what is driven" if sends else "the bound not rise"
    return moment.card(
        f"Why is {reform.kind} safe here?",
        reform.kind.lower(),
        f"{REFORM_RULES[reform][1]} It applies to {moment.say.all(moment.record.nodes)}."
        f" Why does {kept}?",
        lit=moment.record.nodes,
        needs=moment.needs(moment.record.nodes),
        bare=True,
        options=[
            option(claim, claim == true, reason if claim == true else f"{true} {reason}")
            for claim in dice.shuffled(claims)
        ],
        after=moment.after,
    )
