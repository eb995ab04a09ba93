from itertools import combinations

from tree_cvrp import Reform


class MergeTooMuch(Reform):
    """Two leaves of one parent become one leaf, even if they want one unit more than a vehicle
    holds."""

    kind = "merge too much"

    def sites(self, tree, node):
        return combinations(tree.leaves(node), 2)

    def obstacle(self, tree, site):
        x, y = site
        if tree.demand[x] + tree.demand[y] > tree.capacity + 1:  # R5 stops at the capacity.
            return "{0} and {1} hold {sum_D}, over a unit more than Q = {Q}"
        return None

    def apply(self, tree, site):
        x, y = site
        tree.set_length(x, tree.length[x] + tree.length[y])
        tree.move_demand(y, x)
        tree.remove(y)
