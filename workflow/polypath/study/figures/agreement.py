"""A model against the networks: figures 4 to 12, and 16."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from polypath.plots.labels import NAMES
from polypath.plots.marks import bin_width, histogram, marks
from polypath.study.group import PAPER_MODELS
from polypath.study.results import Results, where

Series = Iterator[pd.DataFrame]
STYLES = {
    ("simulated", "measured"): "points",
    ("exact", "measured"): "line",
    ("simulated", "published"): "open",
    ("exact", "published"): "dashed",
}
SEEN = 2e-5  # a law is drawn where its probability exceeds this
RATE = r"$\tilde\kappa$"


def label(model: str, method: str, rate: str) -> str:
    """A model's entry in the legend."""
    return f"{NAMES[model]} {method}, {rate} {RATE}"


def offset_note(offset: float) -> str:
    """An offset as a share of the cell."""
    return f"${offset:g}\\,L_x$" if offset != 1 else "$L_x$"


def network_bins(results: Results, group: str, offset: float) -> tuple[dict, int]:
    """The first network's histogram, and the bin width that all of its group's histograms use."""
    width = bin_width(results("moments", group=group, source="network")["sd"].max())
    rows = results("distributions", group=group, offset=offset, method="network")
    return histogram(rows["length"], rows["weight"], width), width


def distribution(
    results: Results,
    panel: str,
    model: str,
    group: str,
    offset: float,
    rates: Sequence[str] = ("measured", "published"),
    **more: Any,
) -> Series:
    """The network's histogram, the simulated one, and the exact law, at each rate."""
    bins, width = network_bins(results, group, offset)
    yield marks(panel, "network", "bars", "one network", **bins | {"error": np.nan}, **more)
    for rate, method in product(rates, ("simulated", "exact")):
        rows = results(
            "distributions", group=group, offset=offset, source=model, method=method, rate=rate
        )
        if method == "exact":
            rows = rows[rows["weight"] > SEEN]
            values = {"x": rows["length"], "y": rows["weight"]}
        else:
            values = histogram(rows["length"], rows["weight"], width)
        yield marks(
            panel, model, STYLES[method, rate], label(model, method, rate), **values, **more
        )


def densities(results: Results, model: str) -> Series:
    """Distributions across the cell at the histograms' densities."""
    for panel, (group, published) in zip("ab", results.featured.items(), strict=False):
        title = (
            f"{results.title(group)}\n{RATE} = {results('kappa', group=group)['kappa'].mean():.4f}"
        )
        title += f" (published {published:g})" if published else ""
        yield from distribution(results, panel, model, group, results.offsets[-1], title=title)


def curves(rows: pd.DataFrame, panel: str, model: str, x: str, y: str) -> Series:
    """Networks as squares, simulations as circles, and the exact law as lines."""
    network = where(rows, source="network").sort_values(x)
    yield marks(
        panel, "network", "squares", "networks", network[x], network[y], error=network[f"{y}_error"]
    )
    for (method, rate), style in STYLES.items():
        own = where(rows, source=model, method=method, rate=rate).sort_values(x)
        error = own[f"{y}_error"] if method == "simulated" else np.nan
        if (method, rate, x) != ("exact", "published", "kappa"):  # that is on the measured curve
            yield marks(
                panel, model, style, label(model, method, rate), own[x], own[y], error=error
            )


def offsets(results: Results, model: str) -> Series:
    """Distributions, mean and sd against distance."""
    panels = {"a": "measured"} | ({"d": "published"} if results.featured[results.lead] else {})
    for (panel, rate), (part, offset) in product(panels.items(), enumerate(results.offsets)):
        title = f"{results.title(results.lead)}, {rate} {RATE}"
        more = {"part": part, "note": offset_note(offset), "title": title}
        yield from distribution(results, panel, model, results.lead, offset, [rate], **more)
    for panel, key in ("b", "mean"), ("c", "sd"):
        yield from curves(results("moments", group=results.lead), panel, model, "distance", key)


def against_rate(results: Results, panel: str, model: str, key: str) -> Series:
    """One quantity against kappa, with networks also placed at the rates that the paper gives."""
    yield from curves(results("sweep"), panel, model, "kappa", key)
    for group, published in results.featured.items():
        if published:
            rows = results("sweep", group=group, source="network")
            look = "network", "open_squares", f"networks, at the published {RATE}"
            yield marks(panel, *look, [published], rows[key], error=rows[f"{key}_error"])


def rates(results: Results, model: str) -> Series:
    """c1-bar and sd against kappa; for the GBRW, with the theory."""
    yield from against_rate(results, "a", model, "c1_bar")
    yield from against_rate(results, "b", model, "sd")
    for source in ("gbrw", "bbm") if model == "gbrw" else ():
        rows = results("theory", source=source)
        yield marks("a", source, "dotted", f"{NAMES[source]} theory", rows["kappa"], rows["c1_bar"])


def intercepts(results: Results) -> Series:
    """The intercept against kappa, a panel for each model."""
    for panel, model in zip("abc", PAPER_MODELS, strict=True):
        for series in against_rate(results, panel, model, "intercept"):
            yield series.assign(title=NAMES[model])
