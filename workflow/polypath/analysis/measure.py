"""Paths, speed and critical stretch of one network along one axis."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.base.cell import AXES
from polypath.base.jit import Progress
from polypath.base.moments import fit_line
from polypath.branching.theory import critical_stretch
from polypath.network.build import Network
from polypath.paths.lengths import find_targets, length_table
from polypath.paths.loads import Spanning, spanning_paths
from polypath.paths.unrolled import Routes, Unrolled

OFFSETS = (0.25, 0.5, 0.75, 1.0)
BLOCKS = 3  # columns of sources across each of the other two axes
ROUTES = 100  # shortest distinct paths that are written out bead by bead


@dataclass(frozen=True, eq=False)
class AxisResult:
    """A row of axes.csv, the length from each node at each offset, and the paths round the cell."""

    row: dict[str, Any]
    paths: pd.DataFrame
    spanning: Spanning


def jackknife(estimates: list[float]) -> float:
    """Standard error from leave-one-out estimates."""
    return math.sqrt((len(estimates) - 1) * np.var(estimates)) if len(estimates) > 2 else math.nan


def fitted(lengths: NDArray, cell: float) -> tuple[float, float]:
    """Mean length at the last offset and c1-bar, from lengths by offset and source."""
    found = lengths >= 0
    if not found.any(axis=1).all():
        return math.nan, math.nan
    means = (lengths * found).sum(axis=1) / found.sum(axis=1)
    return float(means[-1]), fit_line(np.array(OFFSETS) * cell, means).c1_bar


def stretch_row(lengths: NDArray, across: NDArray, cell: float) -> dict[str, Any]:
    """Neighbouring sources share most of their path, so errors come from whole columns of them."""
    block = (across * BLOCKS).astype(int) @ [BLOCKS, 1]
    mean, speed = fitted(lengths, cell)
    others = [fitted(lengths[:, block != left_out], cell) for left_out in np.unique(block)]
    speed_error = jackknife([c1_bar for _, c1_bar in others])
    spanning = lengths[-1][lengths[-1] >= 0]
    return {
        "sources": lengths.shape[1],
        "with_path": len(spanning),
        "mean": mean,
        "mean_error": jackknife([other for other, _ in others]),
        "sd": float(spanning.std()) if len(spanning) else math.nan,
        "c1_bar": speed,
        "c1_bar_error": speed_error,
        "critical_stretch": critical_stretch(speed),
        "critical_stretch_error": speed_error / speed**2,
    }


def measure_axis(network: Network, axis: int, threads: int, progress: Progress) -> AxisResult:
    """Search from every node at each offset, and once round the cell from every vertex."""
    graph, cell = network.graph, network.graph.length(axis)
    asked = find_targets(graph, axis, OFFSETS)
    vertices = np.arange(len(graph.ids))
    lengths, around = np.zeros((len(OFFSETS), 0), int), Routes(np.zeros(0, int), [])
    if len(vertices):
        unrolled = Unrolled(graph, axis, threads=threads)
        around = unrolled.routes(vertices, vertices, np.ones_like(vertices), True, progress)
        shorter = [unrolled.routes(*ask, progress=progress).lengths for ask in asked[:-1]]
        lengths = np.stack([*shorter, around.lengths[graph.is_node]])
    spanning = spanning_paths(network, around, ROUTES)
    shortest = len(spanning.shortest[0]) if spanning.shortest else math.nan
    across = np.delete(graph.fractional[graph.is_node], axis, axis=1)
    row = {"axis": AXES[axis], "distance": cell} | stretch_row(lengths, across, cell)
    row |= {"shortest": shortest, "first_rupture_stretch": shortest / cell}
    return AxisResult(row, length_table(graph, OFFSETS, asked, lengths.ravel()), spanning)


def searches(network: Network) -> int:
    """How many paths `measure_axis` looks for."""
    return len(network.graph.ids) + (len(OFFSETS) - 1) * int(network.graph.is_node.sum())
