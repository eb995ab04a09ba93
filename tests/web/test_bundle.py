"""The module joiner."""

from pathlib import Path

import pytest

from tree_cvrp.web import bundle

WEB = Path(bundle.__file__).parent
ENTRIES = [*WEB.glob("pages/*.js"), *WEB.glob("exports/*.js"), WEB / "hosts/streamlit.js"]
ENTRIES.remove(WEB / "pages/preview.js")  # The toolbar shows it.


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda path: path.stem)
def test_every_entry_is_joined(entry):
    assert f"{entry.stem}_js.mount" in bundle.script(f"{entry.parent.name}/{entry.stem}")


@pytest.mark.parametrize(
    "statement",
    [
        'import { a as b } from "./other.js";',
        'import a from "./other.js";',
        'import * as other from "./other.js";',
        'import "./other.js";',
        "import { a } from './other.js';",
        'import { missing } from "./other.js";',
        'import { mount } from "./main.js";',
        'const other = await import("./other.js");',
        "const here = import.meta.url;",
        "export default 1;",
        "export let count = 0;",
        "export const [x, y] = [1, 2];",
        'export { a } from "./other.js";',
    ],
)
def test_syntax_that_it_does_not_understand_is_refused(statement, tmp_path):
    (tmp_path / "other.js").write_text("export const a = 1;\n")
    (tmp_path / "main.js").write_text(f"{statement}\nexport function mount() {{}}\n")
    with pytest.raises(bundle.UnsupportedSyntaxError, match=r"main\.js"):
        bundle.script("main", tmp_path)
