"""The path kernel: A* on the unrolled network, with bounds from landmarks.

States and arcs are those of `flood`, so a label, which is a state and the distance to it,
follows an arc by one addition. Weights are small integers, so a queue is a ring of buckets.

Each step of a search waits for the one before, and mostly for memory. So several searches take
turns, each in a slot of its own, and the processor overlaps their waits. No search depends on
what the other slots hold.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from polypath.base.jit import helper, inline, kernel
from polypath.base.lanes import greatest, load, prefetch, view
from polypath.paths.flood import U, row

SLOTS = 8  # one for each bit of a byte
UNFINISHED = -2
# A slot holds a row of the queries, and then how its search stands.
SOURCE, TARGET, NEAR, FAR, GOAL_NEAR, GOAL_FAR, LEVEL, USED = range(8)
LABEL, NEXT, PARENT, ENTRY = range(4)  # the words of an entry in a queue, and their number
NOWHERE, LOW = -1, 2**32 - 1


@inline
def bound(table: NDArray, state: int, slots: NDArray, own: Any) -> int:
    """The least that the way from a state to its target can be: the widest gap between their
    distances from a landmark behind the source, or from one beyond the target."""
    near = load(table, row(table, state + slots[own + U(NEAR)]))
    far = load(table, row(table, state + slots[own + U(FAR)]))
    near = view(near - load(table, slots[own + U(GOAL_NEAR)]), np.int16)
    far = view(far - load(table, slots[own + U(GOAL_FAR)]), np.int16)
    return greatest(view(max(max(near, 0 - near), max(far, 0 - far)), np.uint16))


@helper
def begin(query: NDArray, table: NDArray, slots: NDArray, own: Any, entries: NDArray) -> None:
    """Put a query in a slot, whose first entry is at USED."""
    for field in range(FAR + 1):
        slots[own + U(field)] = query[field]
    slots[own + U(GOAL_NEAR)] = row(table, query[TARGET] + query[NEAR])
    slots[own + U(GOAL_FAR)] = row(table, query[TARGET] + query[FAR])
    slots[own + U(LEVEL)] = bound(table, query[SOURCE], slots, own)
    first = slots[own + U(USED)]
    entries[first + LABEL], entries[first + NEXT] = query[SOURCE], NOWHERE
    slots[own + U(USED)] = first + ENTRY


@helper
def take_turns(
    starts: NDArray,
    arcs: NDArray,
    bits: int,
    window: tuple[int, int],
    table: NDArray,
    slots: NDArray,
    busy: int,
    heads: NDArray,
    entries: NDArray,
    closed: NDArray,
    fresh: NDArray,
) -> tuple[int, int]:
    """Advance the busy slots, a state each in turn, until a search ends; give it and its entry."""
    count, mask = len(slots) // 8, (1 << bits) - 1
    room, ring = len(entries) // count, len(heads) // SLOTS - 1
    ended, last, spare = NOWHERE, NOWHERE, len(fresh) // SLOTS * ENTRY
    while ended == NOWHERE:
        new = U(0)
        for slot in range(count):
            if not busy >> slot & 1:
                continue
            own = U(8 * slot)
            level, used = slots[own + U(LEVEL)], slots[own + U(USED)]
            while heads[U((level & ring) * SLOTS + slot)] < 0:
                level += 1
            entry = heads[U((level & ring) * SLOTS + slot)]
            heads[U((level & ring) * SLOTS + slot)] = entries[U(entry + NEXT)]
            label = entries[U(entry + LABEL)]
            state, vertex = label & LOW, label & mask
            outside = U(state - window[0]) >= U(window[1] - window[0])
            if outside or state == slots[own + U(TARGET)] or used + spare > (slot + 1) * room:
                ended, last = slot, entry
                break
            if not closed[U(state)] >> slot & 1:
                closed[U(state)] |= 1 << slot
                for arc in range(starts[U(vertex)], starts[U(vertex + 1)]):
                    reached = label + arcs[U(arc)]
                    entries[U(used + LABEL)], entries[U(used + PARENT)] = reached, entry
                    fresh[new] = used << 3 | slot
                    is_open = ~closed[U(reached & LOW)] >> slot & 1
                    new, used = new + U(is_open), used + ENTRY * is_open
            slots[own + U(LEVEL)], slots[own + U(USED)] = level, used
        for i in range(new):
            entry, slot = fresh[i] >> 3, fresh[i] & 7
            label = entries[U(entry + LABEL)]
            prefetch(arcs, starts[U(label & mask)])
            level = (label >> 32) + bound(table, label & LOW, slots, U(8 * slot))
            entries[U(entry + NEXT)] = (level & ring) * SLOTS + slot
        for i in range(new):
            entry = fresh[i] >> 3
            bucket = U(entries[U(entry + NEXT)])
            entries[U(entry + NEXT)], heads[bucket] = heads[bucket], entry
    return ended, last


@helper
def retrace(
    starts: NDArray, arcs: NDArray, bits: int, entries: NDArray, entry: int, out: NDArray
) -> int:
    """Write the arcs that led to an entry, the last first, and return their number."""
    hops = 0
    while entries[entry + LABEL] >> 32:
        label, entry = entries[entry + LABEL], entries[entry + PARENT]
        arc = starts[entries[entry + LABEL] & (1 << bits) - 1]
        while entries[entry + LABEL] + arcs[arc] != label:
            arc += 1
        out[hops], hops = arc, hops + 1
    return hops


@kernel
def shortest_paths(
    starts: NDArray,
    arcs: NDArray,
    bits: int,
    window: tuple[int, int],
    table: NDArray,
    queries: NDArray,
    scratch: tuple[NDArray, ...],
    found: NDArray,
    routes: NDArray,
) -> None:
    """Answer rows of (source, target, near, far), all targets being reachable.

    `near` and `far` move a state to its row in the table for the landmarks' images behind the
    source and beyond the target. A row of `found` gets the length, and where the route's arcs
    start in `routes` and how many they are, unless `routes` is empty. It stays UNFINISHED if the
    search needs a state outside the window, more entries than its slot has, or more room in
    `routes`. `closed` is zero before and after.
    """
    slots, asked, heads, entries, closed, fresh = scratch
    count, room = len(asked), len(entries) // len(asked)
    busy, begun, written = np.int64(0), 0, 0
    while busy or begun < len(queries):
        for slot in range(count):
            if not busy >> slot & 1 and begun < len(queries):
                for bucket in range(slot, len(heads), SLOTS):
                    heads[U(bucket)] = NOWHERE
                slots[8 * slot + USED] = slot * room
                begin(queries[begun], table, slots, U(8 * slot), entries)
                heads[slots[8 * slot + LEVEL] * SLOTS + slot & len(heads) - 1] = slot * room
                asked[slot], begun, busy = begun, begun + 1, busy | 1 << slot
        slot, last = take_turns(
            starts, arcs, bits, window, table, slots, busy, heads, entries, closed, fresh
        )
        query, used, label = asked[slot], slots[8 * slot + USED], entries[last + LABEL]
        most = min(label >> 32, (used - slot * room) // ENTRY)
        if label & LOW == slots[8 * slot + TARGET] and not 0 < len(routes) < written + most:
            hops = (
                retrace(starts, arcs, bits, entries, last, routes[written:]) if len(routes) else 0
            )
            found[query, 0], found[query, 1], found[query, 2] = label >> 32, written, hops
            written += hops
        for entry in range(slot * room, used, ENTRY):
            closed[U(entries[U(entry + LABEL)] & LOW)] &= ~(1 << slot)
        busy ^= 1 << slot
