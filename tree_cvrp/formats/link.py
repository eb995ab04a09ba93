"""A tree inside a page address: a version, a dot, and the native CSV, deflated, in URL-safe base64."""

import base64
import zlib

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import LINK_LIMITS, MEGABYTE, Options
from tree_cvrp.formats.save import to_csv
from tree_cvrp.formats.tables import VERSION, check_version

MAX_TOKEN_LENGTH = 30_000
"""The server takes addresses of about 66,000 characters; this leaves room for mail and proxies."""

_SOURCE = "The link"
_MAX_UNPACKED = LINK_LIMITS.megabytes * MEGABYTE


def to_token(instance: Instance) -> str | None:
    """None if the tree is too big for a link."""
    if len(instance) > LINK_LIMITS.nodes or len(data := to_csv(instance).encode()) > _MAX_UNPACKED:
        return None
    token = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip('=')}"
    return token if len(token) <= MAX_TOKEN_LENGTH else None


def from_token(token: str) -> Instance:
    version, _, packed = token.partition(".")
    damaged = InputError(f"{_SOURCE} is damaged or cut short. Copy the whole of it again.")
    if not version.isdigit():
        raise damaged
    check_version({"version": version}, _SOURCE)
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_UNPACKED + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    LINK_LIMITS.check_size(len(data), _SOURCE, "unpacked, it is")
    if not inflater.eof:
        raise damaged
    return load(data, _SOURCE, Options(limits=LINK_LIMITS), extension="csv")
