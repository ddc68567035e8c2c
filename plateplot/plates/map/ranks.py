"""Which ranks of feature suit a scale. The smaller rank is the greater, and the tables were chosen by eye."""

from dataclasses import dataclass

import numpy as np

USUAL_LINE = 0.3
"""In mm. The tables are for this pen. A finer one shows a little more, as if the scale were larger."""
PEN_POWER = 0.5

# By the scale's denominator, in millions.
RIVERS: dict[float, float] = {2.5: 10, 5: 9, 8: 8, 12: 7, 20: 6, 35: 5, 60: 4, 100: 3, 200: 1}
"""Natural Earth's ranks, from 1 for the Amazon and the Nile to 10."""
GREAT_RIVERS: dict[float, float] = {1: 6, 5: 4, 12: 2, 25: 1, 40: -1}
LANDMARKS: dict[float, float] = {5: 5, 11: 4, 22: 3, 45: 2, 100: 1.4, 200: 1}
"""As `earth.landmarks` has them."""
TOWNS: dict[float, float] = {12: 11, 25: 8, 50: 6, 90: 3, 200: 1}
TOWNS_ABROAD: dict[float, float] = {1.5: 11, 3: 8, 8: 7, 15: 6, 25: 4, 60: 2}
"""As the gazetteer has them."""
WATER_LINES: dict[float, float] = {11: 1, 15: 0.75, 30: 0.6, 60: 0.45}
"""More would fill the inner seas."""
LEAST_CONTINENTAL = 6
LEAST_OF_THE_WORLD = 65

RANKS_FOR_ALL_RIVERS = 6
"""A theme with half as many rivers has half so many ranks fewer."""
RANKS_FEWER_ABROAD = 2


@dataclass(frozen=True)
class Ranks:
    millions: float

    @classmethod
    def at(cls, mm_per_km: float, line_width: float) -> "Ranks":
        return cls((line_width / USUAL_LINE) ** PEN_POWER / mm_per_km)

    def _at_this_scale(self, table: dict[float, float]) -> float:
        return float(np.interp(np.log(self.millions), np.log(list(table)), list(table.values())))

    def rivers(self, amount: float) -> int:
        """The least rank that is drawn."""
        return round(self._at_this_scale(RIVERS) + RANKS_FOR_ALL_RIVERS * (amount - 1))

    def neighbours_rivers(self, amount: float) -> int:
        return self.rivers(amount) - RANKS_FEWER_ABROAD

    @property
    def great_rivers(self) -> int:
        return round(self._at_this_scale(GREAT_RIVERS))

    @property
    def landmarks(self) -> int:
        """The least rank that is named."""
        return round(self._at_this_scale(LANDMARKS))

    @property
    def towns(self) -> int:
        return round(self._at_this_scale(TOWNS))

    @property
    def towns_abroad(self) -> int:
        return round(self._at_this_scale(TOWNS_ABROAD))

    @property
    def is_continental(self) -> bool:
        """Whether the scale is that of a continent or a large country."""
        return self.millions > LEAST_CONTINENTAL

    @property
    def is_of_the_world(self) -> bool:
        return self.millions > LEAST_OF_THE_WORLD

    @property
    def share_of_water_lines(self) -> float:
        """Of those that the theme asks for."""
        return self._at_this_scale(WATER_LINES)
