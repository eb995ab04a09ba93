"""Writes the site, as a folder or as one file."""

import base64
import gzip
import hashlib
import json
from pathlib import Path

from tree_cvrp.core.errors import InputError
from tree_cvrp.core.instance import Instance
from tree_cvrp.export.lesson import lesson_page
from tree_cvrp.service.service import Service
from tree_cvrp.site.engine import engine_files, library_files
from tree_cvrp.site.licences import licences
from tree_cvrp.site.page import forwarding_page, index_page
from tree_cvrp.site.prepared import FOR_THE_FIRST_SCREEN, prepared_replies, replies_about
from tree_cvrp.site.runtime import WHEELS, Files, Tell, pyodide_files, wheel_files

_PAGES = ("explore", "learn", "draw", "compare", "practice", "proof")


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
    except OSError as error:
        raise InputError(
            f"{output}: it cannot be written ({error.strerror}). Choose another place."
        ) from None


def _check_folder(folder: Path) -> None:
    """An earlier build is replaced, but never somebody's own page."""
    if folder.is_file():
        raise InputError(f"{folder}: that is a file. Name a folder, or a file that ends in .html.")
    is_ours = (folder / "files" / "tree_cvrp.zip.gzip").exists()
    for name in ("index.html", "licences.txt", *(f"{page}/index.html" for page in _PAGES)):
        if not is_ours and (folder / name).exists():
            raise InputError(
                f"{folder / name}: it is there already, and would be lost. Choose a new folder."
            )


def _site_files(instance: Instance | None, tell: Tell, *, is_one_file: bool) -> Files:
    pyodide = pyodide_files(tell)
    wheels = {pin.name: wheel_files(pin, tell) for pin in WHEELS}
    engine = engine_files(pyodide, tell)
    service = Service(instance)
    samples, replies = prepared_replies(service)
    notices = licences(wheels).encode()
    contents = engine | library_files(wheels)
    contents |= {"lesson.html": lesson_page().encode(), "licences.txt": notices}
    contents |= {
        name: json.dumps(each, separators=(",", ":")).encode() for name, each in replies.items()
    }

    # A plain file server compresses nothing, so the browser unpacks these itself.
    packed = {name: gzip.compress(data, 6, mtime=0) for name, data in contents.items()}
    data = {
        "files": {
            name: {"size": len(each), "hash": hashlib.sha256(each).hexdigest()[:10]}
            for name, each in packed.items()
        },
        "engine": list(engine),
        "isOneFile": is_one_file,
        "opensOnAFile": instance is not None,
        "samples": samples,
        "first": replies_about(service.opening_work, FOR_THE_FIRST_SCREEN, service),
    }
    if is_one_file:
        embedded = {name: base64.b64encode(each).decode() for name, each in packed.items()}
        return {"index.html": index_page(data, embedded).encode()}
    return {
        **{f"files/{name}.gzip": each for name, each in packed.items()},
        **{f"{page}/index.html": forwarding_page(page).encode() for page in _PAGES},
        "licences.txt": notices,
        "index.html": index_page(data, {}).encode(),
    }
