"""The network as strands between junctions: the one view that its mechanics and defects share.

Solvent, hydrogens, side groups and the spare sides of rings are left out. A rigid body, a ring
that is a cross-linker and a ring that three arms leave are each drawn together into one bead.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.cell import wrap
from polypath.network.bead_graph import (
    adjacency,
    degrees,
    directions,
    forest,
    renumbered,
    run_ends,
    runs,
)
from polypath.network.blocks import on_winding_blocks
from polypath.network.marking import inner_bonds
from polypath.network.network import Network


@dataclass(frozen=True, eq=False)
class Strands:
    """Unbranched runs of bonds. Their ends are junctions and the tips of loose chains. The two
    beads of a cross-link are two ends, with the link as a strand of one bond between them."""

    atoms: NDArray  # the bead of each end
    at_junction: NDArray  # mask of the ends that are no tips
    ends: NDArray  # each strand's two ends
    halves: NDArray  # the half-bonds of all strands, in walking order
    bounds: NDArray  # where each strand's half-bonds start
    vectors: NDArray  # from first end to second, in sigma
    through_bodies: NDArray  # the part of that which lies within rigid bodies
    shifts: NDArray  # the cells that each strand crosses
    active: NDArray  # mask of those that bear load

    @property
    def bonds(self) -> NDArray:
        """The bonds of all strands, in walking order."""
        return self.halves >> 1

    @property
    def sizes(self) -> NDArray:
        """Bonds in each strand."""
        return np.diff(self.bounds)

    @property
    def active_bonds(self) -> NDArray:
        """The bonds of the strands that bear load."""
        return self.bonds[np.repeat(self.active, self.sizes)]

    def total(self, by_bond: NDArray) -> NDArray:
        """The sum along each strand of something that every bond of the network has."""
        return np.add.reduceat(by_bond[self.bonds], self.bounds[:-1])


@dataclass(frozen=True, eq=False)
class StrandBonds:
    """The bonds that strands are made of, once units are drawn together. All are by such bond."""

    bonds: NDArray  # its index in the network
    pairs: NDArray  # its two beads, or those that stand for their units
    shifts: NDArray
    vectors: NDArray  # between those, in the file's units
    through_bodies: NDArray


def drawn_together(network: Network, polymer: NDArray) -> NDArray:
    """Mask of the bonds within the units that become one bead, of those in `polymer`."""
    beads = network.beads
    skeleton = network.skeleton
    inner = inner_bonds(beads, skeleton)
    if skeleton.linkers:
        return (inner & polymer) | network.chords
    arms = np.bincount(skeleton.unit, degrees(len(beads.ids), beads.bonds[polymer & ~inner]))
    at_junction = arms[skeleton.unit[beads.bonds[:, 0]]] >= 3
    return (inner & polymer & at_junction) | network.chords


def strand_bonds(network: Network, without: NDArray | None = None) -> StrandBonds:
    """The polymer's bonds, each moved on to the first bead of any unit that it leaves."""
    beads = network.beads
    polymer = network.skeleton.bonds & ~network.side_bonds
    if without is not None:
        polymer &= ~without
    within = np.zeros(len(polymer), bool)
    if network.skeleton.in_unit.any():
        within = drawn_together(network, polymer)
    bonds = np.flatnonzero(polymer & ~within)
    pairs = beads.bonds[bonds]
    shifts = network.shifts[bonds]
    vectors = network.vectors[bonds]
    if not within.any():
        return StrandBonds(bonds, pairs, shifts, vectors, np.zeros((0, 3)))
    unit, cells, _ = forest(np.arange(len(beads.ids)), beads.bonds[within], network.shifts[within])
    _, first_beads = np.unique(unit, return_index=True)
    centre = first_beads[unit]
    fractional = wrap(beads.positions, beads.cell, beads.origin)
    from_centre = (fractional + cells - fractional[centre]) @ beads.cell
    within_body = np.where(network.rigid[:, None], from_centre, 0)
    first, second = pairs.T
    return StrandBonds(
        bonds,
        centre[pairs],
        shifts + cells[first] - cells[second],
        vectors + from_centre[first] - from_centre[second],
        within_body[first] - within_body[second],
    )


def on_short_loops(network: Network) -> NDArray:
    """Mask of the beads that a whole strand returns to, or that two leave side by side. They are
    junctions even with two arms, since a mesoscale model leaves its loose ends out."""
    found = np.zeros(len(network.beads.ids), bool)
    pairs = np.sort(network.beads.bonds[network.whole_strands], axis=1)
    pairs, counts = np.unique(pairs, axis=0, return_counts=True)
    found[pairs[(counts > 1) | (pairs[:, 0] == pairs[:, 1])]] = True
    return found


def find_strands(network: Network, without: NDArray | None = None) -> Strands:
    """The strands, and which of them bear load at rest: those on a loop that winds round the cell
    without passing any junction twice. `without` is a mask of bonds to leave out."""
    parts = strand_bonds(network, without)
    stops = on_short_loops(network)
    order, bounds = runs(parts.pairs, stops)
    signs = directions(order)[:, None]

    def along_strands(by_bond: NDArray) -> NDArray:
        if not len(by_bond):
            return np.zeros((len(bounds) - 1, 3), by_bond.dtype)
        return np.add.reduceat(by_bond[order >> 1] * signs, bounds[:-1])

    atoms, ends = np.unique(run_ends(parts.pairs, order, bounds), return_inverse=True)
    ends = ends.reshape(-1, 2).astype(np.int32)
    shifts = along_strands(parts.shifts).astype(np.int64)
    starts, meeting = adjacency(len(atoms), ends)
    return Strands(
        atoms=atoms,
        at_junction=(degrees(len(atoms), ends) >= 3) | stops[atoms],
        ends=ends,
        halves=renumbered(order, parts.bonds),
        bounds=bounds,
        vectors=along_strands(parts.vectors) / network.graph.sigma,
        through_bodies=along_strands(parts.through_bodies) / network.graph.sigma,
        shifts=shifts,
        active=on_winding_blocks(starts, meeting, ends, shifts),
    )
