"""A tree of any size as the browser stores it: a link's token, without a link's limits."""

import base64
import zlib

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import MEGABYTE, Options
from tree_cvrp.formats.save import to_csv


def pack(instance: Instance) -> str:
    return f"1.{base64.urlsafe_b64encode(zlib.compress(to_csv(instance).encode())).decode().rstrip('=')}"


def unpack(packed: str) -> Instance:
    try:
        data = zlib.decompressobj().decompress(base64.urlsafe_b64decode(packed[2:] + "=="), 60 * MEGABYTE)
    except zlib.error:
        raise InputError("The tree that this browser kept is damaged.") from None
    return load(data, "The tree that this browser kept", Options(), extension="csv")
