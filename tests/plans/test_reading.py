import io
import json

import pytest
from openpyxl import Workbook

import tree_cvrp
from tests.trees import awkward, random_instance
from tree_cvrp import InputError, Instance
from tree_cvrp.formats.load import File
from tree_cvrp.formats.options import Options
from tree_cvrp.plans.read import is_a_plan, read_plan

ROWS = [("yard", None, 0, 0), ("hub", "yard", 3, 0), ("elm", "hub", 2, 6), ("oak", "hub", 1, 4)]
FARM = Instance(
    [*ROWS, ("Old Mill", "yard", 5, 7), ("Ash, North", "yard", 4, 2)], 10, units=("km", "kg")
)
NUMBERED = Instance([(1, None, 0, 0), *((k, 1, 1, 1) for k in range(2, 7))], 10)
TWO_TRIPS = [["elm", "oak"], ["Old Mill"]]


def label(given):
    """A workbook's bytes hold the time, and each of pytest's workers must find the same names."""
    return "bytes" if isinstance(given, bytes) else ascii(given[:30])


def file_of(text, name="plan.txt"):
    return File(text if isinstance(text, bytes) else text.encode(), name)


def read(text, instance=FARM, name="plan.txt"):
    return read_plan(file_of(text, name), instance, Options())


def names(*arguments):
    return [[name for name, _ in trip.stops] for trip in read(*arguments).trips]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "Van 1: elm, oak\nVan 2: Old Mill",
        "Monday's rounds\n\nVan 1: ELM; Oak\r\nVan 2: old  mill.\nTotal: 22 km",
        "Anna: elm and oak\nBen: Old Mill",
        "Van 1 - elm - oak\nVan 2 - Old Mill",
        "Van 1:\n- elm\n- oak\n\nVan 2:\n- Old Mill",
        "Trip 1\nelm\noak\nTrip 2\nOld Mill",
        "Trip 1 (8:30): elm, oak\nTrip 2 (10:15): Old Mill",
        "1. elm, oak\n2. Old Mill",
        "Anna,Ben\nelm,Old Mill\noak,",
        "Vehicle reg,Village\nAB12 CDE,elm\nAB12 CDE,oak\nXY99,Old Mill",
        "Village,Delivered by\nelm,Anna\nOld Mill,Ben\noak,Anna",
        "1: elm oak\n2: Old Mill",
        "elm, oak\nOld Mill",
        "yard -> elm -> oak -> yard\nyard -> Old Mill -> yard",
        "depot → elm → oak → depot → Old Mill → depot",
        "Route 1: yard-elm-oak-yard\nRoute 2: yard => Old Mill => yard",
        "Van 1,elm,oak\nVan 2,Old Mill,",
        "1,elm\n1,oak\n2,Old Mill",
        "van,stop\n1,elm\n1,oak\n2,Old Mill",
        "Monday;;\n;;\nROUTE;Customer;Phone\nA;elm;1\n;oak;2\nB;Old Mill;3\nTotal;;6",
        "Driver,Anna\nvan,stop\n1,elm\n1,oak\n2,Old Mill",
        "Van 1 elm oak\nVan 2 -> Old Mill",
        "#1: elm, oak\n#2: Old Mill",
        "Van plan\nvan,stop\n1,elm\n1,oak\n2,Old Mill",
        "Customer\tVehicle No\nelm\t7\nOld Mill\t9\noak\t7",
        "trip,sequence,place\n1,2,oak\n2,1,Old Mill\n1,1,elm",
        "van,stop,name\nA,1,elm\nA,2,oak\nA,1,Old Mill",
        "van,trip,stop\nA,1,elm\n,,oak\n,2,Old Mill",
        "Driver / van,Drop no.,Deliver to,Kg,Remarks\nAl,2,oak,4\n,1,elm,6,ring\nBo,1,Old Mill,7",
        "Van,Site,Whither\n1,yard,elm\n1,yard,oak\n2,yard,Old Mill",
        "Fahrer;Kunde\nAnna;elm\n;oak\nFahrer;Kunde\nBen;Old Mill",
        "Montag;;;\nDatum;Nr;Fahrer;Kunde\n3.5.;1;Anna;elm\n3.5.;2;Anna;oak\n3.5.;1;Ben;Old Mill",
        "Client;Colis;Chauffeur\nelm;6;Anne\nOld Mill;7;Luc\noak;4;Anne",
        "Lager;Fahrer;Kunde\nyard;Anna;elm\nyard;Anna;oak\nyard;Ben;Old Mill",
        "Wagen;Kunden\n1;elm, oak\n2;Old Mill",
        "Řidič,První,Druhá\nAnna,elm,oak\nBen,Old Mill,",
        workbook(Plan=[["Wer", "Wohin"], ["Anna", "elm"], [None, "oak"], ["Ben", "Old Mill"]]),
        "driver,where\nAnna,elm\n,oak\nBen,Old Mill",
        "| Van | Stops |\n|---|---|\n| 1 | elm, oak |\n| 2 | Old Mill |",
        'van,stops,load\nA,"elm, oak",10\nA,Old Mill,7',
        "van,stops\n1,elm,oak\n2,Old Mill",
        "van,route\n1,yard > elm > oak > yard\n2,yard > Old Mill > yard",
        "Trip,Stop 1,Stop 2,Stop 3\n1,elm,oak,\n2,Old Mill,,",
        "Van 1,Van 2\nelm,Old Mill\noak,",
        'van stop\n1 elm\n1 oak\n2 "Old Mill"',
        '{"routes": [["elm", "oak"], ["Old Mill"]]}',
        "van,stop\n1,elm\n1,oak\n2,Old Mill".encode("utf-16"),
        workbook(
            Notes=[["Ask Ben"]],
            Plan=[["Monday"], ["Van", "Stop"], [1, "elm"], [None, "oak"], [2, "Old Mill"]],
        ),
        workbook(Plan=[["Van 1", "elm", "oak"], ["Van 2", "Old Mill"]]),
    ],
    ids=label,
)
def test_plans_as_people_write_them(text):
    assert names(text) == TWO_TRIPS
    assert is_a_plan(file_of(text), FARM, Options())


@pytest.mark.parametrize(
    "text",
    [
        "Van 1: elm (5.5), oak (4 kg)",
        "Van 1: elm 5,5; oak 4",
        "Van 1: 5.5 to elm, 4 to oak",
        "elm: 5.5, oak: 4",
        "Van 1,elm,5.5,oak,4",
        "van;stop;demand;Delivered (kg)\n1;elm;6;5,5\n;oak;4;4",
        "van,stop 1,kg 1,stop 2,kg 2\n1,elm,5.50,oak,4",
    ],
)
def test_amounts(text):
    assert [trip.stops for trip in read(text).trips] == [(("elm", "5.5"), ("oak", "4"))]


def test_a_guess_at_the_headings_is_told():
    (note,) = read("Fahrer;Kunde\nAnna;elm\nBen;oak").notices
    assert note.startswith('"Fahrer" was taken to tell the trips apart')


def test_a_name_may_hold_the_separator():
    assert names("Van 1: elm, Ash, North, oak") == [["elm", "Ash, North", "oak"]]


@pytest.mark.parametrize(
    "text",
    [
        "Route #1: 1 2\nRoute #2: 5\nCost 6",
        "Route 1: 2 3\nRoute 2: 6",
        "2: 2, 3\n3: 6",
        "1-2-3-1\n1-6-1",
        "van,stop\n1,2\n1,3\n2,6",
        "Driver / van,Drop no.,Deliver to\nA,1,2\n,2,3\nB,1,6",
        "van,stop,node\n1,1,2\n1,2,3\n2,1,6",
    ],
)
def test_numbers_as_names(text):
    assert names(text, NUMBERED) == [["2", "3"], ["6"]]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "Van 1: elm\nVan 2: oak, Old Mil",
            'line 2: "Old Mil" is not in the tree. Did you mean "Old Mill"?',
        ),
        (
            "van,stop,kg\n1,elm,6\n\n2,oakk,4",
            'line 4: "oakk" is not in the tree. Did you mean "oak"?',
        ),
        ("ellm, oak\nOld Mill", 'line 1: "ellm"'),
        ("Van 1,ellm\nVan 1,oak\nVan 2,Old Mill", 'line 1: "ellm"'),
        ("Fahrer;Kunde\nAnna;ellm\nAnna;oak\nBen;Old Mill", 'line 2: "ellm"'),
        ("ellm\noak", 'line 1: "ellm"'),
        ("ellm: 6, oak: 4", 'line 1: "ellm'),
        (
            "Van 1: elm\nAnna: pine (3), fir",
            '"pine" is not in the tree. Use a place\'s name. Line 2: "fir"',
        ),
        (workbook(Mon=[["van", "stop"], [1, "pine"]]), 'sheet "Mon", row 2: "pine"'),
        ("van,stop,amount\n1,elm,six", 'line 2: the amount "six" is not a number'),
        ("van,stop,amount\n1,elm,-6", "is negative"),
        ("van,stop,Load (t)\n1,elm,6", "the plan counts in t, and the tree in kg"),
        ('{"tours": [{"deliveries": 3}]}', "tour 1: write it as"),
        ('{"tours": [', "line 1: it is no valid JSON"),
        ("van,stop\n", "no trip was found"),
        ("van,stop" + "," * 10**5 + "x" + "\n1,elm" * 600, "limit of 50,000,000 cells"),
        (" ", "no trip was found"),
        ("node,parent,length,demand\nyard,,,0\nelm,yard,3,6", "it holds a tree"),
    ],
    ids=label,
)
def test_refusals_name_the_place_and_the_cause(text, said):
    with pytest.raises(InputError) as error:
        read(text)
    assert said in str(error.value)


@pytest.mark.parametrize(
    "text",
    [
        "node,parent,length,demand,route\nyard,,,0,A\nelm,yard,3,6,A",
        "route,from,to,km\nA,yard,elm,3",
        "Knoten;Eltern;Länge\nhub;yard;3\nelm;hub;2\noak;hub;1",
        "zone,name,lon,lat,demand\nA,elm,14.1,50.2,3\nA,oak,14.2,50.2,3",
        "yard,elm,3\nyard,oak,4",
        "- yard\n  - hub\n    - elm",
        "digraph { yard -> elm -> oak }",
        "(elm:2,oak:1)yard;",
        "name,lon,lat,demand,route\npine,14.1,50.2,3,A",
        json.dumps({"tree": [], "steps": [{"tours": []}]}),
        workbook(
            Roads=[["from", "to", "km"], ["yard", "elm", 3]], Plan=[["van", "stop"], [1, "elm"]]
        ),
    ],
    ids=label,
)
def test_a_tree_is_not_taken_for_a_plan(text):
    assert not is_a_plan(file_of(text), FARM, Options())


@pytest.mark.parametrize("name", ["plan.json", "trace.json", "sheet.csv", "sheet.xlsx"])
def test_our_own_files_come_back_whole(name, tmp_path):
    big = Instance([(0, None, 0, 0), (1, 0, 1, "1e15"), (2, 1, 1, 1.125), (3, 1, 1, 1250)], 1000)
    for instance in (FARM, NUMBERED, big, awkward(), *map(random_instance, range(4))):
        plan = tree_cvrp.solve(instance)
        tree_cvrp.save(tree_cvrp.trace(instance) if "trace" in name else plan, tmp_path / name)
        checked = tree_cvrp.check(instance, tmp_path / name)
        assert checked.valid and checked.tours == plan.tours


def test_a_trace_opened_as_a_tree_says_that_its_steps_are_not_read(tmp_path):
    tree_cvrp.save(tree_cvrp.trace(FARM), tmp_path / "trace.json")
    tree = tree_cvrp.read(tmp_path / "trace.json")
    assert tree == FARM and "not its steps" in tree.notices[0]
