"""What the user has said about a file, and what has been found so far."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tree_cvrp.core.errors import Option
from tree_cvrp.core.rows import MOST_FAULTS
from tree_cvrp.formats.findings import QUESTIONS, Cell, Finding, Mark, group_of
from tree_cvrp.formats.options import Options
from tree_cvrp.formats.tables import Contents


@dataclass
class ReadingContext:
    contents: Contents
    options: Options
    findings: list[Finding] = field(default_factory=list)
    faults: int = 0
    names: list[str] = field(default_factory=list)
    """The nodes, once they are known."""
    depot: str = ""

    @property
    def literal(self) -> bool:
        """A file that we saved means just what it says, whatever its names and numbers look
        like."""
        return "version" in self.contents.facts

    def note(self, text: str, cells: Iterable[Cell] = (), needs: Option | None = None) -> None:
        self.findings.append(Finding("note", text, tuple(cells), needs=needs))

    def doubt(
        self, text: str, cells: Iterable[Cell] = (), flag: str = "", needs: Option | None = None
    ) -> None:
        self.findings.append(Finding("doubt", text, tuple(cells), flag, needs))

    def fault(
        self,
        text: str,
        cells: Iterable[Cell] = (),
        flag: str = "",
        needs: Option | None = None,
        question: str = "",
    ) -> None:
        self.faults += 1
        if self.faults <= MOST_FAULTS:
            self.findings.append(Finding("fault", text, tuple(cells), flag, needs, question))

    def report(self, finding: Finding) -> None:
        """For a finding that the three methods above cannot make, such as one with marks on a
        map."""
        self.faults += finding.level == "fault"
        self.findings.append(finding)

    def ask(
        self,
        question: str,
        usual: str,
        cause: str,
        outcomes: dict[str, str],
        cells: Iterable[Cell] = (),
        marks: Iterable[Mark] = (),
    ) -> str:
        """The user's answer to one of `QUESTIONS`; else the usual one, with a doubt."""
        answer = self.options.assume.get(question, usual)
        others = " or ".join(
            f"{question}={each}" for each in QUESTIONS[group_of(question)] if each != answer
        )
        text = f"{cause} {outcomes[answer]}".strip()
        finding = Finding("note", text, tuple(cells), "", None, question, answer, tuple(marks))
        if self.options.assume.keys().isdisjoint((question, group_of(question))):
            finding = finding._replace(
                level="doubt", flag=f"If that is wrong, pass --assume {others}."
            )
        self.findings.append(finding)
        return answer


def and_more(count: int) -> str:
    """What follows the first of so many places."""
    return f" (and {count - 1:,} more)" if count > 1 else ""
