"""The notices that must travel with the code that a site ships."""

import os
import re
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

from tree_cvrp.gallery import APP_ROOT
from tree_cvrp.site.runtime import PYODIDE, WHEELS, Files

_PYODIDE = f"""\
Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide/tree/{PYODIDE.version}
It holds CPython, and is built with Emscripten, which is under the MIT licence:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE
It is shipped as npm has it, but with part of the standard library compiled to bytecode,
and its tools for developers left out.
"""
_PYTHON = """\
Copyright (c) 2001 Python Software Foundation; All Rights Reserved.
Python's licence, and those of the software that it holds: https://docs.python.org/3.14/license.html
"""


def licences(wheels: dict[str, Files]) -> str:
    """npm's package of Pyodide has no licence texts. They are added where this machine has them."""
    notices = {
        "tree-cvrp": _own_licence(),
        f"Pyodide {PYODIDE.version}": (
            _PYODIDE + _text_of(Path("/usr/share/common-licenses/MPL-2.0"))
        ),
        "Python": _PYTHON + _text_of(Path(os.__file__).with_name("LICENSE.txt")),
    }
    for pin in WHEELS:
        notices[f"{pin.name} {pin.version}"] = "\n".join(
            data.decode(errors="replace")
            for name, data in wheels[pin.name].items()
            if re.search(r"\.dist-info/.*(LICEN[CS]E|AUTHORS)", name)
        )
    return "\n\n".join(f"##### {name}\n\n{text}" for name, text in notices.items())


def _text_of(path: Path) -> str:
    return "\n" + path.read_text(encoding="utf-8") if path.is_file() else ""


def _own_licence() -> str:
    try:
        installed = distribution("tree-cvrp").read_text("licenses/LICENSE")
    except PackageNotFoundError:
        installed = None
    return installed or _text_of(APP_ROOT / "LICENSE")
