"""Every page is watched for script errors, server errors, and requests that leave this machine."""

import os
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from scripts.harness import LAPTOP, chromium, serving
from tests.trees import CASES
from tree_cvrp.formats.link import to_token

PATIENCE = int(os.environ.get("PATIENCE", 45_000))
expect.set_options(timeout=PATIENCE)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test is marked by what it needs, so that the Makefile can choose among them."""
    for item in items:
        needs = set(getattr(item, "fixturenames", ()))
        if needs & {"folder", "one_file"}:
            item.add_marker("site")
        if needs & {"browser", "server"}:
            item.add_marker("browser")


@pytest.fixture(scope="session")
def browser():
    try:
        with chromium() as launched:
            yield launched
    except FileNotFoundError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))


@pytest.fixture(scope="session")
def server():
    with serving() as address:
        yield address


def build_site(*arguments):
    subprocess.run([sys.executable, "-m", "tree_cvrp", "site", *arguments], check=True)


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    build_site("--output", folder := tmp_path_factory.mktemp("www") / "course" / "trees")
    return folder


@pytest.fixture(scope="session")
def one_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("disk") / "demo.html"
    build_site(CASES / "base-c.csv", "--capacity=10", "--output", file)
    return file.as_uri()


@pytest.fixture
def visit(browser, server):
    """Opens a path of the app, or any whole address, as a new visitor."""
    contexts, pages, faults = [], [], []

    def watch(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:", "file:")):
            faults.append(f"a request went out to {request.url}")

    def open_page(where="", tree=None, query=None, beside=None, before="", **options):
        """Explore opens past its opening screen, unless the query is "". `beside` is another tab of
        the visitor."""
        query = ("" if where or tree else "step=0") if query is None else query
        if not beside:
            contexts.append(
                browser.new_context(**{"viewport": LAPTOP, "reduced_motion": "reduce", **options})
            )
        page = (beside.context if beside else contexts[-1]).new_page()
        page.add_init_script(before)
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", watch)
        page.requests, page.messages = [], []
        page.on("request", lambda request: page.requests.append(request.url))
        page.on(
            "websocket",
            lambda socket: socket.on("framesent", lambda frame: page.messages.append(frame)),
        )
        pages.append(page)
        page.goto(
            where
            if urlsplit(where).scheme
            else f"{server}/{where}?{f'tree={to_token(tree)}&' if tree else ''}{query}"
        )
        return page

    yield open_page
    for page in pages:
        faults += (
            [] if page.is_closed() else page.locator("[data-testid=stException]").all_inner_texts()
        )
    for context in contexts:
        context.close()
    assert faults == []
