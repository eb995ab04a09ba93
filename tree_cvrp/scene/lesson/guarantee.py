"""The end of the lesson: the rounds add up, no smaller constant will do, and how good that is."""

from decimal import Decimal

from tree_cvrp.core.instance import Instance
from tree_cvrp.core.trace import Trace
from tree_cvrp.proof.stars import theorem_2_star
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.lesson.blocks import (
    Slider,
    first_step,
    folded,
    formula,
    frame,
    live,
    paragraphs,
    section,
    small_tree,
    still_scene,
    table,
)
from tree_cvrp.scene.lesson.overview import short_run
from tree_cvrp.scene.player.bound_bar import allowed_waste
from tree_cvrp.scene.player.steps import steps_of
from tree_cvrp.scene.words import GUARANTEE_TEXT, Data, Words, ratio_text

CITATION = (
    "T. Asano, N. Katoh and K. Kawashima, “A New Approximation Algorithm for the Capacitated"
    " Vehicle Routing Problem on a Tree”, Journal of Combinatorial Optimization 5(2), 213–231,"
    " 2001."
)
_RIVALS = ("1", "3")


def _tightness_sections() -> list[Data]:
    steps = (f"{(Decimal(twentieths) / 20).normalize():f}" for twentieths in range(1, 61))
    trunk = Slider(
        "a, the road from the depot", [GUARANTEE_TEXT if a == "1.35" else a for a in steps], "0.5"
    )
    frames = [_crossing_frame(a) for a in trunk.values]
    curves = {name: [one["ratios"][index] for one in frames] for index, name in enumerate(_RIVALS)}
    equation = section(
        "equation",
        "",
        "Each ratio is drives ÷ clears. They are equal where",
        formula("[6a + 10|4a + 8] = [4a + 10|4a + 6]"),
        "Multiplied out, that is 2a² + a − 5 = 0. So",
        formula(f"a = [√41 − 1|4] = {GUARANTEE_TEXT}…"),
        "The ratio there is that number too, 1 + t. The mix says no worse, and the star no better.",
    )
    return [
        section(
            "crossing",
            "No smaller number holds for every round",
            "A *star* is one hub with only leaves. This one has roads of length 1, at the end of a"
            " road `a`: Case 3B, played as 2A. Strategy 1 grows worse with `a`, and Strategy 3"
            " better; 2 and 4 tie with them. *Drag to where even the better one is worst.*",
            roads={"a": 1},
            live=live(trunk, frames) | {"curves": curves},
        ),
        folded("algebra", "Optional: where they cross", [equation]),
    ]


def _crossing_frame(a: object) -> Data:
    leaves = ", ".join(f"{name} hub 1 6" for name in ("elm", "oak", "ash", "bay", "others"))
    instance = small_tree(f"hub depot {a} 0, {leaves}")
    scene = first_step(Trace.of(instance))
    scene["steps"][0]["marks"] = []
    rows = [row for row in scene["steps"][0]["strategies"] if row["name"] in _RIVALS]
    ratios = [float(row["cost"]) / float(row["decrease"]) for row in rows]
    told = (
        f"*Strategy {row['name']}* drives {row['cost']} and clears {row['decrease']}: a ratio of"
        f" {ratio:.5f}."
        for row, ratio in zip(rows, ratios, strict=True)
    )
    captions = [(v, f"v{index}") for v, index in enumerate("₁₂₃₄", 2)]
    look = {"captions": captions, "edgeMarks": [(1, "a")], "bare": True, "toScale": "depths"}
    pictures = [{"title": f"Strategy {name}", "strategy": name, **look} for name in _RIVALS]
    text = paragraphs(*told, "*Here they cross, and no choice helps.*" * (a == GUARANTEE_TEXT))
    return frame(instance, scene, pictures, text) | {"ratios": ratios}


def whole_run() -> Data:
    trace = short_run()
    unit, bound = trace.instance.length_unit, trace.instance.tree.lower_bound
    rows = []
    for step, record in zip(steps_of(trace), trace.records, strict=True):
        if record.edits.routes:
            title = step["title"].partition(" (")[0]  # The lesson does not letter the base cases.
            rows.append((title, bound - record.lower_bound, record.edits.paid))
        bound = record.lower_bound
    rows.append(("In all", trace.instance.tree.lower_bound, sum(cost for *_, cost in rows)))
    return table(
        ("Step", "clears", "wastes", "may waste"),
        (
            (title, unit.text(cleared), unit.text(cost - cleared), allowed_waste(cleared, unit))
            for title, cleared, cost in rows
        ),
    )


def how_good() -> list[Data]:
    leaves = Slider("Leaves", range(3, 17, 2), 5)
    later = section(
        "later",
        "",
        f"*The source* is {CITATION}",
        "Hamaguchi and Katoh (1998) had guaranteed 1.5. After this paper, Becker (2018) reached"
        " 4/3, the best that this bound allows. Mathieu and Zhou (2021) come as close to the"
        " optimum as you like, for more time.",
    )
    return [
        *_tightness_sections(),
        section(
            "theorem-2",
            "Against this bound, nobody can beat 4/3",
            "The paper's Theorem 2 takes a star of unit roads, whose leaves each want just over"
            " half a load (here a vehicle holds 1). Even the best possible plan drives 4 for each"
            " leaf, while the bound is about 3 each.",
            "So part of the 35% is the bound's fault. No proof that measures against it can promise"
            " less than 4/3. On most trees the plan is far better than its guarantee.",
            live=live(leaves, (_theorem_2_frame(int(str(count))) for count in leaves.values)),
            links=[
                ["Test yourself on Practice", "./practice"],
                ["See the other algorithms on Compare", "./compare"],
            ],
        ),
        folded("history", "Optional: the source, and what came before and after", [later]),
    ]


def _theorem_2_frame(leaves: int) -> Data:
    return star_frame(theorem_2_star(leaves), least=4 * leaves)


def star_frame(instance: Instance, least: int | None = None) -> Data:
    plan, bound = solve(instance), instance.tree.lower_bound
    picture = {
        "title": "The algorithm's plan",
        "vehicles": Words(instance).stops(route.stops for route in plan.routes),
    }
    text = (
        f"The plan drives {plan.cost}, and the bound is {instance.lower_bound}: a ratio of"
        f" {ratio_text(plan.scaled_cost, bound)}."
    )
    best = " No plan is shorter." * (plan.cost == least)
    scene = still_scene(instance) | {"tones": list(range(len(plan.routes)))}
    return frame(instance, scene, [picture | {"unlabelled": True}], paragraphs(text + best))
