from tree_cvrp.ui import navigation
from tree_cvrp.ui.components import show_component

navigation.page(lambda: show_component("proof"))
