from tree_cvrp.ui import navigation, proof

navigation.page(proof.show)
