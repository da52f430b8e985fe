"""Starting conformations for a melt: random walks with melt statistics, packed evenly.

Molecular dynamics relaxes a few tens of bonds in the time we can afford, so the chains
must be right beyond that before it starts (Auhl et al., J. Chem. Phys. 119, 12718).
"""

import numpy as np
from numpy.typing import NDArray
from scipy import fft
from scipy.spatial.transform import Rotation

from polypath.base.beads import KREMER_GREST_BOND

QUOTED_AT = 500  # chain length at which the characteristic ratio is quoted
CANDIDATES = 12  # walks drawn for each one kept


def melt_msid(n: NDArray, c_inf: float, density: float) -> NDArray:
    """MSID in an incompressible melt, which nears its limit as n^(-1/2) (Wittmer et al.)."""
    swelling = np.sqrt(24 / np.pi**3) / (density * (c_inf * KREMER_GREST_BOND**2) ** 1.5)
    return c_inf * (1 - swelling / np.sqrt(n)) / (1 - swelling / np.sqrt(QUOTED_AT))


def non_reversal_walks(count: int, beads: int, c_inf: float, rng: np.random.Generator) -> NDArray:
    """Unit-bond walks whose bend cosine is uniform above the limit that gives `c_inf`."""
    lowest = 2 * (c_inf - 1) / (c_inf + 1) - 1
    walks = np.zeros((count, beads, 3))
    bond = Rotation.random(count, rng).apply([1.0, 0.0, 0.0])
    for i in range(1, beads):
        side = np.cross(bond, rng.normal(size=(count, 3)))
        side /= np.linalg.norm(side, axis=1, keepdims=True)
        cosine = rng.uniform(lowest, 1, (count, 1))
        bond = cosine * bond + np.sqrt(1 - cosine**2) * side
        walks[:, i] = walks[:, i - 1] + bond
    return walks


def draw_chains(
    chains: int, beads: int, c_inf: float, density: float, rng: np.random.Generator
) -> NDArray:
    """Walks, exchanged for spare ones while that brings their MSID nearer `melt_msid`."""
    walks = non_reversal_walks(chains * CANDIDATES, beads, c_inf, rng)
    lags = np.unique(np.geomspace(min(6, beads - 1), beads - 1, 16).astype(int))
    msid = [((walks[:, n:] - walks[:, :-n]) ** 2).sum(axis=2).mean(axis=1) / n for n in lags]
    excess = np.transpose(msid) / melt_msid(lags, c_inf, density) - 1
    kept = np.arange(chains)
    total = excess[kept].sum(axis=0)
    for spare in range(chains, len(walks)):
        trial = total + excess[spare] - excess[kept[spare % chains]]
        if trial @ trial < total @ total:
            kept[spare % chains], total = spare, trial
    return walks[kept] * KREMER_GREST_BOND


def levelling_flow(positions: NDArray, box: float) -> NDArray:
    """The displacement of each position that would flatten the density, to first order."""
    side = fft.next_fast_len(int(box / 1.5) + 1, real=True)
    cell = np.floor(positions * (side / box)).astype(int) % side
    index = (cell[..., 0] * side + cell[..., 1]) * side + cell[..., 2]
    counts = np.bincount(index.ravel(), minlength=side**3).reshape(side, side, side)
    k = 2 * np.pi * fft.fftfreq(side, box / side)
    waves = np.meshgrid(k, k, np.abs(k[: side // 2 + 1]), indexing="ij")
    squared = sum(wave**2 for wave in waves)
    potential = fft.rfftn(counts / counts.mean()) / np.where(squared > 0, squared, np.inf)
    flow = [fft.irfftn(-1j * wave * potential, counts.shape).ravel() for wave in waves]
    return np.stack(flow, axis=1)[index]


def prepack(walks: NDArray, box: float, rng: np.random.Generator, rounds: int = 200) -> NDArray:
    """Place the chains, then slide and turn them as rigid bodies to even out the density."""
    arms = walks - walks.mean(axis=1, keepdims=True)
    centres = rng.uniform(0, box, (len(walks), 1, 3))
    slide, turn = np.zeros_like(centres), np.zeros((len(walks), 3))
    for _ in range(rounds):
        flow = levelling_flow(centres + arms, box)
        gyration = arms.transpose(0, 2, 1) @ arms
        inertia = np.trace(gyration, axis1=1, axis2=2)[:, None, None] * np.eye(3) - gyration
        torque = np.cross(arms, flow).sum(axis=1)
        slide = 0.9 * slide + flow.mean(axis=1, keepdims=True)
        turn = 0.9 * turn + (np.linalg.pinv(inertia) @ torque[..., None])[..., 0]
        centres = centres + slide
        arms = arms @ Rotation.from_rotvec(turn).as_matrix().transpose(0, 2, 1)
    return centres + arms
