"""The distributions of a first-passage time and of a farthest reach."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import require


def deviation(values: NDArray, probabilities: NDArray) -> float:
    """The standard deviation of a distribution."""
    return float(np.sqrt((values - values @ probabilities) ** 2 @ probabilities))


def quantile(values: NDArray, probabilities: NDArray, level: float) -> float:
    """The least of the sorted values at which the cumulative probability reaches the level."""
    require(0 < level < 1, f"a quantile's level must lie between 0 and 1, not {level}")
    index = np.searchsorted(np.cumsum(probabilities), level)
    return float(values[min(int(index), len(values) - 1)])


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
        return deviation(self.times, self.probabilities)

    def quantile(self, level: float) -> float:
        """The earliest time by which this share of the arrivals has come."""
        return quantile(self.times, self.probabilities, level)


@dataclass(frozen=True, eq=False)
class Reach:
    """The greatest x of any walker after so many steps, given that one lives.

    `survival` is the chance that one does. The errors are as for a `Law`.
    """

    steps: int
    positions: NDArray
    probabilities: NDArray
    survival: float
    mean_error: float = 0.0
    sd_error: float = 0.0

    @property
    def mean(self) -> float:
        """The mean reach."""
        return float(self.positions @ self.probabilities)

    @property
    def sd(self) -> float:
        """The standard deviation of the reach."""
        return deviation(self.positions, self.probabilities)

    def quantile(self, level: float) -> float:
        """The position that this share of the trees does not pass."""
        return quantile(self.positions, self.probabilities, level)
