"""The skeleton of a polymer: its bonds with each small ring cut down to the way through it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import Beads
from polypath.base.wording import counted
from polypath.network.atomistic import hydrogen_bonds
from polypath.network.bead_graph import (
    connected_pieces,
    degrees,
    forest,
    on_rings,
    peel,
    pieces_and_windings,
)
from polypath.network.pieces import Pieces

SIDE_GROUP = 3  # a loose end of up to this many bonds on a branch is a side group, not a chain
ATOM_RING, BEAD_RING = 8, 6  # the largest rings that are units, among atoms and among beads
LARGEST_UNIT = 30  # atoms in fused rings; more make a sheet or a crystal, which is a network
# Random cross-links close a few small rings by chance. Rings that a model is built from
# account for most of its branched beads.
BUILT_IN = 2 / 3


@dataclass(frozen=True, eq=False)
class Skeleton:
    """A mask of the polymer's bonds without hydrogens and the spare sides of rings, and for each
    bead a number that only the beads of one ring unit, or of one rigid body, share."""

    bonds: NDArray
    unit: NDArray
    anchors: NDArray  # mask of the beads that are no side group, however short their arm is
    rings: int = 0
    linkers: bool = False  # the rings are the cross-linkers, and each stands for one bead
    decisions: tuple[str, ...] = ()

    @property
    def in_unit(self) -> NDArray:
        """Mask of the beads that share their unit with others."""
        return (np.bincount(self.unit) > 1)[self.unit]


def side_groups(size: int, bonds: NDArray) -> NDArray:
    """Mask of the bonds in short loose ends: side groups, hydrogens and the tips of chains."""
    return peel(bonds, np.zeros(size, bool), SIDE_GROUP)


def ring_units(
    size: int, pairs: NDArray, shifts: NDArray, ring: NDArray
) -> tuple[NDArray, NDArray]:
    """Of the bonds on small rings, the mask of those in no large fused system, and each bead's
    unit."""
    unit, windings = pieces_and_windings(size, pairs[ring], shifts[ring])
    refused = np.bincount(unit) > LARGEST_UNIT
    refused[unit[pairs[ring, 0][windings.any(axis=1)]]] = True
    by_itself = size + np.arange(size)
    return ring & ~refused[unit[pairs[:, 0]]], np.where(refused[unit], by_itself, unit)


def linker_ring_size(
    pairs: NDArray, shifts: NDArray, branched: NDArray, largest: int
) -> int | None:
    """The size of the rings that are a model's cross-linkers, if it has such: single rings that
    hold most of the branched beads, and most of which are junctions. The least such size is taken,
    since a short strand that returns to its cross-linker closes a larger ring."""
    size = len(branched)
    for ring_size in range(3, largest + 1):
        ring, unit = ring_units(size, pairs, shifts, on_rings(branched, pairs, shifts, ring_size))
        single = np.bincount(unit) == ring_size
        ports = np.bincount(unit, branched)[single]
        if ring.any() and ports.sum() >= BUILT_IN * branched.sum() and np.median(ports) >= 3:
            return ring_size
    return None


def ring_bonds(
    pairs: NDArray, shifts: NDArray, branched: NDArray, largest: int, atomistic: bool
) -> tuple[NDArray, int | None]:
    """Of bonds that are no links, the mask of those on small rings; and the rings' size, if they
    are the cross-linkers."""
    size = len(branched)
    on_ring = on_rings(branched, pairs, shifts, largest)
    if not on_ring.any():
        return on_ring, None
    mostly_on_rings = (degrees(size, pairs[on_ring]) > 0)[branched].mean() >= BUILT_IN
    if mostly_on_rings and not atomistic:
        linker_size = linker_ring_size(pairs, shifts, branched, largest)
        if linker_size:
            return on_rings(branched, pairs, shifts, linker_size), linker_size
    # But for a cross-linker, a ring that only links leave is a ring-shaped chain, and no unit.
    return on_rings(degrees(size, pairs) >= 3, pairs, shifts, largest), None


def ring_decision(rings: int, largest: int, linker_size: int | None, *, given: bool) -> str:
    """What the user is told of the rings."""
    if linker_size:
        role = f"of up to {linker_size} beads are the cross-linkers, and each counts as one bead"
    else:
        role = f"of up to {largest} beads count as units of their chains, not as junctions"
    why = "as given" if given else "see --ring-size"
    return f"{counted(rings, 'ring')} {role}: {why}"


def spare_sides(ring: NDArray, pairs: NDArray, ports: NDArray) -> NDArray:
    """Mask of the ring bonds that are off the shortest ways between a ring's ports."""
    own = np.flatnonzero(ring)
    ports_first = np.argsort(~ports, kind="stable")
    no_shifts = np.zeros((len(own), 3), np.int32)
    _, _, tree = forest(ports_first, pairs[own], no_shifts)
    own = own[tree]
    spare = ring.copy()
    spare[own[~peel(pairs[own], ports, len(ports))]] = False
    return spare


def polymer_bonds(beads: Beads, pieces: Pieces) -> NDArray:
    """Mask of the bonds that are neither solvent nor to a hydrogen."""
    kept = ~pieces.solvent[beads.bonds[:, 0]]
    return kept & ~hydrogen_bonds(beads) if pieces.atomistic else kept


def are_built_in(size: int, bonds: NDArray, branched: NDArray) -> bool:
    """Whether few of the branched beads still branch among these bonds, which lack spare sides."""
    left = degrees(size, bonds[~side_groups(size, bonds)]) >= 3
    return bool(left.sum() <= (1 - BUILT_IN) * branched.sum())


def find_skeleton(
    beads: Beads,
    shifts: NDArray,
    plain: Skeleton,
    atomistic: bool,
    ring_size: int | None,
    links: NDArray,
) -> Skeleton:
    """The plain skeleton, with rings of up to `ring_size` beads as units; None decides. No ring
    holds a link."""
    size = len(beads.ids)
    given = ring_size is not None
    largest = ATOM_RING if atomistic else BEAD_RING
    if ring_size is not None:
        largest = ring_size
    if largest < 3:
        return replace(plain, decisions=("no ring is a unit: as given",))
    arms = np.flatnonzero(plain.bonds)
    arms = arms[~side_groups(size, beads.bonds[arms])]
    pairs = beads.bonds[arms]
    branched = degrees(size, pairs) >= 3
    free = ~links[arms]
    free_pairs = pairs[free]
    free_shifts = shifts[arms[free]]
    on_ring, linker_size = ring_bonds(free_pairs, free_shifts, branched, largest, atomistic)
    if not on_ring.any():
        return plain
    ring = np.zeros(len(arms), bool)
    ring[free], unit = ring_units(size, free_pairs, free_shifts, on_ring)
    if not ring.any():
        return plain
    ringed = degrees(size, pairs[ring]) > 0
    spare = spare_sides(ring, pairs, ports=ringed & (degrees(size, pairs[~ring]) > 0))
    kept = plain.bonds.copy()
    kept[arms[spare]] = False
    if not (given or atomistic or linker_size or are_built_in(size, beads.bonds[kept], branched)):
        return plain
    # What hung on the spare sides is now loose, and goes with them.
    part = connected_pieces(size, beads.bonds[kept])
    loose = np.setdiff1d(part[ringed], part[pairs[~spare, 0]])
    kept &= ~np.isin(part[beads.bonds[:, 0]], loose)
    rings = len(np.unique(unit[ringed]))
    decision = ring_decision(rings, largest, linker_size, given=given)
    unit = np.where(ringed, plain.unit.max() + 1 + unit, plain.unit)
    return Skeleton(kept, unit, plain.anchors, rings, bool(linker_size), (decision,))
