"""Every question that a page can ask about the document, and what it gets back.

`scripts/seam_types.py` makes the JavaScript's types from this, `document.py` and `replies.py`.
"""

from dataclasses import dataclass, field
from typing import ClassVar, Generic, TypeVar

from tree_cvrp.rivals.clock import DEFAULT_TIME_LIMIT
from tree_cvrp.scene.what_if.tipping import Tipping
from tree_cvrp.scene.words import Data
from tree_cvrp.service import replies
from tree_cvrp.service.document import SetCapacity, SetDemand, SetLength, UsePlan

Answer = TypeVar("Answer")


class Asks(Generic[Answer]):
    outlasts_changes: ClassVar[bool] = False
    """Whether it is still wanted when the document has changed, as a download is."""
    takes_seconds: ClassVar[bool] = False
    """If so, it waits its turn among the like, and holds up no other question."""


@dataclass(frozen=True)
class Describe(Asks[replies.Description]):
    """The browser asks this after every change."""


@dataclass(frozen=True)
class Preview(Asks[Data]):
    """With no choices, it takes those that were last made for this upload."""

    outlasts_changes = True
    upload: str
    choices: Data = field(default_factory=dict)


@dataclass(frozen=True)
class ReadPlan(Asks[UsePlan]):
    """For a file that was taken for a tree, as a trace is."""

    upload: str


@dataclass(frozen=True)
class Explore(Asks[replies.RunData | replies.TooBig]):
    pass


@dataclass(frozen=True)
class Inspect(Asks[Data]):
    question: str
    """One of the debugger's, such as "node 3 5"."""


@dataclass(frozen=True)
class FindLosses(Asks[Data]):
    """The best total still possible at each step. Its progress has what is known so far."""

    takes_seconds = True
    seconds: float = DEFAULT_TIME_LIMIT


@dataclass(frozen=True)
class PriceOptions(Asks[list[Data]]):
    """For Take over, where `Inspect` had no time for every option's final cost."""

    takes_seconds = True
    position: int


@dataclass(frozen=True)
class FindChoices(Asks[replies.FoundChoices]):
    takes_seconds = True


@dataclass(frozen=True)
class FindBreakingTree(Asks[replies.BreakingTree]):
    takes_seconds = True


@dataclass(frozen=True)
class Edit(Asks[replies.EditorData | replies.TooBig]):
    pass


@dataclass(frozen=True)
class Lesson(Asks[replies.LessonData]):
    outlasts_changes = True


@dataclass(frozen=True)
class WorstCases(Asks[Data]):
    outlasts_changes = True


@dataclass(frozen=True)
class Quiz(Asks[Data]):
    """The texts are as an address has them. With `answers`, the quiz comes marked."""

    seed: str = ""
    topics: str = ""
    on: str = ""
    answers: str = ""


@dataclass(frozen=True)
class HandIn(Asks[replies.Answers]):
    outlasts_changes = True
    name: str
    answers: list[object]


@dataclass(frozen=True)
class MarkLinks(Asks[Data]):
    outlasts_changes = takes_seconds = True
    text: str


@dataclass(frozen=True)
class MakeWorksheet(Asks[replies.File]):
    outlasts_changes = takes_seconds = True
    seed: str
    topics: str
    on: str
    variants: int
    key: bool


@dataclass(frozen=True)
class Shorten(Asks[replies.FoundTours]):
    takes_seconds = True
    from_today: bool = False
    """Otherwise it starts from the shortest plan at hand, which may be today's too."""


@dataclass(frozen=True)
class RankDepots(Asks[Data]):
    pass


@dataclass(frozen=True)
class Tip(Asks[Tipping]):
    change: SetCapacity | SetDemand | SetLength
    """To the number's present value."""
    around: str
    """The value that decides the range."""
    round: int


@dataclass(frozen=True)
class ListDownloads(Asks[replies.Offer]):
    deliveries: bool = False
    """Whether those are in view, since they may show another plan than the run's."""


@dataclass(frozen=True)
class Download(Asks[replies.File]):
    outlasts_changes = True
    ending: str
    view: Data = field(default_factory=dict)
    """It says which plan, and where a player opens."""


Request = (
    Describe
    | Preview
    | ReadPlan
    | Explore
    | Inspect
    | FindLosses
    | PriceOptions
    | FindChoices
    | FindBreakingTree
    | Edit
    | Lesson
    | WorstCases
    | Quiz
    | HandIn
    | MarkLinks
    | MakeWorksheet
    | Shorten
    | RankDepots
    | Tip
    | ListDownloads
    | Download
)
