"""Practice: questions, worksheets and marks."""

from tree_cvrp.ui.components import show_component
from tree_cvrp.ui.toolbar import toolbar


def show() -> None:
    with toolbar(capacity=False):
        pass
    show_component("practice")
