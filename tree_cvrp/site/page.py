"""The site's HTML."""

import gzip
import json
from base64 import b64encode
from pathlib import Path

from tree_cvrp.export.pages import THEMED_PAGE
from tree_cvrp.scene.words import Data
from tree_cvrp.web import bundle
from tree_cvrp.web.older_css import for_older_browsers

_SOURCES = Path(bundle.__file__).with_name("site")
_POLICY = (
    "default-src 'none'; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' data:; "
    "connect-src 'self'; style-src 'unsafe-inline'; img-src blob: data:"
)
_HEAD = """<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>tree-cvrp</title>
<link rel="icon" href="data:,">"""
_WHAT_A_FOLDER_NEEDS = """ If it has those, the script in the folder “files” did not arrive. Reload
the page, or try its address with a “/” after the folder's name."""


def site_styles() -> str:
    own = for_older_browsers((_SOURCES / "site.css").read_text(encoding="utf-8"))
    return THEMED_PAGE + bundle.styles() + own


def index_page(data: Data, scripts: str, embedded: dict[str, bytes]) -> str:
    """`scripts` is markup. `embedded` has the files, if the site is one file. They come last, so
    that the first screen does not wait for them."""
    whole = data | {"styles": site_styles()}
    packed = gzip.compress(json.dumps(whole, separators=(",", ":")).encode(), mtime=0)
    files = "".join(
        f'<script type="application/gzip" id="file-{name}">{b64encode(each).decode()}</script>\n'
        for name, each in embedded.items()
    )
    of_a_folder = "" if embedded else _WHAT_A_FOLDER_NEEDS
    return f"""<!doctype html>
<html lang="en">
{_HEAD}
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<style>{bundle.styles("not_running")}</style>
<body>
<p id="not-running">The explorer is loading. If this message stays, check your browser: it needs
JavaScript, and {bundle.OLDEST_BROWSERS}, or newer.{of_a_folder}</p>
<script type="application/json" id="data">"{b64encode(packed).decode()}"</script>
{scripts}
{files}"""


def forwarding_page(page: str, scripts: str) -> str:
    return f"""<!doctype html>
<html lang="en" data-page="{page}">
{_HEAD}
{scripts}
<p><a href="../?page={page}">Open {page.title()}</a></p>
"""
