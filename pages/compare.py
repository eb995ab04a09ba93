from tree_cvrp.ui import compare, navigation

navigation.page(compare.show)
