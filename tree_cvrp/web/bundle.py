"""Joins ES modules into one script, since inline scripts cannot import. Users need no bundler or
Node."""

import json
import re
from functools import cache
from pathlib import Path

from tree_cvrp.scene.palette import LOOK
from tree_cvrp.web.older_css import for_older_browsers

_HERE = Path(__file__).parent.resolve()
_IMPORT = re.compile(r'^import (\{[\s\w,]*\}) from "(\.[^"]+\.js)";$', re.MULTILINE)
_DATA = re.compile(r'^import (\w+) from "(\.[^"]+\.json)" with \{ type: "json" \};$', re.MULTILINE)
_EXPORT = re.compile(
    r"^export (?=(?:(?:async )?function|class) (\w+)|const (\w+) =\s)", re.MULTILINE
)
_NOT_UNDERSTOOD = re.compile(
    r"^[ \t]*(?:import|export)\b(?!:).*|^[^*/\n]*\bimport(?:\(|\.meta).*", re.MULTILINE
)

OLDEST_BROWSERS = "Safari 16.4, Firefox 115 or Chrome 111"
"""`browserslist` in package.json has the same, for the checks."""


class UnsupportedSyntaxError(Exception):
    """A module that cannot be joined. The message names the file and the statement."""


@cache
def script(entry: str, folder: Path = _HERE) -> str:
    """A script that defines `mount` as the entry module's export whose name starts so. Each module
    keeps a scope of its own.

    It understands `import { a, b } from "./c.js"`, JSON imports, and `export` before a function,
    a class or one constant.
    """
    joined: dict[Path, str] = {}
    exported: dict[Path, list[str]] = {}

    def include(path: Path) -> str:
        name = re.sub(r"\W", "_", str(path.relative_to(folder)))
        if path in joined:
            return name
        if path in exported:
            raise UnsupportedSyntaxError(
                f"{path.name} imports itself, through other modules. Move the shared part out."
            )
        source = path.read_text(encoding="utf-8")
        exported[path] = [function or constant for function, constant in _EXPORT.findall(source)]
        body = _IMPORT.sub(lambda found: imported(found, path), _EXPORT.sub("", source))
        body = _DATA.sub(
            lambda found: f"const {found[1]} = {_json_at(path.parent / found[2])};", body
        )
        if odd := _NOT_UNDERSTOOD.search(body):
            raise UnsupportedSyntaxError(
                f"{path.name}: the joiner does not understand `{odd[0].strip()}`."
            )
        joined[path] = (
            f"const {name} = (() => {{\n{body}\nreturn {{ {', '.join(exported[path])} }};\n}})();\n"
        )
        return name

    def imported(found: re.Match[str], importer: Path) -> str:
        path = (importer.parent / found[2]).resolve()
        module = include(path)
        for wanted in filter(None, map(str.strip, found[1].strip("{}").split(","))):
            if wanted not in exported[path]:
                raise UnsupportedSyntaxError(
                    f"{importer.name}: `{wanted}` is no name that {path.name} exports."
                )
        return f"const {found[1]} = {module};"

    main = folder / f"{entry}.js"
    module = include(main)
    mount = next(name for name in exported[main] if name.startswith("mount"))
    return "".join(joined.values()) + f"const mount = {module}.{mount};\n"


def page_script(entry: str) -> str:
    """A whole page's script. It mounts the entry module on the JSON in the element `#data`.

    The page's element `#not-running` says what the page needs. It stays where this script is not
    run, not understood, or fails.
    """
    return f"""(async () => {{
"use strict";
if (!CSS.supports("color", "color-mix(in srgb, red, red)") || ![].toSorted) return;
const notRunning = document.getElementById("not-running");
{script(entry)}
notRunning.remove();
try {{
  await mount(document.body, JSON.parse(document.getElementById("data").textContent));
}} catch (error) {{
  document.body.prepend(notRunning);
  throw error;
}}
}})();
"""


def _json_at(path: Path) -> str:
    return json.dumps(json.loads(path.read_bytes()))


@cache
def styles(*names: str) -> str:
    """These style sheets, or else all of them."""
    paths = [
        path for path in sorted((_HERE / "styles").glob("*.css")) if path.stem in names or not names
    ]
    sheets = (path.read_text(encoding="utf-8") for path in paths)
    return for_older_browsers(_colours() + "".join(sheets))


def _colours() -> str:
    """The palette, for both themes."""
    parts = " ".join(
        f"--{part}: light-dark({', '.join(LOOK[part])});" for part in ("lane", "waste", "price")
    )
    tones, grades = (
        list(map("light-dark({}, {})".format, of["light"], of["dark"]))
        for of in (LOOK, LOOK["grades"])
    )
    rules = [f".tone-{number} {{ --tone: {colour}; }}" for number, colour in enumerate(tones)]
    rules += [f".grade-{number} {{ --tint: {colour}; }}" for number, colour in enumerate(grades)]
    return "\n".join([f".tree-app {{ {parts} --grades: {', '.join(grades)}; }}", *rules, ""])
