"""Union-find."""


class Groups:
    def __init__(self, count: int) -> None:
        self._parent = list(range(count))

    def find(self, member: int) -> int:
        parent = self._parent
        while parent[member] != member:
            parent[member] = parent[parent[member]]
            member = parent[member]
        return member

    def unite(self, one: int, other: int) -> bool:
        """False if they were in one group already."""
        one, other = self.find(one), self.find(other)
        self._parent[one] = other
        return one != other
