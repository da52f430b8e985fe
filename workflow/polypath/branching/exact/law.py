"""A first-passage distribution."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import require


@dataclass(frozen=True, eq=False)
class Law:
    """The first-passage time to one distance, given that the target is reached.

    `arrival` is the chance that it ever is. `mean_error` and `sd_error` are the changes from a
    grid half as fine, which overstate the error of this one.
    """

    distance: float
    times: NDArray
    probabilities: NDArray
    arrival: float
    mean_error: float = 0.0
    sd_error: float = 0.0

    @property
    def mean(self) -> float:
        """The mean time."""
        return float(self.times @ self.probabilities)

    @property
    def sd(self) -> float:
        """The standard deviation of the time."""
        return float(np.sqrt((self.times - self.mean) ** 2 @ self.probabilities))

    def quantile(self, level: float) -> float:
        """The earliest time by which this share of the arrivals has come."""
        require(0 < level < 1, f"a quantile's level must lie between 0 and 1, not {level}")
        index = np.searchsorted(np.cumsum(self.probabilities), level)
        return float(self.times[min(int(index), len(self.times) - 1)])
