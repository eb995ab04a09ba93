"""A unit that the user chooses converts numbers whose own is known, and names those of none."""

from decimal import Context, Decimal
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, listed, quoted
from tree_cvrp.formats.headings import METRES_IN, unit_in, usual_spelling
from tree_cvrp.formats.meaning.context import ReadingContext
from tree_cvrp.formats.meaning.measures import number_problem
from tree_cvrp.formats.meaning.table_roles import FileRoles

_SIZES = {"length": METRES_IN, "load": {"g": Decimal(1), "kg": Decimal(1000), "t": Decimal(10**6)}}
"""Loads convert only where that is exact: rounding would change what fits in a vehicle."""


class ChosenUnit(NamedTuple):
    name: str
    own_size: Decimal = Decimal(1)
    size: Decimal = Decimal(1)

    def converted(self, number: str) -> str:
        if self.own_size == self.size or number_problem(number):
            return number
        digits = Context(prec=max(6, len(number)))
        return f"{digits.divide(Decimal(number) * self.own_size, self.size):f}"


def chosen_unit(kind: str, file_roles: FileRoles, context: ReadingContext) -> ChosenUnit:
    """`kind` is "length" or "load"."""
    role, sizes = "demand" if kind == "load" else kind, _SIZES[kind]
    written = [f"({part.units.get(role)})" for part in file_roles.parts]
    written += [part.heading(role) for part in file_roles.parts if role in part.roles]
    found = filter(None, (unit_in(text, role) for text in written))
    own = context.contents.facts.get(f"{kind} unit") or next(found, "")
    name = getattr(context.options.units, kind) or own
    own, wanted = usual_spelling(own), usual_spelling(name)
    if own == wanted or own not in sizes:
        return ChosenUnit(name)
    if wanted not in sizes:
        raise InputError(
            f"its {kind}s are in {own}, and cannot be given in {quoted(wanted)}."
            f" The {kind} units to choose from are {listed(list(sizes))}."
        )
    context.note(f"The {kind}s were converted from {own} to {wanted}.")
    return ChosenUnit(name, sizes[own], sizes[wanted])
