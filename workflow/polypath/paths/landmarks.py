"""Distances from a few landmarks, which bound every other distance from below."""

import numpy as np
from numpy.typing import NDArray

from polypath.base.lanes import WIDTH
from polypath.paths.flood import LARGEST, Flood


def pick_landmarks(fractional: NDArray, sides: NDArray, candidates: NDArray, axis: int) -> NDArray:
    """Candidates near the cell's first face, each as far across it as can be from the others."""
    nearest = np.argsort(fractional[candidates, axis], kind="stable")
    pool = candidates[nearest[: max(8 * WIDTH, len(candidates) // 30)]]
    across, weights = np.delete(fractional[pool], axis, axis=1), np.delete(sides, axis) ** 2
    gaps, chosen = np.full(len(pool), np.inf), []
    for _ in range(WIDTH):
        chosen.append(gaps.argmax())
        gaps = np.minimum(gaps, ((across - across[chosen[-1]] + 0.5) % 1 - 0.5) ** 2 @ weights)
    return pool[chosen]


def nearness(flood: Flood, landmarks: NDArray) -> NDArray:
    """For each state and landmark, by how much their distance is under a cap, or else zero.

    The cap is as far as the window lets the flood go. Nearness still changes by at most an arc's
    weight along the arc, anywhere in the endless network, so the bounds drawn from it hold for
    paths that wander any way at all.
    """
    flood.start(landmarks, LARGEST)
    flood.spread(0)
    flood.lower(flood.floor)
    return flood.table
