"""The reform that a visitor has added. A browser only picks a name; which file that runs is decided here."""

import hashlib
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.link import to_token
from tree_cvrp.scene.debugger.added import code_piece, statement_of
from tree_cvrp.scene.words import Data
from tree_cvrp.ui import server
from tree_cvrp.workbench import rule_file
from tree_cvrp.workbench.finding import Finding
from tree_cvrp.workbench.rule_file import Rule
from tree_cvrp.workbench.search import search

MAX_AUDITED_NODES = 300
"""An audit rescans the tree at each step, and runs again whenever the file is saved."""

_NONE, _FILE = "none", "file"


class Added(NamedTuple):
    name: str
    version: str = ""
    """Changes with the file's contents."""
    rule: Rule | None = None
    problem: str = ""


def _files() -> dict[str, Path]:
    return ({_FILE: server.rule_file} if server.rule_file else {}) | rule_file.examples()


def added(wish: str) -> Added:
    """With no wish, it is the file that the command line named, if any."""
    name = wish or (_FILE if server.rule_file else _NONE)
    if name == _NONE:
        return Added(name)
    if name not in _files():
        problem = f"There is no example called {quoted(name)}. Pick one from the list."
        if name == _FILE:
            problem = "That rule is in a file. To run it, start the app with --reform RULE.py."
        return Added(_NONE, problem, problem=problem)
    try:
        return _loaded(name, rule_file.read(_files()[name]))
    except InputError as error:
        return Added(name, error.problem, problem=error.problem)


@st.cache_resource(max_entries=16, show_spinner=False)
def _loaded(name: str, contents: bytes) -> Added:
    version = hashlib.sha256(contents).hexdigest()[:16]
    try:
        return Added(name, version, rule_file.load(_files()[name], contents))
    except InputError as error:
        return Added(name, version, problem=error.problem)


def follow_the_file(shown: Added) -> None:
    if shown.name == _FILE:
        _rerun_when_saved(shown.version)


@st.fragment(run_every=1)
def _rerun_when_saved(version: str) -> None:
    if added(_FILE).version != version:
        st.rerun()


def described(chosen: Added, finding: Finding | None) -> Data:
    """For the Reform panel."""
    labels = {name: path.name if name == _FILE else name.replace("-", " ") for name, path in _files().items()}
    data = {
        "name": chosen.name,
        "version": chosen.version,
        "problem": chosen.problem,
        "file": labels.pop(_FILE, None),
        "examples": list(labels.items()),
    }
    if not chosen.rule:
        return data
    reform = chosen.rule.reform
    data |= {"statement": statement_of(reform), "source": chosen.rule.source}
    if not (finding and (trace := finding.trace)):
        return data | {"problem": f"A rule is run on trees of up to {MAX_AUDITED_NODES} nodes. Open a smaller one."}
    mishap = trace.fault and trace.fault.mishap
    return data | {
        "piece": code_piece(reform),
        "verdict": trace.failure.message if trace.failure else finding.warning or finding.summary,
        "failsAt": trace.failure.step - 1 if trace.failure else None,
        "line": mishap and mishap.line and [mishap.line, mishap.code],
    }


def searched(chosen: Added) -> Data | None:
    return _searched(chosen.version, chosen.rule) if chosen.rule else None


@st.cache_resource(max_entries=16, show_spinner=False)
def _searched(version: str, _rule: Rule) -> Data:
    finding = search(_rule.reform)
    return {
        "text": f"{finding.warning} {finding.trees_tried:,} trees were tried." if finding.warning else finding.summary,
        "link": finding.instance and to_token(finding.instance),
    }
