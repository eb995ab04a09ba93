"""The lesson as one HTML file, for a course page."""

from tree_cvrp.export.pages import THEMED_PAGE, html_page
from tree_cvrp.scene.lesson.build import lesson


def lesson_page() -> str:
    return html_page("lesson", THEMED_PAGE, lesson()["title"], lesson())
