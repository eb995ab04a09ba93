"""Graphviz DOT. pydot takes milliseconds a node, and exponential time in nested braces, so the
grammar is here."""

import re
from itertools import pairwise, product

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.headings import word_set
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.readers.records import graph_contents, only_the_first
from tree_cvrp.formats.tables import Contents

Attributes = dict[str, str]

_TOKEN = re.compile(
    r"""//.*|^[ \t]*\#.*|/\*(?s:.*?)(?:\*/|\Z)
    |(?P<name>"(?:[^"\\]|\\[\s\S])*+"|<(?:[^<>]|<[^<>]*+>)*+>|-?[\d.]+(?:[eE][-+]?\d+)?(?!\w)|[\w\x80-\U0010ffff]+)
    |(?P<mark>--|->|\S)""",
    re.MULTILINE | re.VERBOSE,
)
_LOOKS = word_set("width height penwidth fontsize arrowsize margin minlen peripheries color pos")
_DEEPEST, _MOST_TOKENS = 100, 5_000_000


def read(text: str, source: str, options: Options) -> Contents:
    parser = _Parser(text, source, options)
    parser.take("strict")
    directed = parser.take("digraph")
    if not directed:
        parser.expect("graph")
    if parser.token != "{":
        parser.name()
    parser.block({}, {}, depth=0)
    for name, attributes in parser.nodes.items():
        if "label" in attributes:
            attributes["label"] = re.sub(r"\\[nlr]", " ", attributes["label"]).replace("\\N", name)
    contents = graph_contents(source, [*parser.nodes.items()], parser.edges, parser.graph, directed)
    if parser.token not in ("", ";"):
        contents.doubt(only_the_first("graphs"))
    return contents


class _Parser:
    def __init__(self, text: str, source: str, options: Options) -> None:
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[tuple[str, str, Attributes]] = []
        self.graph: Attributes = {}
        self._text, self._source, self._limits = text, source, options.limits
        self._tokens = enumerate(found for found in _TOKEN.finditer(text) if found.lastgroup)
        self._found: re.Match[str] | None = None
        self._advance()

    def _advance(self) -> None:
        count, self._found = next(self._tokens, (0, None))
        self.token = self._found[0] if self._found else ""
        if count > _MOST_TOKENS:
            self._limits.check_count(count, _MOST_TOKENS, "words and marks for DOT", self._source)

    def _error(self, wanted: str) -> InputError:
        line = self._text.count("\n", 0, self._found.start() if self._found else None) + 1
        met = quoted(self.token) if self.token else "the file's end"
        return InputError(
            f"{self._source}, line {line}: it is not valid DOT: {wanted} must come before {met}."
            " Add it."
        )

    def take(self, word: str) -> bool:
        if taken := self.token.lower() == word:
            self._advance()
        return taken

    def expect(self, word: str) -> None:
        if not self.take(word):
            raise self._error(word)

    def name(self) -> str:
        if not self._found or self._found.lastgroup != "name":
            raise self._error("a name or a }")
        text = self.token
        self._advance()
        if text[0] == '"':
            text = text[1:-1].replace("\\\n", "").replace('\\"', '"')
        elif text[0] == "<":
            text = re.sub(r"<[^<>]*>", " ", text[1:-1])
        return text

    def _attributes(self) -> Attributes:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                value = self.name() if self.take("=") else "true"
                if key not in _LOOKS:
                    found[key] = value
                _ = self.take(",") or self.take(";")
        return found

    def block(self, for_nodes: Attributes, for_edges: Attributes, depth: int) -> list[str]:
        """The statements in braces, under these defaults. Returns the nodes that they name."""
        self._limits.check_count(depth, _DEEPEST, "nested subgraphs", self._source)
        self.expect("{")
        named: dict[str, None] = {}
        for_nodes, for_edges, own = dict(for_nodes), dict(for_edges), {} if depth else self.graph
        defaults = {"node": for_nodes, "edge": for_edges, "graph": own}
        while not self.take("}"):
            if (word := self.token.lower()) in defaults:
                self._advance()
                defaults[word] |= self._attributes()
            elif not (self.take(";") or self.take(",")):
                named |= dict.fromkeys(self._statement(for_nodes, for_edges, own, depth))
        return list(named)

    def _statement(
        self, for_nodes: Attributes, for_edges: Attributes, graph: Attributes, depth: int
    ) -> list[str]:
        groups: list[list[str]] = []
        while not groups or self.take("->") or self.take("--"):
            if self.take("subgraph") or self.token == "{":
                if self.token != "{":
                    self.name()
                groups.append(self.block(for_nodes, for_edges, depth + 1))
                continue
            groups.append([])
            while not groups[-1] or self.take(","):
                name = self.name()
                if self.take("="):
                    graph[name] = self.name()
                    return []
                while self.take(":"):
                    self.name()
                self.nodes.setdefault(name, dict(for_nodes))
                groups[-1].append(name)
        attributes = self._attributes()
        for name in groups[0] if len(groups) == 1 else ():
            self.nodes[name] |= attributes
        count = len(self.edges) + sum(len(starts) * len(ends) for starts, ends in pairwise(groups))
        self._limits.check_graph(len(self.nodes), count, self._source)
        for starts, ends in pairwise(groups):
            self.edges += [(a, b, for_edges | attributes) for a, b in product(starts, ends)]
        return [name for group in groups for name in group]
