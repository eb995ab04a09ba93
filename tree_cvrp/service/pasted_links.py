"""Finds the links in pasted mail, however it has wrapped, quoted, joined or rewritten them."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

_NAMES = "tree|seed|topics|on|answers"
_SCHEME = r"(?:https?|file)://"
_CHARACTER = rf"(?!{_SCHEME})[^\s<>\"]"
# A link may have lost its scheme, or all of its start.
_PAGE = rf"(?<!\S)(?![^\s?]{{0,200}}{_SCHEME})[^\s<>\"?]{{0,200}}"
_BARE_START = rf"{_PAGE}\?(?:{_NAMES})=|answers(?:=|%3D)"
# The next line may as well be "Thanks", which does no harm: a token knows where it ends.
_BREAK = r"[ \t]*\r?\n[> \t]*"
_LINK = re.compile(rf"(?:{_SCHEME}|{_BARE_START})(?:{_CHARACTER}|{_BREAK}(?={_CHARACTER}))*")
# What a mail filter puts in front of a link that it leaves readable.
_WRAPPER = re.compile(r"(/v3/__|[?&]\w+=)$")
_PROOFPOINT_2 = re.compile(r"/v2/url\?u=([^&]*)")
# Proofpoint's third form writes * for #.
_PARAMETER = re.compile(rf"(?:^|[?&#*;])({_NAMES})=([\w.-]*)", re.ASCII)
_TOKEN = re.compile(r"\d+\.[\w-]*")


class PastedLink(NamedTuple):
    line: int
    text: str
    parameters: dict[str, str]


def links_in(text: str) -> Iterator[PastedLink]:
    line, counted_to = 1, 0
    for found in _LINK.finditer(text):
        line += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        link = re.sub(_BREAK, "", found[0])
        if _WRAPPER.search(link) and re.match(_SCHEME, text[found.end() : found.end() + 8]):
            continue
        for parameters in _parameters(_unwrapped(link)):
            yield PastedLink(line, found[0].split()[0], parameters)


def _unwrapped(link: str) -> str:
    """A forwarded mail may have passed several filters."""
    while True:
        plain = unquote(_PROOFPOINT_2.sub(lambda found: found[1].replace("-", "%"), link))
        if plain == link:
            return link
        link = plain


def _parameters(link: str) -> list[dict[str, str]]:
    """A name that comes again starts another link, which was run into this one."""
    links: list[dict[str, str]] = [{}]
    for name, value in _PARAMETER.findall(link):
        if name in links[-1] or (name == "seed" and "answers" in links[-1]):
            links.append({})
        token = _TOKEN.match(value) if name in ("tree", "answers") else None
        # Whatever was run into a token must leave it a length that base64 can have.
        links[-1][name] = _padded(token[0]) if token else value.rstrip(".")
    return links


def _padded(token: str) -> str:
    return token + "A" * (len(token.partition(".")[2]) % 4 == 1)
