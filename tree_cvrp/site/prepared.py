"""Answers that are worked out when a site is built, so that a visitor need not wait for Python."""

import json

from tree_cvrp.gallery import samples
from tree_cvrp.scene.words import Data
from tree_cvrp.service.service import Service

FIRST_TREE = {"type": "FirstTree"}
FOR_EACH_PAGE: list[Data] = [
    {"type": "Describe"},
    {"type": "Explore"},
    {"type": "Edit"},
    {"type": "Quiz", "seed": "", "topics": "", "on": "", "answers": ""},
    {"type": "ListDownloads", "deliveries": False},
    {"type": "ListDownloads", "deliveries": True},
]
_SHORT_SEARCH = {"type": "FindLosses", "seconds": 2}
"""A few samples use all the time that they get, and every build waits for them."""


def answers_about(source: Data, requests: list[Data], service: Service) -> Data:
    """By the request's JSON, with its fields in order, as `web/site/prepared.js` looks for it."""
    outcomes = (service.outcome_of({"source": source}, request) for request in requests)
    return {
        json.dumps(request, sort_keys=True, separators=(",", ":")): outcome["answer"]
        for request, outcome in zip(requests, outcomes, strict=True)
    }


def prepared_answers(service: Service) -> tuple[list[Data], dict[str, Data]]:
    """The trees that have any, the first tree first, and the answers by the name of their file."""
    answers = {"lesson.json": answers_about(FIRST_TREE, [{"type": "Lesson"}], service)}
    answers["proof.json"] = answers_about(FIRST_TREE, [{"type": "WorstCases"}], service)
    trees = []
    sources = [FIRST_TREE, *({"type": "Sample", "title": title} for title in samples())]
    for number, source in enumerate(sources):
        file = f"sample-{number}.json"
        answers[file] = answers_about(source, FOR_EACH_PAGE, service)
        losses = service.outcome_of({"source": source}, _SHORT_SEARCH)["answer"]
        answers[file]['{"type":"FindLosses"}'] = losses
        packed = answers[file]['{"type":"Describe"}']["opened"]["source"]
        names = {"title": source.get("title", ""), "token": packed["token"], "key": packed["key"]}
        trees.append(names | {"file": file})
    return trees, answers
