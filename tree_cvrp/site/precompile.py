"""Runs in Pyodide while a site is built. It starts the service as a browser will, and adds
bytecode to the engine's archives for each module that this loaded."""

import py_compile
import sys
import zipfile
from importlib import import_module
from importlib.util import cache_from_source
from pathlib import Path

_BUILD = Path("/build")
_NEVER_USED = ("_pyrepl/", "doctest.py", "pdb.py", "pydoc.py", "unittest/", "xmlrpc/")
_WITHOUT_DOCSTRINGS = 2


def _bytecode(source: bytes, path: str, optimize: int) -> bytes:
    Path("/tmp/module.py").write_bytes(source)
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile(
        "/tmp/module.py",
        "/tmp/module.pyc",
        path,
        doraise=True,
        optimize=optimize,
        invalidation_mode=unchecked,
    )
    return Path("/tmp/module.pyc").read_bytes()


def _add_bytecode(archive: str, root: str, *, is_unpacked: bool) -> None:
    loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with (
        zipfile.ZipFile(_BUILD / archive) as old,
        zipfile.ZipFile(_BUILD / f"compiled-{archive}", "w") as new,
    ):
        for name in old.namelist():
            if name.startswith(_NEVER_USED):
                continue
            source, path = old.read(name), f"{root}/{name}"
            # Python looks for bytecode in __pycache__ on a disk, but in the source's place in a
            # zip.
            if path in loaded:
                place = cache_from_source(name) if is_unpacked else f"{name}c"
                bytecode = _bytecode(source, path, 0 if is_unpacked else _WITHOUT_DOCSTRINGS)
                new.writestr(zipfile.ZipInfo(place), bytecode)
            if is_unpacked or path not in loaded:
                new.writestr(zipfile.ZipInfo(name), source)


if __name__ == "__main__":
    zipfile.ZipFile(_BUILD / "tree_cvrp.zip").extractall("/engine")
    sys.path.insert(0, "/engine")
    import_module("tree_cvrp.site.in_browser").start('{"type": "FirstTree"}')
    standard_library = next(entry for entry in sys.path if entry.endswith(".zip"))
    _add_bytecode("python_stdlib.zip", standard_library, is_unpacked=False)
    _add_bytecode("tree_cvrp.zip", "/engine", is_unpacked=True)
