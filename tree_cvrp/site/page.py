"""The site's HTML."""

import json
import re
from pathlib import Path

from tree_cvrp.formats.options import UPLOAD_LIMITS
from tree_cvrp.generate import DEMANDS, SHAPES
from tree_cvrp.scene.quiz.questions import TOPICS
from tree_cvrp.scene.words import Data
from tree_cvrp.service import editing, quiz, upload
from tree_cvrp.web import bundle

_SCRIPTS = Path(bundle.__file__).with_name("site")
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' data:; worker-src data:; "
    "connect-src 'self'; style-src 'unsafe-inline'; img-src blob: data:"
)
_COMMENT_OR_INDENT = re.compile(r"^ *(?://.*\n|/\*(?:[^*]|\*(?!/))*\*/\n)|^ +", re.MULTILINE)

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
    "topics": TOPICS,
    "largestQuizSeed": quiz.LARGEST_SEED,
}


def index_page(data: Data, embedded: dict[str, str]) -> str:
    """`embedded` has the files in base64, if the site is one file. They come last, so that the
    first screen does not wait for them."""
    worker = _shortened((_SCRIPTS / "worker.js").read_text(encoding="utf-8"))
    # With every < escaped, no name can end the script element.
    payload = json.dumps(data | {"menus": _MENUS, "worker": worker}, separators=(",", ":"))
    payload = payload.replace("<", "\\u003c")
    styles = bundle.styles() + (_SCRIPTS / "site.css").read_text(encoding="utf-8")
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
<style>{_shortened(styles)}</style>
<body>
<noscript>The explorer needs JavaScript. Switch it on for this page.</noscript>
<script type="application/json" id="data">{payload}</script>
<script type="module" async>
{_shortened(bundle.script("hosts/site"))}
mount(document.body, JSON.parse(document.getElementById("data").textContent));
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


def _shortened(source: str) -> str:
    """Without indents and lines of comment. Our scripts have no string that spans lines."""
    return _COMMENT_OR_INDENT.sub("", source)
