"""The path kernel: A* on the unrolled network, with bounds from landmarks.

A state is a vertex in one copy of the cell, numbered `copy << bits | vertex`, so that an arc
is one addition. Weights are small integers, so the queue is a ring of buckets. The distances
from all landmarks to a state fill one cache line, and a bound is a few vector instructions.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numpy.typing import NDArray

from polypath.base.jit import intrinsic, kernel

LANDMARKS = 32
FAR = 2**31 - 1
LARGEST = 2**15 - 1
OUT_OF_WINDOW = -2
U = np.uint64  # an unsigned index spares numba's check for negative ones


@intrinsic
def widest_gap(_: Any, table: Any, first: Any, second: Any) -> Any:
    """max |table[first] - table[second]| over a row of LANDMARKS non-negative int16."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        row = ir.VectorType(ir.IntType(16), LANDMARKS)
        rows = builder.bitcast(data, row.as_pointer())
        gap = builder.sub(*(builder.load(builder.gep(rows, [i]), align=2) for i in args[1:]))
        gap = builder.select(builder.icmp_signed("<", gap, row(None)), builder.neg(gap), gap)
        name = f"llvm.vector.reduce.umax.v{LANDMARKS}i16"
        reduce = builder.module.declare_intrinsic(name, (), ir.FunctionType(row.element, [row]))
        return builder.zext(builder.call(reduce, [gap]), ir.IntType(64))

    return types.int64(table, types.int64, types.int64), generate


@kernel
def landmark_distances(
    starts: NDArray, arcs: NDArray, bits: int, copies: int, landmark: int, ring: int, out: NDArray
) -> None:
    """Distances from a state to those in the window, capped where the search stops.

    It stops on first leaving the window, or soon after entering its outermost copies. A capped
    distance still changes by at most an arc's weight along the arc, anywhere in the endless
    network, so the bounds drawn from it hold for paths that wander any way at all.
    """
    size, mask = copies << bits, (1 << bits) - 1
    out[:] = LARGEST
    heads = np.full(ring, -1, np.int32)
    entries = np.empty((copies * len(arcs) + 1, 2), np.int32)
    out[landmark], heads[0], entries[0, 0], entries[0, 1] = 0, 0, landmark, -1
    used, distance, cap, farthest = 1, 0, LARGEST, 0
    while distance < cap and distance <= farthest:
        entry = heads[U(distance & (ring - 1))]
        heads[U(distance & (ring - 1))] = -1
        while entry >= 0:
            state, entry = entries[U(entry), 0], entries[U(entry), 1]
            if out[U(state)] != distance:
                continue
            if not 1 << bits <= state < size - (1 << bits):
                cap = min(cap, distance + distance // 4 + 1)
            vertex = state & mask
            for arc in range(starts[U(vertex)], starts[U(vertex + 1)]):
                other, reached = state + arcs[U(arc), 0], distance + arcs[U(arc), 1]
                if not 0 <= other < size:
                    cap = min(cap, reached)
                elif reached < out[U(other)]:
                    out[U(other)], bucket = reached, U(reached & (ring - 1))
                    entries[U(used), 0], entries[U(used), 1] = other, heads[bucket]
                    heads[bucket], used, farthest = used, used + 1, max(farthest, reached)
        distance += 1
    for state in range(size):
        out[state] = min(out[state], cap)


@kernel
def interleave(columns: NDArray, table: NDArray) -> None:
    """Transpose landmark-by-state distances into rows of the table, a block at a time."""
    for block in range(0, columns.shape[1], 256):
        for landmark in range(len(columns)):
            for state in range(block, min(block + 256, columns.shape[1])):
                table[U(state), U(landmark)] = columns[U(landmark), U(state)]


@kernel
def shortest_paths(
    starts: NDArray,
    arcs: NDArray,
    bits: int,
    ring: int,
    table: NDArray,
    queries: NDArray,
    best: NDArray,
    entries: NDArray,
    keep_routes: bool,
) -> tuple[NDArray, NDArray, NDArray]:
    """Lengths for rows of (source, target, near, far), all targets being reachable.

    `near` and `far` move a state to its row in the table for the landmarks' images behind the
    source and beyond the target. The table's last row stands for everywhere outside it.
    `best` spans the window, and is FAR before and after. A search that needs a state outside
    the window gives OUT_OF_WINDOW. Also returns each route's arcs, from its target backwards.
    """
    size, mask, outside = len(best), (1 << bits) - 1, U(len(table) - 1)
    lengths, hops = np.empty(len(queries), np.int64), np.zeros(len(queries), np.int64)
    heads, routes, written = np.full(ring, -1, np.int32), np.empty(1024, np.int32), 0
    for query in range(len(queries)):
        source, target = queries[query, 0], queries[query, 1]
        near, far = queries[query, 2], queries[query, 3]
        goal_near, goal_far = min(U(target + near), outside), min(U(target + far), outside)
        level = max(
            widest_gap(table, min(U(source + near), outside), goal_near),
            widest_gap(table, min(U(source + far), outside), goal_far),
        )
        # An entry holds: state, distance, next in its bucket, parent entry, arc from the parent.
        entries[0, 0], entries[0, 1], entries[0, 2] = source, 0, -1
        best[source], heads[level & (ring - 1)], used, highest = 0, 0, 1, level
        first_level, length = level, OUT_OF_WINDOW
        while True:
            entry = heads[U(level & (ring - 1))]
            if entry < 0:
                level += 1
                continue
            state, distance = entries[U(entry), 0], entries[U(entry), 1]
            heads[U(level & (ring - 1))] = entries[U(entry), 2]
            if U(state) >= U(size):
                break
            if state == target:
                length = distance
                break
            if distance != best[U(state)]:
                continue
            vertex = state & mask
            for arc in range(starts[U(vertex)], starts[U(vertex + 1)]):
                other, reached = state + arcs[U(arc), 0], distance + arcs[U(arc), 1]
                if U(other) < U(size):
                    if reached >= best[U(other)]:
                        continue
                    best[U(other)] = reached
                bound = reached + max(
                    widest_gap(table, min(U(other + near), outside), goal_near),
                    widest_gap(table, min(U(other + far), outside), goal_far),
                )
                bucket, new = U(bound & (ring - 1)), U(used)
                entries[new, 0], entries[new, 1], entries[new, 2] = other, reached, heads[bucket]
                entries[new, 3], entries[new, 4] = entry, arc
                heads[bucket], used, highest = used, used + 1, max(highest, bound)
        lengths[query] = length
        while keep_routes and length > 0 and entry:
            if written == len(routes):
                routes = np.concatenate((routes, routes))
            routes[written], entry, written = entries[entry, 4], entries[entry, 3], written + 1
            hops[query] += 1
        for entry in range(used):
            if U(entries[entry, 0]) < U(size):
                best[U(entries[entry, 0])] = FAR
        for bucket_level in range(max(first_level, level), highest + 1):
            heads[U(bucket_level & (ring - 1))] = -1
    return lengths, hops, routes[:written]
