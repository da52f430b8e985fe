"""The network unrolled along one cell vector, laid out for the search kernel."""

import threading
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.cell import spatial_order
from polypath.base.errors import require
from polypath.base.jit import Progress, aligned_zeros, in_chunks
from polypath.network.bead_graph import adjacency, components
from polypath.network.graph import Graph
from polypath.paths import search

NO_PATH = -1
CHUNK = 512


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


def pick_landmarks(fractional: NDArray, candidates: NDArray, axis: int) -> NDArray:
    """Candidates near the cell's first face, each as far across it as can be from the others."""
    nearest = np.argsort(fractional[candidates, axis], kind="stable")
    pool = candidates[nearest[: max(8 * search.LANDMARKS, len(candidates) // 30)]]
    across = np.delete(fractional[pool], axis, axis=1)
    gaps, chosen = np.full(len(pool), np.inf), []
    for _ in range(search.LANDMARKS):
        chosen.append(gaps.argmax())
        gaps = np.minimum(gaps, (((across - across[chosen[-1]] + 0.5) % 1 - 0.5) ** 2).sum(axis=1))
    return pool[chosen]


class Unrolled:
    """Answers path queries whose targets lie up to `reach` cells ahead of their sources."""

    def __init__(self, graph: Graph, axis: int, reach: int = 1, threads: int = 1) -> None:
        size = len(graph.ids)
        order = spatial_order(graph.fractional)
        self.threads, self.reach = threads, reach
        self.bits = max(1, (size - 1).bit_length())
        self.rank = np.argsort(order)
        edges, shifts = self.rank[graph.edges], np.ascontiguousarray(graph.shifts[:, axis])
        self.piece, self.lift, self.period = components(size, edges, shifts)

        self.starts, self.halves = adjacency(size, edges)
        edge, ends = self.halves >> 1, edges.ravel()
        jumps = shifts[edge] * (1 - 2 * (self.halves & 1))
        self.longest_jump = int(np.abs(jumps).max(initial=0))
        moves = (jumps << self.bits) + ends[self.halves ^ 1] - ends[self.halves]
        self.arcs = np.stack([moves, graph.weights[edge]], axis=1).astype(np.int32)
        self.ring = 1 << (2 * int(graph.weights.max(initial=1))).bit_length()

        self.side = reach + 2  # copies on either side of the landmarks' plane
        self.check_window(2 * self.side)
        largest = np.argmax(np.bincount(self.piece) + size * (self.period > 0))
        candidates = np.flatnonzero(self.piece == largest)
        self.table = self.measure(pick_landmarks(graph.fractional[order], candidates, axis))

    def check_window(self, copies: int) -> None:
        """States and queue entries are numbered in 32 bits."""
        states = max((copies + self.longest_jump) << self.bits, copies * len(self.arcs))
        require(states < 2**31, f"the network is too large to unroll over {copies} cells")

    def measure(self, landmarks: NDArray) -> NDArray:
        """The table of distances from the landmarks, each row aligned to a cache line."""
        states = 2 * self.side << self.bits
        columns = np.empty((search.LANDMARKS, states), np.int16)

        def fill(chunk: slice) -> None:
            start = (self.side << self.bits) + int(landmarks[chunk.start])
            window = self.starts, self.arcs, self.bits, 2 * self.side
            search.landmark_distances(*window, start, self.ring, columns[chunk.start])

        list(in_chunks(fill, search.LANDMARKS, 1, self.threads, None))
        table = aligned_zeros((states + 1) * search.LANDMARKS, np.int16).reshape(states + 1, -1)
        search.interleave(columns, table)
        table[-1] = columns.max(axis=1)
        return table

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
        flat, (starts, sizes) = np.zeros(0, np.int32), np.zeros((2, len(sources)), np.int64)
        pending = np.flatnonzero(self.connected(sources, targets, cells))
        pending = pending[np.argsort(sources[pending], kind="stable")]
        if progress:
            progress(len(sources) - len(pending))
        margin = 1
        while len(pending):
            ask = sources[pending], targets[pending], cells[pending]
            found, hops, arcs = self.within(*ask, margin, keep, progress if margin == 1 else None)
            lengths[pending] = found
            starts[pending], sizes[pending] = len(flat) + np.cumsum(hops) - hops, hops
            flat = np.concatenate([flat, self.halves[arcs]])
            pending, margin = pending[found == search.OUT_OF_WINDOW], 2 * margin
        return Routes(lengths, Runs(flat, starts, sizes))

    def within(
        self,
        sources: NDArray,
        targets: NDArray,
        cells: NDArray,
        margin: int,
        keep: bool,
        progress: Progress | None,
    ) -> list[NDArray]:
        """Search in a window with `margin` spare copies at each end."""
        home = margin - min(0, int(cells.min()))
        copies = home + max(0, int(cells.max())) + 1 + margin
        self.check_window(copies)
        near = np.full(len(cells), self.side - home)
        copy = np.stack([np.full(len(cells), home), home + cells, near, near - cells - 1], axis=1)
        queries = copy.astype(np.int64) << self.bits
        queries[:, 0] += sources
        queries[:, 1] += targets
        scratch = threading.local()

        def work(chunk: slice) -> tuple[NDArray, NDArray, NDArray]:
            if not hasattr(scratch, "best"):
                scratch.best = np.full(copies << self.bits, search.FAR, np.int32)
                scratch.entries = np.empty((copies * len(self.arcs) + 1, 5), np.int32)
            layout = self.starts, self.arcs, self.bits, self.ring, self.table
            return search.shortest_paths(
                *layout, queries[chunk], scratch.best, scratch.entries, keep
            )

        parts = in_chunks(work, len(queries), CHUNK, self.threads, progress)
        return [np.concatenate(column) for column in zip(*parts, strict=True)]
