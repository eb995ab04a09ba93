from tree_cvrp import Reform


class SlideTooMuch(Reform):
    """A leaf beside a p-node joins it, even if together they want one unit more than two loads."""

    kind = "slide too much"

    def sites(self, tree, node):
        return [
            (p, leaf)
            for p in tree.children[node]
            if tree.is_p_node(p)
            for leaf in tree.leaves(node)
        ]

    def obstacle(self, tree, site):
        p, leaf = site
        if tree.total[p] + tree.demand[leaf] > 2 * tree.capacity + 1:  # R7 stays under two loads.
            return "{0} and {1} hold {sum_D}, over a unit more than 2Q = {QQ}"
        return None

    def apply(self, tree, site):
        p, leaf = site
        tree.move(leaf, p)
