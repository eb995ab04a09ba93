"""Shrinks the site's script. It is most of the first screen, and cannot be sent compressed: a
strict host runs only plain script files."""

import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from tree_cvrp.site.runtime import ESBUILD, Tell, package_files


def minified(script: str, tell: Tell) -> str:
    with TemporaryDirectory() as folder:
        for name, data in package_files(ESBUILD, tell).items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        Path(folder, "whole.js").write_text(script, encoding="utf-8")
        command = ["node", "bin/esbuild", "whole.js", "--minify", "--target=es2022"]
        try:
            done = subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=300)
        except (OSError, subprocess.SubprocessError):
            tell("Node.js is missing or too old to shrink the script. It will load more slowly.")
            return script
    return done.stdout.decode()
