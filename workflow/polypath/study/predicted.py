"""The prediction held against the networks, and the paper's gap split among its causes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from polypath.prediction.causes import (
    QUANTITIES,
    Measure,
    cause_table,
    network_measure,
    single_effects,
    tree_measure,
)
from polypath.prediction.phantom import Phantom, Samples
from polypath.prediction.recipe import Recipe, measured_recipe
from polypath.study.compare import network_moments, network_sweep
from polypath.study.site import Settings, Site


def site_recipe(site: Site, c_inf: float | None) -> Recipe:
    """A group's recipe, in its own cell, with the stiffness that it was built with if known."""
    recipe = measured_recipe(
        site.chains["chain_length"], site.chains["density"], site.msid, site.cell
    )
    return recipe if c_inf is None else replace(recipe, c_inf=c_inf)


def comparison(
    site: Site, samples: Samples, paths: pd.DataFrame, kappa: pd.DataFrame, offsets: Sequence[float]
) -> pd.DataFrame:
    """Predicted and measured mean at each offset, and sd and c1-bar."""
    moments = network_moments(paths, kappa).set_index("offset")
    sweep = network_sweep(paths, kappa, offsets).iloc[0]
    whole = network_measure(samples, np.array(offsets) * site.cell)
    means = pd.DataFrame(samples.means)
    rows = [
        (
            "mean",
            f,
            samples.pooled(i).mean(),
            means[i].sem(),
            *moments.loc[f, ["mean", "mean_error"]],
        )
        for i, f in enumerate(offsets)
    ]
    rows += [
        (key, offsets[-1], *whole[:, i], sweep[key], sweep[f"{key}_error"])
        for i, key in ((1, "c1_bar"), (2, "sd"))
    ]
    names = ["quantity", "offset", "predicted", "predicted_error", "measured", "measured_error"]
    table = pd.DataFrame(rows, columns=names)
    table["percent"] = 100 * (table["predicted"] / table["measured"] - 1)
    relative = (table[f"{key}_error"].fillna(0) / table[key] for key in ("predicted", "measured"))
    table["percent_error"] = 100 * np.hypot(*relative)
    about = {"group": site.group, "chain_length": site.chains["chain_length"], "kappa": site.kappa}
    return table.assign(**about)[[*about, *table.columns]]


def prediction_table(
    sites: Sequence[Site],
    paths: pd.DataFrame,
    kappa: pd.DataFrame,
    settings: Settings,
    threads: int,
) -> pd.DataFrame:
    """The prediction from each group's kappa alone. The groups share their chains."""
    phantom, offsets = (
        Phantom(site_recipe(sites[0], settings["c_inf"]), settings["seed"]),
        sorted(settings["fit_offsets"]),
    )
    parts = []
    for site in sites:
        samples = phantom.paths(
            phantom.links_for(site.kappa), np.array(offsets) * site.cell, threads
        )
        parts.append(comparison(site, samples, paths[paths["group"] == site.group], kappa, offsets))
    return pd.concat(parts)


def site_effects(site: Site, settings: Settings) -> dict[str, Measure]:
    """Each cause's effect at a group's density, and under `paper` the scaled BRW itself."""
    distances = np.sort(settings["fit_offsets"]) * site.cell
    paper, recipe = site.model("brw", settings), site_recipe(site, settings["c_inf"])
    per_bead = site.crosslinks / site.chains["beads"]
    effects = single_effects(paper, recipe, per_bead, distances, settings["seed"])
    return effects | {"paper": tree_measure(paper, distances)}


def gap_table(group: str, effects: dict[str, Measure], prediction: pd.DataFrame) -> pd.DataFrame:
    """The way from the scaled BRW to a group's networks, cause by cause."""
    own = prediction[prediction["group"] == group]
    last = own[own["offset"] == own["offset"].max()].set_index("quantity").loc[list(QUANTITIES)]
    predicted, measured = (
        last[[key, f"{key}_error"]].fillna(0).to_numpy(float).T for key in ("predicted", "measured")
    )
    singles = {cause: size for cause, size in effects.items() if cause != "paper"}
    table = cause_table(singles, effects["paper"], predicted, measured)
    return table.assign(group=group)[["group", *table.columns]]
