"""Hit chances for isotropic jumps, which depend on the distance from the target alone.

In three dimensions, averaging v(r) over a jump is a one-dimensional convolution of r v(r)
with the law of one coordinate of the jump. The convolution is direct, with positive weights:
the front is pulled by chances far below the rounding error of a Fourier transform.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from polypath.branching.model import JUMPS, Model

GAUSSIAN_REACH = 8.5  # standard deviations; enough for the steepest front
NEGLIGIBLE = 1e-280  # flushed to zero, since subnormal numbers are slow


def cells_per_sigma(model: Model) -> int:
    """An even number of cells per target radius that resolves one jump."""
    if model.continuous:
        return 2 * math.ceil(max(4, 1.2 / (model.spread * math.sqrt(model.time_step))))
    return 2 * math.ceil(max(6, (12 if JUMPS[model.name] == "sphere" else 6) / model.jump))


def uniform_weights(half_width: float) -> NDArray:
    """Weights for a uniform law of this half-width in cells, with its exact variance."""
    reach = round(half_width)
    while reach * (reach + 1) < half_width**2:
        reach += 1
    inner = reach - 1
    target = half_width**2 / 3
    rim = (2 * inner + 1) * (target - inner * reach / 3) / (2 * (reach**2 - target))
    weights = np.concatenate([[rim], np.ones(2 * inner + 1), [rim]])
    return weights / weights.sum()


def gaussian_weights(deviation: float) -> NDArray:
    """A sampled Gaussian, whose moments are exact to rounding once it is a cell wide."""
    reach = math.ceil(GAUSSIAN_REACH * deviation)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    return weights / weights.sum()


def convolve(radii: NDArray, chance: NDArray, weights: NDArray, mirror: float) -> NDArray:
    """Average a chance over one jump; r v is continued as odd about the value `mirror`."""
    reach, u = len(weights) // 2, radii * chance
    beyond = (radii[-1] + (radii[1] - radii[0]) * np.arange(1, reach + 1)) * chance[-1]
    padded = np.concatenate([2 * mirror - u[reach - 1 :: -1], u, beyond])
    padded[np.abs(padded) < NEGLIGIBLE] = 0
    return (np.convolve(padded, weights, "valid") / radii).clip(0, 1)


class Radial:
    """Cells centred on `radii`, with the target's surface on a cell boundary."""

    def __init__(self, model: Model, extent: float, cells: int) -> None:
        self.radii = (np.arange(math.ceil(extent * cells)) + 0.5) / cells
        self.inside = self.radii < 1
        self.nothing = np.zeros(len(self.radii))
        sphere = JUMPS[model.name] == "sphere"
        self.weights = (
            uniform_weights(model.jump * cells)
            if sphere
            else gaussian_weights(model.spread * cells)
        )

    def after_jump(self, chance: NDArray) -> NDArray:
        """K: the chance for a walker about to jump, given the chance wherever it lands."""
        return convolve(self.radii, np.where(self.inside, 1.0, chance), self.weights, 0.0)

    def at_start(self, chance: NDArray) -> NDArray:
        """The first walker's chance at each radius."""
        return chance


def fisher_kpp(
    model: Model, extent: float, cells: int, substeps: int
) -> Iterator[tuple[NDArray, NDArray]]:
    """Radii and hit chances after each time step of bbm, with v = 1 on the ball.

    Growth and diffusion alternate (Strang splitting), each solved exactly; a mirror image in
    the target's surface holds the boundary value.
    """
    radii = 1 + (np.arange(math.ceil(extent * cells)) + 0.5) / cells
    step = model.time_step / substeps
    weights = gaussian_weights(model.spread * math.sqrt(step) * cells)
    gain, chance = math.expm1(model.kappa * step / 2), np.zeros(len(radii))

    def grow(v: NDArray) -> NDArray:
        return v * (1 + gain) / (1 + gain * v)

    while True:
        for _ in range(substeps):
            chance = grow(convolve(radii, grow(chance), weights, 1.0))
        yield np.append(1.0, radii), np.append(1.0, chance)
