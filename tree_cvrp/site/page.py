"""The site's HTML."""

import base64
import gzip
import json
from pathlib import Path

from tree_cvrp.formats.options import UPLOAD_LIMITS
from tree_cvrp.generate import DEMANDS, SHAPES
from tree_cvrp.scene.words import Data
from tree_cvrp.service import editing, upload
from tree_cvrp.web import bundle

_SCRIPTS = Path(bundle.__file__).with_name("site")
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' data:; worker-src data:; "
    "connect-src 'self'; style-src 'unsafe-inline'; img-src blob: data:"
)
_START = 'mount(document.body, JSON.parse(document.getElementById("data").textContent));'

_MENUS = {
    "filePrompt": upload.FILE_PROMPT,
    "pasteExample": upload.PASTE_EXAMPLE,
    "pastedText": upload.PASTED_TEXT,
    "megabytes": UPLOAD_LIMITS.megabytes,
    "recipe": vars(editing.FIRST_RECIPE),
    "shapes": list(SHAPES),
    "demands": list(DEMANDS),
    "mostNodes": editing.MAX_EDITOR_NODES,
    "largestTreeSeed": editing.LARGEST_SEED,
}


def index_page(data: Data, embedded: dict[str, str]) -> str:
    """`embedded` has the files in base64, if the site is one file. They come last, so that the
    first screen does not wait for them."""
    worker = (_SCRIPTS / "worker.js").read_text(encoding="utf-8")
    # With every < escaped, no name can end the script element.
    payload = json.dumps(data | {"menus": _MENUS, "worker": worker}, separators=(",", ":"))
    payload = payload.replace("<", "\\u003c")
    styles = bundle.styles() + (_SCRIPTS / "site.css").read_text(encoding="utf-8")
    script = bundle.script("hosts/site") + _START
    files = "".join(
        f'<script type="application/gzip" id="file-{name}">{text}</script>\n'
        for name, text in embedded.items()
    )
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>tree-cvrp</title>
<link rel="icon" href="data:,">
<style>{styles}</style>
<body>
<noscript>The explorer needs JavaScript. Switch it on for this page.</noscript>
<script type="application/json" id="data">{payload}</script>
<script type="module" async>
const packed = Uint8Array.from(atob("{_packed(script)}"), (letter) => letter.charCodeAt(0));
const unpacking = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
const text = await new Response(unpacking).text();
document.head.append(Object.assign(document.createElement("script"), {{ type: "module", text }}));
</script>
{files}"""


def forwarding_page(page: str) -> str:
    """The app's addresses have a path for each page. A second HTML page would restart Python."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>tree-cvrp</title>
<link rel="icon" href="data:,">
<script>
const folder = location.pathname.replace(/{page}(\\/(index\\.html)?)?$/, "");
location.replace(`${{folder}}?page={page}${{location.search.replace("?", "&")}}${{location.hash}}`);
</script>
"""


def _packed(text: str) -> str:
    """A plain file server compresses nothing, and this is most of the first screen."""
    return base64.b64encode(gzip.compress(text.encode(), mtime=0)).decode()
