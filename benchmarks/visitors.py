"""Twenty visitors ask one server for slow work at once, while another goes on editing.

Each speaks to Streamlit as a browser does, but draws nothing: twenty real pages would take the
processors from the server. Its memory and threads are read from /proc, so this needs Linux.
"""

import json
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from itertools import count, islice
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import ClientConnection, connect

from benchmarks.report import print_table
from scripts.harness import serving
from tree_cvrp import Instance
from tree_cvrp.formats.link import pack
from tree_cvrp.generate import generate
from tree_cvrp.scene.quiz.marking import answers_token
from tree_cvrp.scene.words import Data

_AS_A_BROWSER: Data = {"subprotocols": ["streamlit"], "proxy": None, "ping_interval": None}


class Visitor:
    """Does what `web/hosts/streamlit.js` does."""

    def __init__(self, socket: ClientConnection) -> None:
        self._socket, self._numbers = socket, count(1)
        self._widget = ""
        self._cached: set[str] = set()
        self._visit = self._reply_to(None)["visit"]

    def ask(self, document: Data, request: Data) -> tuple[Data, float]:
        """The outcome, and the seconds that it took."""
        start, id_ = perf_counter(), str(next(self._numbers))
        message: Data = {
            "documents": [document],
            "questions": [[f"{id_}.0", 0, {"type": "Describe"}], [f"{id_}.1", 0, request]],
            "visit": self._visit,
            "wish": {"go": "", "charts": False},
        }
        outcomes: Data = {}
        while message["questions"]:
            reply = self._reply_to(message | {"number": next(self._numbers)})
            outcomes |= dict(reply["outcomes"])
            message["questions"] = [q for q in message["questions"] if "progress" in outcomes[q[0]]]
        return outcomes[f"{id_}.1"], perf_counter() - start

    def _reply_to(self, message: Data | None) -> Data:
        sent = BackMsg()
        sent.rerun_script.SetInParent()
        sent.rerun_script.cached_message_hashes.extend(self._cached)
        if message:
            value = json.dumps({"message": message})
            sent.rerun_script.widget_states.widgets.add(id=self._widget, json_value=value)
        self._socket.send(sent.SerializeToString())
        while True:
            received = ForwardMsg.FromString(self._socket.recv(timeout=300, decode=False))
            component = received.delta.new_element.bidi_component
            if component.component_name == "tree_cvrp_transport":
                self._widget = component.id
                reply: Data = json.loads(component.bytes)
                if not message or reply["number"] == message["number"]:
                    return reply
            elif received.metadata.cacheable:
                self._cached.add(received.hash)


def document_on(tree: Instance, *changes: Data) -> Data:
    return {"source": {"type": "Packed", "token": pack(tree)}, "changes": changes}


class Job(NamedTuple):
    name: str
    tree: Instance
    request: Data


def jobs(seed: int) -> list[Job]:
    """Each seed gives other trees and questions, so that no two visitors share a result."""
    small = generate(30, seed=seed)
    sheet = {"seed": str(seed), "topics": "", "on": "fresh", "variants": 200, "key": True}
    links = (
        f"http://127.0.0.1/practice?seed={100 * seed + student % 25}&on=fresh"
        f"&answers={answers_token(f'Student {student}', [0] * 10)}"
        for student in range(2000)
    )
    return [
        Job("A worksheet of 200 variants", small, {"type": "MakeWorksheet", **sheet}),
        Job("2,000 links to mark", small, {"type": "MarkLinks", "text": "\n".join(links)}),
        Job("Shorten the plan, 300 nodes", generate(300, seed=seed), {"type": "Shorten"}),
        Job("The losses, 100 nodes", generate(100, seed=seed), {"type": "FindLosses"}),
        Job(
            "The player as a file, 10,000 nodes",
            generate(10_000, seed=seed),
            {"type": "Download", "ending": ".html"},
        ),
    ]


def server_processes() -> Iterator[dict[str, str]]:
    """The status of the server that this process started, and of the searches that it started."""
    parents = {str(os.getpid())}
    for folder in sorted(Path("/proc").glob("[0-9]*"), key=lambda path: int(path.name)):
        with suppress(OSError):
            lines = (folder / "status").read_text().splitlines()
            status = {name: value.strip() for name, _, value in (x.partition(":") for x in lines)}
            if status["PPid"] in parents and b"tree_cvrp" in (folder / "cmdline").read_bytes():
                parents.add(folder.name)
                yield status


def server_total(name: str) -> int:
    return sum(int(status.get(name, "0").split()[0]) for status in server_processes())


def edit_times(editor: Visitor) -> Iterator[float]:
    """In milliseconds, for one what-if after another on 30 nodes."""
    tree = generate(30)
    for capacity in count(101):
        document = document_on(tree, {"type": "SetCapacity", "amount": str(capacity)})
        yield 1000 * editor.ask(document, {"type": "Explore"})[1]


def main() -> None:
    work = [job for seed in range(1, 5) for job in jobs(seed)]
    documents = [document_on(job.tree) for job in work]
    with serving() as address, ExitStack() as sockets, ThreadPoolExecutor(len(work) + 1) as threads:
        stream = f"{address.replace('http', 'ws')}/_stcore/stream"
        editor, *visitors = (
            Visitor(sockets.enter_context(connect(stream, max_size=None, **_AS_A_BROWSER)))
            for _ in range(len(work) + 1)
        )
        edits = edit_times(editor)
        quiet = list(islice(edits, 21))
        asked = [
            threads.submit(visitor.ask, document, job.request)
            for visitor, document, job in zip(visitors, documents, work, strict=True)
        ]
        busy: list[float] = []

        def keep_editing() -> None:
            while wait(asked, timeout=2).not_done:
                busy.append(next(edits))

        editing, kilobytes, most_threads = threads.submit(keep_editing), 0, 0
        while wait([editing], timeout=0.2).not_done:
            kilobytes = max(kilobytes, server_total("VmRSS"))
            most_threads = max(most_threads, server_total("Threads"))
        editing.result()

    rows = []
    for name in dict.fromkeys(job.name for job in work):
        own = [each.result() for job, each in zip(work, asked, strict=True) if job.name == name]
        answered = sum(is_answered(outcome) for outcome, _ in own)
        waits = [seconds for _, seconds in own]
        share = f"{answered} of {len(own)}{' **missed**' * (answered < len(own))}"
        rows.append([name, share, f"{median(waits):.0f} s", f"{max(waits):.0f} s"])
    print_table("Slow work, all at once", ("work", "answered", "median wait", "longest"), rows)
    memory = f"{kilobytes / 1024:.0f} MB{' **missed**' * (kilobytes > 2**20)}"
    print_table(
        "The server meanwhile",
        ("memory (≤ 1 GB)", "threads", "another's edit before", "and during"),
        [[memory, most_threads, f"{median(quiet):.0f} ms", f"{median(busy):.0f} ms"]],
    )


def is_answered(outcome: Data) -> bool:
    return "answer" in outcome and not outcome["answer"].get("problems")


if __name__ == "__main__":
    main()
