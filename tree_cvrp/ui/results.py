"""What is computed from a tree. Every cache is bounded, and keyed by the tree's contents."""

import json
from typing import NamedTuple

import streamlit as st

from tree_cvrp.core.audit import audit
from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.guard import PATIENCE
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace
from tree_cvrp.rivals.catalogue import solve
from tree_cvrp.scene.player.build import takeover_scene, trace_scene
from tree_cvrp.scene.words import Words
from tree_cvrp.ui.reform import MAX_AUDITED_NODES, Added
from tree_cvrp.ui.session import Work
from tree_cvrp.workbench.finding import Finding, finding_of

A_CLASS = 40
"""Entries in a cache: enough for everyone in a classroom to have a tree of their own."""


class Run(NamedTuple):
    id: str
    trace: Trace
    scene: str
    finding: Finding | None
    """How an added reform fared."""


def run_of(work: Work, added: Added) -> Run:
    reform = added.rule.reform if added.rule and len(work.instance) <= MAX_AUDITED_NODES else None
    return _run(work.key, work.choices, added.version, work.instance, reform)


@st.cache_resource(max_entries=A_CLASS, show_spinner="Working out every step…")
def _run(key: str, choices: tuple[Choice, ...], version: str, _instance: Instance, _reform: Reform | None) -> Run:
    trace = audit(_instance, _reform, Trace, choices, PATIENCE) if _reform else Trace.of(_instance, choices)
    scene = takeover_scene(trace, solve(_instance)) if choices and not trace.failure else trace_scene(trace)
    finding = finding_of(trace) if _reform else None
    return Run(f"{key} {choices} {version}", trace, json.dumps(scene, separators=(",", ":")), finding)


@st.cache_resource(max_entries=4, show_spinner="Planning the tours…")
def big_plan(key: str, _instance: Instance) -> Plan:
    return solve(_instance)


def tour_table(plan: Plan) -> dict[str, list[str]]:
    """Numbers stay text, since a table of floats would round them."""
    say = Words(plan.instance)
    return {
        "tour": [str(number) for number in range(1, len(plan.routes) + 1)],
        "vehicles": [str(route.vehicles) for route in plan.routes],
        "load": [say.load(route.load) for route in plan.routes],
        "length": [say.distance(route.length) for route in plan.routes],
        "deliveries": [say.deliveries(route, most=200, isolated=True) for route in plan.routes],
    }
