"""Today's plan and the price, as changes in the document.

On the farm the best plan drives 2 x (3 + 2 + 1 + 5) = 22. A van to each place drives 10 + 8 + 10.
"""

import base64
import json
from pathlib import Path

import pytest

from tree_cvrp import Instance, solve
from tree_cvrp.core.trace import Trace
from tree_cvrp.export.documents import trace_json
from tree_cvrp.service.service import Service

ROWS = [("yard", None, 0, 0), ("hub", "yard", 3, 0), ("elm", "hub", 2, 6), ("oak", "hub", 1, 4)]
FARM = Instance([*ROWS, ("mill", "yard", 5, 7)], 10, units=("km", "kg"))
A_VAN_EACH = "Van 1: elm\nVan 2: oak\nVan 3: mill"
FROZEN = json.loads((Path(__file__).with_name("frozen") / "v1-own-plan.json").read_text())


def give(visitor, text, name="monday.txt"):
    """As Open does. Gives the outcome; a plan becomes a change."""
    in_view = {"type": "Document", "source": visitor.source, "changes": visitor.changes}
    files = [[name, base64.b64encode(text.encode()).decode()]]
    source = {"type": "Files", "files": files, "upload": f"{name} {text}", "in_view": in_view}
    outcome = visitor.service.outcome_of({"source": source}, {"type": "Describe"})
    if plan := outcome.get("refused", {}).get("plan"):
        visitor.changes.append(plan)
    return outcome


def pages(visitor):
    run = visitor.ask("Explore")
    trips = run["deliveries"] or json.loads(run["scene"])["trips"]
    trips = json.loads(run["searched"])["trips"] if run["searched"] else trips
    return {page["kind"]: page for page in trips}


def baseline(visitor):
    label, figure, _ = pages(visitor)["saving"]["bars"][0]
    return label, figure.replace("\xa0", " ")


@pytest.fixture
def farmer(visitor):
    give(visitor.open(FARM), A_VAN_EACH)
    return visitor


def test_a_plan_becomes_the_baseline_and_can_be_taken_away(farmer):
    assert baseline(farmer) == ("What you drive today", "28 km")
    assert pages(farmer)["saving"]["title"] == "21.4% less driving than today"
    assert baseline(farmer.change("UsePlan", trips=None))[0] == "One trip per customer"


def test_an_unknown_name_is_refused_with_its_line_and_the_nearest_name(visitor):
    problem = give(visitor.open(FARM), "Van 1: elm\nVan 2: oak, mil")["problem"]
    assert problem == 'monday.txt, line 2: "mil" is not in the tree. Did you mean "mill"?'


def test_a_trace_opens_as_a_tree_and_is_read_as_a_plan_on_request(visitor):
    opened = give(visitor.open(FARM), "".join(trace_json(Trace.of(FARM))), "trace.json")["answer"]
    assert opened["nodes"] == 5
    visitor.changes.append(visitor.ask("ReadPlan", upload=opened["upload"]))
    assert baseline(visitor) == ("What you drive today", "22 km")


def test_a_plan_holds_while_it_does_the_job(farmer):
    assert (
        baseline(farmer.change("SetLength", place="mill", other_end="yard", amount="6"))[1]
        == "30 km"
    )
    assert "set aside" in farmer.change("SetCapacity", amount="6").ask()["lapsed"]
    assert "today" not in pages(farmer) and "today" not in pages(farmer.reader_of_the_link())
    assert baseline(farmer.change("SetCapacity", amount="7")) == ("What you drive today", "30 km")
    assert baseline(farmer.change("EditRows", renamed=[["elm", "ash"]]))[1] == "30 km"
    assert "set aside" in farmer.change("EditRows", removed=["mill"]).ask()["lapsed"]


def test_a_plan_with_faults_stays_and_a_larger_vehicle_mends_it(visitor):
    give(visitor.open(FARM), "Van 1: elm, oak, mill")
    assert len(pages(visitor.change("SetCapacity", amount="16"))["today"]["today"]["faults"]) == 1
    assert pages(visitor.change("SetCapacity", amount="17"))["today"]["today"]["faults"] == []


def test_what_is_brought_during_a_what_if_is_linked_and_outlasts_it(visitor):
    give(visitor.open(FARM).change("SetCapacity", amount="6"), A_VAN_EACH)
    visitor.change("SetPrice", price="2 CZK")
    assert pages(visitor.reader_of_the_link()) == pages(visitor)
    assert baseline(visitor) == ("What you drive today, with faults", "28 km (56.00 CZK)")
    assert baseline(visitor.change("Revert", to_mark=True)) == (
        "What you drive today",
        "28 km (56.00 CZK)",
    )


def test_a_frozen_link_keeps_its_plan_and_its_price(visitor):
    visitor.start(
        "Linked", tree={"type": "Token", "token": FROZEN["tree"]}, changes=FROZEN["changes"]
    )
    assert baseline(visitor) == ("What you drive today", "28 km (€14.00)")


@pytest.mark.parametrize("trip", [["", "0", []], ["", "x", []], ["", "1", [["elm", "-1"]]]])
def test_a_damaged_plan_is_refused(visitor, trip):
    assert "damaged" in visitor.open(FARM).change("UsePlan", trips=[trip]).ask()["problem"]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("0.5", "14.00 in money"), ("£ 0.5", "£14.00"), ("0,50 €", "€14.00"), ("100 Kč", "2,800 Kč")],
)
def test_a_price_is_read_as_people_type_it(farmer, typed, shown):
    assert baseline(farmer.change("SetPrice", price=typed))[1] == f"28 km ({shown})"


@pytest.mark.parametrize("typed", ["cheap", "-1", "1,250", "€1$", "<b>1"])
def test_what_is_no_price_is_refused(farmer, typed):
    assert "is no price" in farmer.change("SetPrice", price=typed).ask()["problem"]


def test_a_what_if_is_priced(farmer):
    farmer.change("SetPrice", price="€0.5")
    farmer.change("SetLength", place="mill", other_end="yard", amount="6")
    assert farmer.ask("Explore")["difference"]["title"] == "+2\xa0km (€1.00), no extra trip"


def test_a_search_starts_from_todays_plan_if_asked_to(new_visitor):
    starts = []

    def searcher(work, start):
        starts.append(sum(route.length for route in start))
        return solve(work.instance)

    give(visitor := new_visitor(Service(searcher=searcher)).open(FARM), A_VAN_EACH)
    visitor.ask("Shorten", from_today=True)
    visitor.ask("Shorten")
    assert starts == [28, 0]


def test_a_search_from_todays_plan_is_set_against_it(farmer):
    farmer.change("UseTours", **farmer.ask("Shorten", from_today=True))
    assert pages(farmer)["saving"]["title"] == "21.4% less driving than today"


@pytest.mark.parametrize("ending", [".html", "-vehicles.html"])
def test_a_saved_show_has_the_plan(farmer, ending):
    assert b"21.4% less driving than today" in farmer.save(ending)[1]


@pytest.mark.parametrize("title", ["A hospital's corridors", "A valley's villages"])
def test_a_samples_plan_is_offered_and_called_invented(visitor, title):
    visitor.start("Sample", title=title)
    visitor.changes.append(visitor.ask()["samplePlan"])
    assert baseline(visitor.reader_of_the_link())[0] == "Today's plan (invented)"
