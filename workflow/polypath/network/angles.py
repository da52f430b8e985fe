"""Stiff angles, which keep a taut chain a zigzag."""

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import Beads
from polypath.network.bead_graph import adjacency

NARROW = 12.0  # degrees of sd; atoms scatter by about 5, semiflexible beads by 20 or more


def bends(size: int, pairs: NDArray, vectors: NDArray) -> tuple[NDArray, NDArray]:
    """The beads that lie between two of the bonds, and the angle there in radians. Where every
    bead branches, as in a crystal, the angle is that between its first two bonds."""
    starts, halves = adjacency(size, pairs)
    degree = np.diff(starts)
    centres = np.flatnonzero(degree == 2 if (degree == 2).any() else degree > 2)
    arms = halves[starts[centres] + np.array([[0], [1]])]
    first, second = vectors[arms >> 1] * (1 - 2 * (arms & 1))[..., None]
    sines = np.linalg.norm(np.cross(first, second), axis=1)
    return centres, np.arctan2(sines, np.einsum("ij,ij->i", first, second))


def zigzag_shares(
    beads: Beads, vectors: NDArray, measured: NDArray, choice: str, atomistic: bool
) -> tuple[NDArray | None, list[str]]:
    """For each bond sin(theta / 2), the share of its length that lies along a zigzag, or None
    if joints are free; and the decision in words."""
    if choice == "free":
        return None, ["joints are free: as given"]
    hinted = atomistic or np.isin(beads.angle_centres, beads.bonds[measured]).any()
    if not measured.any() or not (hinted or choice == "stiff"):
        return None, ["joints are free: the file shows no angles and no atoms; see --angles"]
    centres, angles = bends(len(beads.ids), beads.bonds[measured], vectors[measured])
    if not len(centres):
        return None, ["joints are free: there is no angle to measure"]
    kind = np.unique(beads.types[centres], return_inverse=True)[1]
    spread = np.degrees((angles - (np.bincount(kind, angles) / np.bincount(kind))[kind]).std())
    seen = f"{np.degrees(angles.mean()):.0f} degrees, with a spread of {spread:.0f}"
    if choice != "stiff" and spread > NARROW:
        return None, [f"joints are free: their angles are {seen}; see --angles"]
    sines, shares = np.zeros((2, len(beads.ids))), np.sin(angles / 2)
    sines[0, centres], sines[1, centres] = shares, 1
    total, count = sines[:, beads.bonds].sum(axis=2)
    why = "as given" if choice == "stiff" else "see --angles"
    by_bond = np.where(count > 0, total / np.maximum(count, 1), shares.mean())
    return by_bond, [f"angles are stiff, at {seen}: {why}"]
