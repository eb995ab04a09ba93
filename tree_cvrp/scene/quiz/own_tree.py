"""Questions along the algorithm's run on the user's own tree."""

import random
from collections.abc import Collection, Iterator
from itertools import zip_longest

from tree_cvrp.core.cases import Round, round_at
from tree_cvrp.core.engine import run
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.steps import apply_reform, play_round
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.fresh import Slot, cards_for
from tree_cvrp.scene.quiz.mix_question import CASES_WITH_A_MIX
from tree_cvrp.scene.quiz.moment import Moment
from tree_cvrp.scene.quiz.questions import has_one_winner, question
from tree_cvrp.scene.quiz.reform_questions import REASONS, node_in_question
from tree_cvrp.scene.quiz.topics import ABOUT_REFORMS, TOPICS, Syllabus
from tree_cvrp.scene.road_counts import lanes_by_road
from tree_cvrp.scene.words import Data

MAX_PRACTICE_NODES = 500
MOST_NODES_ON_PAPER = 20
_MOST_EDGES_TO_SUM = 14
_MOST_REDRAWS = 30

Pick = tuple[str, int]
"""A topic, and the position at which it is asked."""


def _node_counts(trace: Trace) -> Iterator[int]:
    """Before each step."""
    nodes = known = len(trace.instance)
    for record in trace.records:
        yield nodes
        made = sum(row[0] >= known for row in record.edits.changed)
        known, nodes = known + made, nodes + made - len(record.edits.removed)


def _occasions(trace: Trace) -> dict[str, list[int]]:
    """For each topic, the positions at which it can be asked."""
    rules = {at: record.rule for at, record in enumerate(trace.records)}
    rounds = {
        at: rule
        for at, rule in rules.items()
        if isinstance(rule, Round) and not rule.case.startswith("base")
    }
    small = [at for at, nodes in enumerate(_node_counts(trace)) if nodes <= _MOST_EDGES_TO_SUM + 1]
    return {
        "bound": small[:1],
        "reforms": [at for at, rule in rules.items() if isinstance(rule, Reform)],
        "safety": [
            at for at, rule in rules.items() if isinstance(rule, Reform) and rule in REASONS
        ],
        "q-nodes": list(rounds),
        "cases": list(rounds),
        "prices": list(rounds),
        "strategies": [at for at, round_ in rounds.items() if len(round_.strategies) > 1],
        "loading": list(rounds),
        "mixes": [at for at, round_ in rounds.items() if round_.case[-2:] in CASES_WITH_A_MIX],
    }


def _in_turn(pools: dict[str, list[int]]) -> Iterator[Pick]:
    """The topics take turns, so that each one comes up."""
    for turn in zip_longest(*pools.values()):
        yield from ((topic, at) for topic, at in zip(pools, turn, strict=True) if at is not None)


def _in_order(picks: list[Pick]) -> list[Pick]:
    return sorted(picks, key=lambda pick: (pick[1], list(TOPICS).index(pick[0])))


def earliest_quiz(trace: Trace, seed: int, topics: Collection[str], count: int) -> list[Data]:
    """The questions of a link that does not say what they are `on`. It may ask several about one
    step."""
    draw = random.Random(seed).random
    pools = {
        topic: sorted(places, key=lambda _: draw())
        for topic, places in _occasions(trace).items()
        if topic in topics
    }
    picks = _in_order(list(_in_turn(pools))[:count])
    return [question(topic, Moment.of(trace, at), None) for topic, at in picks]


def _given_away(topic: str, moment: Moment) -> set[object]:
    """What the question and its reasons tell. No two questions of a quiz may share any of it."""
    if topic == "bound":
        return set()
    if topic == "mixes":
        return {topic}
    if topic not in ABOUT_REFORMS:
        return {("step", moment.position)}
    node = node_in_question(moment.tree, moment.record)
    nodes = {node, moment.tree.parent[node], *moment.record.nodes}
    reason = {moment.record.rule} if topic == "safety" else set()
    return {("step", moment.position), *(("node", v) for v in nodes), *reason}


def _suits(topic: str, moment: Moment, syllabus: Syllabus) -> bool:
    if topic == "bound":
        return moment.tree.lower_bound > 0
    if topic in ABOUT_REFORMS:
        return moment.record.rule.kind in syllabus.reforms
    round_ = moment.round
    if topic == "prices":
        sums = (lanes_by_road(moment.tree, strategy) for strategy in round_.strategies)
        if max(map(len, sums)) > _MOST_EDGES_TO_SUM:
            return False
    return round_.case[:2] in syllabus.cases and (topic != "strategies" or has_one_winner(round_))


def _picks(trace: Trace, syllabus: Syllabus, dice: Dice, count: int, most_nodes: int) -> list[Pick]:
    fitting = {at for at, nodes in enumerate(_node_counts(trace)) if nodes <= most_nodes}
    occasions = {
        topic: [at for at in places if at in fitting] for topic, places in _occasions(trace).items()
    }
    # A question about an earlier round may name the same node.
    del occasions["q-nodes"][1:]
    # A round has room for only one question, and chance decides which topic gets it.
    pools = {topic: dice.shuffled(occasions[topic]) for topic in dice.shuffled(syllabus.topics)}
    picks: list[Pick] = []
    told: set[object] = set()
    for topic, at in _in_turn(pools):
        moment = Moment.of(trace, at)
        if _suits(topic, moment, syllabus) and not told & (tells := _given_away(topic, moment)):
            picks.append((topic, at))
            told |= tells
        if len(picks) == count:
            break
    # A mix names its case, so it comes last.
    return sorted(_in_order(picks), key=lambda pick: pick[0] == "mixes")


def _card(topic: str, moment: Moment, dice: Dice) -> Data:
    if topic == "mixes":
        return cards_for([Slot(topic, moment.round.case[-2:])], dice)[0]
    return question(topic, moment, dice)


def own_quiz(trace: Trace, syllabus: Syllabus, seed: int, count: int) -> list[Data]:
    dice = Dice("quiz", seed)
    picks = _picks(trace, syllabus, dice, count, 2 * MAX_PRACTICE_NODES)
    return [_card(topic, Moment.of(trace, at), dice) for topic, at in picks]


def own_variant(
    trace: Trace, syllabus: Syllabus, seed: int, count: int, variant: int
) -> list[Data]:
    """All variants ask the same questions. From the second on, the roads swap their lengths."""
    dice, cards = Dice("sheet", seed, variant), []
    for topic, at in _picks(trace, syllabus, Dice("sheet", seed), count, MOST_NODES_ON_PAPER):
        moment = Moment.of(trace, at)
        redrawn = (_with_other_lengths(moment, dice) for _ in range(_MOST_REDRAWS * bool(variant)))
        suitable = (other for other in redrawn if _suits(topic, other, syllabus))
        cards.append(_card(topic, next(suitable, moment), dice))
    return cards


def _with_other_lengths(moment: Moment, dice: Dice) -> Moment:
    """The same tree and the same step."""
    say, old, record = moment.say, moment.tree, moment.record
    nodes = old.subtree()[1:]
    lengths = dice.shuffled(say.length(old.length[v]) for v in nodes)
    if len(set(lengths)) < 3:
        lengths = [str(dice.between(1, 9)) for _ in nodes]
    rows = (
        (say.names[v], say.names[old.parent[v]], length, say.amount(old.demand[v]))
        for v, length in zip(nodes, lengths, strict=True)
    )
    instance = Instance(
        [(say.names[0], None, 0, 0), *rows], moment.trace.instance.capacity, units=say.units
    )
    tree, rule = ReformedTree(instance.tree), record.rule

    def renumbered(*olds: int) -> tuple[int, ...]:
        return tuple(instance.names.index(say.names[v]) for v in olds)

    if isinstance(rule, Reform):
        first = [apply_reform(tree, rule, renumbered(*record.nodes))]
    elif rule.case.startswith("base"):
        first = []
    else:
        leaves = renumbered(*rule.leaves[3 * len(rule.p_nodes) :])
        round_ = round_at(tree, renumbered(rule.node)[0], renumbered(*rule.p_nodes), leaves)
        first = [play_round(tree, round_, round_.best)]
    return Moment.of(Trace(instance, tree, [*first, *run(tree)]))
