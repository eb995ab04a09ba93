"""The path from the depot down to where the engine works, priced without walking it."""


class DepotPath:
    """A stack of edges that every vehicle now sent must drive.

    Serving x lowers the demand below each of them by x. An edge then needs floor(x / Q) fewer
    vehicles, and one fewer still if its demand mod Q was in 1 .. x mod Q. To find those edges in
    O(log Q), each is filed in a Fenwick tree under its `mark`: its demand plus all served so far,
    which serving leaves unchanged.
    """

    def __init__(self, capacity: int) -> None:
        self.length = 0
        self.served = 0
        self._capacity = capacity
        self._edges: list[tuple[int, int]] = []
        self._filed = 0
        self._fenwick: dict[int, int] = {}

    def push(self, length: int, total: int) -> None:
        self._edges.append((length, total + self.served))
        self.length += length

    def pop(self) -> int:
        """Take the lowest edge off, and return the demand now below it."""
        length, mark = self._edges.pop()
        self.length -= length
        if self._filed > len(self._edges):
            self._filed -= 1
            self._file(mark, -length)
        return mark - self.served

    def decrease(self, amount: int) -> int:
        """How far the trunk's share of the lower bound would fall if this amount were served."""
        loads, rest = divmod(amount, self._capacity)
        saved = loads * self.length
        if rest and self._edges:
            # Reforms send only full loads, so filing can wait until a round asks.
            for length, mark in self._edges[self._filed :]:
                self._file(mark, length)
            self._filed = len(self._edges)
            saved += self._length_up_to(self.served + rest) - self._length_up_to(self.served)
        return 2 * saved

    def _file(self, mark: int, length: int) -> None:
        fenwick, capacity = self._fenwick, self._capacity
        slot = mark % capacity + 1
        while slot <= capacity:
            fenwick[slot] = fenwick.get(slot, 0) + length
            slot += slot & -slot

    def _length_up_to(self, mark: int) -> int:
        """The length filed at or before this mark, going round the circle of residues as often as
        needed."""
        laps, residue = divmod(mark, self._capacity)
        length, slot = laps * self.length, residue + 1
        while slot:
            length += self._fenwick.get(slot, 0)
            slot &= slot - 1
        return length
