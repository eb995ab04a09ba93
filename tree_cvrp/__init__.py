"""Capacitated vehicle routing on a tree. The names listed here are the whole public interface."""

from tree_cvrp.api import (
    audit,
    check,
    from_networkx,
    plot,
    read,
    refute,
    save,
    solve,
    to_networkx,
    trace,
)
from tree_cvrp.core.depots import depots
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.reforms import Reform
from tree_cvrp.core.trace import Trace

__version__ = "1.2.0"

__all__ = [
    "InputError",
    "Instance",
    "Plan",
    "Reform",
    "Trace",
    "audit",
    "check",
    "depots",
    "from_networkx",
    "plot",
    "read",
    "refute",
    "save",
    "solve",
    "to_networkx",
    "trace",
]
