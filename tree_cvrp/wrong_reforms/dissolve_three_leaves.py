from tree_cvrp import Reform


class DissolveThreeLeaves(Reform):
    """A p-node hands its leaves to its parent, even if it has three of them."""

    kind = "dissolve three leaves"

    def obstacle(self, tree, site):
        (p,) = site
        if p == 0:
            return "the depot always stays"
        if len(tree.children[p]) not in (2, 3):  # R6 takes only 2.
            return "{0} has {0.children}, not 2 or 3"
        return None if tree.is_p_node(p) else "{0} is no p-node"

    def apply(self, tree, site):
        (p,) = site
        for leaf in tree.leaves(p):
            tree.set_length(leaf, tree.length[leaf] + tree.length[p])
            tree.move(leaf, tree.parent[p])
        tree.remove(p)
