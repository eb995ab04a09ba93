"""A reform that is not the paper's: its name, its statement, and the marks on the step where it
fails."""

import inspect

from tree_cvrp.core.audit import edges_of
from tree_cvrp.core.reforms import REFORMS, Reform
from tree_cvrp.core.replay import tree_at
from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.words import Data, Words


def title_of(reform: Reform) -> str:
    """A copy of a built-in reform must not pass for it."""
    return (
        f"your {reform.name}" if any(reform.kind == ours.kind for ours in REFORMS) else reform.name
    )


def statement_of(reform: Reform) -> str:
    return " ".join(
        inspect.cleandoc(type(reform).__doc__ or f"“{reform.name}” is your own reform.")
        .split("\n\n")[0]
        .split()
    )


def code_piece(reform: Reform) -> Data:
    """Its part of the pseudocode."""
    title = title_of(reform)
    return {
        "text": title,
        "tags": [title],
        "meaning": f"Not in the paper, and tried first. {statement_of(reform)}",
    }


def as_failed(step: Data, trace: Trace) -> Data:
    """The last step of a failed audit, with the lane that appeared or the tour that grew marked."""
    assert trace.failure and trace.fault
    fault, changes = trace.fault, step.get("changes", {"marks": [], "edgeMarks": []})
    step = step | {"warning": trace.failure.message}
    if fault.mishap:
        line = [[f"Line {fault.mishap.line}", fault.mishap.code]] if fault.mishap.code else []
        names = Words(trace.instance, trace.names).all(trace.records[-1].nodes)
        here = f"It stopped at {names}. After shows the tree at that moment."
        return step | {"text": [step["text"][0], *line, ["Here", here]]}
    on_both, on_after = _lane_marks(trace) if fault.check == "bound kept" else ([], [])
    if not on_after and not on_both:
        gone = fault.node in trace.records[-1].edits.removed
        (on_both if gone else on_after).append([fault.node, fault.label])
    marks = [mark for mark in changes["marks"] if mark[1] != "moved"]
    return step | {
        "marks": [[fault.node if fault.node in step["nodes"] else step["nodes"][0], "breaks here"]],
        "edgeMarks": on_both,
        "changes": {"marks": marks, "edgeMarks": changes["edgeMarks"] + on_after},
    }


def _lane_marks(trace: Trace) -> tuple[list[list[object]], list[list[object]]]:
    """What the step does to each edge's share of the bound: on those that it removes, and on those
    that it leaves."""
    length, end = trace.instance.length_unit.text, len(trace.records)
    before, after = edges_of(tree_at(trace, end - 1)), edges_of(tree_at(trace, end))
    removed: list[list[object]] = []
    left: list[list[object]] = []
    for v in before | after:
        old, new = before.get(v), after.get(v)
        rise = (new.share if new else 0) - (old.share if old else 0)
        if old and new and new.vehicles != old.vehicles:
            left.append(
                [v, f"{old.vehicles} → {new.vehicles} {'lane' if new.vehicles == 1 else 'lanes'}"]
            )
        elif rise:
            (left if new else removed).append(
                [v, f"this road {'+' if rise > 0 else '−'}{length(abs(rise))}"]
            )
        elif new and trace.fault and v == trace.fault.node:
            left.append([v, "no lane cleared"])
    return removed, left
