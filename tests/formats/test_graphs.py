import json
from decimal import Decimal

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.trees import awkward, tree
from tree_cvrp import InputError, from_networkx, solve, to_networkx
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options

PAIR = tree("yard,,,0 / barn,yard,2.5,4")
NODES = [{"id": 1}, {"id": 0, "demand": 1}]
LINKS = [{"source": 1, "target": 0, "length": 2}]

YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="g" yfiles.type="nodegraphics"/><key for="edge" id="e" yfiles.type="edgegraphics"/>
<key for="node" id="d" attr.name="Demand" attr.type="double"><default>0</default></key>
<graph edgedefault="directed">
<node id="n0"><data key="g"><y:ShapeNode><y:NodeLabel>yard</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="d">4</data><data key="g"><y:ShapeNode><y:NodeLabel>barn</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n0" target="n1"><data key="e"><y:PolyLineEdge><y:EdgeLabel>2.5</y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph></graphml>"""  # noqa: E501

FORMS = {
    "yed.graphml": YED,
    "a.gml": 'graph [ node [ id 7 label "yard" ] node [ id 8 label "barn" load 4 ] edge [ source 7 target 8 dist 2.5 ] ]',  # noqa: E501
    "nested.json": {
        "name": "yard",
        "children": [{"Name": " barn ", "Distance (km)": "2,5", "value": 4}],
    },
    "by-position.json": {
        "nodes": [{"name": "yard"}, {"name": "barn", "demand": 4}],
        "links": [{"source": 0, "target": 1.0, "weight": 2.5}],
    },
    "by-name.json": {
        "nodes": [{"name": "yard"}, {"name": "barn", "quantity": 4}],
        "edges": [
            {"from": "yard", "to": "barn", "length": 2.5},
            {"from": "barn", "to": "yard", "length": 2.5},
        ],
    },
    "rows.json": [
        {"id": "yard", "parent": None},
        {"id": "barn", "parent": "yard", "length": 2.5, "demand": 4},
    ],
}


def opened(document, name="tree.json", capacity=10, encoding="utf-8", **options):
    text = document if isinstance(document, str) else json.dumps(document)
    return load(text.encode(encoding), name, Options(capacity, **options))


@pytest.mark.parametrize("name", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_form_opens_by_its_extension_or_its_content(name, encoding):
    assert (
        opened(FORMS[name], name, encoding=encoding)
        == opened(FORMS[name], "pasted", encoding=encoding)
        == PAIR
    )


@pytest.mark.parametrize("key", ["links", "edges"])
def test_node_link_ids_are_not_positions(key):
    assert solve(opened({"nodes": NODES, key: LINKS}, capacity=1, depot="1")).cost == 4


def test_the_depot_can_be_given_by_label_or_by_id():
    assert (
        opened(YED, "a.graphml", depot="n1").depot
        == opened(YED, "a.graphml", depot="barn").depot
        == "barn"
    )


def test_nested_nodes_get_distinct_names():
    instance = opened({"children": [{"name": "x", "value": 1}, {"name": "x", "value": 2}]})
    assert instance.names == ["n0", "x", "x (2)"]


def nested_path(size):
    return '{"children": [' * (size - 1) + '{"demand": 1}' + "]}" * (size - 1)


def test_nesting_has_a_stated_limit():
    assert solve(opened(nested_path(400), capacity=1)).cost == 798
    for size in (401, 1501, 100_000):
        with pytest.raises(InputError, match="limit of 400 levels"):
            opened(nested_path(size))


@pytest.mark.parametrize(
    ("name", "document", "message"),
    [
        ("a.json", '{"nodes": [\n,]}', "a.json, line 2, column 1"),
        ("a.json", {"colour": "red"}, "holds no tree"),
        (
            "a.json",
            {"nodes": NODES, "links": [{"source": 1, "target": 5}]},
            'edge 1: it ends at "5"',
        ),
        ("a.json", {"nodes": [{"id": 1}, {"id": 1}], "links": []}, 'two nodes have the id "1"'),
        ("a.json", {"version": 4, "tree": []}, "format version"),
        ("a.graphml", YED.replace('id="n1"', 'id="n0"'), 'two nodes have the id "n0"'),
        ("a.graphml", YED.replace('target="n1"', 'target="n9"'), 'ends at "n9"'),
        ("a.graphml", YED[:-30], "the XML is broken"),
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', "entities"),
        ("a.gml", "graph [ node [", "not valid GML"),
    ],
)
def test_a_refusal_names_the_cause(name, document, message):
    with pytest.raises(InputError, match=message):
        opened(document, name)


KEYS = st.sampled_from(
    [
        "nodes",
        "links",
        "tree",
        "children",
        "id",
        "name",
        "parent",
        "source",
        "target",
        "demand",
        "length",
        "graph",
        "capacity",
    ]
)
ANY_JSON = st.recursive(
    st.sampled_from([None, True, 0, 1, -1, 2.5, "a", "b", ""]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=14,
)


@given(st.lists(ANY_JSON, min_size=4, max_size=8))
def test_any_json_opens_or_is_refused_but_never_crashes(parts):
    for document in [
        *parts,
        {"nodes": parts[:2], "links": parts[2:3]},
        {"children": parts},
        {"tree": parts},
    ]:
        try:
            assert len(opened(json.dumps(document))) >= 1
        except InputError as error:
            assert str(error).startswith("tree.json")


def test_networkx_both_ways():
    graph = nx.Graph([(0, 1, {"weight": 0.1}), (1, 2, {"weight": 0.2})])
    graph.nodes[0]["demand"] = 3
    assert solve(from_networkx(graph, 10, depot=2)).cost == Decimal("0.6")
    assert from_networkx(to_networkx(awkward())) == awkward()
    with pytest.raises(InputError, match="cycle"):
        from_networkx(nx.cycle_graph(3), 1)
