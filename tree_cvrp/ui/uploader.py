"""Streamlit's uploader. It is out of sight, and the toolbar's Open menu works it."""

from typing import Any

import streamlit as st

from tree_cvrp.formats.load import File
from tree_cvrp.formats.options import UPLOAD_LIMITS
from tree_cvrp.service.document import Uploaded
from tree_cvrp.ui import server
from tree_cvrp.ui.visit import current_work, fresh_id, pick, visit, with_value


def uploader() -> None:
    # A new key empties the uploader, which would otherwise add the next file to the last.
    key = st.session_state.setdefault("uploader's key", fresh_id())

    def take(given: list[Any]) -> None:
        if not given or st.session_state["uploader's key"] != key:
            return
        st.session_state["uploader's key"] = fresh_id()
        files = [File(file.getvalue(), file.name) for file in given]
        last, work = visit().message.get("upload", ""), current_work()
        upload = server.service.reader.take(files, key, last, work.instance if work else None)
        pick(Uploaded(upload.id), files[0].source)

    st.file_uploader(
        "Files to open",
        accept_multiple_files=True,
        max_upload_size=UPLOAD_LIMITS.megabytes,
        key=key,
        on_change=with_value(key, take),
    )
