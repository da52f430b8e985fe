"""Distances from a few landmarks, which bound every other distance from below.

A state is a vertex in one copy of the cell, numbered `copy << bits | vertex`. An arc holds the
change of state in its low half and its weight in its high half. The distances from all landmarks
to a state fill one cache line, and are found together: whole lines are corrected until they settle.
"""

import numpy as np
from numpy.typing import NDArray

from polypath.base import lanes
from polypath.base.jit import kernel
from polypath.base.lanes import WIDTH, least, load, store

LARGEST = 2**15 - 1  # so that a difference of two fits in 16 bits, and so does a sum
U = np.uint64  # an unsigned index spares numba's check for negative ones


def pick_landmarks(fractional: NDArray, sides: NDArray, candidates: NDArray, axis: int) -> NDArray:
    """Candidates near the cell's first face, each as far across it as can be from the others."""
    nearest = np.argsort(fractional[candidates, axis], kind="stable")
    pool = candidates[nearest[: max(8 * WIDTH, len(candidates) // 30)]]
    across, weights = np.delete(fractional[pool], axis, axis=1), np.delete(sides, axis) ** 2
    gaps, chosen = np.full(len(pool), np.inf), []
    for _ in range(WIDTH):
        chosen.append(gaps.argmax())
        gaps = np.minimum(gaps, ((across - across[chosen[-1]] + 0.5) % 1 - 0.5) ** 2 @ weights)
    return pool[chosen]


@kernel
def measure(
    starts: NDArray,
    arcs: NDArray,
    bits: int,
    landmarks: NDArray,
    stride: int,
    table: NDArray,
    queued: NDArray,
    lists: NDArray,
) -> None:
    """Fill a row of the table for each state in the window, and its last row for all others.

    The front advances by `stride` whenever all behind it is settled. It stops on first leaving
    the window, or soon after entering its outermost copies, and the distances are capped there.
    A capped distance still changes by at most an arc's weight along the arc, anywhere in the
    endless network, so the bounds drawn from it hold for paths that wander any way at all.
    `queued` and the three `lists` are scratch, with an item for each row; `queued` is zero.
    """
    size, copy, cap = len(table) - 1, 1 << bits, LARGEST
    for first in range(0, size, copy):
        for state in range(first, first + len(starts) - 1):
            store(table, state * WIDTH, LARGEST)
    now, soon, ahead, waiting = lists[0], lists[1], lists[2], 0
    for lane in range(WIDTH):
        state = landmarks[lane]
        table[state, lane], ahead[waiting] = 0, state
        waiting, queued[state] = waiting + (not queued[state]), True
    front = 0
    while waiting:
        front, due, kept = min(front + stride, cap), 0, 0
        for i in range(waiting):
            state = ahead[U(i)]
            behind = least(load(table, state * WIDTH)) < front
            now[U(due)] = ahead[U(kept)] = state
            due, kept = due + behind, kept + (not behind)
        waiting = kept if due or front < cap else 0
        while due:
            again = 0
            for i in range(due):
                state = now[U(i)]
                row, vertex, queued[U(state)] = load(table, state * WIDTH), state & copy - 1, False
                if not copy <= state < size - copy:
                    cap = min(cap, least(row) * 5 // 4 + 1)
                for arc in range(starts[U(vertex)], starts[U(vertex + 1)]):
                    move = np.int32(arcs[U(arc)])
                    other, reached = state + move, row + min(arcs[U(arc)] - move >> 32, LARGEST)
                    if U(other) >= U(size):
                        cap = min(cap, least(reached))
                        continue
                    known = load(table, other * WIDTH)
                    store(table, other * WIDTH, min(known, reached))
                    new = (lanes.bits(reached < min(known, cap)) != 0) & (not queued[U(other)])
                    behind = lanes.bits(min(known, reached) < front) != 0
                    soon[U(again)] = ahead[U(waiting)] = other
                    again, waiting = again + (new & behind), waiting + (new & (not behind))
                    queued[U(other)] |= new
            now, soon, due = soon, now, again
    for first in range(0, size, copy):
        for state in range(first, first + len(starts) - 1):
            store(table, state * WIDTH, min(load(table, state * WIDTH), cap))
    store(table, size * WIDTH, cap)
