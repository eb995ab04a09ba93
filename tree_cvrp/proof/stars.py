"""Two families of stars: a trunk, then leaves on unit edges that each want just over half a
load."""

from decimal import Decimal

from tree_cvrp.core.instance import Instance, RowLike


def theorem_2_star(leaves: int) -> Instance:
    """With 2n+1 leaves the optimum is 8n+4 and the bound 6n+4, so no algorithm beats 4/3 against
    the bound."""
    watch = (
        "The best possible plan costs 4 for each leaf. Watch how far above the bound even that is."
    )
    return _star(leaves, "1", f"Theorem 2's star, {leaves:,} leaves", watch)


def tight_star(leaves: int) -> Instance:
    """The trunk is as long as the worst case of Subcase 2A wants it."""
    watch = (
        "The trunk is 1.35078 long, so no strategy is much better than another. Watch each round's"
        " ratio."
    )
    return _star(leaves, "1.35078", f"Near the guarantee, {leaves:,} leaves", watch)


def _star(leaves: int, trunk: str, title: str, description: str) -> Instance:
    # All the excesses together stay under half a load.
    demand = Decimal("0.5") + Decimal(10) ** -len(str(2 * leaves))
    rows: list[RowLike] = [("depot", None, 0, 0), ("hub", "depot", trunk, 0)]
    rows += [(f"c{number}", "hub", 1, demand) for number in range(1, leaves + 1)]
    return Instance(rows, 1, title=title, description=description)
