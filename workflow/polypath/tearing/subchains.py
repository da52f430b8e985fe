"""The network as the tear model holds it: short subchains, and the joints at which they meet."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.network.bead_graph import directions, renumbered, run_ends, runs
from polypath.network.network import Network
from polypath.network.rings import side_groups

# Friction acts at the joints, so a long strand is cut up. Friction is measured at this scale too.
LONGEST = 5


@dataclass(frozen=True, eq=False)
class Subchains:
    """Unbranched runs of at most LONGEST bonds. Joints are the beads at which they end."""

    atoms: NDArray  # the bead of each joint
    ends: NDArray  # each subchain's two joints
    bonds: NDArray  # of all subchains, in walking order
    bounds: NDArray  # where each subchain's bonds start
    vectors: NDArray  # from first joint to second, in sigma
    shifts: NDArray  # the cells that each subchain crosses

    @property
    def joints(self) -> int:
        """How many joints there are."""
        return len(self.atoms)

    @property
    def sizes(self) -> NDArray:
        """Bonds in each subchain."""
        return np.diff(self.bounds)

    def total(self, by_bond: NDArray) -> NDArray:
        """The sum along each subchain of something that every bond of the network has."""
        return np.add.reduceat(by_bond[self.bonds], self.bounds[:-1])


def bearing_bonds(network: Network) -> NDArray:
    """The bonds that a tear uses. Solvent and the spare sides of rings are left out, and so are
    side groups of real atoms."""
    beads = network.beads
    bonds = np.flatnonzero(network.skeleton.bonds | network.chords)
    if network.pieces.atomistic:
        return bonds[~side_groups(len(beads.ids), beads.bonds[bonds])]
    return bonds


def divided(bounds: NDArray, longest: int) -> NDArray:
    """The bounds of runs once each is cut into the fewest equal parts of at most `longest`."""
    sizes = np.diff(bounds)
    parts = -(-sizes // longest)
    run = np.repeat(np.arange(len(sizes)), parts)
    place = np.arange(len(run)) - (np.cumsum(parts) - parts)[run]
    return np.append(bounds[run] + place * sizes[run] // parts[run], bounds[-1])


def find_subchains(network: Network) -> Subchains:
    """Cut the chains at their branches and at rigid bodies, and then into subchains."""
    beads = network.beads
    used = bearing_bonds(network)
    on_body = np.zeros(len(beads.ids), bool)
    on_body[beads.bonds[network.chords]] = True
    order, bounds = runs(beads.bonds[used], on_body)
    bounds = divided(bounds, LONGEST)
    halves = renumbered(order, used)
    bonds = halves >> 1
    atoms, ends = np.unique(run_ends(beads.bonds, halves, bounds), return_inverse=True)
    vectors = np.add.reduceat(network.steps(halves), bounds[:-1]) / network.graph.sigma
    shifts = np.add.reduceat(network.shifts[bonds] * directions(halves)[:, None], bounds[:-1])
    return Subchains(atoms, ends.reshape(-1, 2).astype(np.int32), bonds, bounds, vectors, shifts)
