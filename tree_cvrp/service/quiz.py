"""Practice's questions."""

from tree_cvrp.core.trace import Trace
from tree_cvrp.scene.player.build import trace_scene
from tree_cvrp.scene.quiz.questions import (
    MAX_PRACTICE_NODES,
    TOPICS,
    TOPICS_OF_A_BARE_SEED,
    questions_of,
)
from tree_cvrp.scene.words import Data
from tree_cvrp.service.requests import Quiz
from tree_cvrp.service.work import Work

LARGEST_SEED = 999_999_999


def seed_and_topics(quiz: Quiz) -> tuple[int, list[str]]:
    if not (
        quiz.seed.isascii() and quiz.seed.isdigit() and len(quiz.seed) <= len(str(LARGEST_SEED))
    ):
        return 1, list(TOPICS)
    named = [topic for topic in TOPICS if topic in quiz.topics.split(".")]
    return int(quiz.seed), named or list(TOPICS_OF_A_BARE_SEED)


def quiz_data(work: Work, quiz: Quiz) -> Data:
    """It has either `cards`, or a `message` that says why there are none."""
    seed, topics = seed_and_topics(quiz)
    about = {
        "seed": str(seed),
        "topics": ".".join(topics),
        "nextSeed": str((seed + 1) % LARGEST_SEED),
    }
    if len(work.instance) > MAX_PRACTICE_NODES:
        limit = f"Questions are made for trees of up to {MAX_PRACTICE_NODES} nodes."
        return about | {"message": f"{limit} Pick a sample, or a smaller tree."}
    trace = Trace.of(work.instance)
    if not (cards := questions_of(trace, seed, topics)):
        mend = "Pick a sample, or more topics under For a class."
        return about | {"message": f"This tree gives no question on these topics. {mend}"}
    return about | {
        "id": f"{work.key}&seed={seed}&topics={about['topics']}",
        "scene": trace_scene(trace),
        "cards": cards,
    }
