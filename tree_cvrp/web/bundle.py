"""Joins ES modules into one script, since inline scripts cannot import. Users need no bundler or Node."""

import json
import re
from functools import cache
from pathlib import Path

from tree_cvrp.scene.palette import LOOK

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
_DATA = re.compile(r'^import (\w+) from "([^"]+)" with \{ type: "json" \};$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.MULTILINE)


@cache
def script(entry: str) -> str:
    """A script that defines `mount`, the entry module's export. Each module keeps a scope of its own."""
    joined: dict[Path, str] = {}

    def include(path: Path) -> str:
        name = re.sub(r"\W", "_", str(path.relative_to(_HERE.resolve())))
        if path not in joined:
            source = path.read_text(encoding="utf-8")
            body = _IMPORT.sub(lambda m: f"const {m[1]} = {include((path.parent / m[2]).resolve())};", source)
            body = _DATA.sub(
                lambda m: f"const {m[1]} = {json.dumps(json.loads((path.parent / m[2]).read_bytes()))};", body
            )
            exports = ", ".join(_EXPORT.findall(source))
            joined[path] = f"const {name} = (() => {{\n{_EXPORT.sub('', body)}\nreturn {{ {exports} }};\n}})();\n"
        return name

    main = include((_HERE / "pages" / f"{entry}.js").resolve())
    return "".join(joined.values()) + f"const {{ mount }} = {main};\n"


@cache
def styles() -> str:
    sheets = (path.read_text(encoding="utf-8") for path in sorted((_HERE / "styles").glob("*.css")))
    return _colours() + "".join(sheets)


def _colours() -> str:
    """The palette, for both themes."""
    parts = " ".join(f"--{part}: light-dark({', '.join(LOOK[part])});" for part in ("lane", "waste", "price"))
    tones = (
        f".tone-{number} {{ --tone: light-dark({light}, {dark}); }}\n"
        for number, (light, dark) in enumerate(zip(LOOK["light"], LOOK["dark"], strict=True))
    )
    return f".tree-app {{ {parts} }}\n{''.join(tones)}"
