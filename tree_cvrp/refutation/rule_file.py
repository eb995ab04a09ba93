"""A reform in a Python file. Loading one runs it, so a path must never come from a browser."""

import hashlib
import inspect
import sys
from functools import cache
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, listed
from tree_cvrp.core.guard import MISHAPS, mishap_of
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.time_limit import call_with_limit

_EXAMPLES = Path(__file__).resolve().parent.parent / "wrong_reforms"
_SECONDS_TO_LOAD = 20


class Rule(NamedTuple):
    reform: Reform
    source: str


@cache
def examples() -> dict[str, Path]:
    """The wrong reforms that ship with the package, by name."""
    return {path.stem.replace("_", "-"): path for path in sorted(_EXAMPLES.glob("*.py"))}


def locate(name: str) -> Path:
    """The file of this name or, if there is none, the example."""
    if Path(name).exists():
        return Path(name)
    if name in examples():
        return examples()[name]
    hint = (
        did_you_mean(name, examples())
        or f"Name a Python file, or an example: {listed(list(examples()))}."
    )
    raise InputError(f"{name}: there is no such file. {hint}")


def read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path}: it cannot be read ({error.strerror}). Name a Python file."
        ) from None


def load(path: Path, contents: bytes | None = None) -> Rule:
    """Compiled afresh, since Python's own cache misses an edit made within a second of the last."""
    contents = read(path) if contents is None else contents
    module = ModuleType(f"tree_cvrp_rule_{hashlib.sha256(bytes(path)).hexdigest()[:8]}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    # As for a script, the files beside it can be imported. They come last, so that none hides a
    # library.
    if (folder := str(path.resolve().parent)) not in (*sys.path, str(_EXAMPLES)):
        sys.path.append(folder)
    try:
        code = compile(contents, str(path), "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        line = f", line {error.lineno}" if isinstance(error, SyntaxError) and error.lineno else ""
        cause = error.msg if isinstance(error, SyntaxError) else error
        raise InputError(
            f"{path.name}{line}: this is not valid Python ({cause}). Mend it, and try again."
        ) from None

    def run_the_file() -> Reform:
        exec(code, vars(module))
        reform = _the_reform(module, path)()
        if not (isinstance(reform.kind, str) and reform.name):
            raise InputError(
                f'{path.name}: its `kind` must be a short name, such as kind = "merge".'
            )
        return reform

    try:
        reform = call_with_limit(run_the_file, _SECONDS_TO_LOAD)
    except InputError:
        raise
    except MISHAPS as error:
        mishap = mishap_of(error, {str(path)})
        place = "" if mishap.line else f"{path.name}: "
        raise InputError(
            f"{place}{mishap.text}. It must load, and its class take no arguments."
        ) from None
    return Rule(reform, decode_source(contents))


def _the_reform(module: ModuleType, path: Path) -> type[Reform]:
    found = {
        cls for cls in vars(module).values() if inspect.isclass(cls) and issubclass(cls, Reform)
    } - {Reform}
    found = {cls for cls in found if cls.__module__ == module.__name__} or found
    last = [
        cls
        for cls in found
        if not any(other is not cls and issubclass(other, cls) for other in found)
    ]
    if not last:
        raise InputError(
            f"{path.name}: it holds no subclass of tree_cvrp.Reform. Copy an example from"
            f" {_EXAMPLES}."
        )
    if len(last) > 1:
        names = listed(sorted(cls.__name__ for cls in last))
        raise InputError(f"{path.name}: it holds {len(last)} reforms, {names}. Keep one to a file.")
    if missing := sorted(last[0].__abstractmethods__):
        raise InputError(
            f"{path.name}: {last[0].__name__} lacks {listed(missing)}. Write each as a method."
        )
    return last[0]
