"""The document: a tree as it was opened, and the changes made since. The browser owns it.

Browsers store these, and links carry the changes, so a name or a field that was released stays.
Numbers are text, so that they are exact. Nodes go by name, since their numbers change.
"""

from dataclasses import dataclass, field

from tree_cvrp.scene.words import Data

TextRow = tuple[str, str, str, str]
"""A node, its parent, the length between them, and its demand."""
Point = tuple[float, float]
NamedTour = tuple[int, list[tuple[str, str]]]
"""How many vehicles drive it, and what each leaves at each place."""


@dataclass(frozen=True)
class SetCapacity:
    amount: str
    kept: bool = False
    """Whether it is an edit of the tree, as on Draw, and so no what-if."""


@dataclass(frozen=True)
class SetDemand:
    place: str
    amount: str


@dataclass(frozen=True)
class SetLength:
    """A road goes by both its ends, since another depot may turn it round."""

    place: str
    other_end: str
    amount: str


@dataclass(frozen=True)
class SetDepot:
    place: str


@dataclass(frozen=True)
class Keep:
    """Moves the mark: what was a what-if is now the tree."""


@dataclass(frozen=True)
class Revert:
    """Goes back to the tree as it was opened, or only as far as the mark."""

    to_mark: bool = False


@dataclass(frozen=True)
class EditRows:
    """An edit on Draw. It moves the mark. The parts apply in this order."""

    label: str = ""
    removed: list[str] = field(default_factory=list)
    renamed: list[tuple[str, str]] = field(default_factory=list)
    changed: list[TextRow] = field(default_factory=list)
    siblings: list[str] = field(default_factory=list)
    """These go last among their parents' children, in this order, which decides ties in a run."""
    positions: list[tuple[str, Point]] = field(default_factory=list)
    bends: list[tuple[str, str, list[Point]]] = field(default_factory=list)
    units: tuple[str, str] | None = None


@dataclass(frozen=True)
class Paste:
    """Lays text over Draw's table, whose rows are these `names`, from one cell on."""

    names: list[str]
    text: str
    row: int
    column: int


@dataclass(frozen=True)
class Choose:
    """All the choices made by hand: after so many steps, this rule at these nodes of the run."""

    choices: list[tuple[int, str, list[int]]]
    label: str = ""


@dataclass(frozen=True)
class AddReform:
    name: str
    """An example's, "file" or "none"."""


@dataclass(frozen=True)
class UseTours:
    """What a search found, since another may find something else. None is the paper's plan."""

    tours: list[NamedTour] | None
    at_mark: list[NamedTour] | None = None
    """The same search before the what-if. Else the search's gain would pass for its effect."""


@dataclass(frozen=True)
class UsePlan:
    """The plan that is driven today, which savings are set against. None takes it away."""

    trips: list[tuple[str, str, list[tuple[str, str]]]] | None
    """Each one's label, how often it is driven, and its stops as listed. An amount may be empty."""
    title: str = ""
    notices: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class SetPrice:
    price: str
    """As it was typed, such as "€0.45". Empty takes it away."""


WhatIfChange = SetCapacity | SetDemand | SetLength | SetDepot
Decision = Choose | AddReform | UseTours | UsePlan | SetPrice
Change = WhatIfChange | Keep | Revert | EditRows | Paste | Decision


@dataclass(frozen=True)
class Packed:
    """Every other source becomes this one, once Python has read it."""

    token: str
    notices: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    key: str = ""
    """Where Python has the tree at hand, this is enough, and the token may be empty."""


@dataclass(frozen=True)
class FirstTree:
    """What the host opens with."""


@dataclass(frozen=True)
class Sample:
    title: str


@dataclass(frozen=True)
class Generated:
    size: int
    shape: str
    demand: str
    seed: int


@dataclass(frozen=True)
class Drawn:
    """A blank tree, or a drawing as version 1 of the browser's storage kept it."""

    tree: Data


@dataclass(frozen=True)
class Files:
    files: list[tuple[str, str]]
    """Each one's name, and its bytes in base64."""
    upload: str
    """A random name for them. Several questions may bring them, and they are read only once."""
    after: str = ""
    """The last upload. If that was a map, and these are only stops, they are put on it."""
    in_view: "Document | None" = None
    """What was open when they were chosen. They may be no tree, but a plan for that one."""


@dataclass(frozen=True)
class Uploaded:
    upload: str
    choices: Data | None = None
    """None until the visitor has seen the preview."""


@dataclass(frozen=True)
class Linked:
    """The parameters of an address. Earlier releases wrote the last three for `changes`."""

    tree: "Packed | FirstTree | Drawn | Token"
    changes: str = ""
    what_if: str = ""
    tours: str = ""
    tours_if: str = ""
    before: list[Change] = field(default_factory=list)
    """What was decided before all those, as version 1 of the browser's storage has it."""


@dataclass(frozen=True)
class Token:
    """A link's tree. It is empty if the address says that the tree was too big for it."""

    token: str


Source = Packed | FirstTree | Sample | Generated | Drawn | Files | Uploaded | Token | Linked


@dataclass(frozen=True)
class Document:
    """As Python is asked about it: without the changes that were undone."""

    source: Source
    changes: list[Change] = field(default_factory=list)
