"""Networks, simulations and exact laws, brought to the same columns."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import pandas as pd

from polypath.base.moments import fit_line, sample_summary, standard_error

CASE = ["group", "source", "method", "rate"]
MOMENTS = ["mean", "mean_error", "sd", "sd_error"]
NETWORK = {"source": "network", "method": "network", "rate": "measured"}


def network_moments(paths: pd.DataFrame, kappa: pd.DataFrame) -> pd.DataFrame:
    """Averages over each group's networks, with the scatter among them as the error."""
    table = paths.groupby(["group", "offset"], sort=False, as_index=False).agg(
        distance=("distance", "mean"),
        mean=("mean", "mean"),
        mean_error=("mean", standard_error),
        sd=("sd", "mean"),
        sd_error=("sd", standard_error),
        samples=("mean", "count"),
    )
    table["kappa"] = table["group"].map(kappa.groupby("group")["kappa"].mean())
    return table.assign(**NETWORK)[[*CASE, "kappa", "offset", "distance", *MOMENTS, "samples"]]


def walk_moments(walks: pd.DataFrame) -> pd.DataFrame:
    """Moments of each simulated sample."""
    keys, rows = [*CASE, "kappa", "nu", "jump", "offset", "distance"], []
    for values, times in walks.groupby(keys, sort=False)["time"]:
        summary = sample_summary(times)
        rows.append((*values, *(summary[key] for key in MOMENTS), len(times)))
    return pd.DataFrame(rows, columns=[*keys, *MOMENTS, "samples"])


def sweep_table(
    moments: pd.DataFrame, samples: pd.DataFrame, offsets: Sequence[float]
) -> pd.DataFrame:
    """For each case, the line through its means and its moments at the last offset.

    `samples` has the case, `offset`, `value`, and `sample`: a network, or a simulated path.
    """
    fitted = samples[samples["offset"].isin(offsets)].groupby(CASE, sort=False)
    rows: list[dict[str, Any]] = []
    for case, own in moments[moments["offset"].isin(offsets)].groupby(CASE, sort=False):
        own = own.sort_values("offset")
        values = fitted.get_group(case).pivot(index="sample", columns="offset", values="value")
        line = asdict(fit_line(own["distance"], values))
        rows.append(own.iloc[-1][[*CASE, "kappa", "distance", *MOMENTS]].to_dict() | line)
    return pd.DataFrame(rows)


def network_sweep(
    paths: pd.DataFrame, kappa: pd.DataFrame, offsets: Sequence[float]
) -> pd.DataFrame:
    """The sweep's rows for the networks."""
    samples = paths.assign(**NETWORK, sample=paths["network"], value=paths["mean"])
    return sweep_table(network_moments(paths, kappa), samples, offsets)


def model_tables(
    walks: pd.DataFrame, exact: pd.DataFrame, offsets: Sequence[float]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The models' moments at each offset, and their rows of the sweep."""
    walks, exact = walks.assign(method="simulated"), exact.assign(method="exact")
    moments = pd.concat([walk_moments(walks), exact], ignore_index=True)
    samples = [
        walks.assign(sample=walks["path"], value=walks["time"]),
        exact.assign(sample=0, value=exact["mean"]),
    ]
    return moments, sweep_table(moments, pd.concat(samples), offsets)


def distribution_table(
    counts: pd.DataFrame, walks: pd.DataFrame, laws: pd.DataFrame, groups: Sequence[str]
) -> pd.DataFrame:
    """Weights by length for the histograms: each group's first network, and the models."""
    first = counts[counts["network"] == counts.groupby("group")["network"].transform("first")]
    walks = walks.assign(method="simulated", length=walks["time"])
    simulated = walks.groupby([*CASE, "offset", "length"], sort=False).size().rename("weight")
    parts = [
        first.assign(**NETWORK, weight=first["count"]),
        simulated.reset_index(),
        laws.assign(method="exact"),
    ]
    table = pd.concat(parts)[[*CASE, "offset", "length", "weight"]].astype({"length": int})
    return table[table["group"].isin(groups)].sort_values([*CASE, "offset", "length"])
