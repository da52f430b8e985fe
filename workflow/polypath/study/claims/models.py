"""What the paper says of its models against the networks. Exact laws stand for the models."""

import math
from collections.abc import Iterator

import numpy as np

from polypath.base.moments import kolmogorov_distance
from polypath.plots.labels import NAMES
from polypath.study.claims.verdict import UNTESTED, Claim, Value, ratio, value, within, worst
from polypath.study.group import PAPER_MODELS
from polypath.study.results import Results

FIGURES = {"bcrw": "Figs. 4-6", "brw": "Figs. 7-9", "gbrw": "Figs. 10-12"}
AGREEMENT = {"mean": 0.05, "sd": 0.2, "c1_bar": 0.05}
SAME_DISTRIBUTION = 0.1  # Kolmogorov distance


def distribution_distance(results: Results, group: str, model: str, rate: str) -> Value:
    """Between a model's law and the first network's paths. Its error is that of a shift by the
    scatter of one network's mean, since the paths of one network are far from independent."""
    offset = results.offsets[-1]
    network = results("distributions", group=group, offset=offset, method="network")
    law = results(
        "distributions", group=group, offset=offset, source=model, method="exact", rate=rate
    )
    if network.empty or law.empty:
        return UNTESTED
    scatter = results("paths", group=group, offset=offset)["mean"].std()
    distance = kolmogorov_distance(
        network["length"], network["weight"], law["length"], law["weight"]
    )
    return distance, float(scatter * law["weight"].max())


def model_ratio(results: Results, group: str, model: str, rate: str, key: str) -> Value:
    """A model's value over the networks'."""
    ours = value(results("sweep", group=group, source=model, method="exact", rate=rate), key)
    return ratio(ours, value(results("sweep", group=group, source="network"), key))


def agreement(results: Results) -> Iterator[Claim]:
    """Each model at each histogram's density and rate, and across the sweep."""
    for model in PAPER_MODELS:
        for group, published in results.featured.items():
            for rate in ("published", "measured") if published else ("measured",):
                name = f"{model}_{group}_{rate}"
                case = f"{NAMES[model]} at the {rate} kappa, {results.title(group)}"
                for key, share in AGREEMENT.items():
                    ours = model_ratio(results, group, model, rate, key)
                    yield within(
                        share,
                        f"{name}_{key}",
                        1,
                        ours,
                        FIGURES[model],
                        f"{case}: {key.replace('_', '-')} / the networks'",
                    )
                ours = distribution_distance(results, group, model, rate)
                yield Claim(
                    f"{name}_distribution",
                    0,
                    *ours,
                    SAME_DISTRIBUTION,
                    FIGURES[model],
                    f"{case}: Kolmogorov distance from a network",
                )
        groups = results("sweep", source="network")["group"]
        ours = worst(model_ratio(results, group, model, "measured", "c1_bar") for group in groups)
        yield within(
            AGREEMENT["c1_bar"],
            f"{model}_sweep_c1_bar",
            1,
            ours,
            FIGURES[model],
            f"{NAMES[model]} at the measured kappa, all densities: worst c1-bar / the networks'",
        )


def simplifications(results: Results) -> Iterator[Claim]:
    """Dropping the correlation, and taking the asymptote for the model."""
    unscaled = value(results("variants", variant="unscaled brw"), "exact_sd")
    bcrw = value(
        results("sweep", group=results.lead, source="bcrw", method="exact", rate="measured"), "sd"
    )
    yield within(
        0.1,
        "uncorrelated_sd",
        1,
        ratio(unscaled, bcrw),
        "Sec. 3.1",
        "Without correlation the sd stays: unscaled BRW / BCRW",
    )
    exact = results("sweep", source="gbrw", method="exact", rate="measured")
    for source in "gbrw", "bbm":
        curve = results("theory", source=source)
        ratios = (
            np.interp(exact["kappa"], curve["kappa"], curve["c1_bar"]) / exact["c1_bar"]
            if len(curve)
            else []
        )
        ours = worst((number, math.nan) for number in ratios)
        yield within(
            0.05,
            f"{source}_theory_c1_bar",
            1,
            ours,
            "Fig. 12a",
            f"{NAMES[source]} theory gives the GBRW's c1-bar: worst ratio",
        )


def purging(results: Results) -> Iterator[Claim]:
    """That purging changes nothing."""
    near = {"group": results.lead, "source": "brw", "rate": "measured"}
    simulated, exact = (
        results("sweep", method=method, **near) for method in ("simulated", "exact")
    )
    far = results("purging", sweep="distance").nlargest(1, "distance")
    for key, share in ("mean", 0.01), ("sd", 0.1):
        cases = {
            "cell": (simulated, ratio(value(simulated, key), value(exact, key))),
            "far": (far, ratio(value(far, key), value(far, f"exact_{key}"))),
        }
        for name, (rows, ours) in cases.items():
            statement = f"Purging leaves the BRW's {key} alone at distance "
            statement += f"{rows['distance'].iloc[0]:.3g}: purged / exact"
            yield within(share, f"purging_{name}_{key}", 1, ours, "Sec. 2.3", statement)
    for source, rows in results("validation").groupby("source", sort=False):
        errors = np.linalg.norm(rows["simulated_error"] / rows["theory"]) / len(rows)
        ours = float((rows["simulated"] / rows["theory"]).mean()), float(errors)
        yield within(
            0.05,
            f"{source}_fitted_c1",
            1,
            ours,
            "App. B",
            f"The purged {NAMES[str(source)]}'s fitted c1 is the theory's: mean ratio",
        )
