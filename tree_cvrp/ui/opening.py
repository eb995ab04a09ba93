"""The Open menu: a file or pasted text, and the preview of what was understood."""

import secrets

import streamlit as st

from tree_cvrp.formats.load import File
from tree_cvrp.formats.options import UPLOAD_LIMITS
from tree_cvrp.service.upload import FILE_PROMPT, PASTE_EXAMPLE, PASTED_TEXT
from tree_cvrp.ui import server
from tree_cvrp.ui.components import close_menu, menu, show_component
from tree_cvrp.ui.visit import on_choice, visit, with_value


def open_menu() -> None:
    upload = visit().upload
    # A new key empties the uploader, which would otherwise add the next file to the last.
    uploader = on_choice(
        "upload",
        upload and upload.id,
        [],
        lambda files: _take([File(file.getvalue(), file.name) for file in files]),
    )
    with menu("Open"), st.container(width=520):
        st.file_uploader(
            FILE_PROMPT,
            accept_multiple_files=True,
            max_upload_size=UPLOAD_LIMITS.megabytes,
            **uploader,
        )
        st.text_area("Or paste it", key="pasted", placeholder=PASTE_EXAMPLE, height=125)
        with st.container(horizontal=True):
            st.button("Open the pasted text", on_click=with_value("pasted", _take_paste))
            if upload:
                st.button("Preview the last file", on_click=_open_preview)


def preview() -> None:
    """Its place must be the same on every page."""
    current = visit()
    if current.upload:
        show_component("preview", upload=current.upload.id, wish=current.preview_wish)


def _take_paste(text: str) -> None:
    _take([File(text.encode(errors="replace"), PASTED_TEXT)])


def _take(files: list[File]) -> None:
    if not files:
        return
    with st.spinner("Reading…"):
        upload = visit().upload = server.service.upload(files, after=visit().upload)
    if upload.needs_preview:
        _open_preview()
    else:
        close_menu("Open")
        visit().open(upload.instance({}))


def _open_preview() -> None:
    close_menu("Open")
    visit().preview_wish = secrets.token_hex(8)
