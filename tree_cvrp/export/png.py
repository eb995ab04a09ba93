"""A plan's poster as PNG."""

import io
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from tree_cvrp.core.errors import listed, quoted
from tree_cvrp.core.geography import Point, flat_length
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.tree import DEPOT
from tree_cvrp.export.placement import point_along
from tree_cvrp.export.poster import DASH, GAP, TYPE_SIZE, poster_of
from tree_cvrp.export.poster_captions import Caption
from tree_cvrp.export.poster_roads import Line
from tree_cvrp.scene.palette import INK, PRICE

Font = ImageFont.FreeTypeFont | ImageFont.ImageFont

_PNG_SCALE = 2
# The widest alphabets first. Pillow's own font, the last resort, has only Latin letters.
_FONTS = ("NotoSansCJK-Regular.ttc", "Arial Unicode.ttf", "msyh.ttc", "DejaVuSans.ttf", "arial.ttf")


def plan_png(plan: Plan) -> bytes:
    poster, k = poster_of(plan), _PNG_SCALE
    image = Image.new("RGB", (k * poster.width, k * poster.height), "white")
    pen = ImageDraw.Draw(image)
    for line in poster.lines:
        for polyline in _dashes(line) if line.dashed else [line.polyline]:
            pen.line(
                [(k * x, k * y) for x, y in polyline],
                line.colour,
                round(k * line.width),
                joint="curve",
            )
    for v, (x, y), radius in poster.discs:
        pen.circle((k * x, k * y), k * radius, INK if v == DEPOT else "white", INK, k)
    captions = poster.with_title
    if png_warning(plan):
        captions.append(
            Caption(
                (poster.width / 2, 54), "Some names lack a font here. An .svg shows them.", PRICE
            )
        )
    for (x, y), text, colour in captions:
        pen.text((k * x, k * y), text, colour, _font_for(text) or _fonts()[0], anchor="mm")
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


def png_warning(plan: Plan) -> str | None:
    """Names that no font on this machine can draw would come out as boxes."""
    lacking = [
        quoted(caption.text) for caption in poster_of(plan).captions if not _font_for(caption.text)
    ]
    if not lacking:
        return None
    return (
        f"No font here has the letters of {listed(lacking, most=3)}. Export .svg instead, or"
        " install Noto Sans CJK."
    )


def _dashes(line: Line) -> Iterator[list[Point]]:
    span = flat_length(line.polyline)
    for count in range(int(span // (DASH + GAP)) + 1 if span else 0):
        begin = count * (DASH + GAP)
        yield [
            point_along(line.polyline, min(1, along / span))[0] for along in (begin, begin + DASH)
        ]


@cache
def _fonts() -> list[Font]:
    size, fonts = _PNG_SCALE * TYPE_SIZE, []
    for name in _FONTS:
        with suppress(OSError):
            fonts.append(ImageFont.truetype(name, size))
    return [*fonts, ImageFont.load_default(size)]


def _font_for(text: str) -> Font | None:
    return next(
        (
            font
            for font in _fonts()
            if text.isascii() or all(_draws(font, letter) for letter in text)
        ),
        None,
    )


@cache
def _draws(font: Font, letter: str) -> bool:
    """A font draws every letter that it lacks as it draws U+FFFF, which is none."""
    return letter.isspace() or bytes(font.getmask(letter)) != bytes(font.getmask("\uffff"))
