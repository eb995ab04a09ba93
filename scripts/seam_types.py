"""Writes the JavaScript's side of the seam with Python: its types, and the facts that both need.

Run `make seam` after a change to the service's requests, replies or document.
"""

import json
from collections.abc import Iterator
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from types import ModuleType, UnionType
from typing import Any, get_args, get_origin, get_type_hints, is_typeddict

from tree_cvrp.formats.options import UPLOAD_LIMITS
from tree_cvrp.gallery import group_of, samples
from tree_cvrp.generate import DEMANDS, SHAPES
from tree_cvrp.scene.what_if import tipping
from tree_cvrp.service import document, editing, replies, requests

FOLDER = Path(__file__).parents[1] / "tree_cvrp" / "web" / "session"
_PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    type(None): "null",
    object: "unknown",
    Any: "any",
}


def _written(kind: Any) -> str:
    origin, parts = get_origin(kind), [_written(part) for part in get_args(kind)]
    if origin is UnionType:
        return " | ".join(parts)
    if origin is list:
        return f"Array<{parts[0]}>"
    if origin is tuple:
        return f"[{', '.join(parts)}]"
    if origin is dict:
        # JSON whose shape `web/types.js` declares.
        return "any" if parts[1] == "any" else f"Record<string, {parts[1]}>"
    return _PLAIN.get(kind) or kind.__name__


def _interfaces(module: ModuleType) -> Iterator[str]:
    for name, kind in vars(module).items():
        if getattr(kind, "__module__", "") != module.__name__:
            continue
        if is_dataclass(kind):
            parts = [f'type: "{name}"']
            is_needed = {
                field.name: field.default is MISSING and field.default_factory is MISSING
                for field in fields(kind)
            }
        elif is_typeddict(kind):
            parts = []
            is_needed = {key: key in kind.__required_keys__ for key in kind.__annotations__}
        else:
            continue
        hints = get_type_hints(kind)
        parts += [f"{key}{'?' * (not is_needed[key])}: {_written(hints[key])}" for key in is_needed]
        yield f"interface {name} {{ {'; '.join(parts)} }}"


def generated() -> dict[str, str]:
    """The files' contents, by their names."""
    asked = get_args(requests.Request)
    answers = (f"{k.__name__}: {_written(get_args(k.__orig_bases__[0])[0])}" for k in asked)
    lines = [
        *(
            line
            for module in (document, requests, replies, tipping)
            for line in _interfaces(module)
        ),
        f"type Source = {_written(document.Source)};",
        f"type Change = {_written(document.Change)};",
        f"type Request = {_written(requests.Request)};",
        f"interface AnswerTo {{ {'; '.join(answers)} }}",
    ]
    facts = {
        "outlastChanges": [kind.__name__ for kind in asked if kind.outlasts_changes],
        "takeSeconds": [kind.__name__ for kind in asked if kind.takes_seconds],
        "uploadMegabytes": UPLOAD_LIMITS.megabytes,
        "mostEditorNodes": editing.MAX_EDITOR_NODES,
        "mostTippingNodes": tipping.MAX_TIPPING_NODES,
        "largestSeed": editing.LARGEST_SEED,
        "firstRecipe": vars(editing.FIRST_RECIPE),
        "samples": {
            group: [title for title in samples() if group_of(title) == group]
            for group in dict.fromkeys(map(group_of, samples()))
        },
        "shapes": list(SHAPES),
        "demands": list(DEMANDS),
    }
    body = "".join(f"  {line}\n" for line in lines)
    return {
        "seam.d.ts": f"// Written by scripts/seam_types.py.\ndeclare namespace Seam {{\n{body}}}\n",
        "seam.json": json.dumps(facts, indent=2) + "\n",
    }


if __name__ == "__main__":
    for file_name, contents in generated().items():
        (FOLDER / file_name).write_text(contents, encoding="utf-8")
