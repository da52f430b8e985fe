"""Linear-time passes over the graph of beads and bonds.

They are bound by memory traffic, so they work in 32 bits, which hold the largest system we read.
"""

import numpy as np
from numpy.typing import NDArray

from polypath.base.jit import inline, kernel

MOST_RING_BONDS = 4  # of a bead on a ring, which bounds the search for rings


def directions(halves: NDArray) -> NDArray:
    """1 for each half-bond that runs as its bond does, and -1 for each that runs back."""
    return 1 - 2 * (halves & 1)


def renumbered(halves: NDArray, bonds: NDArray) -> NDArray:
    """Half-bonds that were numbered among these bonds alone, in the numbers of all bonds."""
    return 2 * bonds[halves >> 1] + (halves & 1)


@inline
def direction(half: int) -> int:
    """`directions` for one half-bond, within a kernel."""
    return 1 - 2 * (half & 1)


@kernel
def adjacency(size: int, pairs: NDArray) -> tuple[NDArray, NDArray]:
    """Compressed rows of half-bonds. Half-bond 2b + e leaves bead pairs[b, e]."""
    ends = pairs.ravel()
    starts = np.zeros(size + 1, np.int32)
    for bead in ends:
        starts[bead + 1] += 1
    for bead in range(size):
        starts[bead + 1] += starts[bead]
    next_slot = starts.copy()
    halves = np.empty(len(ends), np.int32)
    for half, bead in enumerate(ends):
        halves[next_slot[bead]] = half
        next_slot[bead] += 1
    return starts, halves


@kernel
def peel(pairs: NDArray, protected: NDArray, depth: int) -> NDArray:
    """Mask of the bonds that fall when every loose end is trimmed by a bond, `depth` times over."""
    starts, halves = adjacency(len(protected), pairs)
    ends = pairs.ravel()
    degree = starts[1:] - starts[:-1]
    fell = np.zeros(len(pairs), np.bool_)
    rounds = np.ones(len(degree), np.int32)
    queue = np.empty(len(degree), np.int32)
    head = tail = 0
    for bead in range(len(degree)):
        if degree[bead] == 1 and not protected[bead]:
            queue[tail] = bead
            tail += 1
    while head < tail and rounds[queue[head]] <= depth:
        bead = queue[head]
        head += 1
        for half in halves[starts[bead] : starts[bead + 1]]:
            if fell[half >> 1]:
                continue
            fell[half >> 1] = True
            other = ends[half ^ 1]
            degree[other] -= 1
            if degree[other] == 1 and not protected[other]:
                rounds[other] = rounds[bead] + 1
                queue[tail] = other
                tail += 1
    return fell


@kernel
def backbone(size: int, pairs: NDArray, depth: int) -> NDArray:
    """Mask of the bonds that are no side group: `peel`, after which each chain's tip grows back
    along its deepest arm, as far as there is only one such."""
    starts, halves = adjacency(size, pairs)
    ends = pairs.ravel()
    degree = starts[1:] - starts[:-1]
    kept = np.ones(len(pairs), np.bool_)
    height = np.zeros(size, np.int32)
    deepest = np.full(size, -1, np.int32)
    queue = np.empty(size, np.int32)
    head = tail = 0
    for leaf in np.flatnonzero(degree == 1):
        queue[tail] = leaf
        tail += 1
    while head < tail and height[queue[head]] < depth:
        bead = queue[head]
        head += 1
        for half in halves[starts[bead] : starts[bead + 1]]:
            other = ends[half ^ 1]
            if kept[half >> 1] and degree[other] > 1:
                kept[half >> 1] = False
                degree[bead] = 0
                deepest[other] = half if height[bead] >= height[other] else -1
                height[other] = height[bead] + 1
                degree[other] -= 1
                if degree[other] == 1:
                    queue[tail] = other
                    tail += 1
    for tip in np.flatnonzero(degree == 1):
        half = deepest[tip]
        while half >= 0:
            kept[half >> 1] = True
            half = deepest[ends[half]]
    return kept


@kernel
def runs(pairs: NDArray, stops: NDArray) -> tuple[NDArray, NDArray]:
    """Cut the bonds into unbranched runs between stops, ends and branches.

    Returns the half-bonds in walking order, and the bounds of each run among them.
    A ring with no stop on it starts and ends at its first bead.
    """
    starts, halves = adjacency(len(stops), pairs)
    ends = pairs.ravel()
    order = np.empty(len(pairs), np.int64)
    bounds = np.zeros(len(pairs) + 1, np.int64)
    walked = np.zeros(len(pairs), np.bool_)
    done = count = 0
    for only_rings_left in (False, True):
        for first in range(len(stops)):
            ends_runs = stops[first] or starts[first + 1] - starts[first] != 2
            if not (ends_runs or only_rings_left):
                continue
            for slot in range(starts[first], starts[first + 1]):
                half = halves[slot]
                while not walked[half >> 1]:
                    walked[half >> 1] = True
                    order[done] = half
                    done += 1
                    bead = ends[half ^ 1]
                    if stops[bead] or starts[bead + 1] - starts[bead] != 2:
                        break
                    both = halves[starts[bead]] + halves[starts[bead] + 1]
                    half = both - (half ^ 1)  # the one that does not lead back
                if done > bounds[count]:
                    count += 1
                    bounds[count] = done
    return order, bounds[: count + 1]


@kernel
def forest(roots: NDArray, pairs: NDArray, shifts: NDArray) -> tuple[NDArray, NDArray, NDArray]:
    """A breadth-first tree in each connected piece, grown from the first of its beads in `roots`,
    which lists all beads. Returns each bead's piece, its cell along the tree, and the tree."""
    size = len(roots)
    starts, halves = adjacency(size, pairs)
    ends = pairs.ravel()
    piece = np.full(size, -1, np.int32)
    cell = np.zeros((size, 3), np.int32)
    tree = np.zeros(len(pairs), np.bool_)
    queue = np.empty(size, np.int32)
    count = 0
    for root in roots:
        if piece[root] >= 0:
            continue
        piece[root] = count
        queue[0] = root
        head, tail = 0, 1
        while head < tail:
            bead = queue[head]
            head += 1
            for half in halves[starts[bead] : starts[bead + 1]]:
                other = ends[half ^ 1]
                if piece[other] >= 0:
                    continue
                piece[other] = count
                tree[half >> 1] = True
                queue[tail] = other
                tail += 1
                for axis in range(3):
                    cell[other, axis] = cell[bead, axis] + shifts[half >> 1, axis] * direction(half)
        count += 1
    return piece, cell, tree


@kernel
def on_rings(branched: NDArray, pairs: NDArray, shifts: NDArray, largest: int) -> NDArray:
    """Mask of the bonds on rings of up to `largest` beads that hold a branched bead and do not
    wind round the cell. The search is depth first, from each such bead."""
    size = len(branched)
    starts, halves = adjacency(size, pairs)
    ends = pairs.ravel()
    degree = starts[1:] - starts[:-1]
    found = np.zeros(len(pairs), np.bool_)
    visited = np.zeros(size, np.bool_)
    beads = np.empty(largest, np.int32)
    slots = np.empty(largest, np.int32)
    for root in np.flatnonzero(branched & (degree <= MOST_RING_BONDS)):
        depth = 0
        beads[0] = root
        slots[0] = starts[root] - 1
        visited[root] = True
        while depth >= 0:
            slots[depth] += 1
            if slots[depth] == starts[beads[depth] + 1]:
                visited[beads[depth]] = False
                depth -= 1
                continue
            other = ends[halves[slots[depth]] ^ 1]
            if other == root and depth >= 2:
                ring = halves[slots[: depth + 1]]
                winding = np.zeros(3, np.int64)
                for half in ring:
                    winding += shifts[half >> 1] * direction(half)
                if not winding.any():
                    found[ring >> 1] = True
            elif depth + 1 < largest and degree[other] <= MOST_RING_BONDS and not visited[other]:
                depth += 1
                beads[depth] = other
                slots[depth] = starts[other] - 1
                visited[other] = True
    return found


def connected_pieces(size: int, pairs: NDArray) -> NDArray:
    """The number of each bead's connected piece."""
    piece, _, _ = forest(np.arange(size), pairs, np.zeros((len(pairs), 3), np.int32))
    return piece


def pieces_and_windings(size: int, pairs: NDArray, shifts: NDArray) -> tuple[NDArray, NDArray]:
    """Each bead's connected piece, and the cells that the loop closed by each bond winds through.

    Those loops, one for each bond outside a spanning tree, generate all others.
    """
    piece, cell, tree = forest(np.arange(size), pairs, shifts)
    closing = np.flatnonzero(~tree)
    windings = np.zeros_like(shifts)
    windings[closing] = cell[pairs[closing, 0]] + shifts[closing] - cell[pairs[closing, 1]]
    return piece, windings


def periods(size: int, pairs: NDArray, shifts: NDArray, axis: int) -> tuple[NDArray, ...]:
    """Each bead's piece and its cell along a spanning tree, and each piece's period along the axis:
    the greatest common divisor of its loops' windings, which is 0 if it does not span the cell."""
    piece, cells, _ = forest(np.arange(size), pairs, shifts.astype(np.int32))
    cell = cells[:, axis]
    windings = cell[pairs[:, 0]] + shifts[:, axis] - cell[pairs[:, 1]]
    period = np.zeros(piece.max(initial=0) + 1, np.int32)
    np.gcd.at(period, piece[pairs[windings != 0, 0]], windings[windings != 0])
    return piece, cell, period


def run_ends(pairs: NDArray, halves: NDArray, bounds: NDArray) -> NDArray:
    """The first and the last bead of each run of half-bonds."""
    ends = pairs.ravel()
    first = ends[halves[bounds[:-1]]]
    last = ends[halves[bounds[1:] - 1] ^ 1]
    return np.stack([first, last], axis=1)


def degrees(size: int, pairs: NDArray) -> NDArray:
    """Bonds at each bead."""
    return np.bincount(pairs.ravel(), minlength=size)


def distinct_bonds(size: int, pairs: NDArray, may_repeat: NDArray) -> NDArray:
    """The index of one bond for each bonded pair, and of all that may repeat one, in order of
    pair, whatever the file's order."""
    keys = np.minimum(pairs[:, 0], pairs[:, 1]) * size + np.maximum(pairs[:, 0], pairs[:, 1])
    order = np.argsort(2 * keys + may_repeat, kind="stable")
    return order[(np.diff(keys[order], prepend=-1) > 0) | may_repeat[order]]
