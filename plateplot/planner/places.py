"""How messages about cuts name places."""

from plateplot.geometry.arrays import Points

MOST_NAMED = 6


def named(points: Points) -> str:
    """The machine's coordinates of the first few points."""
    text = "; ".join(f"X {point.real:.1f}, Y {point.imag:.1f}" for point in points[:MOST_NAMED])
    if len(points) > MOST_NAMED:
        return f"{text} and {len(points) - MOST_NAMED} more"
    return text
