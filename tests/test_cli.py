import json
import os
import queue
import signal
import socket
import subprocess
import sys
from types import SimpleNamespace
from urllib.request import urlopen

import pytest
from click.testing import CliRunner

import tree_cvrp
from scripts.harness import APP, free_port, wait_for_port
from tests.trees import CASES, ROOT
from tree_cvrp import save
from tree_cvrp.cli import main, terminal
from tree_cvrp.generate import generate

CLI = APP[:-1]
HUB = "# capacity: 10\nnode,parent,length,demand\ndepot,,,0\nhub,depot,3,0\na,hub,2,6.5\n"
TOUR = {"vehicles": 1, "length": 10, "deliveries": [{"node": "a", "amount": 6.5}]}
on_posix = pytest.mark.skipif(os.name != "posix", reason="signals and pipes differ on Windows")


def run(*arguments, text=HUB):
    return CliRunner().invoke(main, list(map(str, arguments)), input=text, catch_exceptions=False)


def test_the_public_interface_loses_nothing():
    released = (
        "InputError Instance Plan Reform Trace audit from_networkx plot read save solve to_networkx"
        " trace"
    )
    assert tree_cvrp.__all__ == sorted([*released.split(), "refute", "depots", "check"])


def test_solve_json():
    expected = {
        "version": 1,
        "algorithm": "akk",
        "capacity": 10,
        "cost": 10,
        "lower_bound": 10,
        "tours": [TOUR],
    }
    assert json.loads(run("solve", "-", "--json").stdout) == expected
    assert json.loads(run("solve", "-", "--json", "--algorithm", "exact").stdout)["optimal"] is True


def test_trace_says_where_the_optimum_was_lost():
    first = str(ROOT / "sample_trees/01-first-example.csv")
    told = run("trace", first, "--best-possible").stdout
    assert "132 was possible. Merging leaves lost 10, and round 1 lost 6." in told
    assert told.splitlines()[6].split() == ["2", "R5", "124", "138", "6", "elm", "and", "fir"]
    document = json.loads(run("trace", first, "--best-possible", "--json").stdout)
    assert document["best_possible"] == [132, 132]
    assert document["steps"][1]["best_possible"] == [138, 138]
    hurried = run("trace", first, "--best-possible", "--time-limit=0", "--json")
    assert json.loads(hurried.stdout)["best_possible"] == [126, 148]
    assert "Note: Time ran out" in hurried.stderr
    assert "best_possible" not in run("trace", first, "--json").stdout


def test_trace_json():
    document = json.loads(run("trace", "-", "--json").stdout)
    assert (document["version"], document["capacity"], document["lower_bound"]) == (1, 10, 10)
    assert document["tree"][0] == {"node": "depot", "parent": None, "length": 0, "demand": 0}
    assert document["steps"][-1] == {
        "kind": "round",
        "case": "base-a",
        "nodes": ["depot′"],
        "strategies": [{"name": "1", "cost": 10, "decrease": 10}],
        "chosen": "1",
        "changed": [],
        "removed": ["depot′"],
        "tours": [TOUR],
        "lower_bound": 0,
    }


def test_compare():
    arguments = ("compare", CASES / "base-b.csv", "--capacity", 10)
    document = json.loads(run(*arguments, "--json").stdout)
    assert document["one_trip_per_customer"] == 14
    assert {result["algorithm"] for result in document["results"] if result["cost"] == 14} == {
        *("akk", "hamaguchi-katoh", "itp", "labbe", "becker", "improved", "exact")
    }
    assert "it is the best possible plan" in run(*arguments).stdout


def test_notices_go_to_standard_error():
    result = run("solve", "-", "--json", "--depot", "a")
    assert json.loads(result.stdout)["cost"] == 0
    assert 'The depot "a" has a demand of 6.5' in result.stderr


def test_a_doubt_is_a_warning_that_its_flag_settles():
    text = HUB.replace("length", "Strecke")
    assert run("solve", "-", text=text).stderr.startswith("Warning: No lengths are given")
    settled = run("solve", "-", "--json", "--column", "length=Strecke", text=text)
    assert (json.loads(settled.stdout)["cost"], settled.stderr) == (10, "")


def test_a_second_file_is_joined_and_never_overwritten(tmp_path):
    (file := tmp_path / "orders.csv").write_text("node,demand\na,6.5\n")
    roads = "from,to,length\ndepot,a,5\n"
    assert (
        json.loads(run("solve", "-", file, "--capacity=10", "--json", text=roads).stdout)["cost"]
        == 10
    )
    assert (
        "own file" in run("export", "-", file, "--capacity=10", "--output", file, text=roads).stderr
    )


@pytest.mark.parametrize("extension", ["html", "svg", "xlsx"])
def test_half_a_surrogate_pair_in_a_title_is_exported(tmp_path, extension):
    text = json.dumps({"title": "a\ud83d", "capacity": 1, "children": [{"name": "b", "value": 1}]})
    assert run("export", "-", "--output", tmp_path / f"plan.{extension}", text=text).exit_code == 0


def test_our_own_signs_are_spelled_plainly_in_a_narrow_code_page():
    narrow = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.run(
        [*CLI, "trace", "-"], input=HUB.encode(), env=narrow, capture_output=True
    ).stdout
    assert b"depot'" in printed and b"\\u" not in printed


def test_a_unit_follows_a_plain_space_in_ascii():
    tree = b"# capacity: 9\nnode,parent,length (km),demand\nD,,,0\na,D,3,1\n"
    narrow = os.environ | {"PYTHONIOENCODING": "ascii"}
    printed = subprocess.run([*CLI, "solve", "-"], input=tree, env=narrow, capture_output=True)
    assert b"drives 6 km" in printed.stdout


def test_tied_edges_give_the_same_spanning_tree_in_every_run():
    ring = "from,to\n" + "".join(f"n{v},n{(v + 1) % 30}\n" for v in range(30))
    command = [*CLI, "trace", "-", "--json", "--capacity=1", "--spanning-tree=minimum"]
    seeded = [os.environ | {"PYTHONHASHSEED": seed} for seed in "123"]
    assert (
        len({subprocess.check_output(command, input=ring, text=True, env=env) for env in seeded})
        == 1
    )


def test_long_work_shows_progress_on_a_terminal(monkeypatch):
    written = queue.Queue()
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    monkeypatch.setattr(
        sys, "stderr", SimpleNamespace(isatty=lambda: True, write=written.put, flush=lambda: None)
    )
    with terminal.working("Reading"):
        assert "Reading" in written.get(timeout=30)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "nowhere.csv"], "nowhere.csv: it cannot be opened"),
        (["solve", "-", "--capacity", "0"], 'standard input: The capacity "0" must be more than 0'),
        (["trace", "-", "--depot", "hubb"], 'Did you mean "hub"?'),
        (["solve", "-", "--leaf-demand", "x"], 'The leaf demand "x" is not a number'),
        (["solve", "-", "--encoding", "klingon"], "is no encoding"),
        (["solve", "-", "--column", "length"], "Write it as ROLE=NAME"),
        (["solve", "-", "--time-limit", "nan"], "no length of time"),
        (["export", "-", "--output", "plan.doc"], "names no format"),
        (["app", CASES / "base-a.csv"], "--capacity"),
    ],
)
def test_bad_input_gets_status_2_and_one_message(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


@pytest.mark.parametrize("extension", ["html", "csv", "xlsx", "json", "svg", "png"])
def test_export(tmp_path, extension):
    output = tmp_path / f"plan.{extension}"
    assert run("export", "-", "--algorithm", "becker", "--output", output).exit_code == 0
    assert output.stat().st_size > 50


def test_export_never_overwrites_its_input(tmp_path):
    (file := tmp_path / "tree.csv").write_text(HUB)
    assert run("export", file, "--output", file).exit_code == 2
    assert file.read_text() == HUB


def test_help_and_version():
    assert run("--version").stdout == f"tree-cvrp, version {tree_cvrp.__version__}\n"
    assert all(
        command in run("--help").stdout
        for command in ("app", "solve", "trace", "compare", "export")
    )


def test_solve_loads_no_interface_or_numeric_library():
    command = [sys.executable, "-X", "importtime", *CLI[1:], "solve", "-"]
    log = subprocess.run(command, input=HUB, text=True, capture_output=True, check=True).stderr
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "tree_cvrp.core.engine" in loaded
    assert not loaded & {
        "streamlit",
        "numpy",
        "networkx",
        "plotly",
        "pandas",
        "highspy",
        "openpyxl",
        "PIL",
    }


def test_a_busy_port():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("app", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "Pass another --port" in result.stderr


@on_posix
def test_a_closed_pipe_ends_quietly(tmp_path):
    save(generate(5000), file := tmp_path / "big.csv")
    with subprocess.Popen(
        [*CLI, "trace", file, "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert process.stderr.read() == b""


def interruptible(*command, **options):
    # A shell makes its background jobs ignore Ctrl-C, and children inherit that.
    return subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options
    )


@on_posix
def test_ctrl_c_ends_a_search_cleanly(tmp_path):
    (file := tmp_path / "noted.csv").write_text(
        (CASES / "theorem-2.csv").read_text().replace("node,", "id,")
    )
    search = ("--capacity=1", "--algorithm=improved", "--time-limit=600")
    with interruptible(*CLI, "solve", file, *search, stderr=subprocess.PIPE) as process:
        assert b"Columns used" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read().strip(), process.wait()) == (b"Stopped.", 130)


@on_posix
def test_ctrl_c_ends_the_app_cleanly():
    port, headless = (
        free_port(),
        os.environ | {"STREAMLIT_SERVER_HEADLESS": "true", "PYTHONUNBUFFERED": "1"},
    )
    with interruptible(
        *APP, f"--port={port}", env=headless, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as app:
        assert wait_for_port(port, app)
        next(line for line in app.stdout if f"URL: http://127.0.0.1:{port}".encode() in line)
        urlopen(f"http://127.0.0.1:{port}/_stcore/health").close()
        app.send_signal(signal.SIGINT)
        assert b"Traceback" not in app.stdout.read()
        assert app.wait() == 0


def test_depots():
    assert json.loads(run("depots", "-", "--json").stdout)["depots"] == [
        {"node": "a", "lower_bound": 0, "cost": 0},
        {"node": "hub", "lower_bound": 4, "cost": 4},
        {"node": "depot", "lower_bound": 10, "cost": 10},
    ]
    assert run("depots", "-").stdout.split()[-5:] == ["3", "depot", "(now)", "10", "10"]
