"""The examples in the docs are run, and the docs' links and names are checked."""

import doctest
import re
import shlex
import shutil

import pytest
from click.testing import CliRunner

from tests.trees import ROOT
from tree_cvrp import read, solve
from tree_cvrp.cli import main
from tree_cvrp.gallery import samples
from tree_cvrp.proof.errata import ERRATA

PAGES = {path.name: path for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]}


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(name), re.DOTALL)


@pytest.fixture(autouse=True)
def beside_the_samples(tmp_path, monkeypatch):
    for folder in ("sample_trees", "sample_plans"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["README.md", "api.md", "audit.md", "plans.md"])
def test_python_examples(name):
    failed, attempted = doctest.testfile(
        str(PAGES[name]), False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert attempted and not failed


@pytest.mark.parametrize(
    ("example", "status"),
    [
        (example, status)
        for name, status in (("api.md", 0), ("plans.md", 0), ("audit.md", 1))
        for example in "".join(blocks(name, "console")).split("$ tree-cvrp ")[1:]
    ],
)
def test_command_line_examples(example, status):
    command, _, output = example.partition("\n")
    result = CliRunner().invoke(main, shlex.split(command))
    assert (result.exit_code, result.stdout) == (status, output)


@pytest.mark.parametrize("extension", ["csv", "json"])
def test_file_examples(tmp_path, extension):
    (file := tmp_path / f"example.{extension}").write_text(blocks("formats.md", extension)[0])
    assert solve(read(file)).cost == 10


def test_the_lesson_names_real_samples():
    named = set(re.findall(r'"([^"]+)"', text_of("lesson.md")))
    assert named and named <= set(samples())


def test_the_docs_and_the_app_list_the_same_errata():
    assert all(erratum in " ".join(text_of("algorithm.md").split()) for erratum in ERRATA)


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target, anchor in re.findall(r"\]\(([\w./-]+)#?([\w-]*)\)", text_of(name)):
        path = PAGES[name].parent / target
        assert path.exists()
        headings = (
            re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            if anchor
            else []
        )
        assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings]
