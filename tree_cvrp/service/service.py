"""Answers the pages' requests."""

import base64
import json
import logging
from collections import deque
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import assert_never
from weakref import WeakValueDictionary

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.instance import Instance
from tree_cvrp.formats.load import File
from tree_cvrp.gallery import first_example, samples
from tree_cvrp.scene.debugger import questions
from tree_cvrp.scene.quiz.marking import answers_token
from tree_cvrp.scene.words import Data
from tree_cvrp.service import requests, what_if
from tree_cvrp.service.added_reform import ReformFiles
from tree_cvrp.service.class_marks import class_marks
from tree_cvrp.service.downloads import FileGroup, result_files, tree_files
from tree_cvrp.service.editing import after_pasting, editor_data, generated
from tree_cvrp.service.quiz import quiz_data, worksheet_file
from tree_cvrp.service.runs import big_plan, fits_the_player, run_of, summary_of
from tree_cvrp.service.upload import Upload
from tree_cvrp.service.work import Work, choices_of, restored, retitled

_KEPT_ALIVE = 4


class UnknownTreeError(Exception):
    """The browser sent only the key of a big tree, and this process does not have it. It must send
    all of it."""


class Service:
    """One serves all visitors. It holds only caches, so a new one can take over at any request."""

    def __init__(
        self,
        opening_tree: Instance | None = None,
        rule_file: Path | None = None,
        searcher: what_if.Searcher = what_if.search_here,
    ) -> None:
        self._opening_tree, self._searcher = opening_tree, searcher
        self.reforms = ReformFiles(rule_file)
        # A host holds on to each of its visitors' work and upload. The latest few are held here
        # too.
        self._works: WeakValueDictionary[str, Work] = WeakValueDictionary()
        self._uploads: WeakValueDictionary[str, Upload] = WeakValueDictionary()
        self._latest_works: deque[Work] = deque(maxlen=_KEPT_ALIVE)
        self._latest_uploads: deque[Upload] = deque(maxlen=1)

    @cached_property
    def opening_work(self) -> Work:
        return Work(self._opening_tree or first_example(), opening=True)

    def work_of(self, stored: Data) -> Work:
        """From the form in which the browser stores it."""
        try:
            if stored["tree"] is None:
                return self.opening_work
            if "key" not in stored["tree"]:
                return self._remembered(restored(stored))
            known = self._works.get(stored["tree"]["key"])
            if known is None:
                raise UnknownTreeError
            wanted = (choices_of(stored), bool(stored["opening"]))
            if wanted == (known.choices, known.opening):
                return known
            return self._remembered(replace(known, choices=wanted[0], opening=wanted[1]))
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError):
            raise InputError(
                "The tree that this browser kept is damaged. Open its file, or pick a sample."
            ) from None

    def new_work(self, instance: Instance) -> Work:
        return self._remembered(Work(retitled(instance)))

    def _remembered(self, work: Work) -> Work:
        self._works[work.key] = work
        self._latest_works.append(work)
        return work

    def upload(self, files: list[File], after: Upload | None) -> Upload:
        upload = Upload(files)
        if after and after.is_map and upload.has_only_stops and len(files) == 1:
            upload = Upload([after.files[0], *files])
        self._uploads[upload.id] = upload
        self._latest_uploads.append(upload)
        return upload

    def reply_to(self, message: Data, work: Work) -> Data:
        """For a request as JSON. It never raises: a reply with a `problem` says what went wrong."""
        try:
            return self.answer(requests.request_of(message), work)
        except InputError as error:
            return {"problem": error.problem}
        except ModuleNotFoundError as error:
            library = str(error.name).partition(".")[0]
            return {
                "problem": f"That needs the library {library}, which is not installed.",
                "missing": library,
            }
        except Exception as error:  # The page must not be left waiting, whatever the fault.
            logging.getLogger(__name__).exception("%s failed", message.get("type"))
            return {
                "problem": (
                    f"That failed, through a fault in tree-cvrp ({type(error).__name__}). Your work"
                    " is kept."
                )
            }

    def answer(self, request: requests.Request, work: Work) -> Data:
        match request:
            case requests.DescribeWork():
                return self._remembered(work).described
            case requests.OpenSample(title):
                if title not in samples():
                    raise InputError(
                        f"There is no sample called {quoted(title)}. Pick one from the list."
                    )
                return self.new_work(samples()[title]).described
            case requests.ChangeCapacity(capacity):
                return self.new_work(work.instance.with_capacity(capacity.strip())).described
            case requests.Generate():
                return self.new_work(generated(request)).described
            case requests.Paste():
                return self.new_work(after_pasting(work.instance, request)).described
            case requests.UploadFiles(files, after):
                upload = self.upload(
                    [File(base64.b64decode(data), name) for name, data in files],
                    self._uploads.get(after),
                )
                return {"upload": upload.id, "needsPreview": upload.needs_preview}
            case requests.Preview(upload_id, choices):
                return self._upload_called(upload_id).preview(choices)
            case requests.OpenUpload(upload_id, choices):
                return self.new_work(self._upload_called(upload_id).instance(choices)).described
            case requests.Explore(reform):
                return self._explore(work, reform)
            case requests.Inspect(question, reform):
                return questions.answer(run_of(work, self.reforms.load(reform)).trace, question)
            case requests.FindBreakingTree(reform):
                return self.reforms.breaking_tree(self.reforms.load(reform))
            case requests.Edit():
                return editor_data(work)
            case requests.Lesson():
                return {"lesson": self._lesson}
            case requests.Quiz():
                return quiz_data(work, request)
            case requests.HandIn(name, answers):
                return {"answers": answers_token(name, answers)}
            case requests.MarkLinks(text):
                return class_marks(text)
            case requests.Worksheet():
                return worksheet_file(work, request)
            case requests.WhatIf():
                return what_if.what_if(work, request)
            case requests.Shorten():
                return what_if.shortened(work, request, self._searcher)
            case requests.RankDepots():
                return what_if.ranked_depots(work, request)
            case requests.ListDownloads(with_run, reform, view):
                groups = self.downloads(work, reform if with_run else None, view)
                return {
                    "groups": [
                        [caption, [[file.label, file.name] for file in files]]
                        for caption, files in groups
                    ]
                }
            case requests.Download():
                return self._download(work, request)
            case _:
                assert_never(request)

    def _upload_called(self, upload_id: str) -> Upload:
        if (upload := self._uploads.get(upload_id)) is None:
            raise InputError("The file is no longer at hand. Open it again.")
        return upload

    def _explore(self, work: Work, reform: str) -> Data:
        if not fits_the_player(work):
            return {"summary": summary_of(big_plan(work))}
        added = self.reforms.load(reform)
        run = run_of(work, added)
        return {
            "id": run.id,
            "tree": work.key,
            "scene": run.scene,
            "welcome": work.opening and not self._opening_tree and not added.version,
            "added": self.reforms.described(added, run.finding),
            # The choices may fit again once a broken rule is mended.
            "choicesProblem": "" if added.problem else run.choices_problem,
        }

    @cached_property
    def _lesson(self) -> str:
        from tree_cvrp.scene.lesson.build import lesson  # It loads numpy and HiGHS.

        return json.dumps(lesson(), separators=(",", ":"))

    def downloads(self, work: Work, reform: str | None, view: Data) -> list[FileGroup]:
        """With no reform named, not even an empty one, only the tree itself is offered."""
        if reform is None:
            return [tree_files(work.instance)]
        if shown := what_if.plan_in_view(work, view):
            return [tree_files(work.instance), *result_files(*shown)]
        result = (
            run_of(work, self.reforms.load(reform)).trace
            if fits_the_player(work)
            else big_plan(work)
        )
        return [tree_files(work.instance), *result_files(result)]

    def _download(self, work: Work, request: requests.Download) -> Data:
        for reform in (None, request.reform):
            groups = self.downloads(work, reform, request.view)
            for file in (file for group in groups for file in group.files):
                if file.name == request.name:
                    return {
                        "name": file.name,
                        "contents": base64.b64encode(file.contents(request.view)).decode(),
                    }
        raise InputError(f"{quoted(request.name)} is no longer on offer. Open the menu again.")
