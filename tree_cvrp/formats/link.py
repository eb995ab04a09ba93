"""A tree inside a page address: a version, a dot, and the native CSV, deflated, in URL-safe
base64."""

import base64
import zlib

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.network import Network
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import LINK_LIMITS, MEGABYTE, Limits, Options
from tree_cvrp.formats.save import to_csv, version_of
from tree_cvrp.formats.tables import check_version

MAX_TOKEN_LENGTH = 30_000
"""Browsers take more; this leaves room for mail and chat programs."""
_LONGEST_SENT = 6_900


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
    damaged = InputError(f"{source} is damaged or cut short. Copy the whole of it again.")
    if not version.isdigit():
        raise damaged
    check_version({"version": version}, source)
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(
            base64.urlsafe_b64decode(packed + "=="), limits.megabytes * MEGABYTE + 1
        )
    except (ValueError, zlib.error):
        raise damaged from None
    limits.check_size(len(data), source, "unpacked, it is")
    if not inflater.eof:
        raise damaged
    return load(data, source, Options(limits=limits), extension="csv")
