from tests.trees import CASE_INDEX, case, random_instance, tree
from tree_cvrp import trace
from tree_cvrp.core.cases import Round
from tree_cvrp.core.formulas import FORMULAS, formulas_of
from tree_cvrp.core.replay import tree_at

# A leftover of 2 beside the q-node keeps one vehicle on the trunk, which is the proof's worst case.
ABOVE = "D,,,0 / t,D,5,0 / x,t,1,2 / q,t,0,0 / p,q,2,0 / a,p,3,7 / b,p,2,6 / c,p,1,6"
LEAST_DECREASE = [
    tree(f"{ABOVE} / v4,q,7,9"),
    tree(f"{ABOVE} / r,q,1,0 / e,r,4,7 / f,r,3,6 / g,r,2,6"),
]


def lengths_in(reformed, round_):
    leaves = ["w1", "w2", "w3", *(["w1'", "w2'", "w3'"] if round_.case == "1" else ["w4"])]
    named = [
        *zip(("b", "b'"), round_.p_nodes, strict=False),
        *zip(leaves, round_.leaves, strict=False),
    ]
    return {"a": round_.a, "b": 0} | {name: reformed.length[v] for name, v in named}


def test_each_formula_bounds_the_engines_strategy_and_is_reached():
    reached = set()
    for instance in [*map(case, CASE_INDEX), *map(random_instance, range(400)), *LEAST_DECREASE]:
        run = trace(instance)
        for position, record in enumerate(run.records):
            if not isinstance(round_ := record.rule, Round):
                continue
            lengths, formulas = lengths_in(tree_at(run, position), round_), formulas_of(round_.case)
            assert [strategy.name for strategy in round_.strategies] == list(formulas)
            for name, _, cost, decrease in round_.strategies:
                most, least = formulas[name].cost.at(lengths), formulas[name].decrease.at(lengths)
                assert cost <= most
                assert decrease >= least
                used = formulas[name].cost.coefficients
                if (cost, decrease) == (most, least) and all(
                    lengths[variable] for variable in used
                ):
                    reached.add((round_.case, name))
    assert reached >= {
        (name, strategy) for name, strategies in FORMULAS.items() for strategy in strategies
    }
