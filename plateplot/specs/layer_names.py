"""Lists of layers whose names may hold commas themselves."""

from collections.abc import Collection, Sequence


def rejoined(items: Sequence[str], known: Collection[str]) -> tuple[str, ...]:
    """The names in a list that was split at its commas. Items that are no layers may together spell one that is."""
    with_commas = {name: [piece.strip() for piece in name.split(",") if piece.strip()] for name in known if "," in name}
    longest_first = sorted(with_commas.items(), key=lambda each: -len(each[1]))
    names = []
    rest = list(items)
    while rest:
        name, count = rest[0], 1
        for candidate, pieces in longest_first:
            if rest[: len(pieces)] == pieces and not all(piece in known for piece in pieces):
                name, count = candidate, len(pieces)
                break
        names.append(name)
        del rest[:count]
    return tuple(names)
