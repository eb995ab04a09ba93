"""A real server and a real Chromium, for the browser tests, the benchmarks and the screenshot."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile

from playwright.sync_api import Browser, Playwright, ViewportSize, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
LAPTOP = ViewportSize(width=1366, height=768)
APP = (sys.executable, "-m", "tree_cvrp", "app")

# The headless shell comes first, as it takes about a tenth less processor time.
_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
# Parts of the browser's own window, which it would otherwise load for every visitor: a fifth of a
# test's time.
_UNSEEN = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,"
)
_UNSEEN += "PreloadTopChromeWebUI"
_LEAN = ["--disable-gpu", f"--disable-features={_UNSEEN}"]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def streamlit_run(script: Path) -> tuple[str, ...]:
    return (sys.executable, "-m", "streamlit", "run", str(script), "--server.address=127.0.0.1")


def wait_for_port(port: int, server: subprocess.Popen[bytes]) -> bool:
    deadline = time.monotonic() + 90
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return True
        time.sleep(0.1)
    return False


@contextmanager
def serving(
    command: Sequence[str] = APP, folder: Path = ROOT, port: int | None = None
) -> Iterator[str]:
    """Run a server on a free port of this machine, and give its address."""
    port = port or free_port()
    flag = "--server.port" if "streamlit" in command else "--port"
    quiet = {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false"}
    with TemporaryFile() as log:
        arguments = [*command, f"{flag}={port}"]
        server = subprocess.Popen(
            arguments, cwd=folder, env=os.environ | quiet, stdout=log, stderr=log
        )
        try:
            if not wait_for_port(port, server):
                log.seek(0)
                raise RuntimeError(
                    f"The server did not start:\n{log.read().decode(errors='replace')}"
                )
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()
            server.wait()


def find_chromium(playwright: Playwright) -> str | None:
    """The one that TREE_CVRP_CHROMIUM names, else one on PATH, else Playwright's own."""
    own = playwright.chromium.executable_path
    found = (
        os.environ.get("TREE_CVRP_CHROMIUM"),
        *map(shutil.which, _NAMES),
        Path(own).exists() and own,
    )
    return next((path for path in found if path), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            raise FileNotFoundError(
                "No Chromium. Run `python -m scripts.harness`, or set TREE_CVRP_CHROMIUM."
            )
        yield playwright.chromium.launch(executable_path=path, args=_LEAN)


def install_chromium_if_missing() -> None:
    with sync_playwright() as playwright:
        if find_chromium(playwright):
            return
    if (
        subprocess.run(
            [sys.executable, "-m", "playwright", "install", "chromium"], check=False
        ).returncode
        == 0
    ):
        return
    if not (shutil.which("apt-get") and os.geteuid() == 0):
        sys.exit(
            "Chromium could not be downloaded. Install it, or set TREE_CVRP_CHROMIUM to its path."
        )
    subprocess.run(["apt-get", "update", "-qq"], check=True)
    subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], check=True)


if __name__ == "__main__":
    install_chromium_if_missing()
