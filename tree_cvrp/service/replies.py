"""What the service answers. A scene's own shape is declared in `web/types.js`."""

import base64
from typing import NotRequired, TypedDict

from tree_cvrp.scene.words import Data
from tree_cvrp.service.document import Change, NamedTour, Packed, TextRow, UsePlan


class Link(TypedDict):
    tree: str
    """Empty if there can be no link."""
    changes: str
    note: str
    """Why there is none, or what it goes without."""


class Opened(TypedDict):
    """What a source comes to. The browser stores this in its place."""

    source: Packed
    changes: list[Change]


class Description(TypedDict):
    opened: Opened | None
    """None if the source was packed already."""
    upload: str
    """The one that the source was read from, if any."""
    title: str
    """Of the tree at the mark."""
    nodes: int
    capacity: str
    about: str
    notices: list[str]
    warnings: list[str]
    isSample: bool
    isAsOpened: bool
    price: str
    pricedUnit: str
    samplePlan: UsePlan | None
    """The invented one that comes with this tree, if any."""
    lapsed: str
    link: Link


class TooBig(TypedDict):
    summary: list[str]


class RunData(TypedDict):
    id: str
    """Changes whenever anything here does."""
    scene: str
    searched: str
    """The scene of the deliveries, if they show a searched plan. Both are JSON."""
    deliveries: list[Data] | None
    """In place of the scene's own pages, which know no price and no plan of today's."""
    difference: Data | None
    runDifference: Data | None
    isTheFirstExample: bool
    added: Data
    choicesProblem: str


class EditorData(TypedDict):
    rows: list[TextRow]
    capacity: str
    units: Data
    map: Data | None
    figures: list[tuple[str, str]]


class BreakingTree(TypedDict):
    text: str
    link: str | None
    examples: dict[str, str]


class FoundTours(TypedDict):
    tours: list[NamedTour] | None
    """None if nothing is shorter than the plan in view."""
    at_mark: list[NamedTour] | None


class FoundChoices(TypedDict):
    choices: list[tuple[int, str, list[int]]]
    """The visitor's own come first."""
    text: str


class Offer(TypedDict):
    """Each file is its label and the ending of its name."""

    tree: list[tuple[str, str]]
    plan: list[tuple[str, str]]
    whose: str


class File(TypedDict):
    name: str
    contents: str
    """In base64."""


def file_reply(name: str, contents: bytes) -> File:
    return File(name=name, contents=base64.b64encode(contents).decode())


class LessonData(TypedDict):
    lesson: str


class Answers(TypedDict):
    answers: str


class Refusal(TypedDict):
    """The part of a document that Python cannot take."""

    change: int | None
    """Its place in the list. None is the source."""
    preview: NotRequired[str]
    """The upload, if it can be opened once the visitor has seen it."""
    opens: NotRequired[Packed]
    """The tree that was pasted, if it is one of its own."""
    plan: NotRequired[UsePlan]
    """What the files hold, if that is no tree but a plan for the one that was in view."""


class Outcome(TypedDict):
    """It has one of `answer`, `problem`, `needsTheTree` and `progress`."""

    answer: NotRequired[object]
    problem: NotRequired[str]
    refused: NotRequired[Refusal]
    missing: NotRequired[str]
    """The library whose lack is the problem."""
    needsTheTree: NotRequired[bool]
    """Only its key was sent, and this process does not have it."""
    progress: NotRequired[float]
    soFar: NotRequired[object]
