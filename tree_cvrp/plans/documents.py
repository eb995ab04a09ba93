"""Plans as JSON or as Python lists: our own plans and traces, or lists of names."""

import json
from typing import Any

from tree_cvrp.core.errors import InputError
from tree_cvrp.formats.tables import Exact
from tree_cvrp.plans.stops import WrittenStop, WrittenTrip

_TRIPS, _STOPS = ("tours", "trips", "routes"), ("deliveries", "stops")


def parsed(text: str, source: str) -> Any:
    try:
        return json.loads(text, parse_float=Exact, parse_int=Exact)
    except json.JSONDecodeError as error:
        problem = f"{source}, line {error.lineno}: it is no valid JSON ({error.msg})"
    except RecursionError:
        problem = f"{source}: it is nested too deeply for a plan"
    raise InputError(f"{problem}. Correct it, or save the plan again.")


def _list_under(record: Any, keys: tuple[str, ...]) -> list[Any] | None:
    if isinstance(record, dict):
        record = next((record[key] for key in keys if key in record), None)
    return list(record) if isinstance(record, list | tuple) else None


def tours_in(document: Any) -> list[Any] | None:
    """A trace's tours are those of its steps, end to end."""
    if isinstance(document, dict) and (steps := _list_under(document, ("steps",))) is not None:
        return [tour for step in steps for tour in _list_under(step, _TRIPS) or ()]
    return _list_under(document, _TRIPS)


def document_trips(document: Any, source: str) -> list[WrittenTrip]:
    tours = tours_in(document)
    if tours is None:
        raise InputError(f'{source}: it has no list of "tours". Give one, as `solve --json` does.')
    trips = []
    for number, tour in enumerate(tours, 1):
        place, stops = f"tour {number}", _list_under(tour, _STOPS)
        vehicles = str(tour.get("vehicles", 1)) if isinstance(tour, dict) else "1"
        if stops is None or not vehicles.isdecimal() or len(vehicles) > 80:
            raise InputError(
                f'{source}, {place}: write it as a list of names, or with "deliveries" and a whole'
                ' number of "vehicles".'
            )
        trips.append(WrittenTrip("", [_stop(stop, place) for stop in stops], int(vehicles)))
    return trips


def _stop(stop: Any, place: str) -> WrittenStop:
    if isinstance(stop, dict):
        stop = stop.get("node", stop.get("name", "")), stop.get("amount")
    name, amount = stop if isinstance(stop, list | tuple) and len(stop) == 2 else (stop, None)
    if not isinstance(amount, str):
        amount = "" if amount is None else Exact(amount)
    return WrittenStop(str(name).strip(), amount, place)
