"""How far each of the authors' three departures accounts for the gap: figure 21."""

import numpy as np

from polypath.plots.marks import marks
from polypath.study import published
from polypath.study.figures.agreement import Series
from polypath.study.results import Results

# Linker, fit and target; and the colour, style and name.
VARIANTS = {
    ("random", "weighted", "ball"): ("network", "joined", "none: our study"),
    ("authors", "weighted", "ball"): ("series1", "joined", "their linker alone"),
    ("random", "unweighted", "ball"): ("series2", "joined", "unweighted fit alone"),
    ("random", "weighted", "rod"): ("series3", "joined", "rod target alone"),
    ("authors", "unweighted", "ball"): ("series4", "joined", "their linker and the fit"),
    ("authors", "unweighted", "rod"): ("brw", "triangles", "all three: as they ran it"),
}
QUANTITIES = {"c": "mean", "d": "c1_bar", "e": "intercept", "f": "sd"}


def departures(results: Results) -> Series:
    """The rate, its ratio to the published one, and the BRW's excess over the networks."""
    links = results("departures")["crosslinks"]
    sweep = np.divide(published.SWEEP_LINKS, 1000), published.SWEEP_KAPPA
    ours = results("kappa").groupby("crosslinks")["kappa"].mean()
    comparable = np.allclose(results("kappa")["cell"], published.CELL, rtol=0.01)
    for (linker, fit, target), look in VARIANTS.items():
        rows = results("departures", linker=linker, fit=fit, target=target).sort_values(
            "crosslinks"
        )
        x = rows["crosslinks"] / 1000
        if target == "ball":  # the target has no part in the rate
            yield marks(
                "a", *look, x, rows["kappa"], error=rows["kappa_error"], title="fitted rate"
            )
            unit = rows["crosslinks"].map(ours) / 100
            yield marks(
                "b",
                *look,
                x,
                rows["kappa"] / unit - 100,
                error=rows["kappa_error"] / unit,
                title="rate, against our study's",
            )
        for panel, key in QUANTITIES.items():
            model, network = rows[f"brw_{key}"], rows[key]
            error = np.hypot(rows[f"brw_{key}_error"].fillna(0), rows[f"{key}_error"].fillna(0))
            unit = 1 if key == "intercept" else network / 100
            yield marks(
                panel,
                *look,
                x,
                (model - network) / unit,
                error=error / unit,
                title="BRW less networks",
            )
    if comparable:
        yield marks("a", "network", "crosses", "published rates", *sweep)
        theirs = np.interp(ours.index / 1000, *sweep, np.nan, np.nan)
        yield marks(
            "b",
            "network",
            "crosses",
            "published rates",
            ours.index / 1000,
            100 * (theirs / ours - 1),
        )
    for panel in QUANTITIES:
        yield marks(panel, "network", "grid", "", [links.min() / 1000, links.max() / 1000], [0, 0])
