"""A visitor's work: a tree, and the choices made by hand on it. The browser owns it, and sends it
as it stores it."""

import hashlib
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tree_cvrp.core.by_hand import Choice
from tree_cvrp.core.errors import InputError
from tree_cvrp.core.geography import Geography
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.link import from_token, pack, to_token
from tree_cvrp.formats.options import FILE_LIMITS
from tree_cvrp.formats.save import to_csv
from tree_cvrp.gallery import samples
from tree_cvrp.scene.words import Data


@dataclass(frozen=True, eq=False)
class Work:
    instance: Instance
    choices: tuple[Choice, ...] = ()
    opening: bool = False
    """Whether it is just what the app opens with, and so needs no place in the address."""

    @cached_property
    def key(self) -> str:
        """The same for equal trees, so that a class working on one tree shares its results."""
        return hashlib.sha256(
            repr((to_csv(self.instance), self.instance.notices)).encode()
        ).hexdigest()

    @cached_property
    def is_sample(self) -> bool:
        """Equal instances may still differ in their positions and units."""
        instance, sample = self.instance, samples().get(self.instance.title)
        if sample is None or sample != instance:
            return False
        return (sample.units, sample.geography) == (instance.units, instance.geography)

    @cached_property
    def described(self) -> Data:
        """As the browser stores it. `link` is there only if a link cannot carry the packed tree as
        it is."""
        instance = self.instance
        packed, link = pack(instance), to_token(instance)
        return {
            "tree": {"packed": packed},
            "key": self.key,
            "linkable": link is not None,
            "link": None if link == packed else link,
            "choices": [list(choice) for choice in self.choices],
            "notices": list(instance.notices),
            "warnings": list(instance.warnings),
            "opening": self.opening,
            "own": not self.opening and not self.is_sample,
            "title": instance.title,
            "nodes": len(instance),
            "capacity": f"{instance.capacity:f}",
            "about": self.about,
        }

    @property
    def about(self) -> str:
        """What the tree is, and what was assumed in reading it."""
        instance = self.instance
        loads = f"Loads are in {instance.units.load}." if instance.units.load else ""
        notices = (
            f"Check: {notice}" if notice in instance.warnings else notice
            for notice in instance.notices
        )
        return " ".join(filter(None, [instance.description, loads, *notices]))


def retitled(instance: Instance) -> Instance:
    """A sample's title, and its line on what to watch, would be untrue of a changed tree."""
    if samples().get(instance.title, instance) == instance:
        return instance
    edited = copy(instance)  # Other visitors may hold the very same object.
    edited.title, edited.description = f"{instance.title} (edited)", ""
    return edited


def choices_of(stored: Data) -> tuple[Choice, ...]:
    return tuple(
        Choice(int(at), str(name), tuple(map(int, site))) for at, name, site in stored["choices"]
    )


def restored(stored: Data) -> Work:
    instance = _instance_of(stored["tree"])
    # Some notices come with any copy of the tree.
    notes = [
        notice
        for notice in stored["notices"]
        if notice not in (*instance.notices, *stored["warnings"])
    ]
    instance = instance.with_notices(notes, stored["warnings"])
    return Work(retitled(instance), choices_of(stored), bool(stored["opening"]))


def _instance_of(tree: Any) -> Instance:
    if "link" in tree:
        return from_token(tree["link"])
    if "packed" in tree:
        return from_token(tree["packed"], "The tree that this browser kept", FILE_LIMITS)
    if "held" in tree:
        raise InputError(
            "That tree was too big for a link, so only the tab that opened it has it. Open its"
            " file."
        )

    rows, units = tree["rows"], UnitNames(**tree.get("units", {}))
    instance = Instance(
        rows, tree["capacity"], title=tree["title"], description=tree["description"], units=units
    )
    if drawn := tree.get("map"):
        positions = {row[0]: point for row, point in zip(rows, drawn["points"], strict=True)}
        bends = {(rows[row][1], rows[row][0]): via for row, via in drawn["bends"]}
        instance = instance.with_geography(
            Geography(positions, bends, bool(drawn["lonlat"]), drawn.get("crs", ""))
        )
    if original := tree.get("cutFrom"):
        instance = instance.edited_from(_instance_of({"packed": original}))
    return instance
