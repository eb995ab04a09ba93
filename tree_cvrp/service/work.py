"""What a document comes to: a tree, and all that the visitor has decided about it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import samples
from tree_cvrp.plans.checked import CheckedPlan
from tree_cvrp.scene.player.stakes import Price, Stakes
from tree_cvrp.service.document import WhatIfChange

_BYTES_A_NODE, _BYTES_A_POINT = 300, 150


@dataclass(frozen=True, eq=False)
class Work:
    instance: Instance
    choices: tuple[Choice, ...] = ()
    reform: str = ""
    """The added one's name. Empty leaves that to the host."""
    searched: Plan | None = None
    """The plan that the deliveries show, if it is not the run's."""
    today: CheckedPlan | None = None
    price: Price | None = None
    marked: "Work | None" = None
    """During a what-if, the work as it was before."""
    what_if: tuple[WhatIfChange, ...] = ()
    lapsed: str = ""
    """What the last change has made senseless."""

    @cached_property
    def key(self) -> str:
        """The same for equal trees, so that a class working on one tree shares its results."""
        return hashlib.sha256(
            repr((to_csv(self.instance), self.instance.notices)).encode()
        ).hexdigest()

    @property
    def stakes(self) -> Stakes:
        return Stakes(self.today, self.price)

    @property
    def about(self) -> str:
        description, unit = self.instance.description, self.instance.units.load
        return f"{description} Loads are in {unit}.".strip() if unit else description


def is_sample(instance: Instance) -> bool:
    """Equal instances may still differ in their positions and units."""
    sample = samples().get(instance.title)
    if sample is None or sample != instance:
        return False
    return (sample.units, sample.geography) == (instance.units, instance.geography)


def bytes_of(instance: Instance) -> int:
    """An estimate, for the caches."""
    bends = instance.geography.bends.values() if instance.geography else ()
    points = len(instance.positions) + sum(map(len, bends))
    roads = len(instance.network.roads) if instance.network else 0
    letters = sum(map(len, instance.names))
    return _BYTES_A_NODE * (len(instance) + roads + 10) + _BYTES_A_POINT * points + 2 * letters
