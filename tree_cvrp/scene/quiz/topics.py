"""What a quiz can ask about, by the names that a link and the command line use."""

from collections.abc import Iterable
from typing import NamedTuple, Self

TOPICS = {
    "bound": "The bound",
    "reforms": "Which reform",
    "safety": "Why it is safe",
    "q-nodes": "Finding a q-node",
    "cases": "Which case",
    "prices": "Cost and decrease",
    "strategies": "Which strategy wins",
    "loading": "Loading the vehicles",
    "mixes": "Which road breaks a mix",
}
REFORM_KINDS = ("R1", "R2", "R3", "R4", "R5", "R6", "R7")
CASES = ("1", "2A", "2B", "3A", "3B")
ABOUT_REFORMS = ("reforms", "safety")
ABOUT_ROUNDS = ("q-nodes", "cases", "prices", "strategies", "loading", "mixes")
NAMES = (*TOPICS, *REFORM_KINDS, *CASES)


class Syllabus(NamedTuple):
    topics: tuple[str, ...]
    focus: tuple[str, ...] = ()
    """The reforms and the cases to keep to. With none of a sort, all of that sort come up."""

    @classmethod
    def named(cls, names: Iterable[str]) -> Self:
        """A reform or a case with no topic brings the topics that are about it.

        >>> Syllabus.named(["R5"])
        Syllabus(topics=('reforms', 'safety'), focus=('R5',))
        """
        given = set(names)
        if not given & set(TOPICS):
            given |= set(ABOUT_REFORMS) if given & set(REFORM_KINDS) else set()
            given |= set(ABOUT_ROUNDS) if given & set(CASES) else set()
        topics = tuple(topic for topic in TOPICS if topic in given) or tuple(TOPICS)
        return cls(topics, tuple(name for name in (*REFORM_KINDS, *CASES) if name in given))

    @property
    def reforms(self) -> tuple[str, ...]:
        return tuple(kind for kind in REFORM_KINDS if kind in self.focus) or REFORM_KINDS

    @property
    def cases(self) -> tuple[str, ...]:
        return tuple(case for case in CASES if case in self.focus) or CASES

    @property
    def in_a_link(self) -> str:
        return ".".join((*self.topics, *self.focus))
