"""Debian's nginx, run from a folder of its own on a free port of this machine."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.harness import free_port, wait_for_port

_SCRATCH = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@contextmanager
def nginx(directives: str) -> Iterator[str]:
    """`directives` go inside the `server` block. Gives its address."""
    program = shutil.which("nginx", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if program is None:
        raise FileNotFoundError("nginx is not installed.")
    port = free_port()
    with TemporaryDirectory() as folder:
        scratch = " ".join(f"{name}_temp_path {name};" for name in _SCRATCH)
        Path(folder, "nginx.conf").write_text(f"""
            daemon off; master_process off; pid nginx.pid; events {{}}
            {"user root;" if os.geteuid() == 0 else ""}
            http {{
              include /etc/nginx/mime.types; gzip on; access_log off; {scratch}
              server {{ listen 127.0.0.1:{port}; {directives} }}
            }}""")
        server = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
        try:
            if not wait_for_port(port, server):
                raise RuntimeError("nginx did not start.")
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait()
