"""A plain file server, for trying a site: it compresses nothing and rewrites nothing."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread


@contextmanager
def serving_files(folder: Path) -> Iterator[tuple[str, list[str]]]:
    """Gives its address, and a list that fills with the paths that were not found."""
    missing: list[str] = []

    class Handler(SimpleHTTPRequestHandler):
        def handle(self) -> None:
            with suppress(ConnectionError):  # A page may close in the middle of a download.
                super().handle()

        def log_message(self, *_: object) -> None:
            pass

        def log_error(self, *_: object) -> None:
            missing.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", missing
        finally:
            server.shutdown()
