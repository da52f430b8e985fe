"""Exact laws of the study."""

from collections.abc import Sequence

import pandas as pd

from polypath.branching.exact.solve import solve
from polypath.branching.model import Model
from polypath.branching.theory import passage_asymptote
from polypath.study.site import Settings, Site

VISIBLE = 1e-9  # smaller probabilities are left out of the table


def law_tables(site: Site, name: str, settings: Settings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A model's moments at each offset, and its probabilities."""
    offsets = [offset for offset in settings["offsets"] if offset * site.cell > 1]
    moments, parts = [], []
    for about, model in site.cases(name, settings, settings["rates"][site.group]):
        for offset, law in zip(
            offsets, solve(model, [f * site.cell for f in offsets]), strict=True
        ):
            values = {
                k: getattr(law, k)
                for k in ("distance", "mean", "mean_error", "sd", "sd_error", "arrival")
            }
            moments.append(about | {"offset": offset} | values)
            seen = law.probabilities > VISIBLE
            rows = {"offset": offset, "length": law.times[seen], "weight": law.probabilities[seen]}
            parts.append(pd.DataFrame({k: about[k] for k in ("group", "source", "rate")} | rows))
    return pd.DataFrame(moments), pd.concat(parts)


def long_distance_table(model: Model, distances: Sequence[float]) -> pd.DataFrame:
    """Exact moments beside the asymptote, which lacks its constant."""
    about = {"source": model.name, "kappa": model.kappa, "nu": model.death, "jump": model.jump}
    rows = [
        about
        | {k: getattr(law, k) for k in ("distance", "mean", "mean_error", "sd")}
        | {"asymptote": passage_asymptote(model, law.distance)}
        for law in solve(model, sorted(set(distances)))
    ]
    return pd.DataFrame(rows)
