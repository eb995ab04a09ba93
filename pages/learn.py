from tree_cvrp.ui import learn, navigation

navigation.page(learn.show)
