"""Addresses and storage, copied from a browser that ran the release which wrote them.

`tests/js/storage.test.js` checks that each gives its `document`, when the address is followed and
when the tab is reloaded. Here that document must come to what the release showed. The exception is
that version 1 left the choices out of a link, and out of a what-if's figures.
"""

import json
from pathlib import Path

import pytest

from tree_cvrp.service.service import document_in

EXAMPLES = json.loads(Path(__file__).with_name("frozen").joinpath("documents.json").read_bytes())


def shown_to(visitor):
    run = visitor.ask("Explore")
    difference = run["difference"] or {"rows": [[]]}
    document = document_in({"source": visitor.source, "changes": visitor.changes})
    work = visitor.service.reader.read(document).work
    return {
        "cost": json.loads(run["scene"]).get("cost"),
        "searched": run["searched"] and json.loads(run["searched"])["cost"],
        "driving": difference["rows"][0][1:],
        "question": run["runDifference"] and run["runDifference"]["question"],
        "reform": run["added"]["name"],
        "failsAt": run["added"].get("failsAt"),
        "today": work.today and work.today.title,
        "price": str(work.price),
    }


@pytest.mark.parametrize("how", ["followed", "reloaded"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_a_frozen_document_opens_whole(visitor, name, how):
    example = EXAMPLES[name][how]
    visitor.source, visitor.changes = example["document"].values()
    shown = shown_to(visitor)
    assert {part: shown[part] for part in example["shows"]} == example["shows"]
    assert shown_to(visitor.reader_of_the_link()) == shown
