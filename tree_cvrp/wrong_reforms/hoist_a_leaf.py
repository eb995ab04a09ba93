from tree_cvrp import Reform


class HoistALeaf(Reform):
    """A leaf moves up to its grandparent and keeps its length, if the road that it leaves keeps its
    lanes."""

    kind = "hoist a leaf"

    def obstacle(self, tree, site):
        (v,) = site
        if not tree.is_leaf(v) or tree.parent[v] == 0:
            return "{0} is no leaf with a grandparent"
        total, q = tree.total[tree.parent[v]], tree.capacity
        if (total - tree.demand[v] - 1) // q != (total - 1) // q:
            return "without {0}, the road to its parent would lose a lane"
        return None

    def apply(self, tree, site):
        (v,) = site
        # The bound stays, but the leaf now seems nearer than it is. R7 slides the other way.
        tree.move(v, tree.parent[tree.parent[v]])
