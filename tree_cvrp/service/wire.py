"""Dataclasses as JSON. Each is an object with its fields, and its class's name as `type`."""

from dataclasses import fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

Value = TypeVar("Value")


def to_json(value: Any) -> Any:
    if is_dataclass(value):
        given = {field.name: to_json(getattr(value, field.name)) for field in fields(value)}
        return {"type": type(value).__name__, **given}
    if isinstance(value, dict):
        return {name: to_json(item) for name, item in value.items()}
    return [to_json(item) for item in value] if isinstance(value, list | tuple) else value


def from_json(kind: Any, value: Any) -> Any:
    """Raises a TypeError unless the value is wholly of that kind."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return from_json(_member_of(parts, value), value)
    if origin in (list, tuple) and isinstance(value, list | tuple):
        kinds = parts * len(value) if origin is list else parts
        if len(kinds) == len(value):
            return origin(map(from_json, kinds, value))
    elif isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        wanted = _fields_of(kind)
        given = {name: from_json(wanted[name], value[name]) for name in wanted if name in value}
        return kind(**given)
    elif kind is object or type(value) is (origin or kind) or (kind, type(value)) == (float, int):
        return value
    raise TypeError(f"{value!r:.60} is not a {kind}.")


def _member_of(kinds: tuple[Any, ...], value: Any) -> Any:
    if value is None and type(None) in kinds:
        return type(None)
    name = value.get("type") if isinstance(value, dict) else None
    for kind in kinds:
        if kind.__name__ == name or not is_dataclass(kind):
            return kind
    raise TypeError(f"There is nothing called {name!r}.")


@cache
def _fields_of(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in fields(kind)}
