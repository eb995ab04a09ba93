"""What the user has said about a file, and what has been found so far."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from tree_cvrp.core.rows import MOST_FAULTS
from tree_cvrp.formats.findings import QUESTIONS, Cell, Finding, Mark, group_of
from tree_cvrp.formats.meaning.table_roles import TableRoles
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
        """A file that we saved means just what it says, whatever its cells look like."""
        return "version" in self.contents.facts

    @property
    def source(self) -> str:
        return self.contents.source

    def note(self, text: str, cells: Iterable[Cell] = (), **more: Any) -> None:
        """Here and below, `more` fills the other fields of a `Finding`."""
        self.findings.append(Finding("note", text, tuple(cells), **more))

    def doubt(self, text: str, cells: Iterable[Cell] = (), **more: Any) -> None:
        self.findings.append(Finding("doubt", text, tuple(cells), **more))

    def fault(self, place: str, problem: str, cells: Iterable[Cell] = (), **more: Any) -> None:
        self.faults += 1
        if self.faults <= MOST_FAULTS:
            self.findings.append(Finding("fault", f"{place}: {problem}", tuple(cells), **more))

    def row_fault(self, part: TableRoles, row: int, problem: str, *roles: str) -> None:
        self.fault(part.table.place(row), problem, part.at([row], *roles))

    def ask(
        self,
        question: str,
        usual: str,
        cause: str,
        outcomes: dict[str, str],
        cells: Iterable[Cell] = (),
        marks: Sequence[Mark] = (),
    ) -> str:
        """The user's answer to one of `QUESTIONS`; else the usual one, with a doubt."""
        assume, group = self.options.assume, group_of(question)
        answer = assume.get(question, usual)
        text = f"{cause} {outcomes[answer]}".strip()
        if question in assume or group in assume:
            self.note(text, cells, question=question, answer=answer, marks=marks)
        else:
            others = [f"{question}={each}" for each in QUESTIONS[group] if each != answer]
            flag = f"If that is wrong, pass --assume {' or '.join(others)}."
            self.doubt(text, cells, flag=flag, question=question, answer=answer, marks=marks)
        return answer
