"""Loose ends that nearly touch another road: those that were joined, and those that might be."""

from tree_cvrp.formats.findings import Mark
from tree_cvrp.formats.maps.ground import Ground
from tree_cvrp.formats.maps.junctions import Gap, Junctions
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.wkt import place_text

_MOST_NAMED = 3


def report_gaps(junctions: Junctions, ground: Ground, context: ReadingContext) -> None:
    """The narrowest gaps are a question each, such as `gap-2`. `gaps` answers for all the rest."""
    if closed := junctions.closed_gaps:
        said = f"Loose ends within a metre of another line, {len(closed):,} in all"
        context.note(f"{said}, were joined to it.", marks=[Mark("gap", (end,)) for end in closed])

    def ask(question: str, cause: str, asked: list[Gap]) -> list[Gap]:
        outcomes = {"keep": "That was left open.", "close": "That was closed, at no cost."}
        usual = context.options.assume.get("gaps", "keep")
        marks = [Mark("gap", gap.line) for gap in asked]
        return asked if context.ask(question, usual, cause, outcomes, (), marks) == "close" else []

    gaps, to_close = junctions.wide_gaps(), []
    for number, gap in enumerate(gaps[:_MOST_NAMED], 1):
        way = junctions.way_round(gap)
        far = f"the way round is {way:,.0f} m" if way else "no road leads round it"
        width, where = ground.distance_text(gap.line), place_text(gap.line[0], ground.lonlat)
        cause = f"A road ends at {where} with a gap of {width} to another, and {far}."
        to_close += ask(f"gap-{number}", cause, [gap])
    if rest := gaps[_MOST_NAMED:]:
        size = f"{len(rest):,} of up to {ground.distance_text(rest[-1].line)}"
        to_close += ask("gaps", f"More gaps, {size}, have a long way round.", rest)
    for gap in to_close:
        junctions.close(gap)
