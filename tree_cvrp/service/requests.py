"""Every request that a page can make. In JSON, each is its fields and its class's name as `type`.

A request is about the visitor's work, which travels beside it.
"""

from dataclasses import dataclass, field, fields
from typing import Any, get_args, get_origin

from tree_cvrp.scene.words import Data


@dataclass(frozen=True)
class DescribeWork:
    """Gives the work in the form that the browser stores, with its title, key and link."""


@dataclass(frozen=True)
class OpenSample:
    """This and the next four give new work, described."""

    title: str


@dataclass(frozen=True)
class ChangeCapacity:
    capacity: str


@dataclass(frozen=True)
class Generate:
    size: int
    shape: str
    demand: str
    seed: int


@dataclass(frozen=True)
class Paste:
    """Lays text over the editor's `rows`, from one cell on."""

    rows: list[list[str]]
    text: str
    row: int
    column: int


@dataclass(frozen=True)
class OpenUpload:
    upload: str
    choices: Data


@dataclass(frozen=True)
class UploadFiles:
    """Each file is its name and its bytes in base64. Gives the upload's id, and whether it needs a
    preview."""

    files: list[list[str]]
    after: str = ""
    """The visitor's last upload. If that was a map, and these are only stops, they are put on
    it."""


@dataclass(frozen=True)
class Preview:
    """With no choices, it takes those that were last made for this upload."""

    upload: str
    choices: Data = field(default_factory=dict)


@dataclass(frozen=True)
class Explore:
    """Gives the player's scene. `reform` names an added one; empty leaves that to the host."""

    reform: str = ""


@dataclass(frozen=True)
class Inspect:
    """One of the debugger's questions, such as "node 3 5"."""

    question: str
    reform: str = ""


@dataclass(frozen=True)
class FindBreakingTree:
    reform: str


@dataclass(frozen=True)
class Edit:
    """Gives the tree as the editor holds it, and its plan's figures."""


@dataclass(frozen=True)
class Lesson:
    pass


@dataclass(frozen=True)
class Quiz:
    """The texts are as an address has them. With `answers`, the quiz comes marked."""

    seed: str = ""
    topics: str = ""
    on: str = ""
    answers: str = ""


@dataclass(frozen=True)
class HandIn:
    """Gives the answers as a link carries them."""

    name: str
    answers: list[object]


@dataclass(frozen=True)
class MarkLinks:
    text: str


@dataclass(frozen=True)
class Worksheet:
    """Gives the sheets or their key, in base64."""

    seed: str
    topics: str
    on: str
    variants: int
    key: bool


@dataclass(frozen=True)
class WhatIf:
    """Gives the deliveries of a changed tree or of a searched plan. The texts are as an address has
    them: the changes so far, and the tours that a search found without and with them."""

    changes: str = ""
    tours: str = ""
    changed_tours: str = ""
    further: list[str] = field(default_factory=list)
    """One more change: its kind, its place and its amount."""


@dataclass(frozen=True)
class Shorten:
    """Gives the tours that local search finds."""

    changes: str = ""


@dataclass(frozen=True)
class RankDepots:
    changes: str = ""


@dataclass(frozen=True)
class ListDownloads:
    """Without a run, only the tree itself is on offer."""

    with_run: bool
    reform: str = ""
    view: Data = field(default_factory=dict)


@dataclass(frozen=True)
class Download:
    """Gives one of those files, in base64. `view` says which plan, and where a player opens."""

    name: str
    reform: str = ""
    view: Data = field(default_factory=dict)


Request = (
    DescribeWork
    | OpenSample
    | ChangeCapacity
    | Generate
    | Paste
    | OpenUpload
    | UploadFiles
    | Preview
    | Explore
    | Inspect
    | FindBreakingTree
    | Edit
    | Lesson
    | Quiz
    | HandIn
    | MarkLinks
    | Worksheet
    | WhatIf
    | Shorten
    | RankDepots
    | ListDownloads
    | Download
)
_BY_NAME: dict[str, Any] = {kind.__name__: kind for kind in get_args(Request)}


def request_of(message: Data) -> Request:
    """Raises a TypeError for anything that is not a whole request."""
    given = dict(message)
    kind = _BY_NAME.get(str(given.pop("type", "")))
    if kind is None:
        raise TypeError(f"There is no request called {message.get('type')!r}.")
    request: Request = kind(**given)
    for each in fields(request):
        wanted: Any = get_origin(each.type) or each.type
        if not isinstance(getattr(request, each.name), wanted):
            raise TypeError(f"The {each.name} of {kind.__name__} must be a {wanted.__name__}.")
    return request
