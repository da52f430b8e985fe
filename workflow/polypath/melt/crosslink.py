"""Random cross-linking of a melt."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import Beads
from polypath.base.cell import close_pairs, wrap
from polypath.base.errors import PolypathError

BLOCK = 2000


def contacts(melt: Beads, cutoff: float) -> NDArray:
    """Pairs of beads on different chains that are closer than the cutoff."""
    pairs = close_pairs(wrap(melt.positions, melt.cell, melt.origin), melt.cell, cutoff)
    return pairs[melt.molecules[pairs[:, 0]] != melt.molecules[pairs[:, 1]]]


def draw_links(melt: Beads, candidates: NDArray, count: int, seed: int) -> NDArray:
    """`count` of the candidate pairs in random order, passing over any with a taken bead."""
    order = np.random.default_rng(seed).permutation(len(candidates))
    taken: set[int] = set()
    chosen: list[tuple[int, int]] = []
    for start in range(0, len(order), BLOCK):
        for first, second in candidates[order[start : start + BLOCK]].tolist():
            if first not in taken and second not in taken:
                taken.update((first, second))
                chosen.append((first, second))
        if len(chosen) >= count:
            return np.array(chosen[:count], int).reshape(-1, 2)
    room = f"its contacts between chains give only {len(chosen)}"
    raise PolypathError(f"{melt.source}: cannot place {count} cross-links: {room}")


def with_links(melt: Beads, links: NDArray) -> Beads:
    """The melt with cross-links added, as the next free bond type."""
    kind = np.full(len(links), link_type(melt))
    bonds = np.concatenate([melt.bonds, links])
    return replace(melt, bonds=bonds, bond_types=np.concatenate([melt.bond_types, kind]))


def link_type(melt: Beads) -> int:
    """The bond type that `with_links` gives to cross-links."""
    return int(melt.bond_types.max(initial=0)) + 1
