"""Mean-squared internal distances along the chains."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.base.jit import kernel
from polypath.network.bead_graph import renumbered, runs
from polypath.network.marking import bare_junctions
from polypath.network.network import Network

LONGEST = 1000  # bonds; no greater lag is measured


def chain_runs(network: Network, bonds: NDArray) -> tuple[NDArray, NDArray]:
    """Half-bonds and bounds of the chains that these bonds make, which end at junctions."""
    beads = network.beads
    kept = np.flatnonzero(bonds)
    order, bounds = runs(beads.bonds[kept], bare_junctions(beads, network.marking))
    return renumbered(order, kept), bounds


def chain_lengths(network: Network) -> NDArray:
    """The beads in each chain, with those that a whole strand stands for."""
    halves, bounds = chain_runs(network, network.chain_bonds)
    return np.add.reduceat(network.segments[halves >> 1], bounds[:-1]) + 1


@kernel
def squared_distances(trail: NDArray, bounds: NDArray, longest: int) -> NDArray:
    """For each lag, sums over chains of: s, c, s^2, s c, c^2 and 1, where a chain has c pairs
    at that lag and s is the sum of their squared distances."""
    sums = np.zeros((6, longest))
    for chain in range(len(bounds) - 1):
        first, last = bounds[chain], bounds[chain + 1]
        lags = min(longest, last - first)
        totals = np.zeros(lags)
        for i in range(first, last):
            ahead = min(lags, last - i)
            for axis in range(3):
                here = trail[axis, i]
                row = trail[axis, i + 1 : i + 1 + ahead]
                for lag in range(ahead):
                    totals[lag] += (row[lag] - here) ** 2
        for lag in range(lags):
            s = totals[lag]
            c = float(last - first - lag)
            for k, term in enumerate((s, c, s * s, s * c, c * c, 1.0)):
                sums[k, lag] += term
    return sums


def msid_table(network: Network) -> pd.DataFrame:
    """MSID(n) over the mean squared bond, with its standard error among chains."""
    halves, bounds = chain_runs(network, network.chain_bonds & ~network.whole_strands)
    steps = network.steps(halves)
    trail = np.ascontiguousarray(np.vstack([np.zeros(3), steps.cumsum(axis=0)]).T)
    longest = min(LONGEST, np.diff(bounds).max(initial=0))
    s, c, ss, sc, cc, chains = squared_distances(trail, bounds, longest)
    n = np.arange(1, longest + 1)
    mean = s / c
    with np.errstate(all="ignore"):
        scatter = (ss - 2 * mean * sc + mean**2 * cc).clip(0) * chains / (chains - 1)
        unit = n * mean[:1].sum()
        error = np.where(chains > 1, np.sqrt(scatter) / c / unit, np.nan)
        return pd.DataFrame({"n": n, "msid": mean / unit, "error": error, "pairs": c.astype(int)})
