from tree_cvrp.ui import draw, navigation

navigation.page(draw.show)
