"""Joins ES modules into one script, since inline scripts cannot import. Users need no bundler or Node."""

import re
from functools import cache
from pathlib import Path

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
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
            exports = ", ".join(_EXPORT.findall(source))
            joined[path] = f"const {name} = (() => {{\n{_EXPORT.sub('', body)}\nreturn {{ {exports} }};\n}})();\n"
        return name

    main = include((_HERE / "pages" / f"{entry}.js").resolve())
    return "".join(joined.values()) + f"const {{ mount }} = {main};\n"


@cache
def styles() -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted((_HERE / "styles").glob("*.css")))
