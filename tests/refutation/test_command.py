import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from tree_cvrp import Instance, read
from tree_cvrp.cli import main
from tree_cvrp.formats.link import from_token

HEAD = "from tree_cvrp import Reform\n"
RAISES = f"""{HEAD}class Careless(Reform):
    def obstacle(self, tree, site):
        print("looking")
        return None if len(tree.leaves(site[0])) > 1 else "too few"
    def apply(self, tree, site):
        tree.remove(tree.leaves(site[0])[2])
"""
SOUND = "from tree_cvrp.core.reforms import MergeLeaves\nclass Mine(MergeLeaves): ...\n"
TREE = "# capacity: 0.3\nnode,parent,length,demand\nD,,,0\na,D,1.5,0.2\nb,D,1,0.2\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tree.csv").write_text(TREE)

    def invoke(*arguments, rule=None):
        if rule is not None:
            (tmp_path / "rule.py").write_text(rule)
        return CliRunner().invoke(main, ["audit", *["rule.py"] * (rule is not None), *arguments])

    return invoke


def test_a_refutation_has_status_1_and_its_tree_can_be_saved_linked_and_played(run, tmp_path):
    result = run("merge-too-much", "--json", "--output", "found.csv")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["failure"]["step"], found["failure"]["check"]) == (
        1,
        1,
        "bound kept",
    )
    tree = Instance([tuple(row.values()) for row in found["tree"]], found["capacity"])
    assert tree == read("found.csv") == from_token(found["link"].removeprefix("/?tree="))
    assert run("merge-too-much", "found.csv", "--output", "found.html").exit_code == 1
    assert '"start":{"position":0' in (tmp_path / "found.html").read_text(encoding="utf-8")


def test_a_given_tree_is_audited_as_it_is_in_its_own_units(run):
    result = run("merge-too-much", "tree.csv", "--json")
    found = json.loads(result.stdout, parse_float=str)
    assert (found["capacity"], found["tree"][1]["length"], found["trees_tried"]) == (
        "0.3",
        "1.5",
        1,
    )
    assert "the bound goes from 5 to 10" in found["failure"]["message"]


def test_a_pass_has_status_0_and_claims_no_proof(run, tmp_path):
    result = run("--time-limit", "0.05", "--output", "found.html", rule=SOUND)
    assert result.exit_code == 0
    assert "evidence, not a proof" in result.stdout
    assert "was not written" in result.stderr
    assert not (tmp_path / "found.html").exists()
    unused = run("tree.csv", rule=SOUND)
    assert unused.exit_code == 0
    assert unused.stderr.startswith("Warning: The rule never applied")
    assert "a and b hold 0.2 + 0.2 = 0.4, more than Q = 0.3" in unused.stderr


def test_an_exception_comes_with_its_line_and_prints_stay_out_of_the_json(run):
    result = run("--json", "--output", "found.html", rule=RAISES)
    found = json.loads(result.stdout)
    assert (result.exit_code, found["failure"]["check"], found["failure"]["line"]) == (
        1,
        "no exception",
        7,
    )
    assert "rule.py, line 7, raises IndexError" in found["failure"]["message"]
    assert len(found["tree"]) == 3


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("x = 1\nclass (:", "rule.py, line 2: this is not valid Python"),
        ("\nimport nothing_of_the_kind", "rule.py, line 2, raises ModuleNotFoundError"),
        ("raise SystemExit(0)", "rule.py, line 1, raises SystemExit"),
        (HEAD, "no subclass of tree_cvrp.Reform"),
        (HEAD + "class A(Reform): ...", "A lacks apply and obstacle"),
        (SOUND + "class Other(MergeLeaves): ...", "2 reforms, Mine and Other"),
        (RAISES + "    def __init__(self, limit): ...", "its class take no arguments"),
        (RAISES + "    kind = 5", "`kind` must be a short name"),
    ],
)
def test_a_file_that_is_no_rule_is_bad_input(run, rule, words):
    result = run(rule=rule)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("Error: rule.py")
    assert words in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["merge-to-much"], 'Did you mean "merge-too-much"?'),
        (["merge-too-much", "--output", "found.pdf"], "names no format"),
        (["merge-too-much", "tree.csv", "--output", "tree.csv"], "would be lost"),
        (["merge-too-much", "--capacity", "5"], "only with FILE"),
    ],
)
def test_bad_arguments_are_refused_before_any_search(run, arguments, words):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


@pytest.mark.parametrize("wait", ["time.sleep(600)", "threading.Event().wait()", "input()"])
def test_a_rule_that_waits_for_ever_is_given_up(tmp_path, wait):
    # Waiting counts only from the rule's own line, so a slow start cannot be taken for it.
    imports = "import threading, time, tree_cvrp.core.time_limit as limit"
    rule = f"{imports}; limit._WAITING_COUNTS_AS = 0\n{RAISES}"
    rule = rule.replace('print("looking")', f"limit._WAITING_COUNTS_AS = 1; {wait}")
    (tmp_path / "rule.py").write_text(rule)
    (tmp_path / "tree.csv").write_text(TREE)
    command = [
        sys.executable,
        "-c",
        "from tree_cvrp import cli, refutation; refutation.search.PATIENCE = 0.2; cli.main()",
        "audit",
        tmp_path / "rule.py",
        tmp_path / "tree.csv",
    ]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        assert process.wait() == 1
        assert "rule.py, line 5, does not return" in process.stdout.read()
