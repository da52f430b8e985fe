"""Bonds in their cell, drawn from a table of segments as seen from a corner."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import ArrayLike, NDArray

from polypath.base.atomic import PathLike
from polypath.base.cell import AXES
from polypath.plots.draw import STYLE, save_in_formats

ENDS = ["x0", "y0", "z0", "x1", "y1", "z1"]
ACCENT = "#D55E00"
# Kinds of segment, from back to front. `valued` ones are coloured by their value.
LOOKS: dict[str, dict[str, Any]] = {
    "network": {"color": "#b9c0c7", "linewidth": 0.5, "alpha": 0.6},
    "image": {"color": "#999999", "linewidth": 0.5, "linestyle": "dashed"},
    "cell": {"color": "#333333", "linewidth": 0.7},
    "path": {"color": ACCENT, "linewidth": 1.8, "capstyle": "round"},
}
SHADES = 64  # of valued segments; each is drawn as one path
LEAST_WIDTH = 0.5  # points
ADDED_WIDTH = 1.8  # at the greatest value
HEAT = ListedColormap(matplotlib.colormaps["inferno_r"](np.linspace(0.15, 0.92, SHADES)))
TURN = np.radians(20)
DIP = np.radians(16)
# Where the axis, the next one and the last one point on the page: right, up and towards us.
VIEW = np.array(
    [
        [np.cos(TURN), -np.sin(TURN) * np.sin(DIP)],
        [0, np.cos(DIP)],
        [-np.sin(TURN), -np.cos(TURN) * np.sin(DIP)],
    ]
)


def segments(kind: str, starts: NDArray, ends: NDArray, value: ArrayLike = np.nan) -> pd.DataFrame:
    """Rows of the table. `kind` is one of LOOKS, `valued`, or `dot` for a marked point."""
    return pd.DataFrame(np.hstack([starts, ends]), columns=ENDS).assign(kind=kind, value=value)


def cell_edges(cell: NDArray, origin: NDArray, kind: str = "cell") -> pd.DataFrame:
    """The twelve edges of a cell."""
    corners = np.array(list(product((0, 1), repeat=3)))
    corner, axis = np.nonzero(corners == 0)
    starts = corners[corner] @ cell + origin
    return segments(kind, starts, starts + cell[axis])


def draw_tripod(axes: Axes, view: NDArray, corner: NDArray, size: float) -> None:
    """Three named arrows for the directions."""
    for name, step in zip(AXES, view * size, strict=True):
        arrow = {"arrowstyle": "->", "linewidth": 0.7, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", tuple(corner + step), tuple(corner), arrowprops=arrow)
        label = corner + step * (1 + 0.25 * size / np.linalg.norm(step))
        axes.text(label[0], label[1], f"${name}$", ha="center", va="center")


def draw_lines(axes: Axes, lines: NDArray, **look: Any) -> None:
    """Segments that look alike, as one path, which is saved far faster than one for each."""
    codes = np.tile([Path.MOVETO, Path.LINETO], len(lines))
    path = Path(lines.reshape(-1, 2), codes)
    axes.add_artist(PathPatch(path, fill=False, snap=False, in_layout=False, **look))


def draw_valued(axes: Axes, lines: NDArray, values: NDArray) -> ScalarMappable:
    """Segments that are darker, wider and nearer the more their value. Return their colours."""
    shades = np.minimum(values / values.max() * SHADES, SHADES - 1).astype(int)
    for shade in np.unique(shades):
        width = LEAST_WIDTH + ADDED_WIDTH * (shade + 1) / SHADES
        alike = lines[shades == shade]
        draw_lines(axes, alike, color=HEAT(shade), linewidth=width, capstyle="round")
    return ScalarMappable(Normalize(0, values.max()), HEAT)


def draw_view(table: pd.DataFrame, axis: int, value_label: str) -> Figure:
    """The figure, with the axis pointing to the right."""
    view = np.roll(VIEW, axis, axis=0)
    lines = table[ENDS].to_numpy(float).reshape(-1, 2, 3) @ view
    kinds = table["kind"].to_numpy()
    values = table["value"].to_numpy(float)
    figure = Figure(figsize=(4.4, 3.7), layout="constrained")
    axes = figure.subplots()
    for kind, look in LOOKS.items():
        draw_lines(axes, lines[kinds == kind], **look)
    valued = kinds == "valued"
    if valued.any():
        colours = draw_valued(axes, lines[valued], values[valued])
        figure.colorbar(colours, ax=axes, label=value_label, shrink=0.7, aspect=28)
    dots = lines[kinds == "dot", 0]
    axes.plot(*dots.T, "o", color=ACCENT, markeredgecolor="black", markersize=6, zorder=5)
    low, high = lines.min(axis=(0, 1)), lines.max(axis=(0, 1))
    size = 0.1 * float((high - low).max())
    draw_tripod(axes, view, low - [0.6 * size, 0.2 * size], size)
    axes.set_xlim(low[0] - 1.4 * size, high[0] + 0.2 * size)
    axes.set_ylim(low[1] - 0.9 * size, high[1] + 0.2 * size)
    axes.set_aspect("equal")
    axes.set_axis_off()
    return figure


def save_view(
    table: pd.DataFrame, paths: Sequence[PathLike], axis: int = 0, value_label: str = ""
) -> None:
    """Draw once, and save in each format."""
    with matplotlib.rc_context(STYLE):
        save_in_formats(draw_view(table, axis, value_label), paths, dpi=200)
