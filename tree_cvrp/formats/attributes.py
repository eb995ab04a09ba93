"""Nodes and edges that carry named attributes, as in GraphML, GML, node-link JSON and networkx."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from tree_cvrp.core.errors import InputError, did_you_mean, quoted
from tree_cvrp.formats import columns
from tree_cvrp.formats.network import Edge, Network
from tree_cvrp.formats.numerals import Exact, plain_numbers
from tree_cvrp.formats.parent_list import without_point_zero

Attributes = Mapping[Any, Any]


def text_of(value: object) -> str:
    if isinstance(value, Exact):
        return value
    if isinstance(value, int | float):
        return Exact(value)
    return "" if value is None else str(value).strip()


def values_of(
    records: Sequence[Attributes], role: str, source: str, notices: list[str], fallbacks: Sequence[str] = ()
) -> list[str]:
    """Each record's value for a role, under whichever of the usual names the file uses."""
    spellings: dict[str, list[str]] = {}
    for written in dict.fromkeys(key for record in records for key in record if isinstance(key, str)):
        spellings.setdefault(written.strip().lower(), []).append(written)
    keys = list(spellings)
    column = columns.choose(keys, role, source)
    key = next((key for key in fallbacks if key in spellings), None) if column is None else keys[column]
    if key is None:
        return [""] * len(records)
    if key != role and role in ("length", "demand"):
        notices.append(f"The attribute {quoted(key)} was used as the {role}.")
    return [text_of(next((record[k] for k in spellings[key] if k in record), None)) for record in records]


def numbers_of(
    records: Sequence[Attributes], role: str, source: str, notices: list[str], fallbacks: Sequence[str] = ()
) -> list[str]:
    plain, said = plain_numbers(values_of(records, role, source, notices, fallbacks), lambda _: source)
    notices += said
    return plain


def facts_of(attributes: Attributes, source: str) -> dict[str, str]:
    simple = [{key: value for key, value in attributes.items() if not isinstance(value, dict | list)}]
    facts = {
        "capacity": numbers_of(simple, "capacity", source, [])[0],
        "depot": values_of(simple, "depot", source, [])[0],
        "title": text_of(simple[0].get("title")),
        "description": text_of(simple[0].get("description")),
    }
    return {key: value for key, value in facts.items() if value}


def distinct_names(labels: Iterable[str], notices: list[str]) -> list[str]:
    """Labels may repeat, but names may not: later ones get a number."""
    wanted = [" ".join(label.split()) if "\n" in label else label for label in labels]
    taken, names, renamed = set(wanted), [], []
    last_number: dict[str, int] = {}
    for label in wanted:
        name = label
        if label in last_number:
            while name in taken:
                last_number[label] += 1
                name = f"{label} ({last_number[label]})"
            taken.add(name)
            renamed.append(name)
        last_number.setdefault(label, 1)
        names.append(name)
    if renamed:
        notices.append(f"Repeated names were numbered, {len(renamed):,} in all, as in {quoted(renamed[0])}.")
    return names


def network_of(
    source: str,
    nodes: Sequence[tuple[object, Attributes]],
    edges: Sequence[tuple[object, object, Attributes]],
    graph: Attributes,
    directed: bool,
) -> Network:
    network = Network(source, directed, facts=facts_of(graph, source))
    notices, ids, records = network.notices, [text_of(id_) for id_, _ in nodes], [data for _, data in nodes]
    labels = values_of(records, "label", source, notices)
    names = distinct_names((label or id_ for label, id_ in zip(labels, ids, strict=True)), notices)
    for id_, name in zip(ids, names, strict=True):
        if id_ in network.aliases:
            raise repeated_id_error(source, id_)
        network.aliases[id_] = name
    network.demands = dict(zip(names, numbers_of(records, "demand", source, notices), strict=True))

    # yEd has no length attribute; people type the length as the edge's label.
    edge_records = [data for _, _, data in edges]
    labelled = all(text_of(data.get("label", 0))[:1].isdigit() for data in edge_records)
    lengths = numbers_of(edge_records, "length", source, notices, ["label"] if labelled else [])
    for number, ((start, end, _), length) in enumerate(zip(edges, lengths, strict=True), 1):
        place = f"{source}, edge {number}"
        network.add_edge(Edge(_name(network, start, place), _name(network, end, place), length, place))
    return network


def repeated_id_error(source: str, id_: str) -> InputError:
    return InputError(f"{source}: two nodes have the id {quoted(id_)}. Give each its own.")


def _name(network: Network, end: object, place: str) -> str:
    id_ = text_of(end)
    name = network.aliases.get(id_, network.aliases.get(without_point_zero(id_)))
    if name is None and id_ not in network.demands:
        mend = did_you_mean(id_, network.aliases) or "Add that node, or correct the edge."
        raise InputError(f"{place}: it ends at {quoted(id_)}, which is not among the nodes. {mend}")
    return id_ if name is None else name
