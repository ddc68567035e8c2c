"""Finds places for many names at once.

`points`, `lines` and `areas` offer spots for a name, each with a cost for how well it shows what the name belongs to.
`options` adds the cost of the `ink` that a spot would break. `choosing` gives the names their spots, the greatest
first, and `writing` puts them on a canvas. Nothing here knows the Earth from the sky.

Costs have no unit. About 1 is the difference between the best place beside a mark and a fair one.
"""
