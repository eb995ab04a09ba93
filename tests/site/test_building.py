"""What can be tested of a site without npm or the network."""

import hashlib
import subprocess
import sys

import pytest
from click.testing import CliRunner

from tests.trees import ROOT
from tree_cvrp import InputError
from tree_cvrp.cli import main
from tree_cvrp.site import runtime
from tree_cvrp.site.page import index_page

PIN = runtime.Pin("thing", "1.0", hashlib.sha256(b"right").hexdigest())


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("TREE_CVRP_CACHE", str(tmp_path / "cache"))


def fetch(code):
    return runtime._fetched(PIN, "pip", [sys.executable, "-c", code], lambda note: None)


def test_a_file_is_fetched_once_and_again_if_the_cache_is_damaged(tmp_path):
    assert fetch("open('a', 'w').write('right')") == b"right"
    assert fetch("raise SystemExit(1)") == b"right"
    (tmp_path / "cache" / "thing-1.0").write_text("damaged")
    assert fetch("open('a', 'w').write('right')") == b"right"


def test_a_file_with_another_checksum_is_neither_used_nor_kept(tmp_path):
    with pytest.raises(InputError, match="does not have the expected checksum"):
        fetch("open('a', 'w').write('wrong')")
    assert not (tmp_path / "cache").exists()


def test_a_failed_fetch_says_what_is_needed():
    with pytest.raises(InputError, match=r"could not fetch thing 1.0 \(no route\).*the network"):
        fetch("raise SystemExit('no route')")


def test_without_npm_the_command_says_so_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = CliRunner().invoke(main, ["site", "--output", str(tmp_path / "site")])
    assert result.exit_code == 2
    assert "npm was not found. Install Node.js" in result.stderr
    assert not (tmp_path / "site").exists()


def test_somebodys_own_page_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    result = CliRunner().invoke(main, ["site", "--output", str(tmp_path)])
    assert result.exit_code == 2
    assert "would be lost" in result.stderr
    assert (tmp_path / "index.html").read_text() == "mine"


@pytest.mark.parametrize("address", ["example.org", "javascript:alert(1)", "https://", ""])
def test_a_public_url_must_be_a_web_address(address):
    result = CliRunner().invoke(main, ["app", "--public-url", address])
    assert result.exit_code == 2
    assert "is no web address" in result.stderr


def test_a_name_cannot_end_the_pages_script():
    assert "</script><b>" not in index_page({"first": "</script><b>"}, "", {})


def test_the_engine_starts_on_the_standard_library_alone():
    """A browser has nothing else at the start. `-S` hides what is installed here."""
    code = """from tree_cvrp.site.in_browser import start; start('{"type": "FirstTree"}')"""
    done = subprocess.run([sys.executable, "-S", "-c", code], cwd=ROOT, capture_output=True)
    assert done.stderr.decode() == ""
