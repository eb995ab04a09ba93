"""From a document to its work: the source is read, and then each change is applied."""

import base64
import hashlib
from functools import cached_property
from typing import NamedTuple

from tree_cvrp.core.errors import InputError, quoted
from tree_cvrp.core.geography import Geography
from tree_cvrp.core.instance import Instance
from tree_cvrp.core.progress import reporting
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.link import from_token, pack
from tree_cvrp.formats.load import File
from tree_cvrp.formats.options import FILE_LIMITS
from tree_cvrp.gallery import first_example, samples
from tree_cvrp.scene.words import Data
from tree_cvrp.service import document as doc
from tree_cvrp.service.added_reform import ReformFiles
from tree_cvrp.service.cache import MEGABYTE, Cache
from tree_cvrp.service.changing import after, retitled
from tree_cvrp.service.editing import AnotherTreeError, generated
from tree_cvrp.service.links import changes_in
from tree_cvrp.service.replies import Refusal
from tree_cvrp.service.upload import Upload
from tree_cvrp.service.work import Work, bytes_of

_DAMAGED = "The tree that this browser kept is damaged. Open its file, or pick a sample."
_HELD = "That tree was too big for a link, so only the tab that opened it has it. Open its file."
_GROWTH_IN_READING = 30
"""How many bytes of memory a byte of a file takes, once it is a table."""


class UnknownTreeError(Exception):
    """Only the key of a big tree was sent, and this process does not have it."""


class RefusedError(Exception):
    def __init__(self, problem: str, refusal: Refusal) -> None:
        self.problem, self.refusal = problem, refusal


class Read(NamedTuple):
    opened: Work
    brought: list[doc.Change]
    """The changes that came with the source, as a link's do."""
    work: Work
    upload: str


def packed(work: Work) -> doc.Packed:
    instance = work.instance
    return doc.Packed(pack(instance), list(instance.notices), list(instance.warnings), work.key)


class DocumentReader:
    def __init__(self, first_tree: Instance | None, reforms: ReformFiles) -> None:
        self._first_tree, self._reforms = first_tree, reforms
        self._works: Cache[Work] = Cache(150 * MEGABYTE, lambda work: bytes_of(work.instance))
        self._uploads: Cache[Upload] = Cache(
            150 * MEGABYTE,
            lambda upload: _GROWTH_IN_READING * sum(len(file.data) for file in upload.files),
        )

    @cached_property
    def first(self) -> Work:
        return Work(self._first_tree or first_example())

    def read(self, document: doc.Document) -> Read:
        """Raises a RefusedError that says which part cannot be taken."""
        source = document.source
        try:
            if isinstance(source, doc.Files):
                in_view = self._tree_of(source.in_view) if source.in_view else None
                self.take(_files_in(source), source.upload, source.after, in_view)
                source = doc.Uploaded(source.upload)
            opened = self._opened(source)
            brought = []
            if isinstance(source, doc.Linked):
                brought = [*source.before, *changes_in(source, opened.instance)]
        except InputError as error:
            raise RefusedError(error.problem, Refusal(change=None)) from None
        except ModuleNotFoundError as error:
            raise RefusedError("", Refusal(change=None)) from error
        changes = [*brought, *document.changes]
        names = [opened.key]
        for change in changes:
            names.append(hashlib.sha256(f"{names[-1]} {change!r}".encode()).hexdigest())
        done, work = len(changes), None
        while done and not (work := self._works.find(names[done])):
            done -= 1
        work = work or opened
        for at in reporting(range(done, len(changes)), every=5):
            place = at - len(brought) if at >= len(brought) else None
            work = self._after(work, changes[at], opened, names[at + 1], place)
        return Read(
            opened, brought, work, source.upload if isinstance(source, doc.Uploaded) else ""
        )

    def _tree_of(self, document: doc.Document) -> Instance | None:
        try:
            return self.read(document).work.instance
        except RefusedError:
            return None

    def _after(
        self, work: Work, change: doc.Change, opened: Work, name: str, place: int | None
    ) -> Work:
        try:
            return self._works.get(name, lambda: after(work, change, opened, self._reforms))
        except InputError as error:
            raise RefusedError(error.problem, Refusal(change=place)) from None
        except AnotherTreeError as error:
            another = packed(Work(retitled(error.instance)))
            raise RefusedError("", Refusal(change=place, opens=another)) from None

    def _opened(self, source: doc.Source) -> Work:
        if isinstance(source, doc.FirstTree):
            return self.first
        if isinstance(source, doc.Linked):
            return self._opened(source.tree)
        if isinstance(source, doc.Packed) and (known := self._works.find(source.key)):
            return known
        name = hashlib.sha256(repr(source).encode(errors="replace")).hexdigest()
        work = self._works.get(name, lambda: Work(retitled(self._instance_of(source))))
        return self._works.get(work.key, lambda: work)

    def _instance_of(self, source: doc.Source) -> Instance:
        match source:
            case doc.Packed(token, notices, warnings):
                if not token:
                    raise UnknownTreeError
                instance = from_token(token, "The tree that this browser kept", FILE_LIMITS)
                # Some notices come with any copy of the tree.
                own = (*instance.notices, *warnings)
                return instance.with_notices([n for n in notices if n not in own], warnings)
            case doc.Token(token):
                if not token:
                    raise InputError(_HELD)
                return from_token(token)
            case doc.Sample(title):
                if title not in samples():
                    raise InputError(
                        f"There is no sample called {quoted(title)}. Pick one from the list."
                    )
                return samples()[title]
            case doc.Generated():
                return generated(source)
            case doc.Drawn(tree):
                return _drawn(tree)
            case doc.Uploaded(upload_id, choices):
                upload = self.upload_called(upload_id)
                if upload.is_a_plan_for:
                    plan = upload.plan_for(upload.is_a_plan_for)
                    raise RefusedError("", Refusal(change=None, plan=plan))
                if choices is None and upload.needs_preview:
                    raise RefusedError("", Refusal(change=None, preview=upload.id))
                return upload.instance(choices or {})
        raise TypeError(f"{type(source).__name__} is read elsewhere.")

    def take(self, files: list[File], name: str, last: str, in_view: Instance | None) -> Upload:
        before = self._uploads.find(last)
        return self._uploads.get(name, lambda: Upload(files, name, in_view).after(before))

    def upload_called(self, upload_id: str) -> Upload:
        if (upload := self._uploads.find(upload_id)) is None:
            raise InputError("The file is no longer at hand. Open it again.")
        return upload


def _files_in(source: doc.Files) -> list[File]:
    return [File(base64.b64decode(data), name) for name, data in source.files]


def _drawn(tree: Data) -> Instance:
    try:
        rows, units = tree["rows"], UnitNames(**tree.get("units", {}))
        about = {name: tree.get(name, "") for name in ("title", "description")}
        instance = Instance(rows, tree["capacity"], units=units, **about)
        if drawn := tree.get("map"):
            positions = {row[0]: point for row, point in zip(rows, drawn["points"], strict=True)}
            bends = {(rows[row][1], rows[row][0]): via for row, via in drawn["bends"]}
            instance = instance.with_geography(
                Geography(positions, bends, bool(drawn["lonlat"]), drawn.get("crs", ""))
            )
        if original := tree.get("cutFrom"):
            instance = instance.edited_from(from_token(original, "Its network", FILE_LIMITS))
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError):
        raise InputError(_DAMAGED) from None
    return instance
