"""The Open menu: a file or pasted text, and the preview of what was understood."""

import secrets
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

import streamlit as st

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import writable
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.findings import Cell, Finding
from tree_cvrp.formats.load import File, contents_of
from tree_cvrp.formats.meaning.reading import Reading, examine
from tree_cvrp.formats.options import UPLOAD_LIMITS, Options
from tree_cvrp.formats.tables import Contents
from tree_cvrp.scene.preview.sheet import preview
from tree_cvrp.ui import session
from tree_cvrp.ui.components import close_menu, component, menu

_FIELDS = ("capacity", "depot", "spanning_tree", "leaf_demand", "encoding", "crs")
_EXAMPLE = "# capacity: 10\nnode,parent,length,demand\ndepot,,,0\nbarn,depot,3,6.5"


@dataclass
class Offer:
    """The last file that the visitor gave, and all that they have said about it."""

    files: list[File]
    choices: dict[str, Any] = field(default_factory=dict)
    """As the preview sends them."""
    in_preview: bool = False
    key: str = field(default_factory=lambda: secrets.token_hex(8))
    options: Options = field(init=False)
    reading: Reading = field(init=False)
    contents: Contents | None = None
    _read_with: tuple[object, ...] = ()

    def examine(self) -> None:
        choices = self.choices
        fields: dict[str, Any] = {name: choices.get(name, "").strip() or None for name in _FIELDS}
        self.options = options = Options(
            **fields,
            limits=UPLOAD_LIMITS,
            layers=tuple(choices.get("layers", ())),
            units=UnitNames(choices.get("length_unit", ""), choices.get("load_unit", "")),
            columns=choices.get("columns", {}),
            assume=choices.get("assume", {}),
            corrections={Cell(table, row, column): text for table, row, column, text in choices.get("typed", ())},
            left_out=frozenset((table, row) for table, row in choices.get("leftOut", ())),
        )
        try:
            # Only these change the tables themselves: the last two, those of a VRPLIB file.
            is_map = bool(self.contents and self.reading.road_map)
            now = (options.encoding, options.layers, options.depot, options.spanning_tree)
            if self._read_with[:2] != now[:2] or (self._read_with != now and not is_map):
                self.contents, self._read_with = None, ()
                self.contents, self._read_with = contents_of(self.files, options), now
            assert self.contents
            self.reading = examine(self.contents, options)
        except InputError as error:
            self.reading = Reading([Finding("fault", error.problem, needs=error.needs)], {}, [], None)

    def adopt(self) -> None:
        instance = self.reading.result(flags=False)
        instance.title = instance.title or writable(PurePath(self.files[0].source).stem)
        session.switch_to(instance)
        self.in_preview = False


def _offer() -> Offer | None:
    offer: Offer | None = st.session_state.get("offer")
    return offer


def open_menu() -> None:
    offer = _offer()
    # A new key empties the uploader, which would otherwise add the next file to the last.
    uploader = f"upload {offer and offer.key}"
    with menu("Open"), st.container(width=520):
        st.file_uploader(
            "A table, a graph or a road map. A second file can hold its stops",
            key=uploader,
            accept_multiple_files=True,
            on_change=lambda: _take([File(file.getvalue(), file.name) for file in st.session_state[uploader]]),
            max_upload_size=UPLOAD_LIMITS.megabytes,
        )
        st.text_area("Or paste it", key="pasted", placeholder=_EXAMPLE, height=125)
        with st.container(horizontal=True):
            st.button("Open the pasted text", on_click=_take_paste)
            if offer:
                st.button("Preview the last file", on_click=_show, args=(offer, True))
    if offer and offer.in_preview:
        st.dialog("What was understood", width="large", on_dismiss=lambda: _show(offer, False))(_preview)(offer)


def _take_paste() -> None:
    _take([File(st.session_state["pasted"].encode(errors="replace"), "The pasted text")])


def _take(files: list[File]) -> None:
    if not files:
        return
    offer = st.session_state["offer"] = Offer(files)
    with st.spinner("Reading…"):
        offer.examine()
        is_clean = not offer.reading.of_level("fault") and not offer.reading.of_level("doubt")
        if offer.reading.road_map and not is_clean:
            # Nearly every town has cycles. If this one has, the preview shows the choice, and offers the other.
            offer.choices = {"spanning_tree": "shortest-path"}
            offer.examine()
    _show(offer, not is_clean)
    if is_clean:
        offer.adopt()


def _show(offer: Offer, shown: bool) -> None:
    offer.in_preview = shown
    close_menu("Open")


def _preview(offer: Offer) -> None:
    if not offer.in_preview:
        st.rerun()
    key = f"preview {offer.key}"

    def take_choices() -> None:
        sent = st.session_state[key]["sent"]
        if not sent:
            return
        offer.choices = sent["choices"]
        offer.examine()
        if sent["open"] and not offer.reading.of_level("fault"):
            offer.adopt()

    data = preview(offer.contents, offer.reading, offer.options)
    data |= {"choices": offer.choices, "source": " and ".join(file.source for file in offer.files)}
    component("preview")(key=key, data=_sendable(data), on_sent_change=take_choices)


def _sendable(value: Any) -> Any:
    """A cell may hold half of a surrogate pair, which no message to the browser can carry."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, dict):
        return {key: _sendable(item) for key, item in value.items()}
    return [_sendable(item) for item in value] if isinstance(value, list | tuple) else value
