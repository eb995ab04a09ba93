"""Loose ends that nearly touch another road: those that were joined, and those that might be."""

from tree_cvrp.formats.findings import Finding, Mark
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.junctions import Junctions
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.wkt import place_text

_MOST_NAMED = 3


def report_gaps(junctions: Junctions, ground: Ground, context: ReadingContext) -> None:
    """The narrowest gaps are a question each, such as `gap-2`. `gaps` answers for all the rest."""
    if closed := junctions.closed_gaps:
        said = (
            f"Loose ends within a metre of another line, {len(closed):,} in all, were joined to it."
        )
        context.report(Finding("note", said, marks=tuple(Mark("gap", (end,)) for end in closed)))
    gaps, assume = junctions.wide_gaps(), context.options.assume
    questions = {}
    for number, gap in enumerate(gaps[:_MOST_NAMED], 1):
        way = junctions.way_round(gap)
        far = f"the way round is {way:,.0f} m" if way else "no road leads round it"
        width, where = ground.distance_text(gap.line), place_text(gap.line[0], ground.lonlat)
        questions[f"gap-{number}"] = (
            f"A road ends at {where} with a gap of {width} to another, and {far}.",
            [gap],
        )
    if rest := gaps[_MOST_NAMED:]:
        width = ground.distance_text(rest[-1].line)
        questions["gaps"] = (
            f"More gaps, {len(rest):,} of up to {width}, have a long way round.",
            rest,
        )
    for question, (cause, asked) in questions.items():
        outcomes = {"keep": "That was left open.", "close": "That was closed, at no cost."}
        marks = [Mark("gap", gap.line) for gap in asked]
        if (
            context.ask(question, assume.get("gaps", "keep"), cause, outcomes, marks=marks)
            == "close"
        ):
            for gap in asked:
                junctions.close(gap)
