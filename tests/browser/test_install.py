"""The package as users get it. These build new environments, so only `make test-install` runs
them."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from scripts.harness import ROOT, serving
from tests.browser.actions import figures, go_to, pick, player
from tests.trees import CASES, case
from tree_cvrp.formats.link import to_token

pytestmark = pytest.mark.install


def wheel_with_oldest_dependencies(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--outdir", folder, ROOT], check=True)
    return [
        *folder.glob("*.whl"),
        *(ROOT / "requirements.txt").read_text().replace(">=", "==").split(),
    ]


def git_address(_):
    return [f"git+{ROOT.as_uri()}"]


@pytest.mark.parametrize("source", [wheel_with_oldest_dependencies, git_address])
def test_an_installed_copy_works_from_another_folder(visit, tmp_path, source):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)
    programs = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run(
        [programs / "pip", "install", "--quiet", "--no-compile", *source(tmp_path)], check=True
    )

    def run(*arguments):
        return subprocess.check_output(
            [programs / "tree-cvrp", *arguments], cwd=tmp_path, text=True
        )

    base_c = (CASES / "base-c.csv", "--capacity=10")
    assert '"cost": 22, "optimal": true' in run("solve", *base_c, "--algorithm=exact", "--json")
    assert "cost 5.25" in run("solve", ROOT / "tests/formats/frozen/v1.graphml", "--capacity=99")
    for name in ("plan.xlsx", "plan.png", "plan.html"):
        run("export", *base_c, "--output", name)
    if shutil.which("npm"):
        run("site", "--output", "demo.html")
        page = visit(f"{(tmp_path / 'demo.html').as_uri()}?tree={to_token(case('base-c'))}")
        expect(figures(page)).to_contain_text("cost 22")

    with serving([str(programs / "tree-cvrp"), "app"], tmp_path) as address:
        page = visit(address)
        player(page)
        pick(page, "Base case (c)")
        expect(figures(page)).to_contain_text("cost 22")
        for name, text in [
            ("Draw", "Start blank"),
            ("Compare", "it is the best possible plan"),
            ("Learn", "Count the vehicles that a road needs"),
            ("Practice", "Question 1 of"),
            ("Proof", "Worst ratio:"),
        ]:
            go_to(page, name)
            expect(page.get_by_text(text)).to_be_visible()
