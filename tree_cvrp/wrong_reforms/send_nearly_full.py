from tree_cvrp import Reform


class SendNearlyFull(Reform):
    """A leaf that wants three quarters of a load or more gets a vehicle to itself."""

    kind = "send nearly full"

    def obstacle(self, tree, site):
        (v,) = site
        if not tree.is_leaf(v):
            return "{0} is no leaf"
        if 4 * tree.demand[v] < 3 * tree.capacity:  # R1 sends only full loads.
            return "{0} has d = {0.d}, under three quarters of Q = {Q}"
        return None

    def apply(self, tree, site):
        (v,) = site
        tree.send([(v, tree.demand[v])])
