"""sweep.csv: the line through the means of each density and model."""

from collections.abc import Sequence
from dataclasses import asdict

import pandas as pd

from polypath.base.moments import fit_line
from polypath.study.moments import CASE, MOMENTS, NETWORK, network_moments, walk_moments


def sweep_table(
    moments: pd.DataFrame, samples: pd.DataFrame, offsets: Sequence[float]
) -> pd.DataFrame:
    """For each case, the line through its means and its moments at the last offset.

    `samples` has the case, `offset`, `value`, and `sample`: a network, or a simulated path.
    """
    fitted = samples[samples["offset"].isin(offsets)].groupby(CASE, sort=False)
    rows = []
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
