"""Files that a visitor has given, and all that they have said about them in the preview."""

from collections.abc import Hashable
from pathlib import PurePath
from typing import Any

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance, writable
from tree_cvrp.core.units import UnitNames
from tree_cvrp.formats.findings import Cell, Finding
from tree_cvrp.formats.load import File, contents_of
from tree_cvrp.formats.meaning.roles import NO_ROADS
from tree_cvrp.formats.options import UPLOAD_LIMITS, Options
from tree_cvrp.formats.reading import Reading, examine
from tree_cvrp.formats.tables import Contents
from tree_cvrp.plans.read import is_a_plan, read_plan
from tree_cvrp.scene.preview.table import preview
from tree_cvrp.scene.words import Data
from tree_cvrp.service.cache import Cache
from tree_cvrp.service.document import UsePlan
from tree_cvrp.service.own_plan import change_for

_TEXT_FIELDS = ("capacity", "depot", "spanning_tree", "leaf_demand", "encoding", "crs")


class Upload:
    def __init__(self, files: list[File], name: str, in_view: Instance | None = None) -> None:
        self.id, self.files = name, files
        self._contents: Cache[Contents] = Cache(1)
        self._readings: Cache[tuple[Contents | None, Reading]] = Cache(1)
        self._has_only_roads = self._has_only_stops = False
        self._choices: Data = {}
        self.roads: File | None = None

        is_a_plan_file = in_view and len(files) == 1 and is_a_plan(files[0], in_view, _options({}))
        self.is_a_plan_for = in_view if is_a_plan_file else None
        if is_a_plan_file:
            return
        _, reading = self._read({})
        self.needs_preview = bool(reading.of_level("fault") or reading.of_level("doubt"))
        road_map = reading.road_map
        self.roads = next((f for f in files if road_map and f.source == road_map.source), None)
        self._names = set(reading.names)
        self._has_only_roads = bool(road_map and not road_map.stops)
        self._has_only_stops = any(NO_ROADS in fault.text for fault in reading.of_level("fault"))

    def after(self, last: "Upload | None") -> "Upload":
        """Stops are put on the roads that were opened last, and roads under the stops that were."""
        if last and len(self.files) == 1:
            if last.roads and self._has_only_stops:
                return Upload([last.roads, *self.files], self.id)
            if last._has_only_stops and self._has_only_roads:
                return Upload([*self.files, last.files[0]], self.id)
        return self

    def preview(self, choices: Data) -> Data:
        self._choices = choices = choices or self._choices
        contents, reading = self._read(choices)
        source = " and ".join(file.source for file in self.files)
        data: Data = _sendable(
            preview(contents, reading, _options(choices)) | {"choices": choices, "source": source}
        )
        return data

    def instance(self, choices: Data) -> Instance:
        _, reading = self._read(choices)
        instance, main = reading.result(flags=False), self.roads or self.files[0]
        instance.title = instance.title or writable(PurePath(main.source).stem)
        return instance

    def plan_for(self, instance: Instance) -> UsePlan:
        return change_for(read_plan(self.files[-1], instance, _options({})))

    def _read(self, choices: Data) -> tuple[Contents | None, Reading]:
        options = _options(choices)
        return self._readings.get(repr(options), lambda: self._examined(options))

    def _examined(self, options: Options) -> tuple[Contents | None, Reading]:
        # Only these change the tables themselves. The demand's column and the depot's name make
        # stops of areas, and a VRPLIB file is cut by its depot and its spanning tree.
        is_on_the_map = self.roads and (options.depot in self._names or "," in f"{options.depot}")
        parsed_with: Hashable = (
            options.encoding,
            options.layers,
            options.columns.get("demand"),
            None if is_on_the_map else options.depot,
            None if self.roads else options.spanning_tree,
        )
        contents = None
        try:
            contents = self._contents.get(parsed_with, lambda: contents_of(self.files, options))
            return contents, examine(contents, options)
        except InputError as error:
            return contents, Reading(
                [Finding("fault", error.problem, needs=error.needs)], {}, [], None
            )


def _options(choices: Data) -> Options:
    texts: dict[str, Any] = {name: choices.get(name, "").strip() or None for name in _TEXT_FIELDS}
    return Options(
        **texts,
        limits=UPLOAD_LIMITS,
        layers=tuple(choices.get("layers", ())),
        units=UnitNames(choices.get("length_unit", ""), choices.get("load_unit", "")),
        columns=choices.get("columns", {}),
        assume=choices.get("assume", {}),
        corrections={
            Cell(table, row, column): text for table, row, column, text in choices.get("typed", ())
        },
        left_out=frozenset((table, row) for table, row in choices.get("leftOut", ())),
    )


def _sendable(value: Any) -> Any:
    """A cell may hold half of a surrogate pair, which no message to the browser can carry."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, dict):
        return {key: _sendable(item) for key, item in value.items()}
    return [_sendable(item) for item in value] if isinstance(value, list | tuple) else value
