from tree_cvrp.ui import navigation, practice

navigation.page(practice.show)
