"""The files from which a browser starts Python: Pyodide, this package, and the libraries."""

import io
import shutil
import subprocess
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from tree_cvrp.gallery import APP_ROOT
from tree_cvrp.site.runtime import PYODIDE, Files, Tell, package_files

_PACKAGE = Path(__file__).resolve().parent.parent
_PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)
_ONLY_FOR_THE_APP = ("_app", "charts", "ui")
_SOURCES = (".py", ".js", ".css", ".json")
_NEEDS = {"openpyxl": ("et_xmlfile", "defusedxml")}
"""openpyxl is safe against hostile XML only if defusedxml is there when it is first imported."""


def engine_files(tell: Tell) -> Files:
    pyodide = package_files(PYODIDE, tell)
    files = {name: pyodide[name] for name in _PYODIDE_FILES}
    files["tree_cvrp.zip"] = _zipped(_own_files())
    files["worker.mjs"] = (_PACKAGE / "web/site/worker.js").read_bytes()
    try:
        return files | _precompiled(files)
    except (OSError, subprocess.SubprocessError):
        tell("Node.js is missing, or could not precompile the engine. It will start more slowly.")
        return files


def library_files(wheels: dict[str, Files]) -> Files:
    """An archive for each library, which the browser fetches when the library is first imported."""
    archives = {}
    for name, files in wheels.items():
        for needed in _NEEDS.get(name, ()):
            files = files | wheels[needed]
        archives[f"library-{name}.zip"] = _zipped(files)
    return archives


def _own_files() -> Files:
    files = {}
    for path in sorted(_PACKAGE.rglob("*")):
        inside = path.relative_to(_PACKAGE)
        if path.suffix in _SOURCES and inside.parts[0] not in _ONLY_FOR_THE_APP:
            files[f"tree_cvrp/{inside.as_posix()}"] = path.read_bytes()
    for path in sorted(APP_ROOT.glob("sample_*/*.csv")):
        files[f"tree_cvrp/_app/{path.parent.name}/{path.name}"] = path.read_bytes()
    return files


def _zipped(files: Files) -> bytes:
    """Not compressed, since the site compresses each file as a whole. Equal files give equal
    bytes."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return buffer.getvalue()


def _precompiled(files: Files) -> Files:
    """Both archives, with bytecode for the modules that load at the start. Only Pyodide's own
    Python can make that."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        for file, data in files.items():
            (folder / file).write_bytes(data)
        for script in ("precompile.mjs", "precompile.py"):
            shutil.copy(Path(__file__).with_name(script), folder)
        subprocess.run(
            ["node", "precompile.mjs"], cwd=folder, capture_output=True, check=True, timeout=300
        )
        return {
            archive: (folder / f"compiled-{archive}").read_bytes()
            for archive in ("python_stdlib.zip", "tree_cvrp.zip")
        }
