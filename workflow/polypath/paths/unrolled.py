"""The network unrolled along one cell vector, laid out for the search kernel."""

import math
import threading
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.cell import spatial_order
from polypath.base.errors import require
from polypath.base.jit import Progress, in_chunks
from polypath.network.bead_graph import adjacency, directions, periods
from polypath.network.graph import Graph
from polypath.paths import search
from polypath.paths.flood import HALF, Flood
from polypath.paths.landmarks import nearness, pick_landmarks

NO_PATH = -1
CHUNK = 512
FEWEST_ENTRIES = 2**18
MAX_STATES = 2**31


@dataclass(frozen=True, eq=False)
class Runs:
    """Many runs of half-edges (2 edge + backward) in one array, each stored from its end."""

    flat: NDArray
    starts: NDArray
    sizes: NDArray

    def __getitem__(self, query: int) -> NDArray:
        start = self.starts[query]
        return self.flat[start : start + self.sizes[query]][::-1]

    def uses(self, chosen: NDArray, edges: int) -> NDArray:
        """How often the runs of a mask pass along each edge."""
        order = np.argsort(self.starts, kind="stable")
        counted = np.repeat(chosen[order], self.sizes[order])
        return np.bincount(self.flat[counted] >> 1, minlength=edges)


@dataclass(frozen=True, eq=False)
class Routes:
    """Lengths of paths, and for each its half-edges from source to target, if they were kept."""

    lengths: NDArray
    halves: Runs


class Unrolled:
    """Answers path queries whose targets lie up to `reach` cells ahead of their sources."""

    def __init__(self, graph: Graph, axis: int, reach: int = 1, threads: int = 1) -> None:
        size = len(graph.ids)
        sides = np.linalg.norm(graph.cell, axis=1)
        sides /= sides.max()
        places = graph.fractional * sides
        order = spatial_order(places)
        self.threads = threads
        self.reach = reach
        self.bits = max(1, (size - 1).bit_length())
        self.rank = np.argsort(order)
        self.across = np.delete(places, axis, axis=1)[order]
        edges = self.rank[graph.edges]
        self.piece, self.lift, self.period = periods(size, edges, graph.shifts, axis)

        self.starts, self.halves = adjacency(size, edges)
        edge = self.halves >> 1
        ends = edges.ravel()
        jumps = graph.shifts[edge, axis] * directions(self.halves)
        self.longest_jump = int(np.abs(jumps).max(initial=0))
        moves = (jumps << self.bits) + ends[self.halves ^ 1] - ends[self.halves]
        self.arcs = moves + (graph.weights[edge].astype(np.int64) << HALF)
        self.ring = 1 << (2 * int(graph.weights.max(initial=1))).bit_length()

        self.side = reach + 2  # copies on either side of the landmarks' plane
        self.check_window(2 * self.side)
        head_start = np.where(self.period > 0, size, 0)  # a spanning piece beats any other
        largest = np.argmax(np.bincount(self.piece) + head_start)
        candidates = np.flatnonzero(self.piece == largest)
        landmarks = pick_landmarks(graph.fractional[order], sides, candidates, axis)
        self.table = nearness(Flood(self.starts, self.arcs, self.bits, self.side), landmarks)

    def states_in(self, copies: int) -> int:
        """The states of a window, with those that an arc out of either end can reach."""
        return (copies + 2 * self.longest_jump) << self.bits

    def check_window(self, copies: int) -> None:
        """States are numbered in 32 bits."""
        require(
            self.states_in(copies) < MAX_STATES,
            f"the network is too large to unroll over {copies} cells",
        )

    def connected(self, sources: NDArray, targets: NDArray, cells: NDArray) -> NDArray:
        """Whether any path joins each source to its target's image; no other search would end."""
        period = self.period[self.piece[sources]]
        gap = cells - (self.lift[targets] - self.lift[sources])
        in_step = np.where(period > 0, gap % np.maximum(period, 1), gap) == 0
        return (self.piece[sources] == self.piece[targets]) & in_step

    def routes(
        self,
        sources: NDArray,
        targets: NDArray,
        cells: NDArray,
        keep: bool = False,
        progress: Progress | None = None,
    ) -> Routes:
        """Shortest paths from vertices to the images of vertices that lie `cells` ahead."""
        sources, targets = self.rank[sources], self.rank[targets]
        lengths = np.full(len(sources), NO_PATH)
        starts, sizes = np.zeros((2, len(sources)), np.int64)
        flat = [np.zeros(0, np.int32)]
        stored = 0
        pending = np.flatnonzero(self.connected(sources, targets, cells))
        pending = pending[np.argsort(sources[pending], kind="stable")]
        if progress:
            progress(len(sources) - len(pending))
        margin = 1
        slots = search.SLOTS
        while len(pending):
            answers = self.within(
                sources[pending], targets[pending], cells[pending], margin, slots, keep, progress
            )
            for chunk, found, arcs in answers:
                own = pending[chunk]
                lengths[own], starts[own], sizes[own] = found.T
                starts[own] += stored
                flat.append(self.halves[arcs])
                stored += len(arcs)
            pending = pending[lengths[pending] == search.UNFINISHED]
            margin *= 2
            slots = 1
            progress = None  # it has been told of these already
        return Routes(lengths, Runs(np.concatenate(flat), starts, sizes))

    def scratch(self, copies: int, slots: int) -> tuple[NDArray, ...]:
        """One thread's memory. A lone slot has room for an entry on each arc of the window;
        several share that, since nearly every search needs a tiny part of it."""
        widest = int(np.diff(self.starts).max(initial=1))
        entries = max(copies * len(self.arcs), FEWEST_ENTRIES) + slots * (widest + 2)
        return (
            np.zeros(search.RECORD * slots, np.int64),
            np.zeros(slots, np.int64),
            np.empty(self.ring * search.SLOTS, np.int64),
            np.empty(entries // slots * slots * search.ENTRY, np.int64),
            np.zeros(self.states_in(copies), np.uint8),
            np.empty((widest + 1) * search.SLOTS, np.int64),
        )

    def within(
        self,
        sources: NDArray,
        targets: NDArray,
        cells: NDArray,
        margin: int,
        slots: int,
        keep: bool,
        progress: Progress | None,
    ) -> Iterator[tuple[slice, NDArray, NDArray]]:
        """Search in a window with `margin` spare copies at each end, a chunk at a time."""
        copies = 2 * margin + 1 + max(0, int(cells.max())) - min(0, int(cells.min()))
        self.check_window(copies)
        window = self.longest_jump << self.bits, (self.longest_jump + copies) << self.bits
        home = np.full(len(cells), self.longest_jump + margin - min(0, int(cells.min())))
        near = self.side - home
        queries = np.stack([home, home + cells, near, near - cells - 1], axis=1) << self.bits
        queries[:, search.SOURCE] += sources
        queries[:, search.TARGET] += targets
        route_room = max(copies * len(self.arcs), FEWEST_ENTRIES) if keep else 0
        own = threading.local()

        def work(chunk: slice) -> tuple[slice, NDArray, NDArray]:
            if not hasattr(own, "scratch"):
                own.scratch = self.scratch(copies, slots)
                own.routes = np.empty(route_room, np.int32)
            found = np.tile([search.UNFINISHED, 0, 0], (chunk.stop - chunk.start, 1))
            search.shortest_paths(
                self.starts,
                self.arcs,
                self.bits,
                window,
                self.table,
                queries[chunk],
                own.scratch,
                found,
                own.routes,
            )
            return chunk, found, own.routes[: found[:, search.HOPS].sum()].copy()

        size = min(CHUNK, math.ceil(len(queries) / self.threads))
        return in_chunks(work, len(queries), size, self.threads, progress)
