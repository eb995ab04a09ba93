"""What `tree-cvrp audit` does and prints."""

import json
import sys
from contextlib import redirect_stdout
from pathlib import Path

import click

from tree_cvrp.cli.terminal import working
from tree_cvrp.core.errors import InputError, listed
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.link import link_path, to_token
from tree_cvrp.formats.save import to_csv
from tree_cvrp.formats.savers import SAVERS
from tree_cvrp.refutation import rule_file
from tree_cvrp.refutation.audit_result import AuditResult, Example
from tree_cvrp.refutation.search import audit_one, search
from tree_cvrp.service.added_reform import FILE

_VERSION = 1
_EFFECT_FIELDS = ("trees", "shorter", "longer", "equal", "mean_change")


def run_audit(
    rule: str,
    instance: Instance | None,
    time_limit: float,
    seed: int,
    as_json: bool,
    output: Path | None,
) -> bool:
    """Whether a check broke."""
    if output and output.suffix.lower() not in (known := [".html", *SAVERS]):
        raise InputError(f"{output}: the extension names no format. Choose from {listed(known)}.")
    # What the rule prints must not land in the JSON.
    with redirect_stdout(sys.stderr), working("Auditing"):
        reform = rule_file.load(rule_file.locate(rule)).reform
        finding = (
            search(reform, time_limit, seed)
            if instance is None
            else audit_one(instance, reform, time_limit)
        )
    click.echo(_document(finding, rule) if as_json else _report(finding, rule, instance is None))
    if finding.warning:
        click.echo(f"Warning: {finding.warning}", err=True)
    if output:
        _write(finding, output)
    return bool(finding.failure)


def _link(example: Example, rule: str) -> str | None:
    """A path in the app, which opens at the step in question."""
    token = to_token(example.run.instance)
    name = rule if rule in rule_file.examples() else FILE
    panel = "" if example.kind == "losing" else "&panel=reform"
    return token and f"{link_path(token)}&debug=1{panel}&reform={name}&step={example.position}"


def _pass_report(finding: AuditResult, rule: str) -> str:
    lines = [finding.summary, *finding.measures]
    for example in finding.examples:
        lines += [
            "",
            example.text,
            to_csv(example.run.instance).rstrip(),
            f"To see it, start `tree-cvrp app --reform {rule}`, and add this to its address:",
            str(_link(example, rule)),
        ]
    return "\n".join(lines)


def _report(finding: AuditResult, rule: str, searched: bool) -> str:
    if not (finding.trace and finding.failure):
        return _pass_report(finding, rule)
    lines, mishap = [finding.failure.message], finding.trace.fault and finding.trace.fault.mishap
    if mishap and mishap.code:
        lines.append(f"    {mishap.code}")
    lines.append(finding.summary)
    if searched:
        lines += ["", to_csv(finding.trace.instance).rstrip()]
    return "\n".join(lines)


def _document(finding: AuditResult, rule: str) -> str:
    trace, failure, losses = finding.trace, finding.failure, finding.losses
    mishap = trace and trace.fault and trace.fault.mishap
    token = trace and failure and to_token(trace.instance)
    fields = {
        "version": _VERSION,
        "failure": failure and failure._asdict() | {"line": mishap.line if mishap else None},
        "trees_tried": finding.trees_tried,
        "times_applied": finding.times_applied,
        "shrunk": finding.shrunk,
        "summary": finding.summary,
        "warning": finding.warning,
        "link": link_path(token) if token else None,
        "effect": (
            finding.effect and {name: getattr(finding.effect, name) for name in _EFFECT_FIELDS}
        ),
        "losses": losses
        and {"trees": losses.trees, "rule": losses.rule._asdict(), "R5": losses.r5._asdict()},
        "examples": {example.kind: _link(example, rule) for example in finding.examples},
    }
    # `json` cannot write an exact decimal.
    capacity = tree = "null"
    if trace:
        rows = (
            f'{{"node": {json.dumps(node)}, "parent": {json.dumps(parent)}, "length": {w:f},'
            f' "demand": {d:f}}}'
            for node, parent, w, d in trace.instance.rows
        )
        capacity, tree = f"{trace.instance.capacity:f}", "[\n " + ",\n ".join(rows) + "]"
    return f'{json.dumps(fields)[:-1]},\n"capacity": {capacity}, "tree": {tree}}}'


def _write(finding: AuditResult, output: Path) -> None:
    from tree_cvrp.export.files import write

    if not finding.trace:
        click.echo(f"Note: no tree broke the rule, so {output} was not written.", err=True)
        return
    # The player's answers call the rule again.
    with redirect_stdout(sys.stderr):
        write(finding.trace if output.suffix.lower() == ".html" else finding.trace.instance, output)
    click.echo(f"Wrote {output}", err=True)
