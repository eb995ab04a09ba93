"""File servers for trying a site: a plain one, with the habits of real hosts on request."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import NamedTuple


class Habits(NamedTuple):
    extensions: tuple[str, ...] | None = None
    """Any other gets 404."""
    longest_query: int = 65_000
    labels_as_gzip: tuple[str, ...] = ()
    """Files with these extensions are sent as they are, with `Content-Encoding: gzip`."""
    redirects_folders: bool = True
    policy: str = ""


PLAIN = Habits()


@contextmanager
def serving_files(folder: Path, habits: Habits = PLAIN) -> Iterator[tuple[str, list[str]]]:
    """Gives its address, and a list that fills with the paths that were not found."""
    missing: list[str] = []

    class Handler(SimpleHTTPRequestHandler):
        def handle(self) -> None:
            with suppress(ConnectionError):  # A page may close in the middle of a download.
                super().handle()

        def do_GET(self) -> None:
            path, _, query = self.path.partition("?")
            file = Path(self.translate_path(path))
            is_known = file.is_dir() or not habits.extensions or file.suffix in habits.extensions
            if not is_known or len(query) > habits.longest_query:
                return self.send_error(HTTPStatus.NOT_FOUND)
            if file.is_dir() and not habits.redirects_folders:
                self.path = path.removesuffix("/") + "/"
            return super().do_GET()

        def end_headers(self) -> None:
            if self.path.endswith(habits.labels_as_gzip):
                self.send_header("Content-Encoding", "gzip")
            if habits.policy:
                self.send_header("Content-Security-Policy", habits.policy)
            self.send_header("X-Content-Type-Options", "nosniff")
            super().end_headers()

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
