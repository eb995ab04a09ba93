import json
import re

import pytest
from click.testing import CliRunner

from tests.trees import FARM
from tree_cvrp.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "farm.csv").write_text(FARM)
    return lambda line: CliRunner().invoke(
        main, ["worksheet", *line.split()], catch_exceptions=False
    )


def data_in(path):
    return json.loads(re.search('id="data">(.*?)</script>', path.read_text(encoding="utf-8"))[1])


def test_a_seed_gives_the_same_sheets_and_only_the_key_has_answers(run, tmp_path):
    for seed, name in ((5, "a"), (5, "b"), (6, "c")):
        assert run(f"--variants 3 --seed {seed} --output {name}.html --key key.html").exit_code == 0
    a, b, c = (data_in(tmp_path / f"{name}.html")["variants"] for name in "abc")
    assert a == b != c
    assert len(a) == 3
    assert not re.search(r'"(right|reason|after|working|vehicles)"', json.dumps(a))
    key = data_in(tmp_path / "key.html")["variants"]
    assert [card["tree"] for card in key[2]] == [card["tree"] for card in c[2]]


def test_topics_and_a_file(run, tmp_path):
    assert run("farm.csv --topics Bound -o a.html --key key.html").exit_code == 0
    ((card,),) = data_in(tmp_path / "key.html")["variants"]
    assert [option["label"] for option in card["options"] if option["right"]] == ["6"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("-o a.html --key ./a.html", "would overwrite the sheets"),
        ("-o a.pdf", "Print that to get a PDF"),
        ("-o a.html --topics R9", "which is no topic"),
        ("-o a.html --topics strategies,1", "ask nothing about that case"),
        ("-o a.html --capacity 3", "goes only with FILE"),
        ("farm.csv -o a.html --topics cases", "gives no question"),
        ("-o nowhere/a.html", "cannot be written"),
    ],
)
def test_bad_input_writes_nothing(run, tmp_path, line, words):
    result = run(line)
    assert (result.exit_code, words in result.stderr) == (2, True)
    assert not list(tmp_path.glob("a.*"))
