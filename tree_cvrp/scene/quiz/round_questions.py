"""Questions about a round: where it is, its case, and its strategies."""

from tree_cvrp.core.cases import Round
from tree_cvrp.scene.player import round_text
from tree_cvrp.scene.quiz.dice import Dice
from tree_cvrp.scene.quiz.moment import Moment, option
from tree_cvrp.scene.quiz.topics import CASES
from tree_cvrp.scene.road_counts import lanes_by_road
from tree_cvrp.scene.rules import leaf_labels, recipe_of
from tree_cvrp.scene.words import Data, case_title


def q_node(moment: Moment, dice: Dice | None) -> Data:
    say, tree = moment.say, moment.tree
    options, two_loads = [], say.load(2 * tree.capacity)
    for v in tree.subtree():
        reason = f"{say.name(v)} has D = {say.load(tree.total[v])}"
        if not tree.is_heavy(v):
            reason += f", less than 2Q = {two_loads}."
        elif tree.is_q_node(v):
            most = say.load(max(tree.total[child] for child in tree.children[v]))
            reason += f", at least 2Q = {two_loads}, and its heaviest child has only {most}."
        else:
            child = next(filter(tree.is_heavy, tree.children[v]))
            its = say.load(tree.total[child])
            reason += (
                f", but its child {say.name(child)} also reaches 2Q = {two_loads}, with {its}."
            )
        options.append(option(say.names[v], tree.is_q_node(v), reason) | {"node": v})
    return moment.card(
        "Click a q-node",
        "goal",
        "No reform applies any more. Where can the next round be played?",
        onPaper="Find a q-node",
        blanks=["q-node"],
        needs=moment.needs(v for v in tree.subtree()[1:] if tree.is_heavy(tree.parent[v])),
        options=options,
    )


def which_case(moment: Moment, dice: Dice | None) -> Data:
    say, round_ = moment.say, moment.round
    reason = round_text.case_reason(say, moment.tree, round_)
    return moment.card(
        "Which case is this?",
        "cases",
        f"The round is at {say.name(round_.node)}, on the marked leaves. Name its own case, even"
        " if it then plays as another.",
        lit=round_.leaves,
        needs=moment.needs((*round_.p_nodes, *round_.leaves)),
        # The marks of the p-nodes would give the answer away.
        marks=[(round_.node, "q-node"), *leaf_labels(round_)],
        options=[option(f"Case {case}", case == round_.case[:2], reason) for case in CASES],
    )


def which_strategy(moment: Moment, dice: Dice | None) -> Data:
    say, round_ = moment.say, moment.round
    best, shown = round_.best, round_text.strategies_of(say, round_, round_.best)
    least = shown[round_.strategies.index(best)]["ratio"]
    options = []
    for strategy, row in zip(round_.strategies, shown, strict=True):
        right = not best.beats(strategy)
        figures = (
            f"Strategy {row['name']} drives {row['cost']} and clears {row['decrease']}:"
            f" {row['ratio']}."
        )
        standing = "No strategy does better." if right else f"Strategy {best.name} reaches {least}."
        offer = option(
            f"{row['name']}: {say.vehicles(strategy.vehicles)}", right, f"{figures} {standing}"
        )
        options.append(offer | {"vehicles": row["vehicles"]})
    roads = {v for strategy in round_.strategies for v in lanes_by_road(moment.tree, strategy)}
    columns = ("name", "cost", "decrease", "ratio")
    return moment.card(
        "Which strategy wins?",
        _anchor_of(round_),
        "The least driving for what it clears wins. Bars separate the vehicles.",
        lit=round_.leaves,
        needs=moment.needs((), roads),
        marks=round_text.marks_of(round_),
        options=options,
        working={
            "headings": ["Strategy", "drives", "clears", "ratio"],
            "rows": [[row[column] for column in columns] for row in shown],
        },
    )


def _anchor_of(round_: Round) -> str:
    return f"case-{round_.case[:2].lower()}"


def load_the_vehicles(moment: Moment, dice: Dice | None) -> Data:
    say, round_ = moment.say, moment.round
    best = round_.best
    reason = f"{recipe_of(round_.case, best.name)} That is: {say.vehicles(best.vehicles)}."
    vehicles = say.stops(best.vehicles)
    return moment.card(
        f"Load the vehicles of Strategy {best.name}",
        _anchor_of(round_),
        f"This round is {case_title(round_.case)}. Write what each vehicle unloads, in as many rows"
        " as it takes.",
        lit=round_.leaves,
        marks=round_text.marks_of(round_) + leaf_labels(round_),
        needs=moment.needs(round_.leaves),
        loading={"places": round_.leaves, "vehicles": vehicles},
        options=[
            option(say.vehicles(best.vehicles), True, reason) | {"vehicles": vehicles},
            option("another loading", False, reason),
        ],
    )


def cost_and_decrease(moment: Moment, dice: Dice | None) -> Data:
    """Each wrong figure miscounts one lane, up or down, so the right pair does not stand out."""
    assert dice
    say, tree, round_ = moment.say, moment.tree, moment.round
    strategy = dice.pick(round_.strategies)
    cost, decrease, lanes = strategy.cost, strategy.decrease, lanes_by_road(tree, strategy)
    slips = [sign * 2 * tree.length[v] for v in lanes if tree.length[v] for sign in (1, -1)] or [2]
    pairs = dice.shuffled((cost + one, decrease + other) for one in slips for other in slips)
    plausible = (pair for pair in pairs if max(decrease, pair[1]) <= min(cost, pair[0]))
    other_cost, other_decrease = next(plausible, (cost + max(slips), decrease + max(slips)))
    decreases = sorted((decrease, other_decrease))
    if other_decrease < 0:
        # It keeps its place among the options, by which released links name an answer.
        decreases[0] = min(decrease + slip for slip in slips if decrease + slip >= 0)

    def sum_of(column: int, total: int) -> str:
        terms = (f"{say.length(tree.length[v])}×{counts[column]}" for v, counts in lanes.items())
        return f"2 × ({' + '.join(terms)}) = {say.distance(total)}"

    loads = " ".join(
        f"Vehicle {number} takes {say.vehicles([vehicle])}."
        for number, vehicle in enumerate(strategy.vehicles, 1)
    )
    reason = (
        f"The cost counts the vehicles on each road: {sum_of(0, cost)}."
        f" The decrease counts the lanes that it needs no more: {sum_of(1, decrease)}."
    )
    return moment.card(
        f"What does Strategy {strategy.name} drive, and clear?",
        _anchor_of(round_),
        f"{loads} Find their cost, and the decrease of the bound.",
        lit=round_.leaves,
        needs=moment.needs((), lanes),
        blanks=["Cost", "Decrease"],
        vehicles=say.stops(strategy.vehicles),
        options=[
            option(
                f"Cost {say.distance(drives)}, decrease {say.distance(clears)}",
                (drives, clears) == (cost, decrease),
                reason,
            )
            for drives in sorted((cost, other_cost))
            for clears in decreases
        ],
    )
