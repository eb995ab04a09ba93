"""A plan's poster as SVG."""

from html import escape

from tree_cvrp.core.geography import Point
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.export.poster import DASH, GAP, TYPE_SIZE, poster_of
from tree_cvrp.scene.palette import INK


def _path(polyline: list[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in polyline)


def plan_svg(plan: Plan) -> bytes:
    poster = poster_of(plan)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{poster.width}" height="{poster.height}"'
        f' viewBox="0 0 {poster.width} {poster.height}" font-family="sans-serif"'
        f' font-size="{TYPE_SIZE}" text-anchor="middle"><rect width="100%" height="100%"'
        ' fill="white"/>'
    ]
    parts += (
        f'<path d="{_path(polyline)}" fill="none" stroke="{colour}" '
        f'stroke-width="{width:.1f}" stroke-linejoin="round"'
        + (f' stroke-dasharray="{DASH} {GAP}"/>' if dashed else "/>")
        for polyline, width, colour, _, dashed in poster.lines
    )
    parts += (
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"'
        f' fill="{INK if v == DEPOT else "white"}"'
        f' stroke="{INK}"><title>{escape(plan.instance.names[v])}</title></circle>'
        for v, (x, y), radius in poster.discs
    )
    parts += (
        f'<text x="{x:.1f}" y="{y:.1f}" dy="0.35em" fill="{colour}">{escape(text)}</text>'
        for (x, y), text, colour in poster.with_title
    )
    return "\n".join([*parts, "</svg>\n"]).encode()
