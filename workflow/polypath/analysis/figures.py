"""The figures of an analysis: their marks, layouts and captions."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from polypath.analysis.series import stretched_axis
from polypath.analysis.summary import Tables
from polypath.base.cell import AXES
from polypath.plots.draw import Layout, Panel
from polypath.plots.labels import DENSITY, DISTANCE, LENGTH, MEAN, MSID, NAMES, SEPARATION
from polypath.plots.marks import bin_width, histogram, marks

Series = Iterator[pd.DataFrame]
AXIS_COLOURS = dict(zip(AXES, ("series1", "series2", "series3"), strict=True))
STRETCH = "stretch of the cell"


def chains(tables: Tables) -> Series:
    """Strand survival and MSID."""
    strands, msid = (tables[name].query("snapshot == 0") for name in ("strands", "msid"))
    left, kappa = strands.query("survival > 0"), tables["summary"]["kappa"].iloc[0]
    left = left[left["survival"] * strands["count"].sum() > 1.5][:: len(left) // 40 + 1]
    error = np.sqrt(left["survival"] * (1 - left["survival"]) / strands["count"].sum())
    yield marks("a", "network", "squares", "network", left["length"], left["survival"], error=error)
    ends = np.array([0, left["length"].max()], float)
    yield marks("a", "brw", "line", r"$\exp(-\kappa n)$", ends, np.exp(-kappa * ends))
    rows = msid[msid["n"].isin(np.geomspace(1, len(msid) or 1, 30).round())]
    yield marks("b", "network", "squares", "network", rows["n"], rows["msid"], error=rows["error"])


def paths(tables: Tables) -> Series:
    """Path distributions round the cell, mean against distance, and critical stretches."""
    axes, counts = (tables[name].query("snapshot == 0") for name in ("axes", "path_counts"))
    width = bin_width(axes["sd"].max())
    for place, row in enumerate(axes.to_dict("records")):
        axis, own = row["axis"], counts[counts["axis"] == row["axis"]]
        look = AXIS_COLOURS[axis], "joined", f"along {axis}"
        around = own.query("offset == 1")
        yield marks("a", *look, **histogram(around["length"], around["count"], width))
        totals = (
            own.assign(total=own["length"] * own["count"])
            .groupby("offset")[["total", "count"]]
            .sum()
        )
        yield marks("b", *look, totals.index * row["distance"], totals["total"] / totals["count"])
        stretch = [row["critical_stretch"]], [-place]
        about = {"error": row["critical_stretch_error"], "width": 0.6, "note": f"along {axis}"}
        yield marks("c", look[0], "rows", "", *stretch, **about)
    models = tables["models"].groupby("model", sort=False)["critical_stretch"].mean()
    for place, (name, value) in enumerate(models.items(), len(AXES)):
        yield marks("c", str(name), "rows", "", [value], [-place], width=0.6, note=NAMES[str(name)])


def series(tables: Tables) -> Series:
    """How the network changes as it is stretched."""
    axis = stretched_axis(tables["axes"])
    stretch = tables["axes"].query("axis == @axis")["stretch"].to_numpy()
    for name, rows in tables["axes"].groupby("axis"):
        look = AXIS_COLOURS[str(name)], "joined", f"along {name}"
        yield marks("a", *look, stretch, rows["mean"], error=rows["mean_error"])
        yield marks(
            "b", *look, stretch, rows["critical_stretch"], error=rows["critical_stretch_error"]
        )
        yield marks("c", *look, stretch, rows["first_rupture_stretch"])
    breaks, facts = tables["breaks"], tables["summary"]
    later = stretch[breaks["snapshot"].to_numpy(int)]
    yield marks("d", "network", "joined", "", later, breaks["broken"].cumsum())
    ranks = tables["broken_bonds"].groupby("snapshot")[f"rank_{axis}"].agg(["mean", "sem"])
    yield marks(
        "e",
        "network",
        "squares",
        "",
        stretch[ranks.index.to_numpy(int)],
        ranks["mean"],
        error=ranks["sem"],
    )
    yield marks("e", "network", "dotted", "by chance", [stretch.min(), stretch.max()], [0.5, 0.5])
    yield marks("f", "network", "joined", "", stretch, facts["gel_fraction"])


FIGURES = {
    "paths": (
        paths,
        Layout(
            [Panel(LENGTH, DENSITY), Panel(DISTANCE, MEAN), Panel("critical stretch", "")],
            (7.5, 2.8),
        ),
        "Shortest paths in the first snapshot: (a) their lengths once round the cell, (b) their "
        "mean against distance, and (c) that line's slope, the critical stretch, beside the "
        "models'.",
    ),
    "chains": (
        chains,
        Layout(
            [
                Panel(
                    "strand length $n$ (bonds)",
                    "share of strands longer than $n$",
                    {"yscale": "log"},
                ),
                Panel(SEPARATION, MSID, {"xscale": "log"}),
            ]
        ),
        "Chains in the first snapshot: (a) strand lengths, which fall on a line if cross-links "
        "are random, and (b) the mean-squared internal distance.",
    ),
    "series": (
        series,
        Layout(
            [
                Panel(STRETCH, label)
                for label in (
                    MEAN,
                    "critical stretch from here",
                    "first rupture from here",
                    "bonds broken so far",
                    "load rank of broken bonds",
                    "gel fraction",
                )
            ],
            (7.5, 4.8),
            rows=2,
            legend_columns=4,
        ),
        "The series, against the stretch of the axis that is stretched most. A curve ends where "
        "no path spans the cell any more.",
    ),
}
