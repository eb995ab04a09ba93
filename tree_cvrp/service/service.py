"""Answers a question about a document."""

import logging
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import assert_never

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.plan import Plan
from tree_cvrp.core.trace import Trace
from tree_cvrp.gallery import first_example, sample_plan
from tree_cvrp.scene.debugger import questions
from tree_cvrp.scene.player.show import pages_of
from tree_cvrp.scene.player.stakes import priced_unit
from tree_cvrp.scene.player.tours import whose_plan
from tree_cvrp.scene.quiz.marking import answers_token
from tree_cvrp.scene.what_if.run_difference import run_difference
from tree_cvrp.scene.words import Data
from tree_cvrp.service import replies, requests, what_if
from tree_cvrp.service.added_reform import ReformFiles
from tree_cvrp.service.class_marks import class_marks
from tree_cvrp.service.document import Change, Document, Packed, Source
from tree_cvrp.service.downloads import plan_files, tree_files
from tree_cvrp.service.editing import editor_data
from tree_cvrp.service.links import link_of
from tree_cvrp.service.losses import choices_for, final_costs_at, losses_in
from tree_cvrp.service.own_plan import change_for
from tree_cvrp.service.quiz import quiz_data, worksheet_file
from tree_cvrp.service.reading import DocumentReader, Read, RefusedError, UnknownTreeError, packed
from tree_cvrp.service.replies import Outcome
from tree_cvrp.service.runs import (
    Run,
    as_text,
    big_plan,
    fits_the_player,
    result_of,
    run_of,
    summary_of,
)
from tree_cvrp.service.wire import from_json, to_json
from tree_cvrp.service.work import Work, is_sample


class Service:
    """One serves all of a host's visitors. But for files that wait in a preview, it holds only
    caches, so a new one can take over at any question."""

    def __init__(
        self,
        first_tree: Instance | None = None,
        rule_file: Path | None = None,
        searcher: what_if.Searcher = what_if.search_here,
    ) -> None:
        self._searcher, self._opens_on_the_example = searcher, first_tree is None
        self.reforms = ReformFiles(rule_file)
        self.reader = DocumentReader(first_tree, self.reforms)

    def outcome_of(self, document: Data, request: Data) -> Outcome:
        """Both are JSON."""
        return outcome_from(
            lambda: self.answer(document_in(document), from_json(requests.Request, request))
        )

    def answer(self, document: Document, request: requests.Request) -> object:
        """Only a question that needs the document reads it."""

        def work() -> Work:
            return self.reader.read(document).work

        match request:
            case requests.Describe():
                return to_json(self._description(document, self.reader.read(document)))
            case requests.Preview(upload, choices):
                return self.reader.upload_called(upload).preview(choices)
            case requests.ReadPlan(upload):
                return to_json(self.reader.upload_called(upload).plan_for(work().instance))
            case requests.Explore():
                return self._explore(work())
            case requests.Inspect(question):
                return questions.answer(self._run_of(work()).trace, question)
            case requests.FindLosses(seconds):
                return losses_in(self._run_of(work()), seconds)
            case requests.PriceOptions(position):
                return final_costs_at(self._run_of(work()).trace, position)
            case requests.FindChoices():
                return choices_for(self._run_of(work()).trace)
            case requests.FindBreakingTree():
                return self.reforms.breaking_tree(self.reforms.load(work().reform))
            case requests.Edit():
                return editor_data(work().instance)
            case requests.Lesson():
                return self._lesson
            case requests.WorstCases():
                from tree_cvrp.scene.lesson.worst_cases import proof_page  # It loads HiGHS.

                return proof_page()
            case requests.Quiz():
                return quiz_data(work(), request)
            case requests.HandIn(name, answers):
                return replies.Answers(answers=answers_token(name, answers))
            case requests.MarkLinks(text):
                return class_marks(text)
            case requests.MakeWorksheet():
                return worksheet_file(work(), request)
            case requests.Shorten(from_today):
                added = self.reforms.load(work().reform)
                return what_if.shortened(work(), self._searcher, from_today, added)
            case requests.RankDepots():
                return what_if.ranked_depots(work(), self.reforms)
            case requests.Tip():
                return what_if.tipping_of(work(), request, self.reforms)
            case requests.ListDownloads(deliveries):
                return self._offer(work(), deliveries)
            case requests.Download():
                return self._download(work(), request)
            case _:
                assert_never(request)

    def _description(self, document: Document, read: Read) -> replies.Description:
        opened, brought, work, upload = read
        is_packed = isinstance(document.source, Packed) and document.source.key == opened.key
        marked = (work.marked or work).instance
        invented = sample_plan(work.instance)
        return replies.Description(
            opened=None if is_packed else replies.Opened(source=packed(opened), changes=brought),
            upload=upload,
            title=marked.title,
            nodes=len(work.instance),
            capacity=f"{work.instance.capacity:f}",
            about=work.about,
            notices=list(work.instance.notices),
            warnings=list(work.instance.warnings),
            isSample=is_sample(marked),
            isAsOpened=work.instance is opened.instance and not (work.choices or work.searched),
            price=str(work.price or ""),
            pricedUnit=priced_unit(work.instance),
            samplePlan=change_for(invented) if invented else None,
            lapsed=work.lapsed,
            link=link_of(work),
        )

    def _run_of(self, work: Work) -> Run:
        return run_of(work, self.reforms.load(work.reform))

    def _explore(self, work: Work) -> replies.RunData | replies.TooBig:
        if not fits_the_player(work):
            return replies.TooBig(summary=summary_of(big_plan(work), work.today))
        added = self.reforms.load(work.reform)
        run, marked, searched = run_of(work, added), work.marked, work.searched
        is_first = self._opens_on_the_example and work.instance == first_example()
        has_stakes = any(work.stakes) and not run.trace.failure
        stakes = work.today and hash((work.today.title, work.today.trips)), work.price
        return replies.RunData(
            id=f"{run.id} {marked and marked.key} {searched and hash(searched.routes)} {stakes}",
            scene=run.scene,
            searched=as_text(what_if.searched_scene(work, searched)) if searched else "",
            deliveries=list(pages_of(run.trace.plan, work.stakes)) if has_stakes else None,
            difference=what_if.difference_in(work, added),
            runDifference=run_difference(self._run_of(marked).trace, run.trace) if marked else None,
            isTheFirstExample=is_first and not added.version,
            added=self.reforms.described(added, run.finding),
            choicesProblem=run.choices_problem,
        )

    @cached_property
    def _lesson(self) -> replies.LessonData:
        from tree_cvrp.scene.lesson.build import lesson  # It loads numpy and HiGHS.

        return replies.LessonData(lesson=as_text(lesson()))

    def _in_view(self, work: Work, deliveries: bool) -> Plan | Trace:
        if deliveries and work.searched:
            return work.searched
        return result_of(work, self.reforms.load(work.reform))

    def _offer(self, work: Work, deliveries: bool) -> replies.Offer:
        result = self._in_view(work, deliveries)
        if isinstance(result, Trace) and result.failure:
            whose = "The added reform has stopped the run"
        else:
            whose = whose_plan(result if isinstance(result, Plan) else result.plan)
        return replies.Offer(
            tree=[(file.label, file.ending) for file in tree_files(work.instance)],
            plan=[(file.label, file.ending) for file in plan_files(result)],
            whose=whose + ", for the what-if" * bool(work.marked),
        )

    def _download(self, work: Work, request: requests.Download) -> replies.File:
        files = tree_files(work.instance)
        if request.ending not in (file.ending for file in files):
            result = self._in_view(work, request.view.get("mode") == "vehicles")
            # A saved run has no searched plan in it, so it has no difference between two either.
            has_another = work.searched and result is not work.searched
            added = self.reforms.load(work.reform)
            difference = None if has_another else what_if.difference_in(work, added)
            files = plan_files(result, difference, work.stakes)
        for file in files:
            if file.ending == request.ending:
                return replies.file_reply(file.name, file.contents(request.view))
        raise InputError(f"{quoted(request.ending)} is no longer on offer. Open the menu again.")


def _lacking(error: ModuleNotFoundError) -> Outcome:
    library = str(error.name).partition(".")[0]
    problem = f"That needs the library {library}, which is not installed."
    return Outcome(problem=problem, missing=library)


def outcome_from(answer: Callable[[], object]) -> Outcome:
    """It raises nothing but `Unwanted`, so that no page is left waiting."""
    try:
        return Outcome(answer=answer())
    except RefusedError as error:
        refused = Outcome(problem=error.problem, refused=to_json(error.refusal))
        cause = error.__cause__
        return refused | _lacking(cause) if isinstance(cause, ModuleNotFoundError) else refused
    except UnknownTreeError:
        return Outcome(needsTheTree=True)
    except InputError as error:
        return Outcome(problem=error.problem)
    except ModuleNotFoundError as error:
        return _lacking(error)
    except Exception as error:
        logging.getLogger(__name__).exception("A question failed")
        fault = f"a fault in tree-cvrp ({type(error).__name__})"
        return Outcome(problem=f"That failed, through {fault}. Your work is kept.")


def document_in(given: Data) -> Document:
    """A damaged change is refused by itself, so that the rest of the work is not lost with it."""
    changes: list[Change] = []
    place = None
    try:
        source = from_json(Source, given["source"])
        for place in range(len(given.get("changes", ()))):
            changes.append(from_json(Change, given["changes"][place]))
    except TypeError:
        mend = (
            "Open the tree's file, or pick a sample." if place is None else "A change is left out."
        )
        problem = f"What this browser kept is damaged. {mend}"
        raise RefusedError(problem, replies.Refusal(change=place)) from None
    return Document(source, changes)
