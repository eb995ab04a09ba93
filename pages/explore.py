from tree_cvrp.ui import explore, navigation

navigation.page(explore.show)
