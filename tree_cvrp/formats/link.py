"""A tree inside a page address: a version, a dot, and the native CSV, deflated, in URL-safe
base64."""

import base64
import json
import zlib
from collections.abc import Callable
from typing import Any, TypeVar

from tree_cvrp.core.errors import InputError, InvalidPlanError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Network
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import LINK_LIMITS, MEGABYTE, Limits, Options
from tree_cvrp.formats.save import to_csv, version_of
from tree_cvrp.formats.tables import check_version

MAX_TOKEN_LENGTH = 30_000
"""Browsers take more; this leaves room for mail and chat programs."""
_LONGEST_SENT = 1_900
_VALUE_VERSION = 1

Value = TypeVar("Value")


def pack(instance: Instance) -> str:
    """A token of any size, such as a browser can store."""
    return _token(to_csv(instance).encode(), version_of(instance))


def _token(data: bytes, version: int) -> str:
    return f"{version}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"


def to_token(instance: Instance) -> str | None:
    """None if the tree is too big for a link. If only the roads that it leaves out are, it goes
    without them."""
    if len(instance) > LINK_LIMITS.nodes:
        return None
    token = _fitting_token(instance)
    if token is None and instance.network:
        token = _fitting_token(
            instance.with_network(Network() if instance.cut_from_network else None)
        )
    return token


def _fitting_token(instance: Instance) -> str | None:
    data = to_csv(instance).encode()
    if len(data) > LINK_LIMITS.megabytes * MEGABYTE:
        return None
    token = _token(data, version_of(instance))
    return token if len(token) <= MAX_TOKEN_LENGTH else None


def link_path(token: str) -> str:
    """A proxy refuses a long address, but what follows a # reaches no server."""
    return f"/{'?' if len(token) < _LONGEST_SENT else '#'}tree={token}"


def from_token(token: str, source: str = "The link", limits: Limits = LINK_LIMITS) -> Instance:
    version, _, packed = token.partition(".")
    if not version.isdigit():
        raise _damaged(source)
    check_version({"version": version}, source)
    return load(unpacked(packed, source, limits), source, Options(limits=limits), extension="csv")


def _damaged(source: str) -> InputError:
    return InputError(f"{source} is damaged or cut short. Copy the whole of it again.")


def unpacked(packed: str, source: str, limits: Limits = LINK_LIMITS) -> bytes:
    """The part of a token after its version."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(
            base64.urlsafe_b64decode(packed + "=="), limits.megabytes * MEGABYTE + 1
        )
    except (ValueError, zlib.error):
        raise _damaged(source) from None
    limits.check_size(len(data), source, "unpacked, it is")
    if not inflater.eof:
        raise _damaged(source)
    return data


def pack_value(value: object) -> str:
    """A token for any other part of a link, such as some tours or a student's answers."""
    return _token(json.dumps(value, separators=(",", ":")).encode(), _VALUE_VERSION)


def unpack_value(token: str, source: str, read: Callable[[Any], Value]) -> Value:
    """`read` makes sense of the JSON. Whatever it trips over counts as damage."""
    version, _, packed = token.partition(".")
    if version.isdecimal() and version != str(_VALUE_VERSION):
        raise InputError(f"{source} was made by a newer tree-cvrp. Update this one.")
    try:
        return read(json.loads(unpacked(packed, source)))
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, RecursionError, InvalidPlanError):
        raise _damaged(source) from None
