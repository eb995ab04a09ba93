"""A table, once it is known which of its columns plays which role."""

from dataclasses import dataclass, field

from tree_cvrp.formats.findings import Cell, and_more
from tree_cvrp.formats.tables import NEEDS_GUARD, Table

NAME_ROLES = ("node", "parent", "from", "to")
_GUARDED = tuple(f"'{start}" for start in NEEDS_GUARD)


@dataclass
class TableRoles:
    table: Table
    roles: dict[str, int] = field(default_factory=dict)
    numbers: dict[str, list[str]] = field(default_factory=dict)
    """The lengths and demands as plain decimals, with "" for none, once they are read."""
    units: dict[str, str] = field(default_factory=dict)
    """By role, what its cells or a row of units name."""
    supplier: int | None = None
    """The row whose demand is minus that of all the others."""

    @property
    def ends(self) -> tuple[str, ...]:
        """The roles that name a row's nodes."""
        if "from" in self.roles:
            return ("from", "to")
        return ("node", "parent") if "parent" in self.roles else ("node",)

    def cells(self, role: str) -> list[str]:
        column = self.roles.get(role)
        return [""] * len(self.table) if column is None else self.table.columns[column]

    def names(self, role: str) -> list[str]:
        names = self.cells(role)
        joined = "".join(names)
        if "\n" in joined:
            names = [" ".join(name.split()) if "\n" in name else name for name in names]
        if self.table.headed is not None and "'" in joined:
            names = [name[1:] if name.startswith(_GUARDED) else name for name in names]
        return list(names)

    def at(self, rows: list[int], *roles: str) -> list[Cell]:
        """These rows' cells, or as many as anyone would look at."""
        columns = [self.roles[role] for role in roles if role in self.roles]
        return [self.table.cell(row, column) for row in rows[:50] for column in columns]

    def heading(self, role: str) -> str:
        return self.table.headings[self.roles[role]]

    def cite(self, *rows: int, start: bool = True) -> str:
        """The rows' place without their file's name, by default to start a sentence."""
        place = f"{self.table.row_word} {self.table.numbers[rows[0]]}{and_more(len(rows))}"
        return place[0].upper() + place[1:] if start else place


@dataclass
class FileRoles:
    links: TableRoles
    """A parent list or an edge list."""
    nodes: TableRoles | None = None
    """The nodes that a graph format lists."""
    joined: TableRoles | None = None
    """Another sheet or file, with more about the nodes."""
    spare: dict[str, list[str]] = field(default_factory=dict)
    """For the length and the demand, if no column plays them: unused columns that might."""

    def holder(self, role: str) -> TableRoles | None:
        return next((part for part in self.parts if role in part.roles), None)

    @property
    def parts(self) -> list[TableRoles]:
        return [part for part in (self.links, self.nodes, self.joined) if part]
