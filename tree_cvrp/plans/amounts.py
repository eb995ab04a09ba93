"""Amounts for the visits that a plan gives none for: a maximum flow from trips to places."""

from collections import deque
from collections.abc import Sequence


def share_out(visits: Sequence[tuple[int, int]], spare: list[int]) -> list[int]:
    """An amount for each visit, which joins a trip and a place. Both are indexes into `spare`: a
    trip's room, or what a place still wants. It is left holding what could not be used.

    >>> share_out([(0, 2), (0, 3), (1, 2)], [5, 5, 6, 4])
    [1, 4, 5]
    """
    flow = _Flow(visits, spare)
    # Nobody drives to a place for nothing, so each visit gets something if that can be.
    for visit in range(len(visits)):
        flow.give(visit, 1)
    flow.fill_from_the_ends()
    for place in dict.fromkeys(place for _, place in visits):
        while spare[place] and flow.make_room_for(place):
            pass
    return flow.amounts


class _Flow:
    def __init__(self, visits: Sequence[tuple[int, int]], spare: list[int]) -> None:
        self._visits, self._spare, self.amounts = visits, spare, [0] * len(visits)
        self._at: dict[int, list[int]] = {}
        for visit, ends in enumerate(visits):
            for end in ends:
                self._at.setdefault(end, []).append(visit)
        self._hopeless: set[int] = set()

    def give(self, visit: int, most: int) -> None:
        trip, place = self._visits[visit]
        amount = min(most, self._spare[trip], self._spare[place])
        self.amounts[visit] += amount
        self._spare[trip] -= amount
        self._spare[place] -= amount

    def fill_from_the_ends(self) -> None:
        """Where a trip or a place has one visit left, that visit may as well take all it can. This
        settles chains of shared places in linear time. Only in a cycle must it guess."""
        left = {end: len(visits) for end, visits in self._at.items()}
        waiting = list(range(len(self._visits)))
        waiting += [visits[0] for visits in self._at.values() if len(visits) == 1]
        filled = [False] * len(self._visits)
        while waiting:
            if filled[visit := waiting.pop()]:
                continue
            filled[visit] = True
            self.give(visit, self._spare[self._visits[visit][0]])
            for end in self._visits[visit]:
                left[end] -= 1
                if left[end] == 1:
                    waiting += self._at[end]

    def make_room_for(self, start: int) -> bool:
        """Search for a trip with room, through full trips that can hand a delivery on."""
        came_by, queue = {start: -1}, deque([start])
        while queue:
            end = queue.popleft()
            for visit in self._at[end]:
                trip, place = self._visits[visit]
                other = trip if end == place else place
                if other in came_by or other in self._hopeless:
                    continue
                if other == trip or self.amounts[visit]:
                    came_by[other] = visit
                    if other == trip and self._spare[trip]:
                        self._shift(trip, start, came_by)
                        return True
                    queue.append(other)
        self._hopeless.update(came_by)
        return False

    def _shift(self, trip: int, start: int, came_by: dict[int, int]) -> None:
        """Along the path, the visits gain and lose in turn."""
        path, end = [], trip
        while end != start:
            path.append(came_by[end])
            end = sum(self._visits[path[-1]]) - end
        losing = (self.amounts[visit] for visit in path[1::2])
        amount = min(self._spare[trip], self._spare[start], *losing)
        for turn, visit in enumerate(path):
            self.amounts[visit] += -amount if turn % 2 else amount
        self._spare[trip] -= amount
        self._spare[start] -= amount
