"""The expected rules are worked out by hand from the CSS Nesting specification."""

import re

import pytest

from tests.trees import ROOT
from tree_cvrp.web.older_css import for_older_browsers


@pytest.mark.parametrize(
    ("nested", "flat"),
    [
        ("a { x: 1; b, > c { y: 2 } z: 3; }", "a { x: 1; } a b, a > c { y: 2; } a { z: 3; }"),
        ("a, b { &:hover { x: 1; } }", ":is(a, b):hover { x: 1; }"),
        ("a b { c & { x: 1; } }", "c :is(a b) { x: 1; }"),
        ("a { :not(b, c) { d { x: 1; } } }", "a :not(b, c) d { x: 1; }"),
        (
            "a { @media print { x: 1; b { y: 2; } } }",
            "@media print { a { x: 1; } a b { y: 2; } }",
        ),
        ("@keyframes k { from { x: 1; } }", "@keyframes k { from { x: 1; } }"),
        ("@page { margin: 0; }", "@page { margin: 0;}"),
        ('/* a { */ b { content: "};{"; }', 'b { content: "};{"; }'),
        ("a, b:has(c) { x: 1; }", "a, :is(b:has(c)) { x: 1; }"),
        (
            "a { x: 1; --c: light-dark(#fff, #000); }",
            "a { x: 1; --c: light-dark(#fff, #000); } @supports not (color: light-dark(red, red)) "
            "{ a { --c: color-mix(in srgb, #fff, #000 var(--darkness, 0%)); } }",
        ),
        (
            "a { c: light-dark(var(--a), rgb(1, 2, 3)); }",
            "a { c: light-dark(var(--a), rgb(1, 2, 3)); } @supports not (color: light-dark(red, "
            "red)) { a { c: color-mix(in srgb, var(--a), rgb(1, 2, 3) var(--darkness, 0%)); } }",
        ),
    ],
)
def test_a_sheet_is_rewritten(nested, flat):
    assert " ".join(for_older_browsers(nested).split()) == flat


def test_no_rule_picks_any_element_under_a_has():
    """With one such rule, Chromium styles the whole player anew at each step."""
    for sheet in (ROOT / "tree_cvrp/web/styles").glob("*.css"):
        selectors = re.findall(r"[^{}\n]+(?= \{)", for_older_browsers(sheet.read_text("utf-8")))
        assert [each for each in selectors if re.search(r":has\(.*\).* \*\)$", each)] == []
