"""Tables of what is measured on the networks."""

from dataclasses import asdict
from typing import Any

import pandas as pd

from polypath.base.cell import AXES
from polypath.base.errors import require
from polypath.base.moments import sample_summary
from polypath.network.graph import Graph
from polypath.network.kappa import estimate_rate


def rate_row(name: str, group: str, graph: Graph, axis: str) -> dict[str, Any]:
    """A network's branching rate, and the length of its cell."""
    rate = estimate_rate(graph.strands)
    require(rate.kappa > 0, f"{name}: its {rate.strands} strands give no branching rate")
    about = {"network": name, "group": group, "crosslinks": graph.crosslinks}
    return about | {"cell": graph.length(AXES.index(axis))} | asdict(rate)


def path_rows(
    name: str, group: str, graph: Graph, axis: str, paths: pd.DataFrame
) -> list[dict[str, Any]]:
    """A network's path statistics at each offset. Sources with no path are counted apart."""
    rows = []
    for offset, lengths in paths.groupby("offset")["length"]:
        found = lengths.dropna().to_numpy(int)
        summary = {k: v for k, v in sample_summary(found).items() if not k.endswith("_error")}
        about = {"network": name, "group": group, "crosslinks": graph.crosslinks, "offset": offset}
        about["distance"] = offset * graph.length(AXES.index(axis))
        rows.append(
            about | {"sources": len(lengths), "no_path": len(lengths) - len(found)} | summary
        )
    return rows


def path_counts(name: str, group: str, paths: pd.DataFrame) -> pd.DataFrame:
    """How many of a network's paths have each length."""
    counts = paths.groupby(["offset", "length"]).size().rename("count").reset_index()
    return counts.assign(network=name, group=group)[["network", "group", *counts.columns]]
