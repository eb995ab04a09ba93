"""A plan as it was written down: by names, in the order given, and perhaps without amounts."""

from typing import NamedTuple

NamedStop = tuple[str, str | None]
"""A node's name, and the amount as a plain decimal, if one was given."""


class Trip(NamedTuple):
    """From the depot, through the stops, and back. The amounts are for each of the vehicles."""

    stops: tuple[NamedStop, ...]
    vehicles: int = 1
    label: str = ""
    """What the file calls it, such as "Van 2"."""


class WrittenPlan(NamedTuple):
    trips: tuple[Trip, ...]
    title: str = ""
    notices: tuple[str, ...] = ()
    """What was assumed in reading it."""
