"""Seeded documents against a plain model: all that is shown, linked or saved is of one tree and
one plan."""

import csv
import io
import json
import random
import re
from fractions import Fraction

import pytest

from tests.judge import Judge
from tests.trees import case, random_instance
from tree_cvrp import Instance, solve
from tree_cvrp.formats.load import load
from tree_cvrp.formats.options import Options
from tree_cvrp.gallery import samples
from tree_cvrp.service.changing import named_tours

SEEDS = range(30)


class Model:
    """A tree as its roads, which have no direction, and its demands."""

    def __init__(self, rows, capacity):
        self.facts = {"capacity": Fraction(capacity)}
        for name, parent, length, demand in rows:
            self.facts["demand", name] = Fraction(demand)
            if parent:
                self.facts[frozenset((name, parent))] = Fraction(length)
            else:
                self.facts["depot"] = name

    @classmethod
    def shown_to(cls, visitor):
        tree = visitor.ask("Edit")
        return cls(tree["rows"], tree["capacity"])


class Author:
    """Makes changes of every kind to a visitor's document, and the same to the model."""

    def __init__(self, visitor, seed):
        self.visitor, self.rng = visitor.open(random_instance(seed, hubs=3)), random.Random(seed)
        self.opened = Model.shown_to(visitor).facts
        self.marked = self.facts = self.opened

    def act(self):
        what_ifs = [self.demand, self.length, self.capacity, self.depot]
        decisions = [self.choose, self.choose, self.search, self.add_reform, self.bring_a_plan]
        self.rng.choice([*what_ifs, *what_ifs, *decisions, self.keep, self.revert, self.draw])()

    def amount(self):
        return self.rng.choice(["0", "1", "2.5", "3", "6", "7", "55"])

    def row(self):
        """Not the depot's."""
        return self.rng.choice(self.visitor.ask("Edit")["rows"][1:])

    def suppose(self, kind, fact, value, **fields):
        self.visitor.change(kind, **fields)
        self.facts = self.facts | {fact: value}

    def demand(self):
        place, amount = self.row()[0], self.amount()
        self.suppose("SetDemand", ("demand", place), Fraction(amount), place=place, amount=amount)

    def length(self):
        (place, other_end, _, _), amount = self.row(), self.amount()
        ends = {"place": place, "other_end": other_end}
        self.suppose("SetLength", frozenset(ends.values()), Fraction(amount), amount=amount, **ends)

    def capacity(self):
        amount = self.rng.choice(["9", "10", "12.5", "100"])
        self.suppose("SetCapacity", "capacity", Fraction(amount), amount=amount)

    def depot(self):
        place = self.row()[0]
        self.suppose("SetDepot", "depot", place, place=place)

    def keep(self):
        self.visitor.change("Keep")
        self.marked = self.facts

    def revert(self):
        to_mark = self.rng.random() < 0.7
        self.visitor.change("Revert", to_mark=to_mark)
        self.facts = self.marked = self.marked if to_mark else self.opened

    def draw(self):
        name, parent = f"new {len(self.visitor.changes)}", self.row()[0]
        self.visitor.change("EditRows", changed=[[name, parent, "2", "3"]])
        added = {("demand", name): 3, frozenset((name, parent)): 2}
        self.facts = self.marked = self.facts | added

    def choose(self):
        scene = self.visitor.scene()
        first = scene["choices"][-1][0] + 1 if scene["choices"] else 0
        position = self.rng.randint(first, max(first, len(scene["steps"]) - 1))
        if options := self.visitor.ask("Inspect", question=f"options {position}").get("options"):
            option = self.rng.choice(options)
            choices = [*scene["choices"], [position, option["name"], option["site"]]]
            self.visitor.change("Choose", choices=choices)

    def rival_tours(self):
        return named_tours(solve(tree_of(self.visitor), "labbe"))

    def search(self):
        self.visitor.change("UseTours", tours=self.rival_tours())

    def bring_a_plan(self):
        trips = [("", str(vehicles), stops) for vehicles, stops in self.rival_tours()]
        if trips:
            self.visitor.change("UsePlan", trips=trips).change("SetPrice", price="€0.45")

    def add_reform(self):
        self.visitor.change("AddReform", name=self.rng.choice(["none", "hoist-a-leaf"]))


def tree_of(visitor):
    tree = visitor.ask("Edit")
    return Instance(tree["rows"], tree["capacity"])


def written(visitor, seed, changes=7):
    author = Author(visitor, seed)
    for _ in range(changes):
        author.act()
    return visitor


def on_screen(visitor):
    run = visitor.ask("Explore")
    parts = {name: run[name] for name in ("scene", "searched", "difference", "runDifference")}
    return parts | {"reform": run["added"]["name"], "tree": visitor.ask("Edit")}


def cost_in(visitor, mode):
    """None if an added reform has stopped the run."""
    run = visitor.ask("Explore")
    return json.loads((mode == "vehicles" and run["searched"]) or run["scene"]).get("cost")


@pytest.mark.parametrize("seed", SEEDS)
def test_the_tree_is_the_models_and_a_links_reader_sees_what_its_sender_saw(visitor, seed):
    author = Author(visitor, seed)
    for _ in range(10):
        author.act()
        assert Model.shown_to(visitor).facts == author.facts
        assert bool(visitor.ask("Explore")["runDifference"]) == (author.facts != author.marked)
        reader = visitor.reader_of_the_link()
        assert on_screen(reader) == on_screen(visitor)
    assert on_screen(reader.reader_of_the_link()) == on_screen(visitor)


@pytest.mark.parametrize("seed", range(12))
def test_every_file_is_of_the_tree_and_the_plan_on_screen(visitor, seed):
    instance, mode = tree_of(written(visitor, seed)), ["steps", "vehicles"][seed % 2]
    offer = visitor.ask("ListDownloads", deliveries=mode == "vehicles")
    for _, ending in offer["tree"]:
        saved = load(visitor.save(ending, mode=mode)[1], f"tree{ending}", Options())
        assert (saved.text_rows(), saved.capacity) == (instance.text_rows(), instance.capacity)
    if (cost := cost_in(visitor, mode)) is None:
        assert [ending for _, ending in offer["plan"]] == [".html"]
        return
    plan = json.loads(visitor.save("-plan.json", mode=mode)[1], parse_float=Fraction)
    tours = [
        (tour["vehicles"], tour["length"], [tuple(stop.values()) for stop in tour["deliveries"]])
        for tour in plan["tours"]
    ]
    assert Judge.of(instance).cost(tours) == Fraction(cost)
    sheet = io.StringIO(visitor.save("-routes.csv", mode=mode)[1].decode("utf-8-sig"))
    rows = csv.DictReader(line for line in sheet if not line.lstrip('"').startswith("#"))
    stops = {(int(row["tour"]), row["node"], Fraction(row["amount"])) for row in rows}
    assert stops == {(n, *stop) for n, (_, _, own) in enumerate(tours, 1) for stop in own}
    for _, ending in offer["plan"]:
        if ending.endswith((".html", ".svg")) and ending != "-drivers.html" and tours:
            page = visitor.save(ending, mode=mode)[1].decode()
            assert re.search(rf'"cost":"{cost}"|drives? {cost} ', page), ending


@pytest.mark.parametrize("seed", SEEDS)
def test_the_difference_line_agrees_with_solving_both_trees_afresh(visitor, seed):
    author = Author(visitor, seed)
    before = solve(tree_of(visitor)).cost
    for suppose in author.rng.sample(
        [author.demand, author.length, author.capacity, author.depot], 3
    ):
        suppose()
    after, run = solve(tree_of(visitor)).cost, visitor.ask("Explore")
    assert list(map(Fraction, run["difference"]["rows"][0][1:])) == [before, after]
    said = re.search(
        r"drives ([\d.]+\d|\d)(?:, which is ([\d.]+) (more|less))?", run["runDifference"]["text"]
    )
    more = Fraction(said[2] or 0) * (-1 if said[3] == "less" else 1)
    assert (Fraction(said[1]), more) == (after, after - before)


@pytest.mark.parametrize("seed", range(12))
def test_a_click_on_the_tipping_strip_gives_the_cost_that_it_showed(visitor, seed):
    place, other_end, length, demand = written(visitor, seed).ask("Edit")["rows"][-1]
    kind, fields, present = [
        ("SetDemand", {"place": place}, demand),
        ("SetLength", {"place": place, "other_end": other_end}, length),
        ("SetCapacity", {}, visitor.ask()["capacity"]),
    ][seed % 3]
    change = {"type": kind, "amount": present, **fields}
    points = visitor.ask("Tip", change=change, around=present, round=1)["points"]
    assert present in [point["value"] for point in points]
    for point in points[::4]:
        cost = cost_in(visitor.change(kind, amount=point["value"], **fields), "steps")
        assert (f"the plan drives {cost}. " if cost else "fails") in point["text"]
        visitor.changes.pop()


def assert_offers_are_kept(visitor):
    names = visitor.scene()["names"]
    for node, offered in visitor.ask("RankDepots")["offers"]:
        cost = cost_in(visitor.change("SetDepot", place=names[node]), "vehicles")
        assert cost in (None, offered.split()[0].replace(",", ""))
        visitor.changes.pop()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_depot_costs_what_best_depot_offered(visitor, seed):
    assert_offers_are_kept(written(visitor, seed))


def test_on_the_valley_that_holds_wherever_the_depot_has_been_moved(visitor):
    valley = next(sample for title, sample in samples().items() if "valley" in title)
    for place in valley.names[::3]:
        assert_offers_are_kept(visitor.open(valley).change("SetDepot", place=place))


def test_an_added_reform_leaves_the_choices_and_another_tree_lets_them_lapse(visitor):
    choices = [[0, "2", [2, 3, 4]]]
    visitor.start("Sample", title=next(title for title in samples() if "3A" in title.upper()))
    visitor.change("Choose", choices=choices).change("AddReform", name="hoist-a-leaf")
    assert visitor.scene()["choices"] == choices
    assert visitor.change("SetLength", place="fork", other_end="depot", amount="9").scene()[
        "choices"
    ]
    assert not visitor.change("SetCapacity", amount="99").scene()["choices"]
    assert "1 choice by hand no longer fits" in visitor.ask()["lapsed"]
    assert visitor.change("Revert", to_mark=True).scene()["choices"] == choices


def test_choices_and_a_searched_plan_follow_a_place_that_is_renamed(visitor):
    visitor.open(case("case-3a-strategy-1")).change("Choose", choices=[[0, "2", [2, 3, 4]]])
    visitor.change("UseTours", tours=named_tours(solve(tree_of(visitor))))
    visitor.change("EditRows", renamed=[["v1", "barn"]])
    assert (cost_in(visitor, "steps"), cost_in(visitor, "vehicles")) == ("42", "30")
    assert visitor.ask("Explore")["searched"] and not visitor.ask()["lapsed"]


def test_a_plan_that_is_too_big_for_a_link_is_said_to_be_so(visitor):
    rng = random.Random(1)
    visitor.open(Instance([("D", None, 0, 0), ("a", "D", 1, 1)], 1))
    visitor.change(
        "UsePlan", trips=[(rng.randbytes(100).hex(), "1", [("a", "")]) for _ in range(400)]
    )
    link = visitor.ask()["link"]
    assert not link["tree"] and "These changes and plans are too big for a link" in link["note"]
