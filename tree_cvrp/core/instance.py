"""A routing problem in the user's names and units."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, did_you_mean, quoted
from tree_cvrp.core.geography import Geography, Point
from tree_cvrp.core.network import Network
from tree_cvrp.core.rows import UNWRITABLE, Place, link
from tree_cvrp.core.tree import DEPOT, NOWHERE, Tree
from tree_cvrp.core.units import UNIT_NAME, Number, Unit, UnitNames, parse


class Row(NamedTuple):
    """A node, its parent (None for the depot), the length of the edge between them, and its
    demand."""

    node: str
    parent: str | None
    length: Decimal
    demand: Decimal


RowLike = tuple[str | int, str | int | None, Number | None, Number | None]


class Instance:
    """A tree with a depot, lengths, demands and a vehicle capacity. Treat it as immutable.

    Rows come in any order. Floats are read as they print, so 0.1 + 0.2 is exactly 0.3.
    `units` names those of length and of load. With `positions` for all its nodes, the tree is drawn
    as a map.

    >>> farm = Instance([("yard", None, 0, 0), ("barn", "yard", 1.5, 0.4)], capacity=0.3)
    >>> farm.lower_bound
    Decimal('6')
    """

    def __init__(
        self,
        rows: Iterable[RowLike],
        capacity: Number,
        *,
        title: str = "",
        description: str = "",
        units: Sequence[str] = ("", ""),
        positions: Mapping[str, Point] | None = None,
        lonlat: bool = False,
        place: Place = lambda row: f"row {row + 1}",
    ) -> None:
        names, parents, lengths, demands = _columns(rows, place)
        parent, order = link(names, parents, place)
        depot = order[DEPOT]
        lengths[depot] = lengths[depot] or "0"
        length, self.length_unit = _scale(lengths, "length", names, place)
        demand, self.demand_unit = _scale(
            [*demands, _checked_capacity(capacity)], "demand", names, place
        )

        self.title, self.description = writable(title), writable(description)
        self.names = [names[row] for row in order]
        self.scaled_depot_demand = demand[depot]
        self._given_notices: tuple[str, ...] = ()
        self.warnings: tuple[str, ...] = ()
        """Those of the notices that are doubts, and could change the result."""
        number = [NOWHERE] * (len(order) + 1)  # The last is for the depot's parent, NOWHERE.
        for v, row in enumerate(order):
            number[row] = v
        length[depot] = demand[depot] = 0
        self.tree = Tree(
            parent=[number[parent[row]] for row in order],
            length=[length[row] for row in order],
            demand=[demand[row] for row in order],
            capacity=demand[-1],
        )
        self.units = _checked_units(units)
        self.network: Network | None = None
        self.geography: Geography | None = None
        if positions:
            named = {str(node).strip(): point for node, point in positions.items()}
            self.geography = Geography(named, {}, lonlat).of_tree(self.names, self.tree.parent)

    @property
    def positions(self) -> Mapping[str, Point]:
        """By name; empty unless the tree is a map."""
        return self.geography.positions if self.geography else {}

    @property
    def cut_from_network(self) -> bool:
        """Whether the input had cycles. If so, every bound and guarantee is about this tree
        alone."""
        return bool(self.network and self.network.has_cycles)

    @property
    def depot(self) -> str:
        return self.names[DEPOT]

    @property
    def capacity(self) -> Decimal:
        return self.demand_unit.decimal(self.tree.capacity)

    @property
    def lower_bound(self) -> Decimal:
        """No plan is shorter than this."""
        return self.length_unit.decimal(self.tree.lower_bound)

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed or left out in reading the input."""
        if not self.scaled_depot_demand:
            return self._given_notices
        amount = self.demand_unit.text(self.scaled_depot_demand)
        own = (
            f"The depot {quoted(self.depot)} has a demand of {amount}. It needs no tour, so it is"
            " left out."
        )
        return (*self._given_notices, own)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """One row a node, depth first from the depot."""
        return tuple(
            Row(node, parent or None, Decimal(length), Decimal(demand))
            for node, parent, length, demand in self.text_rows()
        )

    def text_rows(self) -> list[tuple[str, str, str, str]]:
        """The rows as a file or a table shows them: plain decimals, and "" for the depot's
        parent."""
        tree = self.tree
        names = self.names
        length = self.length_unit.text
        amount = self.demand_unit.text
        return [(self.depot, "", "0", amount(self.scaled_depot_demand))] + [
            (names[v], names[tree.parent[v]], length(tree.length[v]), amount(tree.demand[v]))
            for v in range(1, len(tree))
        ]

    def with_notices(self, notes: Iterable[str], warnings: Iterable[str] = ()) -> "Instance":
        noted, doubts = copy(self), tuple(map(writable, warnings))
        noted._given_notices = (*self._given_notices, *doubts, *map(writable, notes))
        noted.warnings = self.warnings + doubts
        return noted

    def with_geography(self, geography: Geography | None) -> "Instance":
        placed = copy(self)
        placed.geography = geography and geography.of_tree(self.names, self.tree.parent)
        return placed

    def with_network(self, network: Network | None) -> "Instance":
        cut = copy(self)
        cut.network = network
        return cut

    def edited_from(self, original: "Instance") -> "Instance":
        """This tree with the original's network, if it still has all of the original's edges.

        Otherwise the roads that were left out no longer fit, and only the fact that there were some
        is kept.
        """
        if not original.network:
            return self
        added_nodes = set(self.names).difference(original.names)
        is_moved = self.positions != original.positions
        if original._edges() <= self._edges() and original.network.allows(added_nodes, is_moved):
            return self.with_network(original.network)
        return self.with_network(Network() if original.cut_from_network else None)

    def _edges(self) -> set[tuple[frozenset[str], str]]:
        return {
            (frozenset((node, parent)), length) for node, parent, length, _ in self.text_rows()[1:]
        }

    def with_capacity(self, capacity: Number) -> "Instance":
        return self.with_rows(self.text_rows(), capacity)

    def with_depot(self, depot: str) -> "Instance":
        """The same network, hung from another node."""
        if depot not in self.names:
            hint = did_you_mean(depot, self.names)
            raise InputError(
                f"The depot {quoted(depot)} is not in the tree. {hint}".strip(), "depot"
            )
        rows = self.text_rows()
        v, below, length = self.names.index(depot), "", "0"
        while v != NOWHERE:
            name, _, length_above, demand = rows[v]
            rows[v] = (name, below, length, demand)
            v, below, length = self.tree.parent[v], name, length_above
        return self.with_rows(rows, self.capacity)

    def with_rows(self, rows: Iterable[RowLike], capacity: Number) -> "Instance":
        rebuilt = Instance(
            rows, capacity, title=self.title, description=self.description, units=self.units
        )
        rebuilt._given_notices, rebuilt.warnings = self._given_notices, self.warnings
        return rebuilt.with_geography(self.geography).with_network(self.network)

    def __len__(self) -> int:
        return len(self.names)

    def __eq__(self, other: object) -> bool:
        """Equal instances have the same rows, in the same order, and the same capacity."""
        if not isinstance(other, Instance):
            return NotImplemented
        is_alike = (self.capacity, self.names) == (other.capacity, other.names)
        return is_alike and self.text_rows() == other.text_rows()

    def __hash__(self) -> int:
        return hash((self.capacity, *self.names))

    def __repr__(self) -> str:
        return f"<Instance: {len(self)} nodes, depot {self.depot!r}, capacity {self.capacity:f}>"


def writable(text: str) -> str:
    r"""Prose that every format can hold. JSON and file names can bring in half of a surrogate pair.

    >>> writable("a\ud83db\x0cc\nd")
    'a�b c\nd'
    """
    return UNWRITABLE.sub(
        lambda bad: bad[0] if bad[0] in "\n\t" else " " if bad[0].isspace() else "\ufffd", str(text)
    )


def _columns(
    rows: Iterable[RowLike], place: Place
) -> tuple[list[str], list[str], list[str], list[str]]:
    names: list[str] = []
    parents, lengths, demands = [], [], []
    for row in rows:
        try:
            node, parent, length, demand = row
        except (TypeError, ValueError):
            raise InputError(
                f"{place(len(names))}: write a row as (node, parent, length, demand)."
            ) from None
        names.append("" if node is None else str(node).strip())
        parents.append("" if parent is None else str(parent).strip())
        lengths.append("" if length is None else str(length))
        demands.append("0" if demand is None else str(demand) or "0")
    if not names:
        raise InputError("The tree has no nodes. Give it at least a depot.")
    return names, parents, lengths, demands


def _checked_units(units: Sequence[str]) -> UnitNames:
    if isinstance(units, str) or len(units) != len(UnitNames._fields):
        raise InputError('Give the units as a pair, that of length first, such as ("km", "kg").')
    names = UnitNames(*(" ".join(str(unit or "").split()) for unit in units))
    for unit in names:
        if not UNIT_NAME.fullmatch(unit):
            raise InputError(
                f"{quoted(unit)} cannot be a unit. Use up to 20 letters and digits, such as km"
                " or kg."
            )
    return names


def _checked_capacity(capacity: Number) -> str:
    text = str(capacity)
    try:
        if text.strip().startswith("-") or not parse(text)[0]:
            raise ValueError("must be more than 0.")
    except ValueError as error:
        raise InputError(f"The capacity {quoted(text)} {error}", "capacity") from None
    return text


def _scale(
    texts: list[str], what: str, names: Sequence[str], place: Place
) -> tuple[list[int], Unit]:
    """The numbers as integers, in the coarsest unit that holds them all."""
    parsed = {}
    for text in dict.fromkeys(texts):
        try:
            parsed[text] = parse(text)
        except ValueError as error:
            row = texts.index(text)
            fault = f"{what} {quoted(text)}, which {error}" if text else f"no {what}. Give it one."
            raise InputError(f"{place(row)}: {quoted(names[row])} has {fault}") from None
    finest = max(places for _, places in parsed.values())
    scaled = {text: digits * 10 ** (finest - places) for text, (digits, places) in parsed.items()}
    return [scaled[text] for text in texts], Unit(finest)
