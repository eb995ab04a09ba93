import random

import pytest

from tests.judge import Judge, meets_guarantee
from tests.trees import case, random_instance, tree
from tree_cvrp import InputError, Trace, trace
from tree_cvrp.core.by_hand import Choice, applicable
from tree_cvrp.core.cases import Round
from tree_cvrp.core.reformed import ReformedTree
from tree_cvrp.core.replay import tree_at


@pytest.mark.parametrize("seed", range(60))
def test_any_sequence_of_reforms_is_safe_and_ends_within_the_guarantee(seed):
    rng, instance = random.Random(seed), random_instance(seed)
    run, position = trace(instance), 0
    while position < len(run.records):
        options = list(applicable(tree_at(run, position)))
        if options and rng.random() < 0.85:
            reform, site = rng.choice(options)
            run = Trace.of(instance, [*run.choices, Choice(position, reform.name, site)])
        position += 1

    judge = original = Judge.of(instance)
    for step, record in zip(run.steps, run.records, strict=True):
        after = judge.after(step)
        assert step.lower_bound == after.bound()
        assert step.kind == "round" or judge.bound() - after.bound() == record.edits.paid
        judge = after
    assert meets_guarantee(original.cost(run.plan.tours), original.bound())


@pytest.mark.parametrize("seed", range(40))
def test_any_strategy_of_any_round_can_be_forced(seed):
    instance = random_instance(seed)
    for position, record in enumerate(trace(instance).records):
        if isinstance(record.rule, Round) and len(record.rule.strategies) > 1:
            for strategy in record.rule.strategies:
                forced = Trace.of(instance, [Choice(position, strategy.name, record.nodes)])
                assert forced.records[position].chosen == strategy
                assert forced.plan.cost == Judge.of(instance).cost(forced.plan.tours)


def test_a_forced_strategy_has_its_own_cost():
    # a = 1 and w = 5, 4, 3: two vehicles drive 18 and 16, and the last 2 at v3 take 8 more.
    assert Trace.of(case("case-3a-strategy-1"), [Choice(0, "2", (2, 3, 4))]).plan.cost == 42


def test_later_reforms_wait_for_pruning_and_full_loads():
    waiting = ReformedTree(tree("D,,,0 / u,D,3,0 / x,u,2,4 / y,u,1,3 / empty,u,9,0").tree)
    assert [(reform.name, site) for reform, site in applicable(waiting)] == [
        ("prune", (4,)),
        ("R5", (3, 2)),
    ]


@pytest.mark.parametrize(
    "choice", [Choice(0, "R5", (2, 3)), Choice(0, "R1", (99,)), Choice(0, "B2", (2, 3, 4))]
)
def test_a_choice_that_does_not_apply_is_refused(choice):
    with pytest.raises(InputError, match="does not apply"):
        Trace.of(case("case-3a-strategy-1"), [choice])
