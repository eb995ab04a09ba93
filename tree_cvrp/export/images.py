"""A plan's poster as SVG or PNG."""

import io
from contextlib import suppress
from html import escape

from PIL import Image, ImageDraw, ImageFont

from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.export.poster import Caption, Poster, poster_of
from tree_cvrp.scene.palette import INK

_TYPE_SIZE = 12
_PNG_SCALE = 2
# The widest alphabets first. Pillow's own font, the last resort, has only Latin letters.
_FONTS = ("NotoSansCJK-Regular.ttc", "Arial Unicode.ttf", "msyh.ttc", "DejaVuSans.ttf", "arial.ttf")


def _captions(poster: Poster) -> list[Caption]:
    return [Caption((poster.width / 2, 20), poster.title), *poster.captions]


def plan_svg(plan: Plan) -> bytes:
    poster = poster_of(plan)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{poster.width}" height="{poster.height}" '
        f'viewBox="0 0 {poster.width} {poster.height}" font-family="sans-serif" font-size="{_TYPE_SIZE}" '
        'text-anchor="middle"><rect width="100%" height="100%" fill="white"/>'
    ]
    parts += (
        f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}" stroke-width="{width:.1f}"/>'
        for (x1, y1), (x2, y2), width, colour, _ in poster.lines
    )
    parts += (
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{INK if v == DEPOT else "white"}" stroke="{INK}">'
        f"<title>{escape(plan.instance.names[v])}</title></circle>"
        for v, (x, y), radius in poster.discs
    )
    parts += (
        f'<text x="{x:.1f}" y="{y:.1f}" dy="0.35em" fill="{colour}">{escape(text)}</text>'
        for (x, y), text, colour in _captions(poster)
    )
    return "\n".join([*parts, "</svg>\n"]).encode()


def plan_png(plan: Plan) -> bytes:
    poster, k = poster_of(plan), _PNG_SCALE
    image = Image.new("RGB", (k * poster.width, k * poster.height), "white")
    pen, font = ImageDraw.Draw(image), _font(k * _TYPE_SIZE)
    for (x1, y1), (x2, y2), width, colour, _ in poster.lines:
        pen.line((k * x1, k * y1, k * x2, k * y2), colour, round(k * width))
    for v, (x, y), radius in poster.discs:
        pen.circle((k * x, k * y), k * radius, INK if v == DEPOT else "white", INK, k)
    for (x, y), text, colour in _captions(poster):
        pen.text((k * x, k * y), text, colour, font, anchor="mm")
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)
