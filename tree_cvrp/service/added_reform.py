"""The reform that a visitor has added. A browser only picks a name; which file that runs is decided
here."""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.formats.link import pack, to_token
from tree_cvrp.refutation import rule_file
from tree_cvrp.refutation.audit_result import AuditResult
from tree_cvrp.refutation.rule_file import Rule
from tree_cvrp.refutation.search import search
from tree_cvrp.scene.debugger.added import code_piece, statement_of
from tree_cvrp.scene.player.build import trace_scene
from tree_cvrp.scene.words import Data
from tree_cvrp.service.cache import Cache
from tree_cvrp.service.replies import BreakingTree

MAX_AUDITED_NODES = 300
"""An audit rescans the tree at each step, and runs again whenever the file is saved."""

NONE, FILE = "none", "file"
_LABELS = {"shorter": "A shorter plan", "longer": "A longer plan", "losing": "A lost optimum"}


class AddedReform(NamedTuple):
    name: str
    version: str = ""
    """Changes with the file's contents."""
    rule: Rule | None = None
    problem: str = ""


class ReformFiles:
    """The examples, and the one file that the command line may have named. No other file is ever
    run."""

    def __init__(self, own_file: Path | None) -> None:
        self._paths = ({FILE: own_file} if own_file else {}) | rule_file.examples()
        self.has_own_file = own_file is not None
        self._loaded: Cache[AddedReform] = Cache(16)
        self._searches: Cache[BreakingTree] = Cache(16)

    def load(self, wanted: str) -> AddedReform:
        """With no name, it is the file that the command line named, if any."""
        name = wanted or (FILE if self.has_own_file else NONE)
        if name == NONE:
            return AddedReform(name)
        if name not in self._paths:
            problem = f"There is no example called {quoted(name)}. Pick one from the list."
            if name == FILE:
                problem = "That rule is in a file. To run it, start the app with --reform RULE.py."
            return AddedReform(NONE, problem, problem=problem)
        try:
            contents = rule_file.read(self._paths[name])
        except InputError as error:
            return AddedReform(name, error.problem, problem=error.problem)
        return self._loaded.get((name, contents), lambda: self._compiled(name, contents))

    def _compiled(self, name: str, contents: bytes) -> AddedReform:
        version = hashlib.sha256(contents).hexdigest()[:16]
        try:
            return AddedReform(name, version, rule_file.load(self._paths[name], contents))
        except InputError as error:
            return AddedReform(name, version, problem=error.problem)

    def described(self, added: AddedReform, finding: AuditResult | None) -> Data:
        """For the Reform panel."""
        data: Data = {
            "name": added.name,
            "version": added.version,
            "problem": added.problem,
            "file": self._paths[FILE].name if self.has_own_file else None,
            "examples": [(name, name.replace("-", " ")) for name in self._paths if name != FILE],
        }
        if not added.rule:
            return data
        reform = added.rule.reform
        data |= {"statement": statement_of(reform), "source": added.rule.source}
        if not (finding and (trace := finding.trace)):
            return data | {
                "problem": (
                    f"A rule is run on trees of up to {MAX_AUDITED_NODES} nodes. Open a smaller"
                    " one."
                )
            }
        mishap = trace.fault and trace.fault.mishap
        if finding.effect and trace.times_applied:
            (runs,) = finding.effect.examples
            data |= {"effect": runs.summary, "partsAt": runs.parts_at}
            if runs.parts_at is not None:
                data["sceneWithout"] = json.dumps(trace_scene(runs.without), separators=(",", ":"))
        return data | {
            "piece": code_piece(reform),
            "verdict": (
                trace.failure.message if trace.failure else finding.warning or finding.summary
            ),
            "failsAt": trace.failure.step - 1 if trace.failure else None,
            "line": mishap and mishap.line and [mishap.line, mishap.code],
        }

    def breaking_tree(self, added: AddedReform) -> BreakingTree:
        """What the search has to say, and a link to the smallest tree that breaks the rule, if it
        found one."""
        if not (rule := added.rule):
            return {"text": added.problem, "link": None, "examples": {}}
        return self._searches.get(added.version, lambda: _searched(rule))


def _searched(rule: Rule) -> BreakingTree:
    finding = search(rule.reform)
    text = "\n\n".join([finding.summary, *finding.measures])
    if finding.warning:
        text = f"{finding.warning} {finding.trees_tried:,} trees were tried."
    return {
        "text": text,
        "link": to_token(finding.instance) if finding.instance else None,
        "examples": {_LABELS[each.kind]: pack(each.run.instance) for each in finding.examples},
    }
