"""Rewrites our style sheets for the oldest browsers that we support, which know neither nested
rules nor `light-dark()`. The usual tools are compiled, and this must also run in Pyodide."""

import re
from collections.abc import Iterator

_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_STATEMENT = re.compile(r"""((?:"[^"]*"|[^"{};])*)([{};])""")
_COLOUR = r"([^,()]+(?:\([^()]*\))?)"
_LIGHT_DARK = re.compile(rf"light-dark\({_COLOUR}, {_COLOUR}\)")
_MIXED = r"color-mix(in srgb, \1, \2 var(--darkness, 0%))"
"""A page that shows the dark theme sets `--darkness` to 100%."""


def for_older_browsers(sheet: str) -> str:
    return "".join(_block(_STATEMENT.finditer(_COMMENT.sub("", sheet)), ""))


def _block(statements: Iterator[re.Match[str]], selector: str) -> Iterator[str]:
    """The flat rules for one block. It takes statements up to the block's closing brace."""
    declarations: list[str] = []
    for statement in statements:
        text, end = " ".join(statement[1].split()), statement[2]
        if end != "{" and text:
            declarations.append(f"{text};")
        if end == ";":
            continue
        yield _rule(selector, declarations)
        declarations = []
        if end == "}":
            return
        if text.startswith("@"):
            yield f"{text} {{\n{''.join(_block(statements, selector))}}}\n"
        else:
            yield from _block(statements, _within(selector, text))


def _rule(selector: str, declarations: list[str]) -> str:
    if not selector or not declarations:
        return "".join(declarations)
    # Without :has() a browser would drop the whole rule. Inside :is() it drops only that selector.
    selector = ", ".join(
        f":is({each})" if ":has(" in each and "::" not in each else each
        for each in _alternatives(selector)
    )
    rule = f"{selector} {{ {' '.join(declarations)} }}\n"
    mixed = " ".join(_LIGHT_DARK.sub(_MIXED, each) for each in declarations if "light-dark" in each)
    if "light-dark" in mixed:
        raise ValueError(f"{selector}: give light-dark() two simple colours.")
    if mixed:
        rule += f"@supports not (color: light-dark(red, red)) {{ {selector} {{ {mixed} }} }}\n"
    return rule


def _within(parent: str, selector: str) -> str:
    """`&` means `:is(parent)`. A lone parent at the start needs no wrapping."""
    if not parent:
        return selector
    wrapped = f":is({parent})"
    start = parent if len(_alternatives(parent)) == 1 else wrapped
    relative = (each if "&" in each else f"& {each}" for each in _alternatives(selector))
    return ", ".join(
        (start + each[1:] if each.startswith("&") else each).replace("&", wrapped)
        for each in relative
    )


def _alternatives(selector: str) -> list[str]:
    """Splits at the commas that are outside brackets."""
    found: list[str] = []
    for piece in selector.split(","):
        if found and found[-1].count("(") > found[-1].count(")"):
            found[-1] += f",{piece}"
        else:
            found.append(piece.strip())
    return found
