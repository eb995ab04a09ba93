"""Starts the app."""

import os
import socket
from pathlib import Path

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.gallery import APP_ROOT

opening_tree: Instance | None = None
"""What a new visitor sees first, if the command line named a file."""
rule_file: Path | None = None
"""The reform that the command line named. Beside the examples, it is the only file that is ever run."""

_FIRST_PORT = 8501


def serve(instance: Instance | None, host: str, port: int | None, reform: Path | None = None) -> None:
    global opening_tree, rule_file
    opening_tree, rule_file = instance, reform and reform.resolve()
    port = _free_port(host, [port] if port else range(_FIRST_PORT, _FIRST_PORT + 50))

    from streamlit.web.cli import main as streamlit

    settings = {
        "server.address": host,
        "server.port": port,
        # Told its own name, Streamlit does not ask the internet for it.
        "browser.serverAddress": socket.gethostname() if host in ("0.0.0.0", "::") else host,
        "server.fileWatcherType": "none",
    }
    streamlit(["run", str(APP_ROOT / "app.py"), *(f"--{name}={value}" for name, value in settings.items())])


def _free_port(host: str, ports: range | list[int]) -> int:
    reason = None
    for port in ports:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            # As the server will: a port that was closed a moment ago is free. On Windows this would share it.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name != "nt")
            try:
                probe.bind((host, port))
                return port
            except OSError as error:
                reason = error.strerror
    raise InputError(f"Port {ports[0]} on {host} cannot be used ({reason}). Pass another --port or --host.")
