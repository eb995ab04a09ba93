"""Replies that are worked out when a site is built, so that a visitor need not wait for Python."""

import json

from tree_cvrp.gallery import group_of, samples
from tree_cvrp.scene.words import Data
from tree_cvrp.service.service import Service
from tree_cvrp.service.work import Work

FOR_THE_FIRST_SCREEN: list[Data] = [{"type": "DescribeWork"}, {"type": "Explore", "reform": ""}]
FOR_EACH_PAGE: list[Data] = [
    *FOR_THE_FIRST_SCREEN,
    {"type": "Edit"},
    {"type": "Quiz", "seed": "", "topics": "", "on": "", "answers": ""},
    {"type": "ListDownloads", "with_run": True, "reform": ""},
    {"type": "ListDownloads", "with_run": False, "reform": ""},
]


def replies_about(work: Work, requests: list[Data], service: Service) -> Data:
    """By the request's JSON, with its fields in order, as `web/site/prepared.js` looks for it."""
    return {
        json.dumps(request, sort_keys=True, separators=(",", ":")): service.reply_to(request, work)
        for request in requests
    }


def prepared_replies(service: Service) -> tuple[list[Data], dict[str, Data]]:
    """The list of samples, and the replies by the name of their file."""
    opening = service.opening_work
    replies = {
        "opening.json": replies_about(opening, FOR_EACH_PAGE, service),
        "lesson.json": replies_about(opening, [{"type": "Lesson"}], service),
    }
    listed = []
    for number, (title, instance) in enumerate(samples().items(), 1):
        work, file = service.new_work(instance), f"sample-{number}.json"
        replies[file] = replies_about(work, FOR_EACH_PAGE, service)
        token = work.described["tree"]["packed"]
        listed.append({"title": title, "group": group_of(title), "token": token, "file": file})
    return listed, replies
