"""Random cross-linking of a melt."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from polypath.beads import Beads
from polypath.cell import close_pairs, wrap
from polypath.errors import require
from polypath.jit import kernel
from polypath.network.build import build_network
from polypath.network.graph import Graph
from polypath.network.marking import Rule


def contacts(melt: Beads, cutoff: float) -> NDArray:
    """Pairs of beads on different chains that are closer than the cutoff."""
    pairs = close_pairs(wrap(melt.positions, melt.cell, melt.origin), melt.cell, cutoff)
    return pairs[melt.molecules[pairs[:, 0]] != melt.molecules[pairs[:, 1]]]


@kernel
def first_disjoint(pairs: NDArray, order: NDArray, size: int, count: int) -> NDArray:
    """Take pairs in the given order, passing over any with a bead already taken."""
    taken, chosen, found = np.zeros(size, np.bool_), np.empty(count, np.int64), 0
    for index in order:
        if found == count:
            break
        first, second = pairs[index, 0], pairs[index, 1]
        if not (taken[first] or taken[second]):
            taken[first] = taken[second] = True
            chosen[found], found = index, found + 1
    return chosen[:found]


def draw_links(melt: Beads, candidates: NDArray, count: int, seed: int) -> NDArray:
    """`count` of the candidate pairs at random, with at most one on a bead."""
    order = np.random.default_rng(seed).permutation(len(candidates))
    chosen = first_disjoint(candidates, order, len(melt.ids), min(count, len(candidates)))
    room = f"its contacts between chains give only {len(chosen)}"
    require(len(chosen) == count, f"{melt.source}: cannot place {count} cross-links: {room}")
    return candidates[chosen]


def with_links(melt: Beads, links: NDArray) -> Beads:
    """The melt with cross-links added, as the next free bond type."""
    kind = np.full(len(links), link_type(melt))
    bonds = np.concatenate([melt.bonds, links])
    return replace(melt, bonds=bonds, bond_types=np.concatenate([melt.bond_types, kind]))


def link_type(melt: Beads) -> int:
    """The bond type that `with_links` gives to cross-links."""
    return int(melt.bond_types.max(initial=0)) + 1


def linked_graph(melt: Beads, links: NDArray, sigma: float | None) -> Graph:
    """The network of a melt with these cross-links."""
    rule = Rule(bond_types=[link_type(melt)])
    return build_network(with_links(melt, links), rule, sigma=sigma).graph
