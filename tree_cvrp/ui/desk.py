"""Keeps the server's copy of the work in step with the browser's. `web/desk/desk.js` is the other end.

The browser's last message is a widget's value, which Streamlit sends again with every run. So a server that
knows nothing, as after a restart, has the whole work before it draws anything.
"""

from dataclasses import replace
from typing import Any

import streamlit as st

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Geography
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.link import from_token, pack
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.paste import pasted
from tree_cvrp.gallery import first_example
from tree_cvrp.scene.words import Data
from tree_cvrp.ui import server, session
from tree_cvrp.ui.components import component
from tree_cvrp.ui.session import Visit, Work

MAX_EDITOR_NODES = 2_000


def keep_in_step(page: str) -> str | None:
    """Call this before any page. It gives the page that the browser asked to go to, if it did."""
    visit = session.visit()
    message = st.session_state.get("desk", {}).get("message")
    wanted_page = _take(visit, message) if message else None
    with st.container(key="desk-corner"):
        answer = component("desk")(key="desk", data=_report(visit, page, message), on_message_change=lambda: None)
    # In a session's first run, a widget's value shows only once the widget is there.
    if answer.message and answer.message["number"] > visit.seen:
        _take(visit, answer.message)
        st.rerun()
    return wanted_page


def _take(visit: Visit, message: Data) -> str | None:
    """This calls nothing of Streamlit's, which could end the run with the message half taken."""
    with visit.lock:
        if message["number"] <= visit.seen:
            return None
        held, resuming = message["work"], visit.work is None
        if held and (resuming or (message["changed"] and held["stamp"] != visit.taken)):
            visit.taken = held["stamp"]
            try:
                _adopt(visit, held, message.get("paste"))
            except InputError as error:
                visit.work, visit.complaint = visit.work or _opening(), error.problem
        visit.recent = {entry: session.label_of(title, nodes) for entry, title, nodes in message["recent"]}
        visit.quiz, visit.seen = message["quiz"], message["number"]
        return None if resuming else message.get("go")


def _opening() -> Work:
    return Work(server.opening_tree or first_example(), opening=True)


def _adopt(visit: Visit, held: Data, paste: Data | None) -> None:
    if held["tree"] is None:
        visit.hold(_opening())
        return
    instance, choices = _restored(held)
    visit.hold(Work(session.retitled(instance), choices, held["stamp"], held["line"], held["opening"]))
    if paste:
        grown = pasted(instance, held["tree"]["rows"], paste["text"], paste["row"], paste["column"])
        if len(grown) > MAX_EDITOR_NODES:
            raise InputError(f"The editor holds up to {MAX_EDITOR_NODES:,} nodes. Use Open for a bigger tree.")
        visit.hold(Work(session.retitled(grown), line=held["line"]))


def _restored(held: Data) -> tuple[Instance, tuple[Choice, ...]]:
    """The tree and the choices made by hand, from the form in which the browser stores them."""
    try:
        choices = tuple(Choice(int(at), str(name), tuple(map(int, site))) for at, name, site in held["choices"])
        instance = _instance(held["tree"])
        # Some notices come with any copy of the tree.
        notes = [notice for notice in held["notices"] if notice not in (*instance.notices, *held["warnings"])]
        return instance.with_notices(notes, held["warnings"]), choices
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError("The tree that this browser kept is damaged. Open its file, or pick a sample.") from None


def _instance(tree: Any) -> Instance:
    if "link" in tree:
        return from_token(tree["link"])
    if "packed" in tree:
        return from_token(tree["packed"], "The tree that this browser kept", Options().limits)
    if "held" in tree:
        raise InputError("That tree was too big for a link, so only the tab that opened it has it. Open its file.")
    rows, units = tree["rows"], UnitNames(**tree.get("units", {}))
    instance = Instance(rows, tree["capacity"], title=tree["title"], description=tree["description"], units=units)
    if drawn := tree.get("map"):
        positions = {row[0]: point for row, point in zip(rows, drawn["points"], strict=True)}
        bends = {(rows[row][1], rows[row][0]): via for row, via in drawn["bends"]}
        instance = instance.with_geography(Geography(positions, bends, bool(drawn["lonlat"]), drawn.get("crs", "")))
    if original := tree.get("cutFrom"):
        instance = instance.edited_from(_instance({"packed": original}))
    return instance


def drop_choices() -> None:
    session.visit().hold(replace(session.work(), choices=(), stamp=session.fresh_id()))


def _report(visit: Visit, page: str, message: Data | None) -> Data:
    report = {"visit": visit.id, "seen": visit.seen, "page": page, "order": visit.order, "work": None}
    if not (work := visit.work):
        return report
    instance = work.instance
    report["work"] = {
        "stamp": work.stamp,
        "line": work.line,
        "opening": work.opening,
        "own": work.own,
        "title": instance.title,
        "nodes": len(instance),
        "choices": work.choices,
        "notices": instance.notices,
        "warnings": instance.warnings,
        "linkable": bool(work.whole_token),
    }
    # A big tree is megabytes, so it goes only to a browser that lacks it.
    has_it = message and message["packed"] == work.stamp
    return report | {"packed": work.whole_token or (None if has_it else pack(instance))}
