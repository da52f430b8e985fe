"""The chains' characteristic ratio, from the part of their shape that no deformation changes.

A tension along a strand gives all its bonds the same mean vector. The strand's cosine modes
are blind to that mean, so their power is the same in a swollen or stretched network as at rest.
A freely rotating chain is fitted to the slow modes, and its squared span is the answer.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.cell import AXES
from polypath.network.bead_graph import renumbered, runs
from polypath.network.chains.modes import Modes, find_modes, fit_chain
from polypath.network.chains.msid import chain_lengths
from polypath.network.network import Network

FEWEST_LOADED = 200  # bonds; with fewer, the loose chains are measured too
SHORTEST_RUN = 3  # bonds, which give the two modes that a fit needs
STRAIGHT = 1e-4  # of the squared bond, along one axis: with less fluctuation, a chain is ruled
COLLAPSED = 0.7  # no chain whose bonds turn freely has a ratio below 1, but for noise
EXCUSED_ERRORS = 2  # relative errors by which noise may lower it further
MOST_NOISE = 0.2  # the greatest relative error that excuses a lower one
UNEVEN = 1.6  # the greatest ratio along a principal axis over the least, in a relaxed network
UNEVEN_ERRORS = 5  # relative errors of one axis, by which chance may part those two
NEVER_RELAXED = "as if built and never equilibrated"
DRAWN_OUT = "the chains' fluctuations are drawn out along one direction, as in a fast pull"


@dataclass(frozen=True)
class Stiffness:
    """The mean squared span of a free chain over N b^2, and its standard error. Both are NaN
    if it cannot be measured, and `doubt` then says why."""

    c_inf: float = math.nan
    c_inf_error: float = math.nan
    squared_bond: float = 1.0  # b^2 at rest, over the squared taut length
    doubt: str = ""


def measured_runs(network: Network, loaded_bonds: NDArray) -> tuple[NDArray, NDArray]:
    """Half-bonds and bounds of the runs along which the tension is even: the chains between
    the junctions of the part that bears load, or all chains between their nodes."""
    bonds = network.beads.bonds
    if network.skeleton.linkers:  # a run goes on through a ring as it would through a bead
        _, first_beads, unit = np.unique(
            network.skeleton.unit, return_index=True, return_inverse=True
        )
        bonds = first_beads[unit][bonds]
    plain = network.chain_bonds & ~network.whole_strands
    plain[network.strays] = False
    loaded = np.zeros(len(bonds), bool)
    loaded[loaded_bonds] = True
    chosen = plain & loaded
    if chosen.sum() < FEWEST_LOADED:
        chosen = plain
    stops = np.zeros(len(network.beads.ids), bool)
    stops[bonds[loaded & ~chosen]] = True
    kept = np.flatnonzero(chosen)
    order, bounds = runs(bonds[kept], stops)
    return renumbered(order, kept), bounds


def softening(squares: NDArray, fluctuation: float, dimension: int) -> float:
    """The squared bond at rest, over what it is now. A stiff bond turns under a tension, and
    stays as it is. A Gaussian spring adds its mean to its fluctuation. How far the squared
    lengths vary tells which these are."""
    squared_mean = max(0.0, squares.mean() - fluctuation)
    gaussian_variance = 2 * fluctuation * (fluctuation + 2 * squared_mean) / dimension
    softness = min(1.0, squares.var() / gaussian_variance)
    return float(1 - softness * squared_mean / squares.mean())


def on_principal_axes(steps: NDArray) -> NDArray:
    """The steps' components along the axes of their alignment, the greatest first."""
    _, axes = np.linalg.eigh(steps.T @ steps)
    return steps @ axes[:, ::-1]


def is_drawn_out(modes: Modes, chain: int, dimension: int) -> bool:
    """Whether the fluctuations differ between directions. Those of a relaxed phantom network do
    not, however it is deformed, but friction and entanglements carry them along with a pull."""
    parts = [modes.along(axis) for axis in range(dimension)]
    fits = [fit_chain(part, chain, axes=1) for part in parts if part.power.max() > STRAIGHT]
    ratios = [max(1.0, fit.ratio) for fit in fits]
    by_chance = math.exp(UNEVEN_ERRORS * np.mean([fit.relative_error for fit in fits]))
    return max(ratios) > max(UNEVEN, by_chance) * min(ratios)


def chain_stiffness(network: Network, loaded_bonds: NDArray) -> Stiffness:
    """The stiffness of the chains that hold these bonds, at the length that the chains have."""
    halves, bounds = measured_runs(network, loaded_bonds)
    if not len(halves):
        return Stiffness(doubt="there is no chain")
    steps = network.steps(halves)
    if network.lengths.undo is not None:
        steps = steps @ network.lengths.undo
    steps = on_principal_axes(steps)
    taut = network.taut[halves >> 1]
    squares = np.einsum("ij,ij->i", steps, steps) / taut**2
    squared_bond = float(squares.mean())

    def unknown(doubt: str) -> Stiffness:
        return Stiffness(squared_bond=squared_bond, doubt=doubt)

    if np.diff(bounds).max() < SHORTEST_RUN:
        return unknown("no strand has three bonds")
    modes = find_modes(steps, taut, bounds)
    least_power = len(AXES) * STRAIGHT * max(1, squared_bond)
    if np.average(modes.power, weights=modes.runs) <= least_power:
        return unknown(f"the strands are straight, {NEVER_RELAXED}")
    chains = chain_lengths(network) - 1
    typical_chain = round(np.average(chains, weights=chains))
    dimension = network.dimension
    fit = fit_chain(modes, typical_chain, dimension)
    if fit.ratio < COLLAPSED * math.exp(-EXCUSED_ERRORS * min(fit.relative_error, MOST_NOISE)):
        return unknown(f"the strands are no random coils, {NEVER_RELAXED}")
    if is_drawn_out(modes, typical_chain, dimension):
        return unknown(DRAWN_OUT)
    ratio = max(fit.ratio, 1.0)
    at_rest = squared_bond * softening(squares, fit.fluctuation, dimension)
    return Stiffness(ratio, ratio * fit.relative_error, at_rest)
