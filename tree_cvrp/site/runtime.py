"""Other people's code that a site needs: Pyodide, a few libraries in pure Python, and a minifier.

It comes through the user's own npm and pip, so that their mirrors and proxies apply. Each file is
pinned by its checksum, and kept in a cache.
"""

import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tree_cvrp.core.errors import InputError


class Pin(NamedTuple):
    name: str
    version: str
    sha256: str


PYODIDE = Pin(
    "pyodide", "314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"
)
ESBUILD = Pin(
    "esbuild-wasm", "0.28.2", "61594de12ce998652be2aa0ab72dda54bfa49407fb37ee3464468a2aac306baa"
)
WHEELS = (
    Pin("defusedxml", "0.7.1", "a352e7e428770286cc899e2542b6cdaedb2b4953ff269a210103ec58f6198a61"),
    Pin("et_xmlfile", "2.0.0", "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa"),
    Pin("networkx", "3.6.1", "d47fbf302e7d9cbbb9e2555a0d267983d2aa476bac30e90dfbe5669bd57f3762"),
    Pin("newick", "1.11.0", "c431976e33ea9166d6bf87394408086ce616930a5a434a30883220dee547d6eb"),
    Pin("openpyxl", "3.1.5", "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2"),
    Pin("xlrd", "2.0.2", "ea762c3d29f4cca48d82df517b6d89fbce4db3107f9d78713e48cd321d5c9aa9"),
)
_MOST_SECONDS = 300

Files = dict[str, bytes]
Tell = Callable[[str], None]


def cache_folder() -> Path:
    if chosen := os.environ.get("TREE_CVRP_CACHE"):
        return Path(chosen)
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(usual or Path.home() / ".cache") / "tree-cvrp"


def package_files(pin: Pin, tell: Tell) -> Files:
    """Those of a package on npm."""
    command = ["npm", "pack", "--ignore-scripts", "--fetch-retries=1", f"{pin.name}@{pin.version}"]
    with tarfile.open(fileobj=io.BytesIO(_fetched(pin, "npm", command, tell))) as archive:
        members = {
            each.name.removeprefix("package/"): archive.extractfile(each) for each in archive
        }
        return {name: member.read() for name, member in members.items() if member}


def wheel_files(pin: Pin, tell: Tell) -> Files:
    """Without the library's own tests."""
    command = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
    command += ["--python-version=3.14", "--retries=1", f"{pin.name}=={pin.version}"]
    with zipfile.ZipFile(io.BytesIO(_fetched(pin, "pip", command, tell))) as wheel:
        return {name: wheel.read(name) for name in wheel.namelist() if "/tests/" not in name}


def _fetched(pin: Pin, tool: str, command: list[str], tell: Tell) -> bytes:
    cached = cache_folder() / f"{pin.name}-{pin.version}"
    if cached.is_file() and _matches(pin, data := cached.read_bytes()):
        return data
    wanted = f"{pin.name} {pin.version}"
    program = shutil.which(command[0])
    if program is None:
        raise InputError(
            f"Building a site needs {tool}, to fetch {wanted} once, and {tool} was not found. "
            "Install Node.js, which has it."
        )
    tell(f"Fetching {wanted} with {tool}.")
    with TemporaryDirectory() as folder:
        complaint = _complaint_of([program, *command[1:]], folder)
        files = list(Path(folder).iterdir())
        if complaint or not files:
            raise InputError(
                f"{tool} could not fetch {wanted} ({complaint}). The first build needs {tool} "
                f"and the network. Check both, or copy {cache_folder()} from a machine that has "
                "built a site."
            )
        data = files[0].read_bytes()
    if not _matches(pin, data):
        raise InputError(
            f"The {wanted} that {tool} fetched does not have the expected checksum, so it was "
            f"not used. Check which registry {tool} is set to."
        )
    try:
        cached.parent.mkdir(parents=True, exist_ok=True)
        cached.write_bytes(data)
    except OSError as error:
        tell(f"{cached} cannot be written ({error.strerror}), so the next build fetches it again.")
    return data


def _complaint_of(command: list[str], folder: str) -> str:
    """Empty if the command succeeds."""
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        return f"no answer in {_MOST_SECONDS} s"
    first_line = done.stderr.decode(errors="replace").strip().partition("\n")[0][:200]
    return (first_line or f"exit status {done.returncode}") if done.returncode else ""


def _matches(pin: Pin, data: bytes) -> bool:
    return hashlib.sha256(data).hexdigest() == pin.sha256
