"""Starts the app."""

import os
import runpy
import socket
import sys
from pathlib import Path

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.gallery import APP_ROOT
from tree_cvrp.service.cache import collect_garbage_less_often
from tree_cvrp.service.desk import closing
from tree_cvrp.service.searcher import searched
from tree_cvrp.service.service import Service
from tree_cvrp.ui.internals import prevent_address_lookups

# On import, so that they hold under `streamlit run` too.
prevent_address_lookups()
collect_garbage_less_often()

service = Service(searcher=searched)
public_url = ""
"""Where the same explorer is published as a site. If it is, links for other people point there."""

_FIRST_PORT = 8501


def serve(
    instance: Instance | None, host: str, port: int | None, reform: Path | None, site: str
) -> None:
    global service, public_url
    service = Service(instance, reform and reform.resolve(), searched)
    public_url = site
    port = _free_port(host, [port] if port else range(_FIRST_PORT, _FIRST_PORT + 50))
    settings = {
        "server.address": host,
        "server.port": port,
        # Told its own name, Streamlit does not ask the internet for it.
        "browser.serverAddress": socket.gethostname() if host in ("0.0.0.0", "::") else host,
        "server.fileWatcherType": "none",
    }
    flags = (f"--{name}={value}" for name, value in settings.items())
    # In this very process, so that the pages find the service above.
    sys.argv = ["streamlit", "run", str(APP_ROOT / "app.py"), *flags]
    try:
        runpy.run_module("streamlit", run_name="__main__")
    finally:
        closing.set()


def _free_port(host: str, ports: range | list[int]) -> int:
    reason = None
    for port in ports:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            # As the server will: a port that was closed a moment ago is free. On Windows this would
            # share it.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name != "nt")
            try:
                probe.bind((host, port))
                return port
            except OSError as error:
                reason = error.strerror
    raise InputError(
        f"Port {ports[0]} on {host} cannot be used ({reason}). Pass another --port or --host."
    )
