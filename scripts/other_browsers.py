"""Firefox and WebKit as Debian ships them, behind the few calls that a walk through the app
needs."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from scripts.harness import LAPTOP, free_port


class Driver(NamedTuple):
    go: Callable[[str], object]
    reload: Callable[[], object]
    run: Callable[[str], Any]
    """Runs a function's body in the page."""
    act: Callable[[Sequence[dict[str, Any]]], object]
    """Performs WebDriver's input actions."""


def _found(*names: str) -> str:
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    raise FileNotFoundError(f"{names[0]} is not installed.")


@contextmanager
def _running(command: Sequence[str], **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextmanager
def firefox() -> Iterator[Driver]:
    """The one that TREE_CVRP_FIREFOX names, else one on PATH."""
    program = os.environ.get("TREE_CVRP_FIREFOX") or _found("firefox-esr", "firefox")
    port = free_port()
    from marionette_driver.marionette import Marionette

    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # Without names to look up, Firefox cannot call its maker's services.
        settings = f'user_pref("marionette.port", {port}); user_pref("network.dns.disabled", true);'
        (Path(profile) / "user.js").write_text(settings)
        with _running([program, "--headless", "--marionette", "--no-remote", "--profile", profile]):
            client = Marionette("127.0.0.1", port=port)
            client.raise_for_port(timeout=90)
            client.start_session()
            client.set_window_rect(**LAPTOP)
            yield Driver(
                client.navigate,
                client.refresh,
                lambda body: client.execute_script(body, sandbox=None),
                lambda actions: client._send_message(
                    "WebDriver:PerformActions", {"actions": actions}
                ),
            )


@contextmanager
def webkit() -> Iterator[Driver]:
    program, screen = _found("WebKitWebDriver"), _found("Xvfb")
    from selenium.webdriver.remote.command import Command
    from selenium.webdriver.webkitgtk.options import Options
    from selenium.webdriver.webkitgtk.service import Service
    from selenium.webdriver.webkitgtk.webdriver import WebDriver

    options = Options()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), ""))
    options.add_argument("--automation")
    command = [screen, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]
    with _running(command, stdout=subprocess.PIPE) as display:
        assert display.stdout
        environment = os.environ | {"DISPLAY": f":{display.stdout.readline().decode().strip()}"}
        with WebDriver(options, Service(program, env=environment)) as client:
            client.set_window_size(**LAPTOP)
            yield Driver(
                client.get,
                client.refresh,
                client.execute_script,
                lambda actions: client.execute(Command.W3C_ACTIONS, {"actions": actions}),
            )
