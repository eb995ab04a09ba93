"""Writes the site, as a folder or as one file."""

import gzip
import hashlib
import json
import re
from pathlib import Path

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.export.lesson import lesson_page
from tree_cvrp.scene.words import Data
from tree_cvrp.service.service import Service
from tree_cvrp.site.engine import engine_files, library_files
from tree_cvrp.site.licences import licences
from tree_cvrp.site.minify import minified
from tree_cvrp.site.page import forwarding_page, index_page
from tree_cvrp.site.prepared import prepared_answers
from tree_cvrp.site.runtime import WHEELS, Files, Tell, wheel_files
from tree_cvrp.web import bundle

_PAGES = ("explore", "learn", "draw", "compare", "practice", "proof")
_BUILT_FILE = re.compile(r".*-[0-9a-f]{10}\.(bin|js)|.*\.(zip|json|mjs|wasm|html|txt)\.gzip")
"""The second form is that of earlier releases."""


def write_site(instance: Instance | None, output: Path, tell: Tell) -> None:
    is_one_file = output.suffix.lower() in (".html", ".htm")
    if not is_one_file:
        _check_folder(output)
    files = _site_files(instance, tell, is_one_file=is_one_file)
    try:
        for name, data in files.items():
            path = output if is_one_file else output / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        for path in _built_files(output):
            if f"files/{path.name}" not in files:
                path.unlink()
    except OSError as error:
        raise InputError(
            f"{output}: it cannot be written ({error.strerror}). Choose another place."
        ) from None


def _built_files(folder: Path) -> list[Path]:
    """Those that some build has left in the folder."""
    found = [path for path in folder.glob("files/*") if _BUILT_FILE.fullmatch(path.name)]
    return found if any(path.name.startswith("tree_cvrp") for path in found) else []


def _check_folder(folder: Path) -> None:
    """An earlier build is replaced, but never somebody's own page."""
    if folder.is_file():
        raise InputError(f"{folder}: that is a file. Name a folder, or a file that ends in .html.")
    is_ours = bool(_built_files(folder))
    for name in ("index.html", "licences.txt", *(f"{page}/index.html" for page in _PAGES)):
        if not is_ours and (folder / name).exists():
            raise InputError(
                f"{folder / name}: it is there already, and would be lost. Choose a new folder."
            )


def _site_files(instance: Instance | None, tell: Tell, *, is_one_file: bool) -> Files:
    engine = engine_files(tell)
    wheels = {pin.name: wheel_files(pin, tell) for pin in WHEELS}
    samples, replies = prepared_answers(Service(instance))
    first = replies[samples[0]["file"]]
    notices = licences(wheels).encode()
    contents = engine | library_files(wheels)
    contents |= {"lesson.html": lesson_page().encode(), "licences.txt": notices}
    contents |= {
        name: json.dumps(each, separators=(",", ":")).encode() for name, each in replies.items()
    }

    data = {
        "engine": list(engine),
        "isOneFile": is_one_file,
        "samples": samples,
        "firstTree": first['{"type":"Describe"}'],
        "firstRun": first['{"type":"Explore"}'],
    }
    script = minified(bundle.page_script("hosts/site"), tell)
    return (_one_file if is_one_file else _folder)(data, contents, script)


def _one_file(data: Data, contents: Files, script: str) -> Files:
    packed = {name: _packed(each) for name, each in contents.items()}
    listed = {name: _sizes(contents[name], each) for name, each in packed.items()}
    page = index_page(data | {"files": listed}, f"<script>{script}</script>", packed)
    return {"index.html": page.encode()}


def _folder(data: Data, contents: Files, script: str) -> Files:
    """A strict host runs only plain script files. The rest are compressed, since a plain file
    server compresses nothing."""
    files = {"licences.txt": contents["licences.txt"]}

    def place(name: str, sent: bytes, extension: str) -> str:
        # Many caches ignore a query. Hosts refuse unknown extensions, and act on inner ones.
        stem = name.replace(".", "-")
        path = f"files/{stem}-{hashlib.sha256(sent).hexdigest()[:10]}.{extension}"
        files[path] = sent
        return path

    listed = {}
    for name, whole in contents.items():
        sent, extension = (whole, "js") if name.endswith(".mjs") else (_packed(whole), "bin")
        listed[name] = {"path": place(name, sent, extension), **_sizes(whole, sent)}

    finder = Path(bundle.__file__).with_name("site").joinpath("find_folder.js").read_bytes()
    inline = f"<script>{finder.decode()}</script>\n"
    forward = f'{inline}<script src="../{place("find_folder", finder, "js")}"></script>'
    start = f'{inline}<script src="{place("site", script.encode(), "js")}"></script>'
    pages = {f"{page}/index.html": forwarding_page(page, forward) for page in _PAGES}
    pages["index.html"] = index_page(data | {"files": listed}, start, {})
    return files | {path: page.encode() for path, page in pages.items()}


def _packed(data: bytes) -> bytes:
    return gzip.compress(data, 6, mtime=0)


def _sizes(whole: bytes, sent: bytes) -> Data:
    return {"size": len(sent), "wholeSize": len(whole)}
